"""What accelerometers say about each window: the direction of gravity, and whether the wearer moved."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.signals.filters import block_means
from algorithms.signals.medians import median
from algorithms.signals.trace import Trace
from algorithms.windows import WINDOW_S, Floats

LOWEST_RATE_HZ = 1.0
# Limbs move at a few hertz. Averaging down to this rate leaves most sensor noise out.
MOVEMENT_RATE_HZ = 25.0
UNITS_PER_G = {"g": 1.0, "m/s2": 9.80665, "m/s^2": 9.80665, "m/s²": 9.80665, "mg": 1000.0}
# A still sensor reads 1 g to within this share, whatever its unit is said to be.
GRAVITY_TOLERANCE = 0.3
# A second holds movement when its RMS is several times the resting level of heartbeat, breathing and noise.
RESTING_MULTIPLE = 4.0
MOVEMENT_LIMITS_G = (0.015, 0.08)


@dataclass(frozen=True, eq=False)
class Readings:
    """One accelerometer over some windows, in its own unit."""

    mean: Floats  # window, axis; NaN for an axis that is missing
    activity: Floats  # window, second: the RMS about that second's mean


@dataclass(frozen=True, eq=False)
class Movement:
    gravity: Floats  # window, sensor, axis: unit vectors, NaN where unknown
    moving_s: Floats  # the seconds of each window with movement; NaN with no accelerometer


def summarise(axes: Sequence[Trace | None], centres_s: Floats) -> Readings:
    """`axes` is X, Y and Z."""
    seconds_s = centres_s[:, None] - WINDOW_S / 2 + np.arange(WINDOW_S)
    mean = np.full((len(centres_s), len(axes)), np.nan)
    variance = np.full(seconds_s.shape, np.nan)
    for axis, trace in enumerate(axes):
        if trace is not None:
            slow = block_means(trace, MOVEMENT_RATE_HZ)
            seconds = slow.cut(slow.nearest(seconds_s), max(2, slow.samples_in(1))).astype(np.float64)
            mean[:, axis] = median(seconds.mean(axis=2))
            spread = seconds.var(axis=2)
            variance = np.where(np.isnan(variance), spread, variance + np.nan_to_num(spread))
    return Readings(mean, np.sqrt(variance))


def interpret(sensors: Sequence[tuple[Sequence[Readings], str]], count: int) -> Movement:
    """From each accelerometer's readings, slice by slice, and the unit that its file gives."""
    gravity = np.full((count, len(sensors), 3), np.nan)
    moving = np.full((count, int(WINDOW_S)), np.nan)
    for index, (slices, unit) in enumerate(sensors):
        mean = np.concatenate([part.mean for part in slices])
        size = np.linalg.norm(mean, axis=1)
        per_g = _units_per_g(float(median(size)), unit)
        feels_gravity = np.abs(size / per_g - 1) <= GRAVITY_TOLERANCE
        gravity[:, index] = mean / np.where(feels_gravity, size, np.nan)[:, None]
        activity_g = np.concatenate([part.activity for part in slices]) / per_g
        # A sensor that feels neither gravity nor anything else is dead, which is not the same as still.
        if feels_gravity.any() or np.any(activity_g > MOVEMENT_LIMITS_G[0]):
            moving = np.fmax(moving, _is_moving(activity_g))
    return Movement(gravity, np.where(np.isnan(moving).all(axis=1), np.nan, np.nansum(moving, axis=1)))


def _units_per_g(typical_size: float, unit: str) -> float:
    for per_g in UNITS_PER_G.values():
        if abs(typical_size / per_g - 1) <= GRAVITY_TOLERANCE:
            return per_g
    return UNITS_PER_G.get(unit.casefold().replace(" ", ""), 1.0)


def _is_moving(activity_g: Floats) -> Floats:
    threshold_g = np.clip(RESTING_MULTIPLE * median(activity_g.ravel()), *MOVEMENT_LIMITS_G)
    return np.where(np.isnan(activity_g), np.nan, activity_g > threshold_g)
