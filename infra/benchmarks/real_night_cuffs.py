"""What a cuff set to 2, 3 and 4 a.m. would have said of real nights that an ambulatory cuff saw whole."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, time
from functools import partial
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import openpyxl

from algorithms.assessment.analysis import analyse
from algorithms.assessment.posterior import Figure as Pressure
from algorithms.calibration.cuffs import is_valid_ambulatory
from algorithms.calibration.pressures import INTERVAL_Z
from algorithms.evidence import Evidence
from algorithms.readers.cuff import read_cuff_file
from algorithms.readings import CuffReading
from algorithms.simulation.nights import NIGHT_CUFF_TIMES
from algorithms.windows import Floats
from infra.benchmarks.datasets import datasets
from infra.benchmarks.report import Figure, Table

ZONE = ZoneInfo("UTC")
NEAR_MIN = 30
LEAST_CHOSEN, LEAST_OTHERS = 2, 3
ASLEEP = [Pressure.ASLEEP_SYSTOLIC, Pressure.ASLEEP_DIASTOLIC]


def run() -> Iterator[Table]:
    scored = np.array(
        [errors for study in read_studies(datasets()) if (errors := errors_of(study)) is not None]
    )
    rows: list[list[str | Figure]] = [
        [
            name,
            Figure(scatter.mean()),
            Figure(error.mean()),
            Figure(np.abs(error).mean()),
            Figure((np.abs(error) <= INTERVAL_Z * sd).mean(), "{:.0%}"),
        ]
        for name, (error, sd, scatter) in zip(("Systolic", "Diastolic"), scored.T, strict=True)
    ]
    headings = ("Pressure", "SD in sleep, mmHg", "Bias", "Mean error", "Coverage")
    yield Table(f"A night cuff's readings against the others of {len(scored)} real nights", headings, rows)


def errors_of(study: Sequence[CuffReading]) -> Floats | None:
    """Rows: the error against the other asleep readings, its SD with theirs included, and their scatter."""
    asleep = [reading for reading in study if reading.asleep and is_valid_ambulatory(reading)]
    nearest = {due: min(asleep, key=partial(_minutes_from, due)) for due in NIGHT_CUFF_TIMES if asleep}
    chosen = [one for due, one in nearest.items() if _minutes_from(due, one) <= NEAR_MIN]
    others = np.array([(one.systolic, one.diastolic) for one in asleep if one not in chosen])
    if len(others) < LEAST_OTHERS or len(chosen) < LEAST_CHOSEN:
        return None
    awake = [reading for reading in study if not reading.asleep and is_valid_ambulatory(reading)]
    (night,) = analyse(Evidence(ZONE, cuff_readings=(*awake, *chosen))).nights
    assert night.belief
    scatter = others.std(axis=0, ddof=1)
    sd = np.hypot(night.belief.sd[0, ASLEEP], scatter / len(others) ** 0.5)
    return np.array([night.belief.mean[0, ASLEEP] - others.mean(axis=0), sd, scatter])


def read_studies(folder: Path) -> list[Sequence[CuffReading]]:
    files = sorted((folder / "ambulatory").glob("*_?.csv"))
    return [
        *(read_cuff_file(path, timezone=ZONE, ambulatory=True).readings for path in files),
        *_warwick(folder),
    ]


def _warwick(folder: Path) -> Iterator[list[CuffReading]]:
    by_person = defaultdict(list)
    sheet = openpyxl.load_workbook(folder / "ambulatory-warwick" / "studies.xlsx").worksheets[0]
    for person, day, clock, systolic, diastolic, *_, awake in list(sheet.values)[1:]:
        taken = datetime.strptime(f"{day} {clock}Z", "%d/%m/%Y %H:%M:%S%z")
        by_person[person].append(
            CuffReading(taken, int(str(systolic)), int(str(diastolic)), asleep=not awake)
        )
    yield from by_person.values()


def _minutes_from(due: time, reading: CuffReading) -> int:
    return abs(60 * (reading.time.hour - due.hour) + reading.time.minute - due.minute)
