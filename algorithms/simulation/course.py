"""The truth of one recording: how the body behaved, on a regular grid of times."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import ArrayLike, NDArray

from algorithms.windows import Floats, Labels

GRID_S = 5.0
POSES = ("supine", "left", "right", "prone")


@dataclass(frozen=True)
class Movement:
    start_s: float
    seconds: float
    pose: str  # in which it ends; a fidget ends in the pose that it began in

    @property
    def end_s(self) -> float:
        return self.start_s + self.seconds


@dataclass(frozen=True, eq=False)
class Course:
    """Values are linear between the grid's points. Every recording begins supine."""

    start: datetime  # in UTC
    time_s: Floats
    systolic: Floats
    diastolic: Floats
    timing_ms: Floats  # between the device's two fiducial points, before any shift by pose
    heart_rate_bpm: Floats
    rmssd_ms: Floats
    breathing_per_min: Floats
    spo2_percent: Floats
    asleep: NDArray[np.bool_]
    movements: tuple[Movement, ...]  # in order, never overlapping
    ectopic_share: float = 0.0  # of the beats, which come early and are followed by a pause

    @property
    def seconds(self) -> float:
        return float(self.time_s[-1])

    def instant(self, time_s: float) -> datetime:
        return self.start + timedelta(seconds=time_s)

    def at(self, time_s: ArrayLike, values: ArrayLike) -> Floats:
        """One of this course's columns at other times."""
        return np.asarray(np.interp(np.asarray(time_s, float), self.time_s, np.asarray(values, float)))

    def cycles(self, per_min: Floats) -> Floats:
        """How many beats or breaths have passed at each point of the grid, given their rate."""
        return np.concatenate([[0.0], np.cumsum((per_min[1:] + per_min[:-1]) / 2 * GRID_S / 60)])

    def pose_index(self, time_s: Floats) -> NDArray[np.intp]:
        """Indices into POSES. The pose changes half-way through a turn."""
        middles_s = [movement.start_s + movement.seconds / 2 for movement in self.movements]
        indices = np.array([0, *(POSES.index(movement.pose) for movement in self.movements)])
        return indices[np.searchsorted(middles_s, time_s)]

    def pose(self, time_s: Floats) -> Labels:
        return np.array(POSES)[self.pose_index(time_s)]

    def moves_between(self, from_s: Floats, to_s: Floats) -> NDArray[np.bool_]:
        begun = np.searchsorted([movement.start_s for movement in self.movements], to_s)
        ended = np.searchsorted([movement.end_s for movement in self.movements], from_s)
        return np.asarray(begun > ended)


def grid(seconds: float) -> Floats:
    return GRID_S * np.arange(round(seconds / GRID_S) + 1, dtype=np.float64)
