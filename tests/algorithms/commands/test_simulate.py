import json
import tracemalloc

import edfio
import pytest

from algorithms.commands import simulate
from algorithms.simulation.files import write_patient
from algorithms.simulation.study import Scenario

SMALL = ["--nights", "1", "--hours", "1", "--rate", "50", "--timezone", "Asia/Tokyo"]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("form", [[], ["--timing-series"]])
def test_every_file_says_it_is_simulated_and_a_second_run_gives_the_same_bytes(tmp_path, form):
    for name in ("first", "second"):
        assert simulate.main([str(tmp_path / name), *SMALL, *form]) == 0
    files = contents(tmp_path / "first")
    assert len(files) == 5
    assert all(b"simulated" in content[:200].lower() for content in files.values())
    assert files == contents(tmp_path / "second")


def test_the_truth_names_each_night_s_file_which_starts_at_local_bedtime(tmp_path):
    simulate.main([str(tmp_path), *SMALL, "--profile", "riser", "--first-evening", "2026-07-01"])
    (night,) = json.loads((tmp_path / "simulated-truth.json").read_text())["nights"]
    recording = edfio.read_edf(tmp_path / night["file"])
    assert (night["date"], night["dipping"]) == ("2026-07-01", "riser")
    assert (str(recording.startdate), recording.duration) == ("2026-07-01", 3600)
    assert 21 <= recording.starttime.hour <= 23


def test_a_recording_is_never_held_in_memory_whole(tmp_path):
    tracemalloc.start()
    files = write_patient(tmp_path, Scenario(nights=1, hours=1, calibration=False), rate_hz=500)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < files.nights[0].stat().st_size / 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--rate", "5"], "rate in Hz"), (["--nights", "0"], "nights"), (["--timezone", "Mars"], "time zone")],
)
def test_a_wrong_option_is_named(tmp_path, capsys, options, cause):
    with pytest.raises(SystemExit, match="2"):
        simulate.main([str(tmp_path), *SMALL, *options])
    assert cause in capsys.readouterr().err.splitlines()[-1]


def test_a_folder_that_cannot_be_made_gets_one_line(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert simulate.main([str(tmp_path / "file" / "folder"), *SMALL]) == 1
    assert capsys.readouterr().err.count("\n") == 1
