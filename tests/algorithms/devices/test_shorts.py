import numpy as np
import pytest

from algorithms.kinds import DeviceKind
from algorithms.simulation.edf import write_edf as render
from algorithms.simulation.files import write_patient
from algorithms.simulation.observation import true_windows
from algorithms.simulation.sensors import Flaws
from algorithms.simulation.study import Scenario, simulate
from tests.algorithms.waveforms import analyse, clock, noise, shorts, write_edf

TRANSIT_MS = 113.4
TIME_S = clock(120, 250)
PPGS, BCGS = ["PPG 1", "PPG 2", "PPG 3", "PPG 4"], ["ACC L Y", "ACC R Y"]


@pytest.fixture
def measure(tmp_path):
    def measure(signals, seconds=120):
        return analyse(write_edf(tmp_path / "night", signals, seconds), DeviceKind.SHORTS).windows

    return measure


def dead(labels, time_s=TIME_S):
    return {label: noise(time_s, 0.002, seed) for seed, label in enumerate(labels)}


@pytest.mark.parametrize("rate_hz", [100, 256, 1000])
def test_the_timing_runs_from_the_i_wave_to_the_foot(measure, rate_hz):
    windows = measure(shorts(rate_hz=rate_hz))

    np.testing.assert_allclose(windows.timing_ms, TRANSIT_MS, atol=4)
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)
    assert set(windows.pose) == {"supine"}


@pytest.mark.parametrize("transit_ms", [55, 220])
def test_j_is_found_whether_it_comes_after_the_foot_or_long_before(measure, transit_ms):
    np.testing.assert_allclose(measure(shorts(transit_s=transit_ms / 1000)).timing_ms, transit_ms, atol=4)


def test_a_change_is_measured_in_full_although_the_bcg_stretches_with_it(measure):
    def transit_s(time_s):
        return np.interp(time_s, [150, 250], [0.105, 0.13])

    signals = shorts(400, transit_s=transit_s, i_to_j_s=lambda time_s: 0.6 * transit_s(time_s))

    timing_ms = measure(signals, 400).timing_ms

    assert timing_ms[-5:].mean() - timing_ms[:5].mean() == pytest.approx(25, abs=1.5)


@pytest.mark.parametrize("inverted", [["PPG 2"], PPGS, ["ACC L Y"], BCGS])
def test_polarity_is_detected_for_each_channel(measure, inverted):
    signals = shorts()

    windows = measure(signals | {label: -signals[label] for label in inverted})

    np.testing.assert_allclose(windows.timing_ms, measure(signals).timing_ms, atol=0.1, equal_nan=False)


def test_one_living_pair_is_enough(measure):
    windows = measure(shorts() | dead(["PPG 1", "PPG 2", "PPG 4", "ACC L Y"]))

    np.testing.assert_allclose(windows.timing_ms, TRANSIT_MS, atol=5)


def test_the_timing_does_not_jump_when_a_distant_sensor_drops_out(measure):
    distant = shorts(transit_s=0.15)["PPG 4"]

    timing_ms = measure(shorts() | {"PPG 4": np.where(TIME_S < 60, distant, 0)}).timing_ms

    assert np.ptp(timing_ms) < 3


@pytest.mark.parametrize("lost", [PPGS, BCGS])
def test_noise_never_yields_a_timing_and_the_heart_rate_remains(measure, lost):
    windows = measure(shorts(900) | dead(lost, clock(900, 250)), 900)

    assert set(windows.rejected) == {"poor signal"}
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)


@pytest.mark.parametrize(
    ("kept", "bpm", "pose"), [("PPG", 62, ""), ("ECG", 62, ""), ("ACC", np.nan, "supine")]
)
def test_a_recording_that_lacks_channels_yields_what_the_others_allow(measure, kept, bpm, pose):
    windows = measure({label: values for label, values in shorts().items() if label.startswith(kept)})

    assert set(windows.rejected) == {"missing channel"}
    assert set(windows.pose) == {pose}
    np.testing.assert_allclose(windows.heart_rate_bpm, bpm, atol=1)


def test_a_simulated_night_with_turns_follows_its_truth(tmp_path):
    files = write_patient(tmp_path, Scenario(nights=1, hours=3, calibration=False), rate_hz=100)
    course = files.study.nights[0].course

    windows = analyse(files.nights[0], DeviceKind.SHORTS).windows

    kept = windows.rejected == ""
    centres_s = windows.centre_s[kept]
    asleep = course.at(centres_s, course.asleep) > 0.5
    assert kept.mean() >= 0.85
    assert np.std(windows.timing_ms[kept] - course.at(centres_s, course.timing_ms)) <= 3
    assert len(set(windows.pose[kept])) > 1
    assert np.mean(windows.pose[kept] == course.pose(centres_s)) > 0.99
    assert np.mean(windows.asleep[kept][asleep] == 1) > 0.9
    assert np.mean(windows.asleep[kept][~asleep] == 0) > 0.9


def test_a_bcg_that_changes_sign_with_the_pose_keeps_its_timing(measure):
    signals, turned = shorts(400, rate_hz=100), clock(400, 100) > 240
    for side in "LR":
        signals[f"ACC {side} X"] += turned
        signals[f"ACC {side} Z"] -= turned
        signals[f"ACC {side} Y"] *= np.where(turned, -0.7, 1)

    windows = measure(signals, 400)

    assert {"supine", "right"} <= set(windows.pose)
    np.testing.assert_allclose(windows.timing_ms[np.abs(windows.centre_s - 240) > 20], TRANSIT_MS, atol=4)


def damped_night(path, dead_channels):
    """Neither hip feels the BCG for 30 minutes of 90."""
    scenario = Scenario(nights=1, hours=1.5, calibration=False)
    course = simulate(scenario).nights[0].course
    flaws = Flaws(dead_channels=dead_channels, damped_s=((2400, 4200),))
    rng = np.random.default_rng(0)
    render(
        path, course, device=scenario.device, timezone=scenario.timezone, rate_hz=100, rng=rng, flaws=flaws
    )
    windows = analyse(path, DeviceKind.SHORTS).windows
    from_middle_s = np.abs(windows.centre_s - 3300)
    return (
        windows,
        windows.timing_ms - true_windows(course).timing_ms,
        from_middle_s < 880,
        from_middle_s > 920,
    )


def test_a_damped_stretch_is_bridged_by_the_oximeter_and_marked(tmp_path):
    windows, error_ms, damped, felt = damped_night(tmp_path / "night", dead_channels=("ECG",))

    assert np.mean(windows.bridged[damped] == 1) >= 0.85
    assert not np.any(windows.bridged[felt] == 1)
    assert np.sqrt(np.nanmean((error_ms[damped] - np.nanmean(error_ms[felt])) ** 2)) <= 3


def test_the_ecg_never_stands_in_for_a_damped_bcg(tmp_path):
    windows, _, damped, felt = damped_night(tmp_path / "night", dead_channels=("PPG Red", "PPG IR"))

    assert np.isnan(windows.timing_ms[damped]).all()
    assert np.isfinite(windows.timing_ms[felt]).mean() > 0.8


def test_the_timing_does_not_jump_when_another_ppg_becomes_the_clearest(measure):
    def transit_s(time_s):
        return np.interp(time_s, [150, 450], [0.1, 0.14])

    time_s = clock(600, 100)
    signals = shorts(600, 100, transit_s, i_to_j_s=lambda time_s: 0.6 * transit_s(time_s))
    distant = shorts(600, 100, lambda time_s: transit_s(time_s) + 0.04)["PPG 4"]
    its_turn = time_s % 120 < 60
    for seed, label in enumerate(PPGS[:3]):
        signals[label] += its_turn * noise(time_s, 0.05, seed)

    windows = measure(signals | {"PPG 4": distant + ~its_turn * noise(time_s, 0.05, 9)}, 600)

    assert np.abs(np.diff(windows.timing_ms - 1000 * transit_s(windows.centre_s))).max() < 5
