"""Desaturations against pobm (Levy and others), and the irregular rhythm on real and simulated beats."""

from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch
from zoneinfo import ZoneInfo

import edfio
import numpy as np

from algorithms.assessment.metrics import LONG_IRREGULAR_PERCENT
from algorithms.extraction import extract
from algorithms.kinds import DeviceKind
from algorithms.windows import Floats, Windows
from infra.benchmarks.datasets import datasets
from infra.benchmarks.outside_servers import NotInstalledError
from infra.benchmarks.report import Figure, Table

HOUR_S, NIGHT_S, ECG_HZ = 3600, 6 * 3600, 125

Row = list[str | Figure]


def run() -> Iterator[Table]:
    folder = datasets()
    yield Table(
        "Time in an irregular rhythm", ["Beats", "Recordings", "Mean, %", "Most, %"], _rhythms(folder)
    )
    count = _pobm()
    rows = [*_oximeter(folder / "oximeter/ppg_smartcare.csv", count), *_simulated_nights(count)]
    yield Table("Desaturations", ["SpO2", "Drawn", "Ours", "pobm"], rows)


def _windows(path: Path) -> Windows:
    start = datetime(2026, 1, 1, tzinfo=UTC)
    return extract(path, device=DeviceKind.ECG_PPG, timezone=ZoneInfo("UTC"), start=start).windows


def _drawn(beats_s: Floats, seconds: int, **others: Floats) -> Windows:
    """An ECG with a spike at each beat, beside other channels of the same length."""
    ecg = np.random.default_rng(0).normal(0, 0.01, seconds * ECG_HZ)
    beats_s = beats_s[(beats_s > 1) & (beats_s < seconds - 1), None]
    near = np.rint(beats_s * ECG_HZ).astype(np.intp) + np.arange(-6, 7)
    np.add.at(ecg, near, np.exp(-0.5 * ((near / ECG_HZ - beats_s) / 0.012) ** 2))
    channels = {"ECG": ecg, **others}
    signals = [
        edfio.EdfSignal(values, len(values) / seconds, label=name) for name, values in channels.items()
    ]
    with TemporaryDirectory() as folder:
        edfio.Edf(signals).write(Path(folder) / "night.edf")
        return _windows(Path(folder) / "night.edf")


def _rhythms(folder: Path) -> list[Row]:
    def of_beats(beats_s: Floats) -> Windows:
        return _drawn(beats_s, int(beats_s[-1]))

    def row(
        name: str, recordings: list[Windows], at_least: float | None = None, at_most: float | None = None
    ) -> Row:
        percent = [100 * float(np.nanmean(windows.irregular_rhythm)) for windows in recordings]
        mean = Figure(float(np.mean(percent)), at_least=at_least)
        return [name, str(len(percent)), mean, Figure(max(percent), at_most=at_most)]

    rows, rng, unflagged = [], np.random.default_rng(1), LONG_IRREGULAR_PERCENT / 2
    for name in ("sleep-scored", "sleep-healthy"):
        files = sorted((folder / name).glob("*-beats.csv.gz"))
        nights = [np.loadtxt(file, delimiter=",", skiprows=1, usecols=0) for file in files]
        rows.append(row(name, [of_beats(night) for night in nights], at_most=unflagged))
        thinned = [of_beats(night[rng.random(len(night)) > 0.1]) for night in nights]
        rows.append(row(f"{name}, a tenth of the beats missed", thinned, at_most=unflagged))
    rows.append(row("mitdb 100, its own ECG", [_windows(folder / "mitdb/100.hea")], at_most=unflagged))
    for spread in (0.1, 0.15, 0.25):
        drawn = [of_beats(np.cumsum(60 / bpm * rng.lognormal(0, spread, 60 * bpm))) for bpm in (60, 90, 120)]
        rows.append(
            row(f"Simulated fibrillation, SD {spread:.0%}", drawn, at_least=90 if spread > 0.1 else None)
        )
    return rows


def _pobm() -> Callable[[Floats], int]:
    try:
        measures = import_module("pobm.obm.desat").DesaturationsMeasures
    except ModuleNotFoundError as error:
        raise NotInstalledError("its second table needs pobm; see docs/accuracy.md") from error

    def count(percent: Floats) -> int:
        """It wants whole points and NumPy 1's names, and numbers its events in one byte."""
        hours = np.split(percent.round(), np.arange(HOUR_S, len(percent), HOUR_S))
        with patch.object(np, "RankWarning", np.exceptions.RankWarning, create=True):
            return sum(len(measures(ODI_Threshold=3).compute(hour).begin) for hour in hours)

    return count


def _count(windows: Windows) -> Figure:
    return Figure(float(np.nansum(windows.desaturations)), "{:.0f}")


def _oximeter(path: Path, count: Callable[[Floats], int]) -> list[Row]:
    table = np.genfromtxt(path, delimiter=",", names=True)
    time_s = table["TIMESTAMP_MS"] / 1000
    seconds = int(time_s[-1])
    theirs = str(count(np.interp(np.arange(seconds), time_s, table["SPO2_PCT"])))
    lights = {
        role: np.interp(np.arange(100 * seconds) / 100, time_s, table[column])
        for role, column in (("PPG Red", "RED_ADC"), ("PPG IR", "IR_ADC"))
    }
    return [
        ["Real oximeter, 10 min", "", _count(_windows(path)), theirs],
        ["The same, from its lights alone", "", _count(_drawn(np.array([]), seconds, **lights)), ""],
    ]


def _simulated_nights(count: Callable[[Floats], int]) -> Iterator[Row]:
    """In whole points. Each desaturation falls for 25 s and recovers in 12."""
    rng, time_s = np.random.default_rng(2), np.arange(NIGHT_S)
    for per_hour, least, most in (
        (0, 5, 10),
        (5, 5, 10),
        (15, 5, 10),
        (30, 5, 10),
        (72, 5, 10),
        (30, 3, 4),
        (30, 1, 2),
    ):
        events = per_hour * NIGHT_S // HOUR_S
        percent = 96 + 0.7 * np.sin(time_s / 900) + rng.normal(0, 0.2, NIGHT_S)
        for start_s in np.linspace(60, NIGHT_S - 60, events) + rng.uniform(-4, 4, events):
            percent -= np.interp(time_s - start_s, [0, 22, 25, 37], [0, 1, 1, 0]) * rng.uniform(least, most)
        windows = _drawn(np.arange(NIGHT_S, dtype=np.float64), NIGHT_S, SpO2=percent.round())
        name = f"Simulated, 6 h, {per_hour} an hour of {least} to {most} points"
        yield [name, str(events), _count(windows), str(count(percent))]
