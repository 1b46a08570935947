"""A home cuff: right on average, and a few mmHg off each time."""

from collections.abc import Iterable

from numpy.random import Generator

from algorithms.readings import CuffReading
from algorithms.simulation.course import Course

SYSTOLIC_ERROR_MMHG = 4.5  # SD; cuff readings have noise of about 4 to 5 mmHg
DIASTOLIC_ERROR_MMHG = 4.0
PULSE_ERROR_BPM = 1.5


def take_readings(course: Course, times_s: Iterable[float], rng: Generator) -> tuple[CuffReading, ...]:
    return tuple(
        CuffReading(
            time=course.instant(time_s),
            systolic=round(rng.normal(float(course.at(time_s, course.systolic)), SYSTOLIC_ERROR_MMHG)),
            diastolic=round(rng.normal(float(course.at(time_s, course.diastolic)), DIASTOLIC_ERROR_MMHG)),
            pulse=round(rng.normal(float(course.at(time_s, course.heart_rate_bpm)), PULSE_ERROR_BPM)),
        )
        for time_s in times_s
    )
