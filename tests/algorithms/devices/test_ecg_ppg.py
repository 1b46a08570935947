import numpy as np
import pytest
from scipy.signal import butter, sosfilt

from tests.algorithms.waveforms import (
    analyse,
    clock,
    ecg_wave,
    heartbeats,
    monitor,
    noise,
    write_edf,
    write_with_gap,
)

DELAY_MS = 257.3
TIME_S = clock(120, 250)
NOISES = {
    "white": lambda time_s: noise(time_s, 1),
    "brown": lambda time_s: np.cumsum(noise(time_s, 1)),
    "slow": lambda time_s: sosfilt(butter(4, (0.7, 3), "band", fs=250, output="sos"), noise(time_s, 1)),
    "hum": lambda time_s: np.sin(2 * np.pi * 50 * time_s) + noise(time_s, 0.01),
    "flat": np.zeros_like,
}


@pytest.fixture
def measure(tmp_path):
    return lambda signals, seconds=120: analyse(write_edf(tmp_path / "night", signals, seconds)).windows


def assert_timed(timing_ms, expected_ms=DELAY_MS):
    """Smoothing moves the steepest point of an uneven pulse a little, but by the same each time."""
    np.testing.assert_allclose(timing_ms, expected_ms, atol=4)
    assert np.ptp(timing_ms) < 2


@pytest.mark.parametrize(("ecg_hz", "ppg_hz"), [(100, 100), (256, 64), (360, 125), (200, 32), (5000, 5000)])
def test_the_sampling_rates_do_not_change_the_timing(measure, ecg_hz, ppg_hz):
    windows = measure({"ECG": monitor(rate_hz=ecg_hz)["ECG"], "PPG": monitor(rate_hz=ppg_hz)["PPG"]})

    assert_timed(windows.timing_ms)
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)


def test_a_change_far_smaller_than_a_sample_is_measured(measure):
    earlier, later = (measure(monitor(rate_hz=100, delay_s=delay_s)).timing_ms for delay_s in (0.25, 0.2515))

    np.testing.assert_allclose(later - earlier, 1.5, atol=0.3)


@pytest.mark.parametrize(("ecg_gain", "ppg_gain"), [(-1, 1), (1, -1), (1000, -3000), (-0.001, 0.01)])
def test_gain_offset_and_polarity_do_not_change_the_timing(measure, ecg_gain, ppg_gain):
    signals = monitor()
    changed = {"ECG": ecg_gain * (signals["ECG"] + 3), "PPG": ppg_gain * (signals["PPG"] - 100)}

    np.testing.assert_allclose(
        measure(changed).timing_ms, measure(signals).timing_ms, atol=0.1, equal_nan=False
    )


@pytest.mark.parametrize(
    ("delay_ms", "bpm"),
    [(50, 62), (590, 45), (590, 100), (590, 125), (120, 160), (1000, 62), (1500, 45), (1500, 160)],
)
def test_the_monitors_delay_is_learned_even_when_longer_than_a_beat(tmp_path, delay_ms, bpm):
    signals = monitor(delay_s=delay_ms / 1000, beats_s=heartbeats(120, bpm))

    extraction = analyse(write_edf(tmp_path / "night", signals))

    np.testing.assert_allclose(extraction.windows.timing_ms, delay_ms, atol=5)
    np.testing.assert_allclose(extraction.windows.heart_rate_bpm, bpm, rtol=0.02)
    assert extraction.warnings == ()


@pytest.mark.parametrize("delay_ms", [40, 1100])
def test_a_slow_change_in_heart_rate_is_enough_to_tell_the_beat(measure, delay_ms):
    beats_s = np.cumsum(np.linspace(0.5, 0.56, 226))
    delay_s = delay_ms / 1000 + noise(beats_s, 0.002)

    np.testing.assert_allclose(measure(monitor(delay_s=delay_s, beats_s=beats_s)).timing_ms, delay_ms, atol=5)


def test_an_even_heart_gets_the_shortest_natural_delay_and_a_warning(tmp_path):
    signals = monitor(delay_s=0.553, beats_s=heartbeats(120, 120, variation=0))

    extraction = analyse(write_edf(tmp_path / "night", signals))

    assert_timed(extraction.windows.timing_ms, 553)
    assert "about 550 ms was taken, but 50 or 1050" in extraction.warnings[0]


@pytest.mark.parametrize("delay_ms", [-200, 0, 1800])
def test_a_delay_beyond_the_limits_is_refused_and_not_tied_to_another_beat(measure, delay_ms):
    assert set(measure(monitor(delay_s=delay_ms / 1000)).rejected) == {"implausible timing"}


@pytest.mark.parametrize(("run", "uncertain"), [("1_1074", True), ("1_0718", False), ("3_0776", False)])
def test_real_fast_hearts_are_tied_to_their_own_beat(datasets, run, uncertain):
    extraction = analyse(datasets / "icu-hours" / f"{run}.edf.gz")

    timing_ms = extraction.windows.timing_ms
    assert np.mean((timing_ms >= 500) & (timing_ms <= 645)) >= 0.9
    assert any("which heartbeat" in warning for warning in extraction.warnings) == uncertain


def test_a_t_wave_taller_than_r_is_not_taken_for_it(measure):
    assert_timed(measure(monitor() | {"ECG": ecg_wave(TIME_S, heartbeats(120), t_wave=1.6)}).timing_ms)


def test_a_flat_first_minute_costs_only_its_own_windows(measure):
    windows = measure({label: np.where(TIME_S < 60, 0, values) for label, values in monitor().items()})

    assert windows.rejected[:3].tolist() == ["poor signal"] * 3
    assert np.isnan(windows.heart_rate_bpm[:3]).all()
    assert_timed(windows.timing_ms[4:])


def test_a_gap_costs_only_its_own_windows(tmp_path):
    windows = analyse(write_with_gap(tmp_path / "night", monitor(), 120, after_s=60, gap_s=30)).windows

    assert windows.centre_s[windows.rejected == "gap"].tolist() == [60, 75, 90]
    assert_timed(windows.timing_ms[windows.rejected != "gap"])


def test_a_burst_of_artefact_is_left_out_of_the_average(measure):
    burst = np.where(np.abs(TIME_S - 50) < 1.5, noise(TIME_S, 20), 0)

    assert_timed(measure({label: values + burst for label, values in monitor().items()}).timing_ms)


def test_a_pulse_clipped_into_its_upstroke_is_not_timed(measure):
    signals = monitor()

    windows = measure(signals | {"PPG": np.minimum(signals["PPG"], 0.25)})

    assert set(windows.rejected) == {"poor signal"}


def test_ectopic_beats_do_not_move_the_timing(measure):
    beats_s, delay_s = heartbeats(120), np.full(len(heartbeats(120)), DELAY_MS / 1000)
    beats_s[5::12] -= 0.35
    delay_s[5::12] += 0.06

    assert_timed(measure(monitor(beats_s=beats_s, delay_s=delay_s)).timing_ms)


def test_fibrillation_gives_a_heart_rate_and_no_timing(measure):
    windows = measure(monitor(beats_s=heartbeats(120, 85, variation=0.22)))

    assert set(windows.rejected) == {"irregular rhythm"}
    assert windows.heart_rate_bpm.mean() == pytest.approx(85, abs=5)


@pytest.mark.parametrize("kind", NOISES)
@pytest.mark.parametrize("spoiled", [["ECG"], ["PPG"], ["ECG", "PPG"]])
def test_noise_never_yields_a_timing_and_the_other_channel_gives_the_rate(measure, kind, spoiled):
    windows = measure(monitor(600) | dict.fromkeys(spoiled, NOISES[kind](clock(600, 250))), 600)

    assert set(windows.rejected) == {"poor signal"}
    np.testing.assert_allclose(windows.heart_rate_bpm, 62 if len(spoiled) == 1 else np.nan, atol=1)


@pytest.mark.parametrize(("present", "absent"), [("ECG", "PPG"), ("PPG", "ECG")])
def test_one_channel_alone_gives_the_heart_rate_and_a_warning(tmp_path, present, absent):
    extraction = analyse(write_edf(tmp_path / "night", {present: monitor()[present]}))

    assert set(extraction.windows.rejected) == {"missing channel"}
    np.testing.assert_allclose(extraction.windows.heart_rate_bpm, 62, atol=1)
    assert f"no channel for {absent}" in extraction.warnings[0]


@pytest.mark.parametrize("per_g", [1, 9.81, 1000])
def test_an_accelerometer_in_any_unit_gives_the_pose_and_rejects_a_turn(measure, per_g):
    time_s = clock(120, 25)
    angle = np.interp(time_s, [48, 56], [0, np.pi / 2])
    gravity = {"ACC X": -np.sin(angle), "ACC Y": 0 * angle, "ACC Z": np.cos(angle)}

    windows = measure(monitor() | {axis: per_g * (g + noise(time_s, 0.003)) for axis, g in gravity.items()})

    assert windows.rejected.tolist() == ["", "", "motion", "motion", "", "", ""]
    assert windows.pose.tolist() == ["supine", "supine", "", "", "left", "left", "left"]
