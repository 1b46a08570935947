from dataclasses import replace

import numpy as np
import pytest

from algorithms.devices import ecg_ppg, sensors
from algorithms.kinds import DeviceKind
from algorithms.readers.waveforms import Channel
from algorithms.signals.trace import Trace
from algorithms.simulation.edf import write_edf as render
from algorithms.simulation.observation import rendered_windows
from algorithms.simulation.study import Scenario, simulate
from tests.algorithms.waveforms import analyse, bumps, clock, ecg_wave, heartbeats, noise, ppg_wave

SECONDS, RATE_HZ = 180, 125
TIME_S, BEATS_S = clock(SECONDS, RATE_HZ), heartbeats(SECONDS)
PPG_BASELINE_PER_MIN = 13.8  # in `ppg_wave`
VITALS = ("heart_rate_bpm", "rmssd_ms", "breathing_per_min", "spo2_percent", "skin_temperature_c")


class Recording:
    """Signals in memory, by role. Each one's rate follows from its length."""

    def __init__(self, signals, seconds):
        self.signals, self.seconds = signals, seconds

    def read(self, channel, start_s, stop_s):
        first, stop = max(0, int(start_s * channel.rate_hz)), int(stop_s * channel.rate_hz)
        values = self.signals[channel.label][first:stop].astype(np.float32)
        return Trace(values, channel.rate_hz, first / channel.rate_hz)


def measure(signals, seconds=SECONDS):
    channels = {role: Channel(0, role, len(values) / seconds, "") for role, values in signals.items()}
    return ecg_ppg.measure(sensors.Sensors(Recording(signals, seconds), channels))


def heart(role, beats_s=BEATS_S, time_s=TIME_S):
    return {role: ecg_wave(time_s, beats_s) if role == "ECG" else ppg_wave(time_s, beats_s)}


def wave(time_s, per_min):
    return np.sin(2 * np.pi * per_min / 60 * time_s)


def swayed_beats(*sways):
    """Each sway is a rate a minute, and the seconds by which it moves the beats."""
    steady_s = heartbeats(SECONDS, bpm=70, variation=0.004)
    return steady_s + sum(size_s * wave(steady_s, per_min) for per_min, size_s in sways)


def accelerometer(tilt_g):
    return {
        f"ACC {axis}": g + noise(tilt_g, 0.002, seed)
        for seed, (axis, g) in enumerate(zip("XYZ", (tilt_g, 0, 1), strict=True))
    }


def lights(ratio, time_s=TIME_S):
    pulse = bumps(time_s, BEATS_S + 0.3, 0.01, 0.04, 0.15)
    shared = 1 + 0.01 * wave(time_s, 14)  # breathing moves both lights alike
    return {
        "PPG Red": 20_000 * shared * (1 - ratio * pulse) + noise(time_s, 4, seed=5),
        "PPG IR": 50_000 * shared * (1 - pulse) + noise(time_s, 4, seed=6),
    }


def true_rmssd_ms(beats_s, centres_s, ectopic=()):
    intervals_s = np.diff(beats_s)
    for index in ectopic:
        intervals_s[index - 1 : index + 1] = np.nan
    inside = [(beats_s[:-1] >= centre_s - 15) & (beats_s[1:] < centre_s + 15) for centre_s in centres_s]
    return [1000 * np.sqrt(np.nanmean(np.diff(intervals_s[chosen]) ** 2)) for chosen in inside]


def assert_near(measured, expected, tolerance):
    np.testing.assert_allclose(measured, expected, rtol=0, atol=tolerance, equal_nan=False)


@pytest.mark.parametrize("role", ["ECG", "PPG"])
@pytest.mark.parametrize("early_s", [0.12, 0.3])
def test_rmssd_leaves_out_ectopic_beats(role, early_s):
    beats_s, ectopic = swayed_beats((15, 0.015)), range(5, 200, 13)
    beats_s[ectopic] -= early_s

    windows = measure(heart(role, beats_s))

    assert_near(windows.rmssd_ms, true_rmssd_ms(beats_s, windows.centre_s, ectopic), 6)
    assert_near(windows.heart_rate_bpm, 70, 1)


def test_noise_on_a_slow_pulse_does_not_inflate_rmssd():
    beats_s = swayed_beats((15, 0.02))

    windows = measure({"PPG": bumps(TIME_S, beats_s, 1, 0.07, 0.15) + noise(TIME_S, 0.06)})

    assert_near(windows.rmssd_ms, true_rmssd_ms(beats_s, windows.centre_s), 6)


def test_beats_that_go_unseen_do_not_change_the_breathing_rate():
    beats_s = np.delete(swayed_beats((15, 0.03)), range(5, 200, 15))

    windows = measure(heart("ECG", beats_s))

    assert_near(windows.breathing_per_min, 15, 0.5)


def test_a_deep_sinus_arrhythmia_is_not_taken_for_ectopic_beats():
    beats_s = swayed_beats((13, 0.1))

    windows = measure(heart("ECG", beats_s))

    assert windows.rmssd_ms.min() > 80
    assert_near(windows.rmssd_ms, true_rmssd_ms(beats_s, windows.centre_s), 6)


def test_rmssd_comes_from_the_ecg_when_the_pulse_arrives_unevenly():
    windows = measure(heart("ECG") | heart("PPG", BEATS_S + 0.25 + noise(BEATS_S, 0.015)))

    assert_near(windows.rmssd_ms, true_rmssd_ms(BEATS_S, windows.centre_s), 2)


@pytest.mark.parametrize("role", ["ECG", "PPG"])
def test_fibrillation_gives_a_heart_rate_and_no_rmssd(role):
    windows = measure(heart(role, heartbeats(SECONDS, 80, variation=0.22)))

    assert np.nanmean(windows.heart_rate_bpm) == pytest.approx(80, abs=5)
    assert np.isnan(windows.rmssd_ms).all()


@pytest.mark.parametrize("per_min", [6, 11, 19, 32])
def test_an_accelerometer_gives_the_breathing_rate(per_min):
    windows = measure(heart("ECG") | accelerometer(0.003 * wave(TIME_S, per_min)))

    assert_near(windows.breathing_per_min, per_min, 1)


@pytest.mark.parametrize("role", ["ECG", "PPG"])
def test_the_intervals_give_the_breathing_rate_despite_larger_mayer_waves(role):
    signal = heart(role, swayed_beats((16, 0.02), (6, 0.06)))[role]
    baseline = 0.2 * wave(TIME_S, PPG_BASELINE_PER_MIN) if role == "PPG" else 0

    assert_near(measure({role: signal - baseline}).breathing_per_min, 16, 1)


def test_the_baseline_of_a_ppg_gives_the_breathing_rate():
    assert_near(measure(heart("PPG")).breathing_per_min, PPG_BASELINE_PER_MIN, 1)


def test_a_slow_pulse_that_swells_with_each_breath_gives_no_rate_at_their_difference():
    pulses = bumps(TIME_S, heartbeats(SECONDS, 44), 1, 0.08, 0.2)

    per_min = measure({"PPG": pulses * (1 + 0.3 * wave(TIME_S, 8))}).breathing_per_min

    assert not (np.abs(per_min - 8) > 1).any()


def test_the_height_of_the_r_wave_gives_the_breathing_rate_of_a_paced_heart():
    paced = ecg_wave(TIME_S, np.arange(0.5, SECONDS, 0.853)) * (1 + 0.08 * wave(TIME_S, 13))

    assert_near(measure({"ECG": paced}).breathing_per_min, 13, 1)


def test_two_sources_that_disagree_give_no_breathing_rate():
    signals = heart("ECG") | accelerometer(0.005 * wave(TIME_S, 12))
    signals["ACC Y"] += 0.005 * wave(TIME_S, 21)

    assert np.isnan(measure(signals).breathing_per_min).all()


@pytest.mark.parametrize("drift", [0, 1e-4])
def test_a_heart_and_an_accelerometer_with_no_sign_of_breathing_seldom_give_a_rate(drift):
    time_s, beats_s = clock(1200, RATE_HZ), heartbeats(1200)
    signals = heart("ECG", beats_s, time_s) | accelerometer(drift * np.cumsum(noise(time_s, 1, seed=9)))

    windows = measure(signals, 1200)

    assert np.isfinite(windows.rmssd_ms).all()
    assert np.isfinite(windows.breathing_per_min).mean() < 0.05


@pytest.mark.parametrize("percent", [80, 90, 97])
def test_red_and_infrared_alone_give_the_saturation_and_the_heart_rate(percent):
    windows = measure(lights((110 - percent) / 25))

    assert_near(windows.spo2_percent, percent, 2)
    assert_near(windows.heart_rate_bpm, 62, 1.5)


def test_the_two_lights_may_differ_in_rate_and_gain():
    signals = lights(0.6)
    changed = signals | {"PPG Red": -0.01 * lights(0.6, clock(SECONDS, 64))["PPG Red"]}

    assert_near(measure(changed).spo2_percent, measure(signals).spo2_percent, 1)


@pytest.mark.parametrize(
    "spoil",
    [lambda red: red - red.mean(), lambda red: 20_000 + noise(red, 50), lambda red: np.minimum(red, 19_900)],
    ids=["no steady part", "noise", "clipped"],
)
def test_a_spoiled_red_light_gives_no_saturation(spoil):
    signals = lights(0.6)

    assert np.isnan(measure(signals | {"PPG Red": spoil(signals["PPG Red"])}).spo2_percent).all()


@pytest.mark.parametrize(("reading", "no_reading"), [(91, 0), (91, 127), (0.91, 0)])
def test_an_oximeters_own_reading_comes_first_and_its_codes_are_ignored(reading, no_reading):
    saturation = np.where(np.arange(SECONDS) < 100, reading, no_reading)

    windows = measure(lights(0.56) | {"SpO2": saturation})

    assert_near(windows.spo2_percent[:6], 91, 0.01)
    assert_near(windows.spo2_percent[6:], 96, 2)


@pytest.mark.parametrize(("reading", "celsius"), [(34.5, 34.5), (94.1, 34.5), (307.65, 34.5), (0, np.nan)])
def test_skin_temperature_is_read_in_any_scale_unless_it_is_impossible(reading, celsius):
    windows = measure(heart("ECG") | {"Temp": np.full(SECONDS // 10, reading)})

    np.testing.assert_allclose(windows.skin_temperature_c, celsius, atol=0.01)


def test_a_turn_is_marked_once_and_its_windows_lose_what_movement_would_spoil():
    angle = np.interp(TIME_S, [78, 86], [0, np.pi / 2])
    signals = heart("ECG") | lights(0.6) | accelerometer(0.004 * wave(TIME_S, 15) - np.sin(angle))
    signals["ACC Z"] += np.cos(angle) - 1

    windows = measure(signals)

    moving = windows.movement_s > 0
    assert windows.centre_s[moving].tolist() == [75, 90]
    assert windows.centre_s[windows.turned == 1].tolist() == [105]
    for name in ("rmssd_ms", "breathing_per_min", "spo2_percent"):
        assert np.isnan(getattr(windows, name)).tolist() == moving.tolist()


def test_without_an_accelerometer_turns_and_movement_are_unknown():
    windows = measure(heart("ECG"))

    assert np.isnan([windows.turned, windows.movement_s]).all()


@pytest.mark.parametrize("colour", [np.array, np.cumsum, np.zeros_like, lambda values: values * np.nan])
def test_noise_on_every_channel_yields_nothing(colour):
    roles = ("ECG", "PPG", "PPG Red", "PPG IR", "ACC X", "ACC Y", "ACC Z")
    windows = measure({role: 5000 + colour(noise(TIME_S, 1, seed)) for seed, role in enumerate(roles)})

    assert np.isnan([getattr(windows, name) for name in (*VITALS, "timing_ms")]).all()


def everything():
    signals = heart("ECG") | heart("PPG", BEATS_S + 0.25) | lights(0.6) | {"Temp": np.full(SECONDS, 34.0)}
    return signals | accelerometer(0.004 * wave(TIME_S, 15))


def assert_same_vitals(windows, expected):
    for name, tolerance in zip(VITALS, (0.3, 3, 0.3, 0.3, 0.01), strict=True):
        assert_near(getattr(windows, name), getattr(expected, name), tolerance)


def test_one_nan_in_each_channel_costs_no_window():
    signals = everything()
    for values in signals.values():
        values[len(values) // 2] = np.nan

    windows = measure(signals)

    assert_same_vitals(windows, measure(everything()))
    assert set(windows.rejected) == {""}


@pytest.mark.parametrize(
    "change", [np.negative, lambda ecg: np.minimum(ecg, 0.7)], ids=["inverted", "clipped"]
)
def test_an_inverted_or_clipped_ecg_gives_the_same_vital_signs(change):
    signals = everything()

    assert_same_vitals(measure(signals | {"ECG": change(signals["ECG"])}), measure(signals))


def test_the_slice_boundaries_do_not_change_the_vital_signs(monkeypatch):
    whole = measure(everything())
    monkeypatch.setattr(sensors, "SLICE_WINDOWS", 3)

    assert_same_vitals(measure(everything()), whole)


def test_a_simulated_hour_with_ectopic_beats_meets_the_targets(tmp_path):
    scenario = Scenario(device=DeviceKind.ECG_PPG, nights=1, hours=1, calibration=False)
    course = replace(simulate(scenario).nights[0].course, ectopic_share=0.03)
    settings = {"device": scenario.device, "timezone": scenario.timezone, "rate_hz": 125}
    render(tmp_path / "night", course, rng=scenario.random("signals"), **settings)

    windows, true = analyse(tmp_path / "night").windows, rendered_windows(course, scenario.random("signals"))

    still = windows.movement_s == 0
    for name, tolerance in (("heart_rate_bpm", 1), ("breathing_per_min", 1), ("rmssd_ms", 6)):
        assert np.mean(np.abs(getattr(windows, name) - getattr(true, name))[still] <= tolerance) >= 0.98
