from dataclasses import replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from algorithms.errors import InputError
from algorithms.kinds import Purpose
from algorithms.simulation.study import Scenario, simulate
from algorithms.simulation.truth import Truth


@pytest.mark.parametrize(
    ("profile", "dipping", "hypertensive"),
    [
        ("dipper", "dipper", False),
        ("non-dipper", "non-dipper", False),
        ("riser", "riser", True),
        ("nocturnal-hypertension", "dipper", True),
    ],
)
def test_a_week_of_each_profile_is_what_its_name_says(profile, dipping, hypertensive):
    truths = [simulate(Scenario(profile, nights=7, seed=seed)).truth for seed in range(8)]
    assert {(truth.dipping, truth.nocturnal_hypertension()) for truth in truths} == {(dipping, hypertensive)}


def test_the_population_has_the_published_spread_of_dips_gains_and_sensor_offsets():
    studies = [simulate(Scenario("population", nights=2, hours=1, seed=seed)) for seed in range(200)]
    dips = [study.truth.dip_percent for study in studies]
    evenings_ms = np.array([[night.course.timing_ms[0] for night in study.nights] for study in studies])
    assert np.mean(dips) == pytest.approx(10, abs=1.5)
    assert np.std(dips) == pytest.approx(7.5, abs=1.2)
    assert np.std([np.log(study.patient.gain) for study in studies]) == pytest.approx(0.3, abs=0.05)
    assert np.std(np.diff(evenings_ms)) / np.sqrt(2) == pytest.approx(16, abs=3)


@pytest.mark.parametrize(("poor_tracking", "low", "high"), [(False, 0.11, 0.2), (True, -0.03, 0.03)])
def test_a_dipper_s_timing_rises_in_sleep_unless_it_tracks_poorly(poor_tracking, low, high):
    studies = [simulate(Scenario(nights=1, poor_tracking=poor_tracking, seed=seed)) for seed in range(30)]
    courses = [study.nights[0].course for study in studies]
    rises = [one.timing_ms[one.asleep].mean() / one.timing_ms[~one.asleep].mean() - 1 for one in courses]
    assert low < np.mean(rises) < high


def test_cuff_readings_are_taken_awake_with_a_few_mmhg_of_error():
    errors = []
    for night in simulate(Scenario(nights=60, hours=1)).nights:
        course = night.course
        times_s = [(reading.time - course.start).total_seconds() for reading in night.cuff_readings]
        assert [reading.time < night.diary.asleep_at for reading in night.cuff_readings] == [1, 1, 0, 0]
        assert not course.at(times_s, course.asleep).any()
        errors += [*([r.systolic for r in night.cuff_readings] - course.at(times_s, course.systolic))]
    assert np.mean(errors) == pytest.approx(0, abs=1)
    assert 4 < np.std(errors) < 5


def test_a_calibration_recording_spans_a_wide_range_of_pressure():
    readings = simulate(Scenario()).calibration.cuff_readings
    assert len(readings) == 8
    assert np.ptp([reading.systolic for reading in readings]) > 20


def test_more_nights_leave_the_earlier_ones_alone_and_another_seed_does_not():
    short = Scenario(nights=2, seed=4)
    readings = simulate(short).cuff_readings
    assert simulate(replace(short, nights=5)).cuff_readings[: len(readings)] == readings
    assert simulate(replace(short, seed=5)).cuff_readings != readings


def test_evidence_rejects_the_windows_in_which_the_sleeper_moves():
    study = simulate(Scenario(nights=1))
    calibration, night = study.evidence().recordings
    windows, course = night.extraction.windows, study.nights[0].course
    assert (calibration.purpose, night.purpose) == (Purpose.CALIBRATION, Purpose.NIGHT)
    for movement in course.movements:
        assert set(windows.rejected[abs(windows.centre_s - movement.start_s) < 15]) == {"motion"}
    assert np.array_equal(np.isnan(windows.timing_ms), windows.rejected != "")
    assert np.mean(windows.rejected == "") > 0.85


def test_a_night_across_a_clock_change_keeps_its_real_length():
    scenario = Scenario(nights=1, first_evening=date(2026, 3, 28), timezone=ZoneInfo("Europe/Berlin"))
    night = simulate(scenario).nights[0]
    assert timedelta(hours=6.6) < night.diary.awake_at - night.diary.asleep_at < timedelta(hours=7.3)


@pytest.mark.parametrize(
    ("asleep", "dipping"), [(121, "riser"), (120, "non-dipper"), (108, "dipper"), (95, "extreme-dipper")]
)
def test_the_truth_is_classed_by_the_clinical_limits(asleep, dipping):
    assert Truth(120, 80, asleep, 60).dipping == dipping


@pytest.mark.parametrize(
    "wrong", [{"profile": "owl"}, {"device": "watch"}, {"nights": 0}, {"hours": 0.2}, {"seed": -1}]
)
def test_an_impossible_scenario_is_refused(wrong):
    with pytest.raises(InputError):
        Scenario(**wrong)
