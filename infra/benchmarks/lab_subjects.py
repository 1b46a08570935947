"""Window pressures against continuous finger pressure, in ten people awake in a laboratory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.assessment.analysis import analyse
from algorithms.evidence import Evidence, Recording
from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading
from algorithms.windows import WINDOW_S, Extraction, Floats, Indices, Windows
from infra.benchmarks.datasets import datasets
from infra.benchmarks.report import Figure, Table

START = datetime(2026, 1, 1, 12, tzinfo=UTC)
ZONE = ZoneInfo("UTC")
COLUMNS = ("r_to_finger_ms", "systolic", "diastolic")
LEAST_BEATS = 8  # in a half minute, for its median to count
CUFFED_EVERY = 4
HEADINGS = ("Person", "Windows", "RMSE, mmHg", "Interpolation", "Cuff mean", "Ratio", "Coverage")


@dataclass(frozen=True, eq=False)
class Errors:
    """Of one pressure, in the windows that did not serve as cuff readings. NaN without an estimate."""

    ours: Floats
    interpolated: Floats
    cuff_mean: Floats
    covered: Floats

    @property
    def ratio(self) -> float:
        return rms(self.ours) / rms(self.interpolated)

    @property
    def coverage(self) -> float:
        return float(np.nanmean(self.covered))

    @property
    def estimated(self) -> float:
        return float(np.isfinite(self.ours).mean())


def run() -> Iterator[Table]:
    people = {path.stem[-2:]: errors_of(path) for path in subject_files(datasets())}
    for index, pressure in enumerate(COLUMNS[1:]):
        rows = [_row(name, errors[index]) for name, errors in people.items()]
        everyone = pooled([errors[index] for errors in people.values()])
        rows.append(_row("All", everyone, largest_ratio=1.05, least_coverage=0.8))
        worst = Figure(worst_ratio_without_one([errors[index] for errors in people.values()]), "{:.2f}", 1.05)
        rows.append(["Worst with one left out", "", "", "", "", worst, ""])
        yield Table(f"Laboratory subjects, {pressure}", HEADINGS, rows)


def subject_files(folder: Path) -> list[Path]:
    return sorted((folder / "lab-subjects").glob("*.csv"))


def errors_of(path: Path) -> tuple[Errors, Errors]:
    """Systolic and diastolic."""
    centre_s, timing_ms, systolic, diastolic = half_minute_medians(path)
    cuffed = np.arange(0, len(centre_s), CUFFED_EVERY)
    windows = Windows.of(centre_s, timing_ms=timing_ms)
    worn = Recording("lab", Extraction(DeviceKind.ECG_PPG, START, centre_s[-1] + WINDOW_S / 2, windows), ZONE)
    readings = tuple(
        CuffReading(START + timedelta(seconds=centre_s[i]), systolic[i], diastolic[i]) for i in cuffed
    )
    pressures = analyse(Evidence(ZONE, (worn,), readings)).pressures[worn.key]
    return (
        errors_against(systolic, pressures.systolic, centre_s, cuffed),
        errors_against(diastolic, pressures.diastolic, centre_s, cuffed),
    )


def errors_against(truth: Floats, estimates: Floats, centre_s: Floats, cuffed: Indices) -> Errors:
    value, low, high = estimates.T
    interpolated = np.interp(centre_s, centre_s[cuffed], truth[cuffed])
    covered = (low <= truth) & (truth <= high)
    columns = np.array([value - truth, interpolated - truth, truth[cuffed].mean() - truth, covered])
    # The baselines are scored on the same windows as the estimates.
    return Errors(*np.delete(np.where(np.isnan(value), np.nan, columns), cuffed, axis=1))


def half_minute_medians(path: Path) -> Floats:
    """Rows of time, timing, systolic and diastolic pressure."""
    table = np.genfromtxt(path, delimiter=",", names=True)
    beats = np.column_stack([table[name] for name in COLUMNS])
    complete = np.isfinite(beats).all(axis=1)
    beats, slot = beats[complete], table["seconds"][complete] // WINDOW_S
    slots, counts = np.unique(slot, return_counts=True)
    filled = slots[counts >= LEAST_BEATS]
    return np.array([[WINDOW_S * (each + 0.5), *np.median(beats[slot == each], axis=0)] for each in filled]).T


def pooled(people: Sequence[Errors]) -> Errors:
    return Errors(*np.hstack([list(vars(errors).values()) for errors in people]))


def worst_ratio_without_one(people: Sequence[Errors]) -> float:
    """So that the pooled figure cannot rest on one person."""
    return max(pooled([each for each in people if each is not left_out]).ratio for left_out in people)


def _row(
    name: str, errors: Errors, largest_ratio: float | None = None, least_coverage: float | None = None
) -> list[str | Figure]:
    return [
        name,
        str(len(errors.ours)),
        *(Figure(rms(each)) for each in (errors.ours, errors.interpolated, errors.cuff_mean)),
        Figure(errors.ratio, "{:.2f}", at_most=largest_ratio),
        Figure(errors.coverage, "{:.0%}", at_least=least_coverage),
    ]


def rms(errors: Floats) -> float:
    return float(np.sqrt(np.nanmean(errors**2)))
