"""Nights with a plain shape and a known answer: 20 minutes awake at each end and an even dip between."""

from dataclasses import fields, replace
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.assessment.analysis import analyse
from algorithms.assessment.period import assess_period
from algorithms.assessment.tracking_evidence import tracking_evidence
from algorithms.documents import assessment_document, calibration_document, night_document
from algorithms.evidence import Evidence, Recording
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readings import AmbulatoryStudy, CuffReading
from algorithms.windows import Extraction, Windows, window_centres

ZONE = ZoneInfo("UTC")
BEDTIME = datetime(2026, 3, 2, 22, 30, tzinfo=UTC)
AWAKE = 130.0


def minutes(count):
    return timedelta(minutes=float(count))


def recording(start, centre_s, systolic, *, gain=1.0, resting_ms=110.0, purpose=Purpose.NIGHT, **columns):
    timing_ms = resting_ms / (1 + gain * (systolic - AWAKE) / 120)
    windows = Windows.of(centre_s, timing_ms=timing_ms, **columns)
    extraction = Extraction(DeviceKind.SHORTS, start, centre_s[-1] + 15, windows)
    return Recording(start.isoformat(), extraction, ZONE, purpose)


def night(day=0, *, dip=15.0, hours=8.0, start=BEDTIME, **sensor):
    centre_s = window_centres(hours * 3600)
    asleep = (centre_s > 1200) & (centre_s < centre_s[-1] - 1200)
    systolic = AWAKE * (1 - asleep * dip / 100)
    return recording(start + timedelta(days=day), centre_s, systolic, asleep=asleep, **sensor)


def reading(time, systolic=AWAKE, asleep=None):
    return CuffReading(time, systolic, 80 + 0.65 * (systolic - AWAKE), asleep=asleep)


def bedside(worn, *, inside_min=(4, 6)):
    """Readings that many minutes after the start, then that many before the end."""
    start = worn.extraction.start
    end = start + timedelta(seconds=worn.extraction.seconds)
    return [reading(start + minutes(m)) for m in inside_min] + [reading(end - minutes(m)) for m in inside_min]


def calibration(day=0, *, gain=1.0):
    """Rest, then recovery from exercise, on the afternoon before a night."""
    start, centre_s = BEDTIME + timedelta(days=day, hours=-6), window_centres(1200)
    systolic = AWAKE + 40 * (centre_s > 240) * np.exp(-(centre_s - 240) / 240)
    taken = [
        reading(start + timedelta(seconds=centre_s[i]), systolic[i]) for i in (4, 10, 18, 26, 34, 46, 60, 74)
    ]
    return recording(start, centre_s, systolic, gain=gain, purpose=Purpose.CALIBRATION), taken


def study(awake=AWAKE, asleep=110.0, *, day=0, awake_count=24, asleep_count=14, key="study"):
    start = BEDTIME + timedelta(days=day)
    by_day = [reading(start - minutes(30 * i - 10), awake, False) for i in range(awake_count)]
    by_night = [reading(start + minutes(40 + 30 * i), asleep, True) for i in range(asleep_count)]
    return AmbulatoryStudy(key, (*reversed(by_day), *by_night))


def with_columns(worn, **columns):
    windows = worn.extraction.windows
    changed = {name: np.array(np.broadcast_to(v, len(windows)), dtype=float) for name, v in columns.items()}
    return replace(worn, extraction=replace(worn.extraction, windows=replace(windows, **changed)))


def part(worn, from_h, to_h, *, timing_scale=1.0):
    """The file that the device would have written for these hours of a recording."""
    windows, from_s = worn.extraction.windows, from_h * 3600
    kept = (windows.centre_s >= from_s + 15) & (windows.centre_s <= to_h * 3600 - 15)
    columns = {column.name: getattr(windows, column.name)[kept] for column in fields(windows)}
    columns |= {"centre_s": columns["centre_s"] - from_s, "timing_ms": columns["timing_ms"] * timing_scale}
    start = worn.extraction.start + timedelta(seconds=from_s)
    extraction = Extraction(worn.extraction.device, start, to_h * 3600 - from_s, Windows(**columns))
    return replace(worn, key=f"{from_h} to {to_h}", extraction=extraction)


def evidence(recordings=(), readings=None, *, calibrated=None, studies=(), diary=()):
    """With bedside readings for every recording, unless others are given."""
    if readings is None:
        readings = [taken for worn in recordings for taken in bedside(worn)]
    if calibrated:
        recordings, readings = [*recordings, calibrated[0]], [*readings, *calibrated[1]]
    return Evidence(ZONE, tuple(recordings), tuple(readings), tuple(studies), tuple(diary))


def week(count=7, **shape):
    return [night(day, **shape) for day in range(count)]


def nights_of(known):
    return [night_document(each) for each in analyse(known).nights]


def only_night(known):
    (document,) = nights_of(known)
    return document


def assessment_of(known):
    return assessment_document(assess_period(analyse(known).nights, known.guideline))


def calibration_of(known):
    analysis = analyse(known)
    return calibration_document(tracking_evidence(analysis.calibrated, analysis.nights))


def width(estimate):
    return estimate["high"] - estimate["low"]


def holds(estimate, truth):
    return estimate["low"] <= truth <= estimate["high"]
