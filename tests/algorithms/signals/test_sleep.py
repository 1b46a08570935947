from datetime import time
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from algorithms.signals.sleep import estimate_asleep
from tests.algorithms.waveforms import analyse, heartbeats, monitor, write_edf

MINUTES = np.arange(8 * 60 * 4) / 4
STILL, LYING = np.zeros(len(MINUTES)), np.zeros(len(MINUTES), dtype=bool)
NO_ACCELEROMETER = np.full(len(MINUTES), np.nan)
FALLING_BPM = np.interp(MINUTES, [20, 30, 460, 462], [68, 58, 58, 68])
LEVEL_BPM = np.full(len(MINUTES), 60.0)


def during(first, last):
    return (first <= MINUTES) & (last > MINUTES)


@pytest.mark.parametrize("moving_s", [STILL, NO_ACCELEROMETER])
def test_lying_still_at_both_ends_is_told_from_sleep_by_the_heart_rate(moving_s):
    asleep = estimate_asleep(moving_s, LYING, FALLING_BPM)

    assert (asleep[during(0, 20) | during(463, 480)] == 0).all()
    assert (asleep[during(30, 459)] == 1).all()


def test_a_turn_and_a_dream_are_sleep():
    asleep = estimate_asleep(
        np.where(during(200, 200.75), 10, STILL), LYING, FALLING_BPM + 7 * during(300, 325)
    )

    assert (asleep[during(30, 459)] == 1).all()


def test_restlessness_and_standing_are_waking_whatever_the_heart_rate():
    fidgets = during(0, 30) & (MINUTES % 1 < 0.5)

    asleep = estimate_asleep(3.0 * fidgets, during(200, 210), LEVEL_BPM)

    assert (asleep[during(0, 28) | during(200, 210)] == 0).all()
    assert (asleep[during(40, 200)] == 1).all()


def test_an_end_with_no_sign_of_waking_is_unknown():
    asleep = estimate_asleep(STILL, LYING, LEVEL_BPM)

    assert np.isnan(asleep[during(0, 15) | during(465, 480)]).all()
    assert (asleep[during(15, 465)] == 1).all()


def test_a_level_heart_rate_alone_tells_nothing():
    assert np.isnan(estimate_asleep(NO_ACCELEROMETER, LYING, LEVEL_BPM)).all()


def test_a_device_with_no_pulse_is_not_taken_for_a_sleeper():
    asleep = estimate_asleep(STILL, LYING, np.where(during(100, 200), np.nan, FALLING_BPM))

    assert np.isnan(asleep[during(103, 197)]).all()


def test_a_short_still_recording_is_unknown():
    assert np.isnan(estimate_asleep(STILL[:140], LYING[:140], FALLING_BPM[:140])).all()


def from_hour(hour):
    return (hour + MINUTES / 60) % 24


# The heart follows the breath half as much for an hour.
QUIET_HOUR = np.where(during(200, 260), 0.01, 0.02)


@pytest.mark.parametrize("moving_s", [STILL, NO_ACCELEROMETER])
def test_quiet_waking_in_the_night_is_told_by_variability(moving_s):
    asleep = estimate_asleep(moving_s, LYING, LEVEL_BPM, QUIET_HOUR, from_hour(23))

    assert (asleep[during(202, 258)] == 0).all()
    assert (asleep[~during(196, 264)] == 1).all()


@pytest.mark.parametrize(
    ("hf_amplitude", "hour"),
    [
        pytest.param(QUIET_HOUR, 9, id="by day"),
        pytest.param(QUIET_HOUR, 15.5, id="until bedtime"),
        pytest.param(QUIET_HOUR, np.nan, id="no clock"),
        pytest.param(QUIET_HOUR / 10, 23, id="paced"),
        pytest.param(np.where(during(0, 100), QUIET_HOUR, np.nan), 23, id="fibrillation"),
    ],
)
def test_variability_alone_does_not_make_a_night(hf_amplitude, hour):
    assert np.isnan(estimate_asleep(NO_ACCELEROMETER, LYING, LEVEL_BPM, hf_amplitude, from_hour(hour))).all()


def test_an_hour_is_too_short_to_be_judged_by_variability():
    hour = [column[:240] for column in (NO_ACCELEROMETER, LYING, LEVEL_BPM, QUIET_HOUR, from_hour(1))]

    assert np.isnan(estimate_asleep(*hour)).all()


def test_the_day_after_a_night_is_not_judged_by_variability():
    asleep = estimate_asleep(NO_ACCELEROMETER, LYING, LEVEL_BPM, QUIET_HOUR, from_hour(5))

    assert (asleep[during(0, 190)] == 1).all()
    assert np.isnan(asleep[during(300, 480)]).all()


def test_movement_posture_and_a_lost_pulse_overrule_variability():
    fidgets = during(100, 130) & (MINUTES % 1 < 0.5)
    rate_bpm = np.where(during(400, 430), np.nan, LEVEL_BPM)

    asleep = estimate_asleep(3.0 * fidgets, during(300, 310), rate_bpm, QUIET_HOUR, from_hour(23))

    assert (asleep[during(102, 128) | during(300, 310)] == 0).all()
    assert np.isnan(asleep[during(403, 427)]).all()


@pytest.mark.parametrize(("surging", "last_asleep"), [(during(450, 480), 450), (during(0, 480), 480)])
def test_surges_of_the_heart_rate_end_the_night_unless_they_never_stop(surging, last_asleep):
    rate_bpm = LEVEL_BPM + 15 * (surging & (MINUTES % 6 < 0.5))

    asleep = estimate_asleep(NO_ACCELEROMETER, LYING, rate_bpm, QUIET_HOUR, from_hour(23))

    assert MINUTES[asleep == 1][-1] == pytest.approx(last_asleep, abs=3)


def test_a_late_fall_in_heart_rate_does_not_make_the_hours_before_it_waking():
    rate_bpm = np.where(during(0, 380), 70.0, 56.0)

    assert (estimate_asleep(STILL, LYING, rate_bpm, QUIET_HOUR, from_hour(23))[during(0, 190)] == 1).all()


def test_a_night_spent_mostly_with_a_racing_heart_is_mostly_waking():
    rate_bpm = np.where(during(0, 380), 80.0, 56.0)

    assert (estimate_asleep(STILL, LYING, rate_bpm, QUIET_HOUR, from_hour(23))[during(0, 378)] == 0).all()


@pytest.mark.parametrize(("hour", "share_marked"), [(1, 1), (13, 0)])
def test_extraction_tells_night_from_day_by_the_local_clock(tmp_path, hour, share_marked):
    signals = monitor(6000, rate_hz=125, beats_s=heartbeats(6000))
    path = write_edf(tmp_path / "rest.edf", signals, 6000, starttime=time(hour))

    assert np.isfinite(analyse(path, timezone=ZoneInfo("Asia/Tokyo")).windows.asleep).mean() == share_marked
