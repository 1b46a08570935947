"""Real bedtime and waking readings with an invented sleep between them, in which pressure plainly dips."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.assessment.analysis import analyse
from algorithms.assessment.posterior import Figure as Measure
from algorithms.evidence import Evidence, Recording
from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading
from algorithms.windows import Extraction, Windows, window_centres
from infra.benchmarks.report import Figure, Table
from infra.benchmarks.two_point_dips import two_point_dips

BEDTIME = datetime(2026, 3, 2, 23, tzinfo=UTC)
ZONE = ZoneInfo("UTC")
NIGHT_S = 8 * 3600
AWAKE_S = 20 * 60  # at each end
READING_S = 5 * 60  # from each end
RISE_IN_SLEEP = 0.15


class Row(NamedTuple):
    """The evening's values, then their changes by morning."""

    systolic: int
    diastolic: int
    timing_ms: int
    systolic_change: int
    diastolic_change: int
    timing_change_ms: int


# Carek and Holz (2018), Naptics, Table 2, by participant. The third one's last night has no timing.
PARTICIPANTS = (
    ((120, 76, 95, 8, 3, -11), (116, 73, 126, 3, 7, 7), (113, 71, 109, 10, 6, -2), (108, 68, 94, -3, 4, -12)),
    (
        (119, 70, 152, 5, 5, -9),
        (117, 62, 111, 1, -7, 18),
        (110, 62, 113, 3, -8, 10),
        (113, 63, 109, -6, -2, -25),
    ),
    ((86, 54, 126, -15, -22, 34), (102, 64, 98, 5, -1, -20)),
    (
        (108, 68, 100, 9, 1, -9),
        (97, 59, 127, -2, -4, 6),
        (100, 62, 101, 3, 1, -17),
        (99, 65, 107, -5, -2, -22),
    ),
    ((108, 74, 91, 6, 9, -13), (97, 78, 92, 3, 5, -11), (100, 72, 93, 12, 6, -16), (99, 66, 108, 11, 3, -12)),
)


def run() -> Iterator[Table]:
    alone = [evidence_of([row]) for rows in PARTICIPANTS for row in rows]
    together = [evidence_of(rows) for rows in PARTICIPANTS]
    rows = [
        _row("Nightpulse, each night alone", [dip for each in alone for dip in dips(each)], 0),
        _row("Nightpulse, each person's nights pooled", [dip for each in together for dip in dips(each)], 0),
        _row("Two-point line", [dip for each in alone for dip in two_point_dips(each)], None),
    ]
    headings = ["Method", "Nights with a dip", "Read as risers", "Smallest dip, %", "Largest dip, %"]
    yield Table("The Naptics paper's 18 nights, with a simulated 15% rise in timing", headings, rows)


def dips(evidence: Evidence) -> list[float]:
    return [night.belief.expected(Measure.DIP_PERCENT) for night in analyse(evidence).nights if night.belief]


def evidence_of(rows: Sequence[Sequence[int]]) -> Evidence:
    nights = [_night(Row(*row), BEDTIME + timedelta(days=day)) for day, row in enumerate(rows)]
    readings = tuple(reading for _, pair in nights for reading in pair)
    return Evidence(ZONE, tuple(recording for recording, _ in nights), readings)


def _night(row: Row, start: datetime) -> tuple[Recording, tuple[CuffReading, CuffReading]]:
    centre_s = window_centres(NIGHT_S)
    ends_s = [AWAKE_S, NIGHT_S - AWAKE_S]
    asleep = (centre_s > ends_s[0]) & (centre_s < ends_s[1])
    waking_ms = np.interp(centre_s, ends_s, [row.timing_ms, row.timing_ms + row.timing_change_ms])
    windows = Windows.of(centre_s, timing_ms=waking_ms * (1 + RISE_IN_SLEEP * asleep), asleep=asleep)
    evening = CuffReading(start + timedelta(seconds=READING_S), row.systolic, row.diastolic)
    morning = CuffReading(
        start + timedelta(seconds=NIGHT_S - READING_S),
        row.systolic + row.systolic_change,
        row.diastolic + row.diastolic_change,
    )
    extraction = Extraction(DeviceKind.SHORTS, start, NIGHT_S, windows)
    return Recording(str(start.date()), extraction, ZONE), (evening, morning)


def _row(method: str, found: Sequence[float], most_risers: int | None) -> list[str | Figure]:
    risers = Figure(sum(dip < 0 for dip in found), "{:.0f}", at_most=most_risers)
    return [method, str(len(found)), risers, Figure(min(found)), Figure(max(found))]
