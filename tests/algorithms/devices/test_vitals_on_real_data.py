import warnings
from datetime import UTC, datetime

import numpy as np
import pytest

from algorithms.signals import ecg
from algorithms.signals.trace import Trace
from tests.algorithms.waveforms import analyse

START = datetime(2026, 3, 3, 22, 30, tzinfo=UTC)
NEUROKIT2_F1 = 0.9993  # on the same record, within the same 100 ms


@pytest.fixture
def wfdb(datasets):
    with warnings.catch_warnings(action="ignore"):  # it calls pandas in a deprecated way
        import wfdb

        yield wfdb


def reference_beats(wfdb, datasets):
    """Their times, and whether each is normal."""
    labels = wfdb.rdann(str(datasets / "mitdb/100"), "atr")
    symbols = np.array(labels.symbol)
    return labels.sample[symbols != "+"] / labels.fs, symbols[symbols != "+"] == "N"


def test_r_peaks_are_found_at_least_as_well_as_by_neurokit2(wfdb, datasets):
    record = wfdb.rdrecord(str(datasets / "mitdb/100"))
    lead = Trace(record.p_signal[:, 0].astype(np.float32), record.fs, 0)
    true_s, _ = reference_beats(wfdb, datasets)

    found_s = ecg.find_r_peaks(ecg.clean(lead, ecg.polarity([lead])))

    matched = np.sum(np.abs(found_s[:, None] - true_s).min(axis=0) <= 0.1)
    assert 2 * matched / (len(found_s) + len(true_s)) >= NEUROKIT2_F1


def test_rmssd_is_that_of_the_beats_labelled_normal(wfdb, datasets):
    windows = analyse(datasets / "mitdb/100.hea", start=START).windows
    beats_s, normal = reference_beats(wfdb, datasets)
    intervals_s = np.where(normal[1:] & normal[:-1], np.diff(beats_s), np.nan)

    inside = [
        (beats_s[:-1] >= centre_s - 15) & (beats_s[1:] < centre_s + 15) for centre_s in windows.centre_s
    ]
    true_ms = [1000 * np.sqrt(np.nanmean(np.diff(intervals_s[chosen]) ** 2)) for chosen in inside]
    assert np.mean(np.abs(windows.rmssd_ms - true_ms) <= 6) >= 0.95


def test_saturation_from_raw_light_is_within_two_points_of_the_oximeters_own(datasets, tmp_path):
    table = np.genfromtxt(datasets / "oximeter/ppg_smartcare.csv", delimiter=",", names=True)
    time_s = table["TIMESTAMP_MS"] / 1000
    lights = np.column_stack([time_s, table["RED_ADC"], table["IR_ADC"]])
    np.savetxt(tmp_path / "lights.csv", lights, "%.3f", ",", header="time,RED_ADC,IR_ADC", comments="")

    windows = analyse(tmp_path / "lights.csv", start=START).windows

    own = [table["SPO2_PCT"][np.abs(time_s - centre_s) < 15].mean() for centre_s in windows.centre_s]
    assert np.mean(np.abs(windows.spo2_percent - own) <= 2) >= 0.9


def test_the_artefacts_of_a_false_alarm_are_rejected_and_the_rest_is_timed(datasets):
    windows = analyse(datasets / "icu/a103l.hea", start=START).windows

    assert set(windows.rejected[windows.centre_s >= 270]) == {"poor signal"}
    assert set(windows.rejected[windows.centre_s <= 150]) == {""}
    assert np.nanmax(np.abs(windows.heart_rate_bpm - 126)) < 3


def test_an_eight_bit_night_ecg_gives_a_heart_rate(datasets):
    windows = analyse(datasets / "night-ecg/3975656_0005.hea", start=START).windows

    assert np.mean((windows.heart_rate_bpm > 45) & (windows.heart_rate_bpm < 80)) >= 0.99
