import numpy as np
import pytest

from algorithms.signals.sleep import estimate_asleep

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
