"""Means of cuff readings, which have a status of their own: at home, and by day in an ambulatory study."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta, tzinfo
from enum import StrEnum
from math import nan
from statistics import fmean

import numpy as np

from algorithms.assessment.rules import COMPARED_DECIMALS
from algorithms.guidelines import Guideline, Threshold
from algorithms.readings import CuffReading

LEAST_HOME_READINGS = 12
LEAST_HOME_DAYS = 3
# Judgements: about three times what a mean of three days moves by chance, and the usual limit of hypotension.
CLEAR_RISE = Threshold(15, 10)
LOW_SYSTOLIC_MMHG = 90
SITTING = timedelta(hours=1)  # readings closer than this are never parted


class Level(StrEnum):
    HIGH = "high"
    NORMAL = "normal"
    UNDETERMINED = "undetermined"


@dataclass(frozen=True)
class CuffMean:
    status: Level
    systolic: float
    diastolic: float
    readings: int
    first: datetime
    last: datetime

    @property
    def is_low(self) -> bool:
        """No guideline has a status for it, and it must not pass for a normal one."""
        return self.systolic < LOW_SYSTOLIC_MMHG


_NEVER = datetime.min.replace(tzinfo=UTC)
NO_READINGS = CuffMean(Level.UNDETERMINED, nan, nan, 0, _NEVER, _NEVER)


def cuff_mean(readings: Sequence[CuffReading], guideline: Guideline, *, enough: bool = True) -> CuffMean:
    """Classed as measured, however close to a limit it lies."""
    systolic = round(fmean(reading.systolic for reading in readings), COMPARED_DECIMALS)
    diastolic = round(fmean(reading.diastolic for reading in readings), COMPARED_DECIMALS)
    level = Level.HIGH if guideline.day.excess(systolic, diastolic) >= 0 else Level.NORMAL
    times = [reading.time for reading in readings]
    status = level if enough else Level.UNDETERMINED
    return CuffMean(status, systolic, diastolic, len(readings), min(times), max(times))


def home_mean(readings: Sequence[CuffReading], guideline: Guideline) -> CuffMean:
    return cuff_mean(readings, guideline, enough=_are_enough(readings)) if readings else NO_READINGS


def last_home_status(readings: Sequence[CuffReading], guideline: Guideline, days: int) -> CuffMean | None:
    """The mean as it stood when so many days last held enough readings."""
    ordered = sorted(readings, key=lambda reading: reading.time)
    for end in range(len(ordered), LEAST_HOME_READINGS - 1, -1):
        too_old = ordered[end - 1].time - timedelta(days=days)
        mean = home_mean(ordered[bisect_right(ordered, too_old, key=lambda one: one.time) : end], guideline)
        if mean.status != Level.UNDETERMINED:
            return mean
    return None


def on_local_clock(readings: Iterable[CuffReading], usual: tzinfo) -> list[CuffReading]:
    """A phone may write its times in UTC, which would move them to another hour and day."""
    return [
        one if one.time.utcoffset() else replace(one, time=one.time.astimezone(usual)) for one in readings
    ]


def newest_readings(readings: Sequence[CuffReading], days: int) -> list[CuffReading]:
    """Those of the last so many days on which any were taken, wherever the nights end."""
    newest = max((reading.time for reading in readings), default=None)
    return [reading for reading in readings if newest and newest - reading.time < timedelta(days=days)]


def since_rise(readings: Sequence[CuffReading]) -> list[CuffReading]:
    """Those after a clear rise, which the days before it would average away. A fall waits for them."""
    ordered = sorted(readings, key=lambda reading: reading.time)
    pressures = np.array([(reading.systolic, reading.diastolic) for reading in ordered])
    best, first = 0.0, 0
    for at in range(LEAST_HOME_READINGS // 2, len(ordered)):
        if ordered[at].time - ordered[at - 1].time > SITTING and _are_enough(ordered[at:]):
            systolic, diastolic = pressures[at:].mean(axis=0) - pressures[:at].mean(axis=0)
            explained = at * (len(ordered) - at) * (systolic**2 + diastolic**2)
            if CLEAR_RISE.excess(systolic, diastolic) >= 0 and explained > best:
                best, first = explained, at
    return ordered[first:]


def _are_enough(readings: Sequence[CuffReading]) -> bool:
    days = {reading.time.date() for reading in readings}
    return len(readings) >= LEAST_HOME_READINGS and len(days) >= LEAST_HOME_DAYS
