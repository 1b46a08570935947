import json

import numpy as np
import pytest

from algorithms.commands import validate
from tests.algorithms.handmade import BEDTIME, minutes


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """A night with a 20 mmHg dip, and a marked reading every ten minutes."""
    monkeypatch.chdir(tmp_path)
    minute = np.arange(0, 360, 0.5)
    asleep = (minute > 65) & (minute < 295)
    systolic = 130 - 20 * asleep + 6 * np.sin(minute / 7)
    times = [(BEDTIME + minutes(m)).isoformat() for m in minute]
    for name, gain in (("night.csv", 1), ("flat.csv", 0)):
        rows = zip(times, 110 / (1 + gain * (systolic - 130) / 120), asleep, strict=True)
        (tmp_path / name).write_text(
            "time,timing_ms,asleep\n" + "".join(f"{t},{v},{a:d}\n" for t, v, a in rows)
        )
    rows = [
        f"{times[i]},{systolic[i]:.0f},{0.6 * systolic[i]:.0f},{int(asleep[i])}\n" for i in range(2, 720, 20)
    ]
    (tmp_path / "study.csv").write_text("time,systolic,diastolic,asleep\n" + "".join(rows))
    (tmp_path / "some.csv").write_text("time,systolic,diastolic,asleep\n" + "".join(rows[::3]))

    def run(arguments):
        try:
            status = validate.main(
                f"--timezone UTC --device shorts --reference study.csv {arguments}".split()
            )
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_a_split_file_scores_as_two_overlapping_files_do(run):
    split = json.loads(run("night.csv --calibrate-every 3 --method all --json")[1])
    assert split == json.loads(run("night.csv --ambulatory some.csv --method all --json")[1])
    assert (split["readings_scored"], len(split["left_out"])) == (24, 12)
    assert list(split["methods"]) == [
        "nightpulse",
        "two-point",
        "inverse-ptt",
        "six-pair",
        "cuff-mean",
        "cuff-interpolated",
    ]
    assert all(split["beats_baselines"]["systolic"].values())
    missed = split["methods"]["cuff-mean"]["systolic"]["awake_to_asleep"]
    assert (missed["estimated"], missed["error"]) == pytest.approx((0, 20), abs=2)


def test_the_report_says_plainly_when_a_baseline_is_not_beaten(run, tmp_path):
    rows = [f"{(BEDTIME + minutes(m)).isoformat()},{110 + m / 10},{70 + m / 20}\n" for m in range(0, 360, 10)]
    (tmp_path / "study.csv").write_text("time,systolic,diastolic\n" + "".join(rows))
    status, text, _ = run("flat.csv --calibrate-every 5 --method inverse-ptt")
    assert status == 0
    assert "systolic: Nightpulse does NOT beat the interpolated cuff readings" in text
    assert "8 left out: used to calibrate" in text
    assert "inverse-ptt is not scored" in text
    assert "flat.csv: the timing is the same" in text
    assert "standards' protocol" in text


def test_one_scored_reading_is_reported_and_drawn_with_a_warning(run, tmp_path):
    status, text, _ = run("night.csv --calibrate-first 35 --plot out.svg")
    assert status == 0
    assert "scored: 1 of 36" in text
    assert "very uncertain" in text
    assert "cuff-interpolated (no sensor)" in (tmp_path / "out.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--calibrate-every 2", "give a recording"),
        ("night.csv", "nothing calibrates"),
        ("night.csv --calibrate-every 0", "above 0"),
        ("night.csv --calibrate-every 1", "no reference reading can be scored (used to calibrate: 36)"),
        ("night.csv --calibrate-every 2 --reference absent.csv", "absent.csv: "),
        ("night.csv --calibrate-every 2 --plot out.doc", "must end in"),
        ("night.csv --calibrate-every 2 --method bed-group", "needs both --group and --arterial-length"),
        ("night.csv --calibrate-every 2 --group some.csv --arterial-length 0.6", "not a length"),
        ("night.csv --calibrate-every 2 --group some.csv --arterial-length 60", "some.csv: line 1"),
    ],
)
def test_a_slip_is_named(run, arguments, message):
    status, output, errors = run(arguments)
    assert status != 0
    assert not output
    assert message in errors


@pytest.mark.parametrize(("scored", "given"), [(1, False), (19, False), (20, True)])
def test_grades_and_the_verdict_need_twenty_scored_readings(run, scored, given):
    arguments = f"night.csv --calibrate-first {36 - scored}"
    document = json.loads(run(f"{arguments} --json")[1])
    figures = document["methods"]["nightpulse"]["systolic"]
    verdicts = [figures[name] for name in ("bhs_grade", "ieee_1708_grade", "within_iso_81060_2_limits")]
    assert document["readings_scored"] == scored
    assert {each is not None for each in [*verdicts, document["beats_baselines"]]} == {given}
    assert ("No verdict" not in run(arguments)[1]) == given
