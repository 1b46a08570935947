from dataclasses import replace

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.commands import analyze
from algorithms.plots.nights import draw_nights
from algorithms.simulation.study import Scenario, simulate
from tests.support.samples import ambulatory_study, timing_series


@pytest.fixture(scope="module")
def evidence():
    return simulate(Scenario(nights=1)).evidence()


def panels(evidence):
    return [sheet.axes for sheet in draw_nights(evidence, analyse(evidence)).subfigs if sheet.axes]


def test_a_night_shows_its_estimates_readings_timing_heart_rate_and_poses(evidence):
    night = evidence.recordings[-1]
    windows, estimates = night.extraction.windows, analyse(evidence).pressures[night.key]

    calibration, (pressure, timing, heart, pose) = panels(evidence)

    assert "not a night" in calibration[0].get_title("left")
    assert "90% interval" in pressure.get_title("left")
    systolic, _, cuff, _ = pressure.lines
    np.testing.assert_array_equal(systolic.get_ydata(), estimates.systolic[:, 0])
    assert list(cuff.get_ydata()) == [reading.systolic for reading in evidence.cuff_readings[-4:]]
    assert np.array_equal(np.isnan(timing.lines[0].get_ydata()), windows.rejected != "")
    np.testing.assert_array_equal(heart.lines[0].get_ydata(), windows.heart_rate_bpm)
    assert {label.get_text() for label in pose.get_yticklabels()} == set(windows.pose)


def test_a_night_with_no_cuff_shows_its_timing_and_why_it_has_no_pressure(evidence):
    _, (pressure, timing, *_) = panels(replace(evidence, cuff_readings=()))
    assert "not usable: No resting cuff reading" in pressure.get_title("left")
    assert [text.get_text() for text in (*pressure.texts, *timing.texts)] == ["not measured"]


@pytest.mark.parametrize(("name", "magic"), [("n.png", b"\x89PNG"), ("n.pdf", b"%PDF")])
def test_the_command_writes_the_picture_whatever_the_files_are_called(tmp_path, name, magic):
    nap, study = tmp_path / "$\\broken{$ 夜.csv", tmp_path / "study.csv"
    nap.write_bytes(timing_series(minutes=5))
    study.write_bytes(ambulatory_study())
    arguments = [nap, "--device", "bed", "--ambulatory", study, "--plot", tmp_path / name]
    assert analyze.main(list(map(str, arguments))) == 0
    assert (tmp_path / name).read_bytes().startswith(magic)


@pytest.mark.parametrize(("name", "cause"), [("n.txt", "must end in"), ("no/n.png", "cannot be written")])
def test_a_plot_that_cannot_be_written_says_why(tmp_path, capsys, name, cause):
    (tmp_path / "study.csv").write_bytes(ambulatory_study())
    assert analyze.main(["--ambulatory", str(tmp_path / "study.csv"), "--plot", str(tmp_path / name)]) == 1
    assert cause in capsys.readouterr().err
