import edfio
import numpy as np
import pytest

from algorithms.kinds import DeviceKind
from algorithms.simulation.files import write_patient
from algorithms.simulation.recorder import Pauses
from algorithms.simulation.study import Scenario
from tests.algorithms.waveforms import SUPINE, analyse, bumps, clock, heartbeats, noise, write_edf

SITES = ANGULAR, TEMPORAL, OCCIPITAL = "PPG Angular", "PPG Temporal", "PPG Occipital"
TRANSIT_MS = 33.7
TIME_S = clock(120, 250)


@pytest.fixture
def measure(tmp_path):
    def measure(signals, seconds=120):
        return analyse(write_edf(tmp_path / "night", signals, seconds), DeviceKind.GLASSES).windows

    return measure


def pulse(time_s, onsets_s, rise_s=0.05):
    """A Gaussian's second derivative is highest √3 standard deviations before its peak."""
    peaks_s = onsets_s + np.sqrt(3) * rise_s
    return bumps(time_s, peaks_s, 1, rise_s, 0.16) + bumps(time_s, peaks_s + 0.3, 0.2, 0.05)


def glasses(seconds=120, rate_hz=250, transit_ms=TRANSIT_MS, noise_sd=0.005, rise_s=0.05, bpm=62):
    """Lying supine. `transit_ms` may be a function of time. The occipital pair's is 0.6 of it."""
    time_s, beats_s = clock(seconds, rate_hz), heartbeats(seconds, bpm)
    transit_s = (transit_ms(beats_s) if callable(transit_ms) else transit_ms) / 1000
    signals = {
        label: pulse(time_s, beats_s + share * transit_s, rise_s) + noise(time_s, noise_sd, seed)
        for seed, (label, share) in enumerate(zip(SITES, (1, 0, 0.4), strict=True))
    }
    for seed, axis in enumerate("XYZ"):
        signals[f"ACC {axis}"] = SUPINE[seed] + noise(clock(seconds, 200), 0.002, 10 + seed)
    return signals


@pytest.mark.parametrize("rate_hz", [100, 256, 5000])
def test_the_timing_runs_from_the_temporal_to_the_angular_pulse_at_any_rate(measure, rate_hz):
    windows = measure(glasses(rate_hz=rate_hz))

    np.testing.assert_allclose(windows.timing_ms, TRANSIT_MS, atol=0.5)
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)
    assert set(windows.pose) == {"supine"}
    assert not windows.bridged.any()


def test_sites_may_differ_in_rate(measure):
    windows = measure(glasses(rate_hz=1000) | {TEMPORAL: glasses(rate_hz=100)[TEMPORAL]})

    np.testing.assert_allclose(windows.timing_ms, TRANSIT_MS, atol=0.5)


def test_a_slower_upstroke_with_the_same_onset_gives_the_same_timing(measure):
    slower = glasses(rise_s=0.08)[ANGULAR]  # its steepest point comes 22 ms later, and its peak 52 ms

    np.testing.assert_allclose(measure(glasses() | {ANGULAR: slower}).timing_ms, TRANSIT_MS, atol=5)


def test_slow_and_noisy_upstrokes_still_give_a_steady_timing(measure):
    timing_ms = measure(glasses(600, 100, noise_sd=0.04, rise_s=0.08), 600).timing_ms

    assert np.std(timing_ms) <= 2


def test_it_does_not_matter_which_site_gives_the_beats(measure):
    noisy, clearer = (glasses(300, 100, noise_sd=sd, rise_s=0.11) for sd in (0.03, 0.024))

    angular_ms, temporal_ms = (measure(noisy | {site: clearer[site]}, 300).timing_ms for site in SITES[:2])

    assert angular_ms.mean() == pytest.approx(temporal_ms.mean(), abs=2)


def test_a_pulse_after_exercise_is_not_mistaken_for_a_tone(measure):
    np.testing.assert_allclose(measure(glasses(bpm=130)).timing_ms, TRANSIT_MS, atol=1)


@pytest.mark.parametrize("changed", [[ANGULAR], [TEMPORAL], [OCCIPITAL], SITES])
def test_gain_offset_and_polarity_change_nothing(measure, changed):
    signals = glasses()

    windows = measure(signals | {label: 30_000 - 400 * signals[label] for label in changed})

    np.testing.assert_allclose(windows.timing_ms, measure(signals).timing_ms, atol=0.1, equal_nan=False)


def test_a_change_is_measured_in_full_although_the_occipital_pair_changes_less(measure):
    signals = glasses(600, 100, lambda time_s: np.interp(time_s, [200, 400], [30, 40]))

    timing_ms = measure(signals, 600).timing_ms

    assert timing_ms[-5:].mean() - timing_ms[:5].mean() == pytest.approx(10, abs=0.5)


def test_the_occipital_pair_steadies_a_noisy_temporal_one(measure):
    signals = glasses(600, 100) | {TEMPORAL: glasses(600, 100, noise_sd=0.25)[TEMPORAL]}
    without = {label: values for label, values in signals.items() if label != OCCIPITAL}

    both, alone = (np.std(np.diff(measure(given, 600).timing_ms)) for given in (signals, without))

    assert both < 0.6 * alone


def test_the_occipital_pair_stands_in_with_no_jump_when_the_temporal_site_dies(measure):
    signals = glasses()

    windows = measure(signals | {TEMPORAL: np.where(TIME_S < 60, signals[TEMPORAL], noise(TIME_S, 0.01))})

    np.testing.assert_allclose(windows.timing_ms, TRANSIT_MS, atol=1)
    assert (windows.bridged[0], windows.bridged[-1]) == (0, 1)


@pytest.mark.parametrize(("dead", "share"), [(OCCIPITAL, 1), (TEMPORAL, 0.6), (ANGULAR, np.nan)])
@pytest.mark.parametrize("remains", [noise(TIME_S, 0.01), np.ones(len(TIME_S))], ids=["noise", "flat"])
def test_a_dead_site_leaves_the_heart_rate_and_any_pair_that_does_without_it(measure, dead, share, remains):
    windows = measure(glasses() | {dead: remains})

    np.testing.assert_allclose(windows.timing_ms, share * TRANSIT_MS, atol=0.5)
    np.testing.assert_allclose(windows.heart_rate_bpm, 62, atol=1)
    assert set(windows.rejected) == {"poor signal" if dead == ANGULAR else ""}


@pytest.mark.parametrize(("kept", "bpm"), [((ANGULAR,), 62), ((TEMPORAL, OCCIPITAL), 62), (("ACC",), np.nan)])
def test_a_recording_with_no_pair_yields_what_its_channels_allow(measure, kept, bpm):
    windows = measure({label: values for label, values in glasses().items() if label.startswith(kept)})

    assert set(windows.rejected) == {"missing channel"}
    np.testing.assert_allclose(windows.heart_rate_bpm, bpm, atol=1)


def test_two_sites_outvote_a_clearer_one_and_a_tie_gives_no_heart_rate(measure):
    signals = glasses(noise_sd=0.05) | {OCCIPITAL: glasses(bpm=90, noise_sd=0.001)[OCCIPITAL]}

    outvoted, tied = measure(signals), measure(signals | {TEMPORAL: noise(TIME_S, 0.01)})

    np.testing.assert_allclose(outvoted.heart_rate_bpm, 62, atol=1)
    np.testing.assert_allclose(outvoted.timing_ms, TRANSIT_MS, atol=2)
    assert np.isnan([tied.heart_rate_bpm, tied.timing_ms]).all()


@pytest.mark.parametrize(
    "make",
    [
        lambda seed: noise(TIME_S, 1, seed),
        lambda seed: noise(TIME_S, 1, seed).cumsum(),
        lambda seed: np.sin(2 * np.pi * 50 * TIME_S + seed) + noise(TIME_S, 0.01, seed),
        lambda seed: np.sin(2 * np.pi * 1.8 * (TIME_S + 0.03 * seed)) + noise(TIME_S, 0.02, seed),
        lambda seed: pulse(TIME_S, heartbeats(120)) + noise(TIME_S, 0.005, seed),
    ],
    ids=["white", "brown", "hum", "rocking", "one wave on all sensors at once"],
)
def test_noise_never_yields_a_timing(measure, make):
    windows = measure(glasses() | {label: make(seed) for seed, label in enumerate(SITES)})

    assert np.isnan(windows.timing_ms).all()
    assert "" not in windows.rejected


def test_sites_that_beat_together_with_unlike_waves_are_not_timed(measure):
    beats_s = heartbeats(120) + 0.1
    knocks = bumps(TIME_S, beats_s, 1, 0.02) + bumps(TIME_S, beats_s + 0.14, 0.9, 0.02, 0.04)

    assert set(measure(glasses() | {ANGULAR: knocks + noise(TIME_S, 0.005)}).rejected) == {"poor signal"}


def test_movement_rejects_the_windows_that_hold_it(measure):
    signals, time_s = glasses(), clock(120, 200)
    signals["ACC X"] += np.where((time_s > 62) & (time_s < 70), 0.3 * np.sin(12 * time_s), 0)

    assert measure(signals).rejected.tolist() == ["", "", "", "motion", "motion", "", ""]


def test_a_pose_that_shifts_the_timing_below_zero_is_corrected_and_kept(measure):
    signals = glasses(900, 100, lambda time_s: np.where((time_s > 300) & (time_s < 600), -2, 16))
    on_the_left = np.abs(clock(900, 200) - 450) < 150
    signals["ACC X"] -= on_the_left
    signals["ACC Z"] -= on_the_left

    timing_ms = measure(signals, 900).timing_ms

    assert np.isfinite(timing_ms).mean() > 0.9
    assert np.nanstd(timing_ms) < 1


@pytest.mark.parametrize("held", [False, True])
def test_a_pause_that_is_stored_as_zeros_or_held_values_is_a_gap_and_no_movement(measure, held):
    signals = {label: values + 80 * (label in SITES) for label, values in glasses(180).items()}
    for values in signals.values():
        first, stop = (round(time_s / 180 * len(values)) for time_s in (61.3, 118.6))
        values[first:stop] = values[first] if held else 0

    windows = measure(signals, 180)

    assert windows.rejected.tolist() == [""] * 3 + ["gap"] * 5 + [""] * 3
    np.testing.assert_allclose(windows.timing_ms[windows.rejected == ""], TRANSIT_MS, atol=0.5)
    assert np.nansum(windows.movement_s) == 0


def simulated(folder, hours, **rendering):
    scenario = Scenario(device=DeviceKind.GLASSES, nights=1, hours=hours, calibration=False)
    files = write_patient(folder, scenario, **rendering)
    return files.nights[0], files.study.nights[0].course


def test_a_simulated_night_with_turns_follows_its_truth(tmp_path):
    path, course = simulated(tmp_path, 3, rate_hz=100)

    windows = analyse(path, DeviceKind.GLASSES).windows

    kept, recorded = windows.rejected == "", windows.rejected != "gap"
    assert recorded.mean() == pytest.approx(0.75, abs=0.01)  # five windows in twenty touch the fifth minute
    assert kept[recorded].mean() >= 0.85
    assert np.std((windows.timing_ms - course.at(windows.centre_s, course.timing_ms))[kept]) <= 2
    assert len(set(windows.pose[kept])) > 1


@pytest.mark.parametrize("pauses", list(Pauses))
def test_the_simulator_stores_pauses_as_asked_and_acceleration_at_200_hz(tmp_path, pauses):
    edf = edfio.read_edf(simulated(tmp_path, 1, rate_hz=250, pauses=pauses)[0], lazy_load_data=False)

    light = edf.get_signal(ANGULAR).data
    before, fifth_minute = light[240 * 250 - 1], set(light[240 * 250 : 300 * 250])
    assert [signal.sampling_frequency for signal in edf.signals] == [250] * 3 + [200] * 3
    assert edf.num_data_records == (2880 if pauses is Pauses.GAPS else 3600)
    assert edf.is_continuous == (pauses is not Pauses.GAPS)
    assert (fifth_minute == {0}) == (pauses is Pauses.ZEROS)
    assert (fifth_minute == {before}) == (pauses is Pauses.HELD)
