"""A calibration recording, after the paper's laboratory protocol: recovery from cycling, then a cold hand."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

import numpy as np
from numpy.random import Generator

from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading
from algorithms.simulation.course import Course, grid
from algorithms.simulation.cuff import take_readings
from algorithms.simulation.patients import Patient, Spread
from algorithms.simulation.physiology import Trend, live_through

START = time(15, 0)  # far from the evening's resting readings
SECONDS = 14 * 60
EXERCISE_MMHG = Spread(45, 6)  # gives the SD of 10 to 17 mmHg across readings in the paper's Table 1
EXERCISE_BPM = 42.0
RECOVERY_S = 170.0
COLD_PEAK_S = 690.0
COLD_WIDTH_S = 50.0
COLD_MMHG = Spread(16, 4)
COLD_BPM = 6.0
READINGS_S = (30.0, 120.0, 210.0, 300.0, 420.0, 540.0, 690.0, 780.0)  # six in recovery, two after the cold


@dataclass(frozen=True, eq=False)
class Calibration:
    course: Course
    cuff_readings: tuple[CuffReading, ...]


def draw_calibration(
    patient: Patient, *, device: DeviceKind, day: date, timezone: ZoneInfo, rng: Generator
) -> Calibration:
    time_s = grid(SECONDS)
    exercise = np.exp(-time_s / RECOVERY_S)
    cold = np.exp(-0.5 * ((time_s - COLD_PEAK_S) / COLD_WIDTH_S) ** 2)
    trend = Trend(
        time_s=time_s,
        systolic=patient.systolic + EXERCISE_MMHG.draw(rng) * exercise + COLD_MMHG.draw(rng) * cold,
        heart_rate_bpm=patient.heart_rate_bpm + EXERCISE_BPM * exercise + COLD_BPM * cold,
        asleep=np.zeros(len(time_s), dtype=bool),
    )
    start = datetime.combine(day, START, timezone).astimezone(UTC)
    course = live_through(trend, patient, device=device, start=start, rng=rng)
    return Calibration(course, take_readings(course, READINGS_S, rng))
