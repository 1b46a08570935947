import csv
import io
import json
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import pytest

from algorithms.commands import analyze
from algorithms.kinds import DeviceKind
from algorithms.simulation.files import write_patient
from algorithms.simulation.study import Scenario
from tests.support import samples

CUFF = "time,systolic,diastolic\n2026-03-03 22:31,131,84\n"
SERIES = "time,timing_ms\n" + "".join(f"{second},110\n" for second in range(120))


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = analyze.main(["--timezone", "Europe/Berlin", *map(str, arguments)])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def result_of(run):
    def result_of(*arguments):
        status, output, errors = run(*arguments, "--json")
        assert status == 0, errors
        return json.loads(output)

    return result_of


@pytest.fixture
def file(tmp_path):
    def file(name, content):
        (tmp_path / name).write_text(content)
        return tmp_path / name

    return file


def holds(estimate, truth):
    return estimate["low"] <= truth <= estimate["high"]


def ambulatory_study(asleep_systolic):
    rows = [f"2026-03-03 {hour}:00,130,80,0" for hour in range(12, 23)]
    rows += [f"2026-03-04 0{hour}:00,{asleep_systolic},62,1" for hour in range(7)]
    return "\n".join(["time,systolic,diastolic,asleep", *rows])


def test_a_short_recording_gets_pressures_from_a_reading_and_a_local_start(result_of, file):
    result = result_of(
        *(
            file("a.csv", SERIES),
            "--device",
            "bed",
            "--start",
            "2026-03-03 22:30",
            "--cuff",
            file("b.csv", CUFF),
        )
    )
    (recording,) = result["recordings"]
    assert (recording["start"], recording["seconds"]) == ("2026-03-03T22:30:00+01:00", 120)
    assert recording["windows"][0]["time"] == "2026-03-03T22:30:15+01:00"
    assert all(holds(window["systolic"], 131) for window in recording["windows"])
    assert (result["assessment"]["nights_used"], result["assessment"]["dip_percent"]) == (0, None)


def test_readings_and_studies_given_twice_count_once(result_of, file):
    cuffs = ["--cuff", file("a.csv", CUFF + "2026-03-04 07:00,128,80"), "--cuff", file("b.csv", CUFF)]
    assert [reading["systolic"] for reading in result_of(*cuffs)["cuff_readings"]] == [131, 128]
    first, second = (["--ambulatory", file(name, ambulatory_study(115))] for name in ("c.csv", "d.csv"))
    assert result_of(*first, *second) == result_of(*first)


@pytest.mark.parametrize(("guideline", "status"), [("esc-2024", "no"), ("aha-acc-2025", "yes")])
def test_the_guideline_sets_the_threshold(result_of, file, guideline, status):
    result = result_of("--ambulatory", file("study.csv", ambulatory_study(115)), "--guideline", guideline)
    assert result["assessment"]["nocturnal_hypertension"]["status"] == status


def test_the_summary_shows_the_status_with_intervals_and_the_caution(run, file):
    _, output, _ = run("--ambulatory", file("study.csv", ambulatory_study(110.5)))
    assert "Assessment: dipper, dip 15.0% [" in output
    assert "not clinically validated" in output


def test_the_summary_of_a_recording_counts_its_windows_and_says_why_a_night_is_unusable(tmp_path, run):
    files = write_patient(tmp_path, Scenario(nights=1, calibration=False), timing_series=True)
    _, output, _ = run(*files.nights, "--device", "shorts")
    assert "of 1798 windows timed (rejected: poor signal" in output
    assert "2026-03-02, wearable: not usable" in output
    assert "Assessment: no usable night" in output


def test_a_skipped_row_goes_to_standard_error_and_leaves_the_json_whole(run, file):
    status, output, errors = run("--cuff", file("home.csv", CUFF + "2026-03-04 07:00,2047,80"), "--json")
    assert (status, len(json.loads(output)["cuff_readings"])) == (0, 1)
    assert "home.csv: skipped line 3: systolic 2047" in errors


@pytest.mark.parametrize("option", ["--calibration", "--cuff", "--ambulatory", "--diary"])
@pytest.mark.parametrize(("content", "cause"), [("a,b\n1,2", "no header"), (None, "No such file")])
def test_a_bad_file_gets_one_line_with_its_name_and_cause(run, file, tmp_path, option, content, cause):
    bad = file("bad.csv", content) if content else tmp_path / "bad.csv"
    status, output, errors = run("--device", "shorts", "--cuff", file("good.csv", CUFF), option, bad)
    assert (status, output, errors.count("\n")) == (1, "", 1)
    assert "bad.csv: " in errors
    assert cause in errors


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "give a recording"),
        (["night.edf"], "need --device"),
        (["--start", "03/04/2026 22:00"], "like 2026-03-23T22:10"),
        (["--channel", "ECG"], "ROLE=LABEL"),
        (["--timezone", "Europe"], "not a time zone"),
    ],
)
def test_a_wrong_command_line_is_explained(run, capsys, arguments, cause):
    with pytest.raises(SystemExit, match="2"):
        run(*arguments)
    assert cause in capsys.readouterr().err.splitlines()[-1]


def test_a_channel_can_be_named(tmp_path, result_of):
    files = write_patient(tmp_path, Scenario(device=DeviceKind.ECG_PPG, nights=1, hours=1), rate_hz=125)
    files.calibration.write_bytes(files.calibration.read_bytes().replace(b"PPG      ", b"left_hand", 1))

    def timed(*naming):
        (recording,) = result_of(files.calibration, "--device", "ecg-ppg", *naming)["recordings"]
        return any(window["timing_ms"] for window in recording["windows"])

    assert (timed(), timed("--channel", "PPG=left_hand")) == (False, True)


def test_the_command_runs_with_no_settings_and_ends_quietly_when_its_reader_does(file):
    command = [
        sys.executable,
        Path(__file__).parents[3] / "manage.py",
        "analyze",
        "--cuff",
        file("a.csv", CUFF),
    ]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env={"TZ": "UTC"}
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_real_ambulatory_studies_give_the_reference_dips(datasets, result_of):
    with (datasets / "ambulatory" / "expected.csv").open() as file:
        for expected in csv.DictReader(file):
            (night,) = result_of("--ambulatory", datasets / "ambulatory" / expected["file"])["nights"]
            assert night["dip_percent"]["value"] == pytest.approx(float(expected["dip_percent"]), abs=0.1)
            assert night["dipping"]["status"] == expected["status"]


@pytest.mark.parametrize(
    "content", [SERIES, "seconds,ECG\n" + "".join(f"{row / 100},0\n" for row in range(3000))], ids=len
)
def test_a_recording_needs_a_start_only_when_something_is_aligned_with_it(run, result_of, file, content):
    arguments = (file("a.csv", content), "--device", "ecg-ppg")

    (recording,) = result_of(*arguments)["recordings"]
    status, _, errors = run(*arguments, "--cuff", file("b.csv", CUFF))

    assert recording["start"] == "2000-01-01T00:00:00+01:00"
    assert "nominal" in recording["warnings"][0]
    assert status == 1
    assert "start" in errors


@pytest.mark.parametrize(("taken", "warned"), [("15:01", False), ("22:31", True)])
def test_a_calibration_recording_far_from_any_reading_gets_a_warning(result_of, file, taken, warned):
    rows = "".join(f"2026-03-03 15:{s // 60:02}:{s % 60:02},110\n" for s in range(180))
    series, cuff = file("cal.csv", f"time,timing_ms\n{rows}"), file("cuff.csv", CUFF.replace("22:31", taken))
    (recording,) = result_of("--device", "shorts", "--calibration", series, "--cuff", cuff)["recordings"]
    assert (analyze.UNUSED_CALIBRATION in recording["warnings"]) == warned


def test_the_date_order_reaches_a_recording(result_of, file):
    series = "time,timing_ms\n" + "".join(f"03/04/2026 22:{minute:02},110\n" for minute in range(10))
    result = result_of(file("night.csv", series), "--device", "bed", "--date-order", "day-first")
    assert result["recordings"][0]["start"].startswith("2026-04-03")


def test_a_wrong_name_for_the_plot_is_refused_before_any_recording_is_read(run, tmp_path):
    status, _, errors = run(tmp_path / "absent.edf", "--device", "bed", "--plot", tmp_path / "nights.jpg")
    assert status == 1
    assert "nights.jpg: a plot's name must end in" in errors


def test_the_report_is_printed_where_a_file_s_name_cannot_be(run, file, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(output := io.BytesIO(), "ascii"))
    assert run(file("Müller.csv", SERIES), "--device", "bed")[0] == 0
    assert rb"M\xfcller.csv: bed" in output.getvalue()


def test_a_hypnogram_gives_windows_their_stage_and_the_night_its_pressure_by_stage(run, result_of, file):
    readings = "".join(f"\n{one['time']},130,82" for one in samples.readings_around())
    arguments = [file("night.csv", samples.timing_series().decode()), "--device", "shorts"]
    arguments += ["--cuff", file("cuff.csv", "time,systolic,diastolic" + readings)]
    arguments += ["--hypnogram", file("stages.csv", samples.hypnogram().decode().replace("R", "5"))]
    status, _, errors = run(*arguments)
    assert status == 1
    assert "stages.csv: the stages are numbered (5)" in errors
    result = result_of(*arguments, "--stage-codes", "5=R")
    assert {window["stage"] for window in result["recordings"][0]["windows"]} == {"W", "N2", "N3", "R"}
    rem = result["nights"][0]["stages"][-1]
    assert f"R   135.0 min  {rem['systolic']['value']:.0f}/" in run(*arguments, "--stage-codes", "5=R")[1]


def test_a_dated_hypnogram_finds_its_recording_and_undated_ones_go_in_order(run, result_of, file):
    starts = [samples.BEDTIME + timedelta(days=day) for day in range(2)]
    nights = [file(f"{start:%d}.csv", samples.timing_series(start, 5).decode()) for start in starts]
    rem, deep = (file(f"{stage}.csv", f"seconds,stage\n0,{stage}") for stage in ("R", "N3"))
    dated = file("dated.csv", f"time,stage\n{starts[1].isoformat()},N2")

    def arguments(*hypnograms):
        return [*nights, "--device", "shorts", *(f"--hypnogram={path}" for path in hypnograms)]

    def stages(*hypnograms):
        return [one["windows"][0]["stage"] for one in result_of(*arguments(*hypnograms))["recordings"]]

    assert (stages(dated), stages(rem, deep)) == ([None, "N2"], ["R", "N3"])
    assert "one hypnogram for each recording" in run(*arguments(rem))[2]
    assert "already scores" in run(*arguments(dated, rem))[2]
    assert "overlaps no recording" in run(nights[0], "--device", "shorts", "--hypnogram", dated)[2]
