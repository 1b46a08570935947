import numpy as np
import pytest

from tests.algorithms.devices.test_vitals import heart, measure
from tests.algorithms.waveforms import bumps, clock, heartbeats, noise

SECONDS = 1230  # more than one slice
TIME_S, EACH_S, STEADY_S = clock(SECONDS, 125), clock(SECONDS, 1), heartbeats(SECONDS)
ECG = heart("ECG", STEADY_S, TIME_S)


def falling(depth, time_s=EACH_S):
    """From 96%, 23 times, one every 50 s."""
    shape = np.interp(time_s % 50, [10, 28, 34, 44], [0, 1, 1, 0])
    return 96 - depth * shape * ((time_s > 50) & (time_s < 1200))


def oxygen(spo2):
    return measure(ECG | {"SpO2": spo2}, SECONDS)


@pytest.mark.parametrize(("depth", "count"), [(0, 0), (2, 0), (3, 23), (6, 23), (25, 23)])
def test_each_fall_of_three_points_counts_once(depth, count):
    windows = oxygen(falling(depth).round())
    assert (windows.desaturations.sum(), windows.lowest_spo2_percent.min()) == (count, 96 - depth)
    assert windows.low_spo2_s.sum() == np.count_nonzero(falling(depth).round() < 90)


@pytest.mark.parametrize(("rate_hz", "scale"), [(0.25, 1), (25, 1), (1, 0.01)])
def test_the_rate_and_the_unit_of_an_oximeter_do_not_matter(rate_hz, scale):
    spo2 = falling(8, clock(1232, rate_hz)) * scale
    windows = measure(heart("ECG", STEADY_S, clock(1232, 125)) | {"SpO2": spo2}, 1232)
    assert windows.desaturations.sum() == 23


@pytest.mark.parametrize(("value", "seconds"), [(0, 40), (127, 40), (np.nan, 40), (88, 2), (70, 20)])
def test_dropouts_spikes_and_a_slipping_probe_are_no_desaturation(value, seconds):
    spo2 = falling(0)
    spo2[300 : 300 + seconds] = value
    windows = oxygen(spo2)
    assert (np.nansum(windows.desaturations), np.nanmin(windows.lowest_spo2_percent)) == (0, 96)


def test_a_slow_drift_is_no_desaturation():
    assert oxygen(np.interp(EACH_S, [0, 600, SECONDS], [97, 91, 97]).round()).desaturations.sum() == 0


@pytest.mark.parametrize(
    "spo2", [{}, {"SpO2": 0 * EACH_S}, {"SpO2": 1 + 0 * EACH_S}, {"SpO2": falling(8)[::30]}]
)
def test_without_frequent_readings_nothing_is_known(spo2):
    windows = measure(ECG | spo2, SECONDS)
    assert np.isnan([windows.desaturations, windows.spo2_s, windows.lowest_spo2_percent]).all()


@pytest.mark.parametrize(("depth", "count"), [(0, 0), (8, 23)])
def test_red_and_infrared_light_show_desaturations_and_a_jolt_is_none(depth, count):
    pulse, ratio = bumps(TIME_S, STEADY_S + 0.3, 0.01, 0.04, 0.15), (111 - falling(depth, TIME_S)) / 25
    shared = 1 + 0.01 * np.sin(1.5 * TIME_S) + 0.02 * np.sin(9 * TIME_S) * (np.abs(TIME_S - 30) < 4)
    lights = {
        "PPG Red": 20_000 * shared * (1 - ratio * pulse) + noise(TIME_S, 4, seed=5),
        "PPG IR": 50_000 * shared * (1 - pulse) + noise(TIME_S, 4, seed=6),
    }
    windows = measure(ECG | lights, SECONDS)
    assert np.nansum(windows.desaturations) == count
    assert np.nanmin(windows.lowest_spo2_percent) == pytest.approx(96 - depth, abs=1)


def swinging(period_s, share):
    beats_s = [0.5]
    while beats_s[-1] < SECONDS:
        beats_s.append(beats_s[-1] + 1 + share * np.sin(2 * np.pi * beats_s[-1] / period_s))
    return np.array(beats_s[:-1])


PATTERNS = {
    "steady": STEADY_S,
    "sinus arrhythmia": swinging(4.3, 0.2),
    "apnoea": swinging(50, 0.35),
    "missed beats": STEADY_S[np.random.default_rng(0).random(len(STEADY_S)) > 0.2],
    "bigeminy": STEADY_S - 0.25 * (np.arange(len(STEADY_S)) % 2),
}


@pytest.mark.parametrize("role", ["ECG", "PPG"])
@pytest.mark.parametrize("pattern", PATTERNS)
def test_beats_with_a_pattern_are_no_irregular_rhythm(pattern, role):
    assert np.nanmax(measure(heart(role, PATTERNS[pattern], TIME_S), SECONDS).irregular_rhythm) == 0


@pytest.mark.parametrize(("pattern", "rejected"), [("sinus arrhythmia", 0), ("bigeminy", 1)])
def test_beats_that_swing_with_the_breath_are_still_timed(pattern, rejected):
    beats_s = PATTERNS[pattern]
    windows = measure(heart("ECG", beats_s, TIME_S) | heart("PPG", beats_s + 0.25, TIME_S), SECONDS)
    assert np.mean(windows.rejected == "irregular rhythm") == pytest.approx(rejected, abs=0.1)


@pytest.mark.parametrize("role", ["ECG", "PPG"])
def test_a_spell_of_simulated_fibrillation_is_found_where_it_is(role):
    spell_s = 600 + heartbeats(SECONDS - 600, 85, variation=0.2)
    windows = measure(heart(role, np.append(STEADY_S[STEADY_S < 600], spell_s), TIME_S), SECONDS)
    assert set(windows.irregular_rhythm[windows.centre_s < 570]) == {0}
    assert set(windows.irregular_rhythm[windows.centre_s > 630]) == {1}


def test_noise_has_no_rhythm():
    assert np.isnan(measure({"ECG": noise(TIME_S, 1)}, SECONDS).irregular_rhythm).all()
