"""Sleep and waking against hypnograms and healthy people's bedtimes, with waveforms drawn on real beats."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch
from zoneinfo import ZoneInfo

import edfio
import numpy as np
from scipy.special import expit

from algorithms.devices import verdict
from algorithms.extraction import extract
from algorithms.kinds import DeviceKind
from algorithms.signals import sleep_odds
from algorithms.signals.sleep import estimate_asleep
from algorithms.simulation.beats import Beats
from algorithms.simulation.waves import EcgShape, PulseShape
from algorithms.windows import STEP_S, Floats, Mask, Windows
from infra.benchmarks.datasets import datasets
from infra.benchmarks.report import Figure, Table

BEDTIME = datetime(2026, 1, 1, 23, tzinfo=UTC)  # the data have no clock
RATE_HZ, ARRIVAL_S, NOISE = 125, 0.25, 0.01
EPOCH_S = 30
NEWTON_STEPS = 10

Row = list[str | Figure]
Inputs = tuple[Floats, Mask, Floats, Floats, Floats]


@dataclass(frozen=True, eq=False)
class Night:
    person: str
    windows: Windows
    inputs: Inputs  # what extraction gave `estimate_asleep`, to repeat it with other weights
    truth: Floats  # 1, 0 or NaN


def run() -> Iterator[Table]:
    folder = datasets()
    studies = [_study(path) for path in sorted(folder.glob("sleep-scored/*-beats.csv.gz"))]
    with (folder / "sleep-healthy/sleep.csv").open() as file:
        healthy = [_healthy(folder / "sleep-healthy", row) for row in csv.DictReader(file)]
    rows = [*_study_rows(studies), *_healthy_rows(healthy)]
    yield Table("Sleep and waking from real heartbeats", ["Nights", "Measure", "Result"], rows)


def _study(path: Path) -> Night:
    record = path.name.removesuffix("-beats.csv.gz")
    windows, inputs = _extract(path)
    truth = np.full(len(windows), np.nan)
    with path.with_name(f"{record}-epochs.csv").open() as file:
        for epoch in csv.DictReader(file):
            into_s = windows.centre_s - float(epoch["seconds"])
            truth[(into_s >= 0) & (into_s < EPOCH_S)] = {"W": 0, "MT": np.nan}.get(epoch["stage"], 1)
    return Night(record.rstrip("abx"), windows, inputs, truth)  # slp01a and slp01b are one person


def _healthy(folder: Path, row: dict[str, str]) -> Night:
    windows, inputs = _extract(folder / f"{row['person']}-beats.csv.gz")
    asleep = (windows.centre_s >= float(row["asleep_s"])) & (windows.centre_s < float(row["out_of_bed_s"]))
    return Night(row["person"], windows, inputs, asleep.astype(np.float64))


def _extract(beats_path: Path) -> tuple[Windows, Inputs]:
    with (
        TemporaryDirectory() as folder,
        patch.object(verdict, "estimate_asleep", wraps=estimate_asleep) as spy,
    ):
        path = Path(folder, "night.edf")
        _draw(np.loadtxt(beats_path, delimiter=",", skiprows=1, usecols=0)).write(path)
        windows = extract(path, device=DeviceKind.ECG_PPG, timezone=ZoneInfo("UTC")).windows
    return windows, spy.call_args.args


def _draw(r_peak_s: Floats) -> edfio.Edf:
    rng, ones = np.random.default_rng(0), np.ones(len(r_peak_s))
    interval_s = np.diff(r_peak_s, append=r_peak_s[-1] + 1)
    beats = Beats(r_peak_s, interval_s, ARRIVAL_S * ones, ones, np.zeros(len(ones), np.intp), ones == 0)
    time_s = np.arange(int(r_peak_s[-1]) * RATE_HZ) / RATE_HZ
    waves = {
        "ECG": EcgShape.draw(rng).trace(time_s, beats),
        "PPG": PulseShape.draw(rng).trace(time_s, beats, r_peak_s + ARRIVAL_S),
    }
    signals = [
        edfio.EdfSignal(wave + rng.normal(0, NOISE, len(wave)), RATE_HZ, label=label)
        for label, wave in waves.items()
    ]
    return edfio.Edf(signals, recording=edfio.Recording(startdate=BEDTIME.date()), starttime=BEDTIME.time())


def _study_rows(studies: Sequence[Night]) -> Iterator[Row]:
    left_out = [
        estimate_asleep(*night.inputs, weights=_fit([one for one in studies if one.person != night.person]))
        for night in studies
    ]
    marks, truth = np.concatenate(left_out), np.concatenate([night.truth for night in studies])
    shipped = np.concatenate([night.windows.asleep for night in studies])
    each = [_kappa(found, night.truth) for found, night in zip(left_out, studies, strict=True)]
    drift = np.abs(np.subtract(_fit(studies), sleep_odds.WEIGHTS)).max()
    for measure, figure in {
        "Windows marked": Figure(np.isfinite(shipped).mean(), "{:.0%}", at_least=0.9),
        "Kappa, leaving each person out": Figure(_kappa(marks, truth), "{:.2f}", at_least=0.3),
        "The same in the worst study": Figure(min(each), "{:.2f}"),
        "Sleep marked asleep": Figure(np.mean(marks[truth == 1] == 1), "{:.0%}"),
        "Waking marked awake": Figure(np.mean(marks[truth == 0] == 0), "{:.0%}"),
        "Kappa with the weights in use": Figure(_kappa(shipped, truth), "{:.2f}"),
        "Their largest distance from a fit to all": Figure(drift, "{:.2f}", at_most=0.1),
    }.items():
        yield [f"{len(studies)} sleep studies", measure, figure]


def _healthy_rows(nights: Sequence[Night]) -> Iterator[Row]:
    marks = np.concatenate([night.windows.asleep for night in nights])
    truth = np.concatenate([night.truth for night in nights])
    errors_min = np.abs([_ends_min(night.windows.asleep) - _ends_min(night.truth) for night in nights])
    onset_min, rising_min = np.median(errors_min, axis=0)
    for measure, figure in {
        "Windows marked": Figure(np.isfinite(marks).mean(), "{:.0%}", at_least=0.9),
        "Median error of falling asleep, minutes": Figure(onset_min, at_most=15),
        "Median error of rising, minutes": Figure(rising_min, at_most=15),
        "Worst error at either end, minutes": Figure(errors_min.max(), "{:.0f}"),
        "Time between those ends marked asleep": Figure(np.mean(marks[truth == 1] == 1), "{:.0%}"),
    }.items():
        yield [f"{len(nights)} healthy nights", measure, figure]


def _ends_min(asleep: Floats) -> Floats:
    rows = np.flatnonzero(asleep == 1)
    return rows[[0, -1]] * STEP_S / 60 if len(rows) else np.full(2, np.inf)


def _fit(nights: Sequence[Night]) -> list[float]:
    """The logistic regression's weights, by Newton's method."""
    tables = []
    for night in nights:
        _, _, rate_bpm, hf_amplitude, _ = night.inputs
        tables.append(sleep_odds.predictors(rate_bpm, hf_amplitude, np.isfinite(rate_bpm)))
    truth = np.concatenate([night.truth for night in nights])
    x, y = np.concatenate(tables)[np.isfinite(truth)], truth[np.isfinite(truth)]
    weights = np.zeros(x.shape[1])
    for _ in range(NEWTON_STEPS):
        chance = expit(x @ weights)
        weights += np.linalg.solve(x.T * (chance * (1 - chance)) @ x, x.T @ (y - chance))
    return list(weights)


def _kappa(marks: Floats, truth: Floats) -> float:
    """Cohen's, over the windows that both mark."""
    both = np.isfinite(marks + truth)
    ours, theirs = marks[both], truth[both]
    by_chance = ours.mean() * theirs.mean() + (1 - ours.mean()) * (1 - theirs.mean())
    return float((np.mean(ours == theirs) - by_chance) / (1 - by_chance))
