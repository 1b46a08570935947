"""How a pose changes a sensor's contact with the body, and so the size of its waves."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from algorithms.simulation.course import POSES
from algorithms.simulation.sensors import Channel
from algorithms.simulation.stretch import Stretch
from algorithms.simulation.waves import Samples

# SD of ln(size) from one stay to the next in the same pose: nobody lies down the same way twice.
STAY_SPREAD = 0.03


def pressed(channel: Channel, spread: float, rng: Generator) -> Channel:
    """`spread` is the SD of ln(size) across poses."""
    by_pose, seed = rng.normal(0, spread, len(POSES)), rng.integers(2**32)

    def signal(stretch: Stretch) -> Samples:
        beats, movements = stretch.beats, stretch.course.movements
        poses = [POSES[0], *(movement.pose for movement in movements)]
        turns_s = [move.end_s for move, before in zip(movements, poses, strict=False) if move.pose != before]
        by_stay = np.random.default_rng(seed).normal(0, STAY_SPREAD, len(turns_s) + 1)
        size = np.exp(by_pose[beats.pose_index] + by_stay[np.searchsorted(turns_s, beats.r_peak_s)])
        return channel.signal(replace(stretch, beats=replace(beats, strength=beats.strength * size)))

    return replace(channel, signal=signal)
