"""Window pressures against arterial pressure, over hours of real ECG and finger PPG from intensive care."""

import gzip
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.assessment.analysis import analyse
from algorithms.calibration.wear import HOUR_S, MINUTE_S, nearest
from algorithms.evidence import Evidence, Recording
from algorithms.extraction import extract
from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading
from algorithms.windows import Extraction, Floats, Indices
from infra.benchmarks.datasets import datasets
from infra.benchmarks.lab_subjects import Errors, errors_against, pooled, rms, worst_ratio_without_one
from infra.benchmarks.report import Figure, Table

ZONE = ZoneInfo("UTC")
DAY_HOUR, NIGHT_HOUR = 9, 23
EDF_START_TIME = slice(176, 184)
FROM_EACH_END_S = MINUTE_S * np.array([1, 3])
LARGEST_RATIO, COVERAGE, LEAST_ESTIMATED = 0.82, (0.85, 0.95), 0.9
HEADINGS = ("Start", "Readings", "RMSE, mmHg", "Line", "Ratio", "Worst without one run", "Runs better")


@dataclass(frozen=True, eq=False)
class Run:
    extraction: Extraction
    arterial: Floats  # systolic and diastolic, for each window


def run() -> Iterator[Table]:
    conditions = {
        (f"{hour:02}:00", "Also hourly" if hourly else "At the ends"): [
            errors_of(each, hourly=hourly) for each in runs
        ]
        for hour in (DAY_HOUR, NIGHT_HOUR)
        for runs in [read_runs(datasets(), hour)]
        for hourly in (False, True)
    }
    for index, pressure in enumerate(("systolic", "diastolic")):
        rows = [
            [*names, *_figures([errors[index] for errors in by_run], has_targets=index == 0)]
            for names, by_run in conditions.items()
        ]
        yield Table(f"Real hours, {pressure}", (*HEADINGS, "Coverage", "Estimated"), rows)


def read_runs(folder: Path, start_hour: int) -> list[Run]:
    return [_read(path, start_hour) for path in sorted((folder / "icu-hours").glob("*.edf.gz"))]


def errors_of(run: Run, *, hourly: bool) -> tuple[Errors, Errors]:
    """Systolic and diastolic. The arterial pressure of a few windows serves as the cuff readings."""
    extraction = run.extraction
    centre_s = extraction.windows.centre_s
    cuffed = _cuffed(centre_s, hourly)
    readings = tuple(
        CuffReading(extraction.start + timedelta(seconds=centre_s[i]), *run.arterial[:, i]) for i in cuffed
    )
    worn = Recording("run", extraction, ZONE)
    pressures = analyse(Evidence(ZONE, (worn,), readings)).pressures.get(worn.key)
    systolic, diastolic = (
        (pressures.systolic, pressures.diastolic) if pressures else np.full((2, len(centre_s), 3), np.nan)
    )
    return (
        errors_against(run.arterial[0], systolic, centre_s, cuffed),
        errors_against(run.arterial[1], diastolic, centre_s, cuffed),
    )


def _read(path: Path, start_hour: int) -> Run:
    """The marking of sleep heeds the clock, so the hour is set in the file, whose own start is invented."""
    edf = bytearray(gzip.decompress(path.read_bytes()))
    edf[EDF_START_TIME] = f"{start_hour:02}.00.00".encode()
    with TemporaryDirectory() as folder:
        moved = Path(folder, path.stem)
        moved.write_bytes(edf)
        extraction = extract(moved, device=DeviceKind.ECG_PPG, timezone=ZONE)
    table = np.loadtxt(path.with_name(path.name.replace(".edf.gz", ".csv")), delimiter=",", skiprows=1)
    return Run(extraction, table[nearest(table[:, 0], extraction.windows.centre_s), 1:].T)


def _cuffed(centre_s: Floats, hourly: bool) -> Indices:
    first_s, last_s = FROM_EACH_END_S, centre_s[-1] - FROM_EACH_END_S
    between_s = np.arange(HOUR_S, last_s.min() if hourly else 0, HOUR_S)
    return np.unique(nearest(centre_s, np.concatenate([first_s, between_s, last_s])))


def _figures(runs: Sequence[Errors], *, has_targets: bool) -> list[str | Figure]:
    everyone = pooled(runs)
    ratio = Figure(everyone.ratio, "{:.2f}")
    coverage, estimated = Figure(everyone.coverage, "{:.0%}"), Figure(everyone.estimated, "{:.0%}")
    if has_targets:
        ratio = replace(ratio, at_most=LARGEST_RATIO)
        coverage = replace(coverage, at_least=COVERAGE[0], at_most=COVERAGE[1])
        estimated = replace(estimated, at_least=LEAST_ESTIMATED)
    return [
        Figure(rms(everyone.ours)),
        Figure(rms(everyone.interpolated)),
        ratio,
        Figure(worst_ratio_without_one(runs), "{:.2f}"),
        f"{sum(each.ratio < 1 for each in runs)} of {len(runs)}",
        coverage,
        estimated,
    ]
