import numpy as np
import pytest

from algorithms.kinds import DeviceKind
from algorithms.simulation.files import write_patient
from algorithms.simulation.observation import true_windows
from algorithms.simulation.study import Scenario
from tests.algorithms.waveforms import analyse, bumps, clock, ecg_wave, heartbeats, monitor, noise, write_edf

DELAY_MS = 257.3


@pytest.fixture
def measure(tmp_path):
    def measure(signals, seconds=120):
        return analyse(write_edf(tmp_path / "night", signals, seconds), DeviceKind.BED).windows

    return measure


def restless(bursts, shifts_ms, sizes=None, seconds=1200):
    """`bursts` holds each one's start and length; the other two, a value for each rest around them."""
    time_s, beats_s = clock(seconds, 125), heartbeats(seconds)
    starts_s = [start_s for start_s, _ in bursts]
    delay_s = (DELAY_MS + np.array(shifts_ms)[np.searchsorted(starts_s, beats_s)]) / 1000
    size = np.array(sizes)[np.searchsorted(starts_s, time_s)] if sizes else 1
    moving = sum((time_s >= start_s) & (time_s < start_s + length_s) for start_s, length_s in bursts)
    jolts = moving * np.repeat(noise(time_s[::10], 2), 10)
    return {label: size * values + jolts for label, values in monitor(seconds, 125, delay_s).items()}


@pytest.mark.parametrize(("rate_hz", "gain"), [(100, 1), (360, -0.01), (5000, -700)])
def test_rate_gain_and_polarity_change_neither_the_timing_nor_the_count(measure, rate_hz, gain):
    usual = measure(monitor())

    windows = measure({label: gain * (values + 9) for label, values in monitor(rate_hz=rate_hz).items()})

    np.testing.assert_allclose(windows.timing_ms, DELAY_MS, atol=4)
    np.testing.assert_allclose(windows.timing_ms, usual.timing_ms, atol=1.5)
    assert windows.zero_crossings.tolist() == usual.zero_crossings.tolist()


@pytest.mark.parametrize(("waves_s", "crossings"), [((), 1), ((0.25,), 3), ((0.25, 0.48), 5)])
def test_each_diastolic_wave_adds_two_zero_crossings(measure, waves_s, crossings):
    time_s, beats_s = clock(120, 250), heartbeats(120, 55)
    pulse = bumps(time_s, beats_s + 0.25, 1, 0.04, 0.07) + noise(time_s, 0.03)
    pulse += sum(bumps(time_s, beats_s + 0.25 + lag_s, 0.3, 0.04) for lag_s in waves_s)

    assert set(measure({"ECG": ecg_wave(time_s, beats_s), "PPG": pulse}).zero_crossings) == {crossings}


def test_a_weak_slow_pulse_is_timed_within_2_ms(measure):
    time_s, beats_s = clock(600, 125), heartbeats(600)
    pulse = bumps(time_s, beats_s + 0.3, 1, 0.06, 0.14) + noise(time_s, 0.08)

    assert measure({"ECG": ecg_wave(time_s, beats_s), "PPG": pulse}, 600).timing_ms.std() < 2


def test_a_turn_is_rejected_as_motion_and_its_step_is_removed(measure):
    windows = measure(restless([(602, 10)], [0, 9]), 1200)

    assert windows.centre_s[windows.rejected != ""].tolist() == [600, 615]
    assert set(windows.rejected) == {"", "motion"}
    assert np.nanstd(windows.timing_ms) < 1
    assert set(windows.pose) == {""}
    assert np.isnan(windows.zero_crossings).tolist() == np.isnan(windows.timing_ms).tolist()


def test_a_change_across_a_fidget_is_kept(measure):
    timing_ms = measure(restless([(602, 3)], [0, 9]), 1200).timing_ms

    assert timing_ms[-20:].mean() - timing_ms[:20].mean() == pytest.approx(9, abs=0.5)


def test_a_long_burst_is_no_turn_if_it_alone_leaves_the_waves_sizes_as_they_were(measure):
    windows = measure(restless([(302, 10), (602, 10), (902, 10)], [0, 8, 8, 0], [1, 1.5, 1.5, 1]), 1200)

    assert windows.centre_s[windows.turned == 1].tolist() == [330, 930]


@pytest.mark.parametrize("spoiled", ["ECG", "PPG"])
@pytest.mark.parametrize("colour", [np.asarray, np.cumsum, np.zeros_like])
def test_noise_yields_neither_a_timing_nor_a_count(measure, spoiled, colour):
    windows = measure(monitor() | {spoiled: colour(noise(clock(120, 250), 1))})

    assert np.isnan([windows.timing_ms, windows.zero_crossings]).all()
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)


def test_a_simulated_night_is_timed_within_2_ms(tmp_path):
    scenario = Scenario(device=DeviceKind.BED, nights=1, hours=3, calibration=False)
    files = write_patient(tmp_path, scenario, rate_hz=125)

    windows = analyse(files.nights[0], DeviceKind.BED).windows

    assert np.isfinite(windows.timing_ms).mean() >= 0.85
    assert np.nanstd(windows.timing_ms - true_windows(files.study.nights[0].course).timing_ms) <= 2


def test_a_real_monitors_timing_is_that_of_ecg_ppg(datasets):
    path = datasets / "icu" / "icu.edf"

    windows = analyse(path, DeviceKind.BED).windows

    assert np.median(np.abs(windows.timing_ms - analyse(path).windows.timing_ms)) < 1
