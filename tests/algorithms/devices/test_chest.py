from datetime import UTC, datetime

import numpy as np
import pytest

from algorithms.kinds import DeviceKind
from algorithms.signals import ecg
from algorithms.signals.trace import Trace
from algorithms.simulation.files import write_patient
from algorithms.simulation.observation import true_windows
from algorithms.simulation.study import Scenario
from algorithms.simulation.systole import r_to_ejection_ms
from tests.algorithms.waveforms import (
    FOOT_TO_STEEPEST_S,
    analyse,
    bumps,
    clock,
    ecg_wave,
    heartbeats,
    noise,
    ppg_wave,
    write_edf,
)

EJECTION_MS, TRANSIT_MS, SOUND_LEAD_MS = 88.0, 96.4, 25.0
B_TO_C_S = 0.07
# Where B is seen depends on the shape of the rise, by a constant. Changes are held to much less.
SHAPE_BIAS_MS = 8
PPGS = ["PPG 1", "PPG 2", "PPG 3"]


def strap(seconds=120, rate_hz=250, ejection_ms=lambda time_s: EJECTION_MS, sound_follows=True):
    time_s, beats_s = clock(seconds, rate_hz), heartbeats(seconds)
    opening_s = beats_s + ejection_ms(beats_s) / 1000
    age = np.abs(time_s - opening_s[np.searchsorted(opening_s, time_s) - 1]) / B_TO_C_S
    icg = age**3 * np.exp(3 - 3 * age)  # leaves its baseline exactly at the opening, with no notch
    icg += bumps(time_s, opening_s + 0.3, -0.4, 0.03) + 0.3 * np.sin(1.5 * time_s)
    sound_s = (opening_s if sound_follows else beats_s + EJECTION_MS / 1000) - SOUND_LEAD_MS / 1000
    loudness = bumps(time_s, sound_s, 1, 0.018) + bumps(time_s, opening_s + 0.3, 1.3, 0.012)
    signals = {
        "ECG": ecg_wave(time_s, beats_s),
        "PCG": loudness * np.sin(2 * np.pi * 37 * time_s) + noise(time_s, 0.03, 5),
        "ICG": icg + noise(time_s, 0.04, 6),
    }
    steepest_s = opening_s + TRANSIT_MS / 1000 + FOOT_TO_STEEPEST_S
    return signals | {label: ppg_wave(time_s, steepest_s, 20 + site) for site, label in enumerate(PPGS)}


def lengthening(time_s):
    return np.interp(time_s, [60, 240], [EJECTION_MS - 12, EJECTION_MS + 18])


def without(signals, *labels):
    return {label: values for label, values in signals.items() if label not in labels}


@pytest.fixture
def run(tmp_path):
    def run(signals, seconds=120):
        return analyse(write_edf(tmp_path / "night", signals, seconds), DeviceKind.CHEST)

    return run


@pytest.mark.parametrize("rate_hz", [100, 256, 5000])
def test_the_timing_runs_from_the_aortic_opening_to_the_foot_at_any_rate(run, rate_hz):
    windows = run(strap(rate_hz=rate_hz)).windows

    np.testing.assert_allclose(windows.timing_ms, run(strap()).windows.timing_ms, atol=1.5)
    np.testing.assert_allclose(windows.r_to_ejection_ms, EJECTION_MS, atol=SHAPE_BIAS_MS)
    np.testing.assert_allclose(windows.timing_ms, TRANSIT_MS, atol=SHAPE_BIAS_MS)
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)


def test_gain_offset_and_polarity_do_not_change_the_timing(run):
    signals = strap()
    gains = dict(zip(signals, [-300, -0.01, -20, 1, -500, 0.1], strict=True))

    changed = run({label: gains[label] * (values + 7) for label, values in signals.items()}).windows

    np.testing.assert_allclose(changed.timing_ms, run(signals).windows.timing_ms, atol=0.1, equal_nan=False)


@pytest.mark.parametrize("sound_follows", [True, False])
def test_a_change_in_pre_ejection_stays_out_of_the_timing(run, sound_follows):
    windows = run(strap(300, ejection_ms=lengthening, sound_follows=sound_follows), 300).windows

    assert np.ptp(windows.r_to_ejection_ms - lengthening(windows.centre_s)) < 3
    assert np.ptp(windows.timing_ms) < 3


def test_the_heart_sound_stands_in_without_a_jump_when_the_icg_comes_off(run):
    signals, time_s = strap(300, ejection_ms=lengthening), clock(300, 250)

    windows = run(signals | {"ICG": np.where(time_s < 150, signals["ICG"], noise(time_s, 0.04))}, 300).windows

    assert np.ptp(windows.timing_ms) < 3


@pytest.mark.parametrize(("absent", "early_ms"), [("PCG", 0), ("ICG", SOUND_LEAD_MS)])
def test_either_valve_sensor_alone_gives_a_timing_and_a_warning(run, absent, early_ms):
    extraction = run(without(strap(), absent))

    np.testing.assert_allclose(
        extraction.windows.r_to_ejection_ms, EJECTION_MS - early_ms, atol=SHAPE_BIAS_MS
    )
    np.testing.assert_allclose(extraction.windows.timing_ms, TRANSIT_MS + early_ms, atol=SHAPE_BIAS_MS)
    assert f"no channel for {absent}" in extraction.warnings[0]


@pytest.mark.parametrize("absent", [PPGS, ["PCG", "ICG"], ["ECG"]])
def test_missing_channels_leave_what_the_others_allow(run, absent):
    windows = run(without(strap(), *absent)).windows

    assert set(windows.rejected) == {"missing channel"}
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)
    np.testing.assert_allclose(
        windows.r_to_ejection_ms, EJECTION_MS if absent == PPGS else np.nan, atol=SHAPE_BIAS_MS
    )


def test_one_live_ppg_is_enough(run):
    time_s = clock(120, 250)

    windows = run(strap() | {"PPG 1": noise(time_s, 1), "PPG 2": 0 * time_s}).windows

    np.testing.assert_allclose(windows.timing_ms, run(strap()).windows.timing_ms, atol=1.5, equal_nan=False)


@pytest.mark.parametrize("spoiled", [["ECG"], ["PCG", "ICG"], PPGS])
@pytest.mark.parametrize("colour", [np.asarray, np.cumsum, np.zeros_like])
def test_noise_never_yields_a_timing(run, spoiled, colour):
    noises = {label: colour(noise(clock(120, 250), 1, 30 + seed)) for seed, label in enumerate(spoiled)}

    windows = run(strap() | noises).windows

    assert np.isnan(windows.timing_ms).all()
    assert np.isnan(windows.r_to_ejection_ms).all() == (spoiled != PPGS)


def test_a_simulated_night_is_timed_within_3_ms(tmp_path):
    scenario = Scenario(device=DeviceKind.CHEST, nights=1, hours=3, calibration=False)
    files = write_patient(tmp_path, scenario, rate_hz=200)
    course = files.study.nights[0].course

    windows = analyse(files.nights[0], DeviceKind.CHEST).windows

    assert np.isfinite(windows.timing_ms).mean() >= 0.85
    assert np.nanstd(windows.timing_ms - true_windows(course).timing_ms) <= 3
    error_ms = windows.r_to_ejection_ms - course.at(windows.centre_s, r_to_ejection_ms(course))
    assert np.nanmedian(np.abs(error_ms)) <= 15


def test_real_b_points_are_within_15_ms_of_their_labels(datasets):
    path = datasets / "icg" / "labelled.csv"
    lead = Trace(np.loadtxt(path, delimiter=",", skiprows=1, usecols=1, dtype=np.float32), 500, 0)
    r_peaks_s = ecg.find_r_peaks(ecg.clean(lead, 1))
    b_points_s = np.genfromtxt(datasets / "icg" / "labels.csv", delimiter=",", names=True)["b_point_s"]
    labelled_ms = 1000 * (b_points_s - r_peaks_s[np.searchsorted(r_peaks_s, b_points_s) - 1])

    windows = analyse(path, DeviceKind.CHEST, start=datetime(2026, 3, 3, tzinfo=UTC)).windows

    measured_ms = np.interp(b_points_s, windows.centre_s, windows.r_to_ejection_ms)
    assert np.median(np.abs(measured_ms - labelled_ms)) <= 15


def test_a_real_downward_qrs_gives_a_steady_opening(datasets):
    opening_ms = analyse(datasets / "icg" / "downward_qrs.edf", DeviceKind.CHEST).windows.r_to_ejection_ms

    assert np.all((opening_ms > 90) & (opening_ms < 130))  # the notch on the rise to C
    assert opening_ms.std() < 4
