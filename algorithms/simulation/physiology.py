"""From the slow trend of a night or an exercise to the whole course of a recording."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.signal import lfilter

from algorithms.kinds import DeviceKind
from algorithms.simulation.course import GRID_S, Course, Movement
from algorithms.simulation.devices import DEVICES
from algorithms.simulation.patients import Patient, Spread
from algorithms.windows import Floats

MMHG_PER_LN_TIMING = 120.0  # at gain 1: the paper's dip of 20 ms on 110, and 0.5 mmHg a ms at the finger
TONE_MEMORY_S = 45 * 60  # the offset between timing and pressure drifts within the hour
DIASTOLIC_SHARE = 0.7  # mmHg of diastolic change for each of systolic
TURN_SURGE_MMHG = 10.0
TURN_SURGE_BPM = 9.0
SURGE_PEAK_S = 15.0  # a surge has all but gone a minute after its peak


@dataclass(frozen=True, eq=False)
class Trend:
    time_s: Floats
    systolic: Floats
    heart_rate_bpm: Floats
    asleep: NDArray[np.bool_]
    movements: tuple[Movement, ...] = ()


def live_through(
    trend: Trend, patient: Patient, *, device: DeviceKind, start: datetime, rng: Generator
) -> Course:
    count = len(trend.time_s)
    surges = _surges(trend)
    systolic = trend.systolic + TURN_SURGE_MMHG * surges + wander(count, 2.5, 120, rng)
    diastolic = patient.diastolic + DIASTOLIC_SHARE * (systolic - patient.systolic)
    heart_rate = trend.heart_rate_bpm + TURN_SURGE_BPM * surges + wander(count, 1.5, 180, rng)
    effort = trend.heart_rate_bpm / patient.heart_rate_bpm
    return Course(
        start=start,
        time_s=trend.time_s,
        systolic=systolic,
        diastolic=diastolic + wander(count, 1.5, 600, rng),
        timing_ms=_timing_ms(systolic, patient, device, rng),
        heart_rate_bpm=heart_rate,
        rmssd_ms=patient.rmssd_ms / effort**2,
        breathing_per_min=patient.breathing_per_min * effort**0.7 + wander(count, 0.6, 600, rng),
        spo2_percent=np.minimum(patient.spo2_percent + wander(count, 0.5, 900, rng), 100),
        asleep=trend.asleep,
        movements=trend.movements,
    )


def wander(count: int, sd: float, memory_s: float, rng: Generator) -> Floats:
    """A stationary random drift on the grid (Ornstein-Uhlenbeck)."""
    kept = np.exp(-GRID_S / memory_s)
    steps = rng.normal(0, sd, count)
    steps[1:] *= np.sqrt(1 - kept**2)
    return np.asarray(lfilter([1], [1, -kept], steps))


def _timing_ms(systolic: Floats, patient: Patient, device: DeviceKind, rng: Generator) -> Floats:
    """`BP = K1 / PTT + K2`, solved for the timing, and bent by sensor placement and vascular tone."""
    resting_ms = Spread(DEVICES[device].resting_timing_ms, DEVICES[device].placement_sd_ms).draw(rng)
    speed = 1 + patient.gain * (systolic - patient.systolic) / MMHG_PER_LN_TIMING
    tone = np.exp(wander(len(systolic), patient.tone_wander, TONE_MEMORY_S, rng))
    return np.asarray(resting_ms * tone / speed)


def _surges(trend: Trend) -> Floats:
    """Rises to 1 and falls away after each turn."""
    total = np.zeros_like(trend.time_s)
    pose = "supine"
    for movement in trend.movements:
        if movement.pose != pose:
            after = slice(*np.searchsorted(trend.time_s, movement.start_s + np.array([0, 12 * SURGE_PEAK_S])))
            age = (trend.time_s[after] - movement.start_s) / SURGE_PEAK_S
            total[after] += age * np.exp(1 - age)
        pose = movement.pose
    return total
