"""The fiducial points are measured here by their textbook definitions, with none of the extraction's code."""

from zoneinfo import ZoneInfo

import edfio
import numpy as np
import pytest
from scipy.signal import find_peaks

from algorithms.kinds import DeviceKind
from algorithms.simulation import stretch
from algorithms.simulation.beats import draw_beats
from algorithms.simulation.course import Movement, grid
from algorithms.simulation.edf import write_edf
from algorithms.simulation.patients import PROFILES, draw_patient
from algorithms.simulation.physiology import Trend, live_through
from algorithms.simulation.sensors import Flaws
from algorithms.simulation.study import Scenario, simulate

RATE_HZ = 1000
FLAWLESS = Flaws(noise=0, pose_shift_ms=0, dead_channels=())
THERE_AND_BACK = (Movement(40, 5, "left"), Movement(80, 5, "supine"))


def two_minutes(device, seed, movements=()):
    rng = np.random.default_rng(seed)
    patient, time_s = draw_patient(PROFILES["dipper"], rng), grid(120)
    trend = Trend(time_s, 150 - time_s / 3, 95 - time_s / 3, time_s > 60, movements)
    return live_through(
        trend, patient, device=device, start=simulate(Scenario(nights=1)).diary[0].asleep_at, rng=rng
    )


def render(tmp_path, course, device, flaws, seed=0):
    path, rng = tmp_path / "night.edf", np.random.default_rng(seed)
    write_edf(path, course, device=device, timezone=ZoneInfo("UTC"), rate_hz=RATE_HZ, rng=rng, flaws=flaws)
    return {signal.label: signal.data for signal in edfio.read_edf(path, lazy_load_data=False).signals}


def r_peaks(ecg):
    return find_peaks(ecg, prominence=0.75 * np.percentile(ecg, 99.9), distance=450)[0][1:-1]


def mean_beat(signal, peaks):
    return np.mean([signal[peak : peak + 450] for peak in peaks], axis=0)


def steepest_and_foot_ms(pulse):
    slope = np.convolve(np.gradient(pulse), np.hanning(21) / np.hanning(21).sum(), "same")
    steepest = np.argmax(slope)
    return steepest, steepest - (pulse[steepest] - pulse[:steepest].min()) / slope[steepest]


def timing_error_ms(signals, course, device, from_s, to_s):
    peaks = r_peaks(signals["ECG"])
    peaks = peaks[(peaks > from_s * RATE_HZ) & (peaks < to_s * RATE_HZ)]
    true_ms = course.at(peaks / RATE_HZ, course.timing_ms).mean()
    if device == DeviceKind.ECG_PPG:
        return steepest_and_foot_ms(mean_beat(signals["PPG"], peaks))[0] - true_ms
    bcg = mean_beat(signals["ACC R Y"], peaks)
    i_wave = np.argmin(bcg[: np.argmax(bcg)])
    return steepest_and_foot_ms(mean_beat(signals["PPG 2"], peaks))[1] - i_wave - true_ms


@pytest.mark.parametrize("device", [DeviceKind.SHORTS, DeviceKind.ECG_PPG])
@pytest.mark.parametrize("seed", range(3))
def test_the_rendered_waves_have_the_true_timing(tmp_path, device, seed):
    course = two_minutes(device, seed)
    signals = render(tmp_path, course, device, FLAWLESS, seed)
    for from_s in (5, 35, 90):
        assert timing_error_ms(signals, course, device, from_s, from_s + 20) == pytest.approx(0, abs=1.5)


def test_a_pose_shifts_the_timing_and_returning_undoes_it(tmp_path):
    course = two_minutes(DeviceKind.ECG_PPG, 1, THERE_AND_BACK)
    signals = render(tmp_path, course, DeviceKind.ECG_PPG, Flaws(noise=0, pose_shift_ms=20))
    before, turned, back = (timing_error_ms(signals, course, "ecg-ppg", at, at + 25) for at in (10, 50, 90))
    assert abs(turned) > 4
    assert (before, back) == pytest.approx((0, 0), abs=1.5)


def test_gravity_follows_the_pose_and_a_turn_shakes_every_sensor(tmp_path):
    signals = render(tmp_path, two_minutes(DeviceKind.SHORTS, 0, THERE_AND_BACK), DeviceKind.SHORTS, Flaws())
    assert len(signals) == 13
    assert signals["ACC L Z"][:39_000].mean() > 0.9
    assert signals["ACC L X"][46_000:79_000].mean() < -0.9
    for label in ("ACC R Y", "PPG IR", "ECG"):
        assert signals[label][41_000:44_000].std() > 2 * signals[label][30_000:33_000].std()


def test_the_oximeter_s_ratio_gives_the_true_saturation(tmp_path):
    course = two_minutes(DeviceKind.SHORTS, 2)
    signals = render(tmp_path, course, DeviceKind.SHORTS, Flaws())
    peaks = r_peaks(render(tmp_path, course, DeviceKind.SHORTS, FLAWLESS)["ECG"])
    red, infrared = (np.ptp(mean_beat(signals[c], peaks)) / signals[c].mean() for c in ("PPG Red", "PPG IR"))
    assert 110 - 25 * red / infrared == pytest.approx(course.spo2_percent.mean(), abs=0.7)


def test_a_dead_channel_carries_no_pulse(tmp_path):
    course = two_minutes(DeviceKind.SHORTS, 0)
    signals = render(tmp_path, course, DeviceKind.SHORTS, Flaws(dead_channels=("PPG 3",)))
    likeness = np.corrcoef([signals["PPG 1"], signals["PPG 2"], signals["PPG 3"]])[0]
    assert likeness[1] > 0.8
    assert abs(likeness[2]) < 0.05


def test_the_size_of_the_stretches_leaves_no_seam(tmp_path, monkeypatch):
    course = two_minutes(DeviceKind.SHORTS, 0)
    whole = render(tmp_path, course, DeviceKind.SHORTS, FLAWLESS)
    monkeypatch.setattr(stretch, "STRETCH_SAMPLES", 7 * RATE_HZ)
    for label, samples in render(tmp_path, course, DeviceKind.SHORTS, FLAWLESS).items():
        np.testing.assert_allclose(samples, whole[label], atol=0.02 * np.ptp(samples), err_msg=label)


def test_the_beats_have_the_true_rate_and_variability():
    course = simulate(Scenario(nights=1)).nights[0].course
    intervals_ms = 1000 * np.diff(draw_beats(course, np.random.default_rng(0)).r_peak_s)
    assert 60_000 / intervals_ms.mean() == pytest.approx(course.heart_rate_bpm.mean(), abs=0.05)
    assert np.sqrt(np.mean(np.diff(intervals_ms) ** 2)) == pytest.approx(course.rmssd_ms.mean(), rel=0.05)
