"""One night: lying awake, sleep in cycles, waking, and the cuff readings at both ends."""

from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from numpy.random import Generator

from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading, SleepPeriod
from algorithms.simulation.course import Course, grid
from algorithms.simulation.cuff import take_readings
from algorithms.simulation.movements import draw_movements
from algorithms.simulation.patients import Patient, Spread
from algorithms.simulation.physiology import Trend, live_through
from algorithms.simulation.truth import Truth
from algorithms.windows import Floats

BEDTIME = time(22, 45)
BEDTIME_SPREAD_MIN = 20
AWAKE_BEFORE_MIN = (15, 25)
AWAKE_AFTER_MIN = (12, 18)
EVENING_READINGS_S = (180.0, 300.0)  # after the recording starts
MORNING_READINGS_S = (360.0, 480.0)  # after waking
NIGHT_CUFF_TIMES = (time(2), time(3), time(4))  # as the cuffs on sale are set
DIARY_ERROR_MIN = 2.0  # SD; nobody knows just when they fell asleep

RESTING_SD_MMHG = 3.5  # of one evening or morning; with cuff error, the changes in the paper's Table 2
DIP_SD_PERCENT = 2.5  # from night to night
FALLING_ASLEEP_S = 300.0  # the paper's timing rises within a few minutes of sleep
WAKING_S = 60.0
CYCLE_MIN = (80, 105)
CYCLE_MMHG = 5.0  # lowest in deep sleep and highest in REM; it halves by morning, as in the paper's Figure 8
CYCLE_BPM = 2.5
HEART_RATE_DIP = Spread(0.13, 0.03)  # drawn apart from the pressure's dip, so it does not give that away


@dataclass(frozen=True, eq=False)
class Night:
    date: date  # of the evening
    course: Course
    cuff_readings: tuple[CuffReading, ...]
    diary: SleepPeriod
    truth: Truth


def draw_night(
    patient: Patient, *, device: DeviceKind, evening: date, timezone: ZoneInfo, hours: float, rng: Generator
) -> Night:
    bedtime = datetime.combine(evening, BEDTIME, timezone).astimezone(UTC)
    start = bedtime + timedelta(minutes=round(Spread(0, BEDTIME_SPREAD_MIN).draw(rng)))
    time_s = grid(hours * 3600)
    asleep_s = 60.0 * float(rng.integers(*AWAKE_BEFORE_MIN))
    awake_s = float(time_s[-1] - 60 * rng.integers(*AWAKE_AFTER_MIN))
    trend = _trend(patient, time_s, asleep_s, awake_s, rng)
    course = live_through(trend, patient, device=device, start=start, rng=rng)
    readings_s = [*EVENING_READINGS_S, *(awake_s + after_s for after_s in MORNING_READINGS_S)]
    return Night(
        date=evening,
        course=course,
        cuff_readings=take_readings(course, readings_s, rng),
        diary=SleepPeriod(_recalled(course, asleep_s, rng), _recalled(course, awake_s, rng)),
        truth=_truth(course, readings_s),
    )


def with_night_cuff(night: Night, timezone: ZoneInfo, rng: Generator) -> Night:
    """Adds the readings that a cuff takes by itself. They carry no mark, as in most exports."""
    course, morning = night.course, night.date + timedelta(days=1)
    due_s = [
        (datetime.combine(morning, at, timezone) - course.start).total_seconds() for at in NIGHT_CUFF_TIMES
    ]
    taken = take_readings(course, [at_s for at_s in due_s if course.at(at_s, course.asleep) == 1], rng)
    readings = sorted((*night.cuff_readings, *taken), key=lambda reading: reading.time)
    return replace(night, cuff_readings=tuple(readings))


def _trend(patient: Patient, time_s: Floats, asleep_s: float, awake_s: float, rng: Generator) -> Trend:
    asleep = (time_s >= asleep_s) & (time_s < awake_s)
    slept_s = np.maximum(time_s - asleep_s, 0)
    depth = -np.expm1(-slept_s / FALLING_ASLEEP_S) * np.exp(-np.maximum(time_s - awake_s, 0) / WAKING_S)
    fading = 1 - 0.5 * slept_s / (awake_s - asleep_s)
    cycles = -depth * fading * np.sin(2 * np.pi * slept_s / (60 * rng.uniform(*CYCLE_MIN)))
    cycles -= depth * cycles[asleep].mean() / depth[asleep].mean()  # so that they add nothing to the dip
    resting = np.interp(time_s, [asleep_s, awake_s], rng.normal(patient.systolic, RESTING_SD_MMHG, 2))
    dip = Spread(patient.dip_percent, DIP_SD_PERCENT).draw(rng) / 100
    return Trend(
        time_s=time_s,
        systolic=resting * (1 - dip * depth / depth[asleep].mean()) + CYCLE_MMHG * cycles,
        heart_rate_bpm=patient.heart_rate_bpm * (1 - HEART_RATE_DIP.draw(rng) * depth) + CYCLE_BPM * cycles,
        asleep=asleep,
        movements=draw_movements(asleep_s, awake_s, float(time_s[-1]), rng),
    )


def _recalled(course: Course, time_s: float, rng: Generator) -> datetime:
    return course.instant(time_s + 60 * round(Spread(0, DIARY_ERROR_MIN).draw(rng)))


def _truth(course: Course, readings_s: list[float]) -> Truth:
    """The awake reference is what a faultless cuff would have shown at the evening and morning readings."""
    return Truth(
        awake_systolic=float(course.at(readings_s, course.systolic).mean()),
        awake_diastolic=float(course.at(readings_s, course.diastolic).mean()),
        asleep_systolic=float(course.systolic[course.asleep].mean()),
        asleep_diastolic=float(course.diastolic[course.asleep].mean()),
    )
