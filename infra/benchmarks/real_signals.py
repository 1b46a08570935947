"""Extraction against the labels and references of public recordings."""

from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from zoneinfo import ZoneInfo

import neurokit2
import numpy as np
import wfdb

from algorithms.extraction import extract
from algorithms.kinds import DeviceKind
from algorithms.signals import ecg
from algorithms.signals.trace import Trace
from algorithms.windows import WINDOW_S, Floats, Windows
from infra.benchmarks.datasets import datasets
from infra.benchmarks.report import Figure, Table

ANY_START = datetime(2026, 1, 1, tzinfo=UTC)
BEAT_TOLERANCE_S = 0.1
# Model-labelled from a plot of the record: its ECG is artefact for this stretch.
A103L_ARTEFACT_S = (263, 302)

Row = list[str | Figure]


def run() -> Iterator[Table]:
    folder = datasets()
    rows = [
        *_r_peaks(folder / "mitdb"),
        _b_points(folder / "icg"),
        _saturation(folder / "oximeter/ppg_smartcare.csv"),
        *_intensive_care(folder / "icu"),
    ]
    yield Table("Real recordings", ["Recording", "Measure", "Result"], rows)


def _windows(path: Path, device: DeviceKind = DeviceKind.ECG_PPG) -> Windows:
    return extract(path, device=device, timezone=ZoneInfo("UTC"), start=ANY_START).windows


def _window_means(windows: Windows, time_s: Floats, values: Floats) -> Floats:
    return np.array(
        [values[np.abs(time_s - centre_s) < WINDOW_S / 2].mean() for centre_s in windows.centre_s]
    )


def _find_r_peaks(values: Floats, rate_hz: float) -> Floats:
    lead = Trace(values.astype(np.float32), rate_hz, 0)
    return ecg.find_r_peaks(ecg.clean(lead, ecg.polarity([lead])))


def _r_peaks(folder: Path) -> Iterator[Row]:
    record, labels = wfdb.rdrecord(str(folder / "100")), wfdb.rdann(str(folder / "100"), "atr")
    lead, true_s = record.p_signal[:, 0], labels.sample[np.array(labels.symbol) != "+"] / labels.fs

    def f1(found_s: Floats) -> float:
        matched = np.sum(np.abs(found_s[:, None] - true_s).min(axis=0) <= BEAT_TOLERANCE_S)
        return float(2 * matched / (len(found_s) + len(true_s)))

    _, theirs = neurokit2.ecg_peaks(neurokit2.ecg_clean(lead, record.fs), record.fs)
    ours = Figure(
        f1(_find_r_peaks(lead, record.fs)), "{:.4f}", at_least=f1(theirs["ECG_R_Peaks"] / record.fs)
    )
    yield ["MIT-BIH record 100", "R-peak F1 within 100 ms; the target is NeuroKit2's", ours]


def _b_points(folder: Path) -> Row:
    signals, labels = (
        np.genfromtxt(folder / name, delimiter=",", names=True) for name in ("labelled.csv", "labels.csv")
    )
    b_points_s = labels["b_point_s"][np.isfinite(labels["b_point_s"])]
    r_peaks_s = _find_r_peaks(signals["ECG"], 1 / np.median(np.diff(signals["seconds"])))
    labelled_ms = 1000 * (b_points_s - r_peaks_s[np.searchsorted(r_peaks_s, b_points_s) - 1])
    windows = _windows(folder / "labelled.csv", DeviceKind.CHEST)
    errors_ms = np.abs(np.interp(b_points_s, windows.centre_s, windows.r_to_ejection_ms) - labelled_ms)
    measure = "Median distance of each labelled B point from its window's, ms"
    return ["PEPbench ICG", measure, Figure(float(np.median(errors_ms)), at_most=15)]


def _saturation(path: Path) -> Row:
    """Only the raw light is given, so that the oximeter's own value cannot leak into ours."""
    table = np.genfromtxt(path, delimiter=",", names=True)
    time_s = table["TIMESTAMP_MS"] / 1000
    with TemporaryDirectory() as folder:
        lights = np.column_stack([time_s, table["RED_ADC"], table["IR_ADC"]])
        np.savetxt(Path(folder, "lights.csv"), lights, "%.3f", ",", header="time,PPG Red,PPG IR", comments="")
        windows = _windows(Path(folder, "lights.csv"))
    errors = np.abs(windows.spo2_percent - _window_means(windows, time_s, table["SPO2_PCT"]))
    measure = (
        f"Mean distance from its own SpO2, in {np.isfinite(errors).sum()} of {len(errors)} windows, points"
    )
    return ["SmartCare oximeter", measure, Figure(float(np.nanmean(errors)), at_most=2)]


def _intensive_care(folder: Path) -> Iterator[Row]:
    windows = _windows(folder / "a103l.hea")
    spoiled = (windows.centre_s > A103L_ARTEFACT_S[0]) & (windows.centre_s < A103L_ARTEFACT_S[1])
    timed = np.isfinite(windows.timing_ms)
    yield ["`a103l`", "Windows timed during its artefact", Figure(timed[spoiled].sum(), "{:.0f}", at_most=0)]
    yield ["`a103l`", "Other windows timed", Figure(timed[~spoiled].mean(), "{:.0%}")]
    median_ms = float(np.nanmedian(_windows(folder / "icu.edf").timing_ms))
    measure = "Median timing, ms; a separate script gave 406"
    yield ["`mixedsignals`, as EDF", measure, Figure(median_ms, "{:.0f}", at_least=394, at_most=418)]
