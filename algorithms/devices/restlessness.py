"""Follows a device with no accelerometer through a recording, to tell movement and turns from artefacts."""

from collections.abc import Sequence

import numpy as np

from algorithms.devices.body import MOST_MOVING_S, Body
from algorithms.devices.leads import Beats
from algorithms.devices.sensors import Sensors, Slice
from algorithms.signals import artefacts, stays
from algorithms.signals.medians import median
from algorithms.signals.trace import Samples
from algorithms.windows import Floats


class ArtefactTracker:
    def __init__(self, sensors: Sensors, roles: Sequence[str]) -> None:
        self._count = len(sensors.centres_s)
        self._swings: dict[str, list[Samples]] = {role: [] for role in sensors.present(roles)}
        self._sizes: list[Floats] = []

    def follow(self, part: Slice, beats: Beats) -> None:
        for role, swings in self._swings.items():
            swings.append(artefacts.swings(part.slow(role), part.centres_s))
        rhythms = [beats.r_peaks, *beats.upstrokes.values()]
        self._sizes.append(np.array([np.where(one.snr > 0, median(one.heights), np.nan) for one in rhythms]))

    def finish(self, arrivals_ms: Floats | None = None) -> Body:
        """`arrivals_ms` has a row for each of several sensors that see the same pulse."""
        moving_s = np.full(self._count, np.nan)
        if self._swings:
            moving_s = artefacts.moving_seconds([np.concatenate(parts) for parts in self._swings.values()])
        marks = stays.size_mark(np.concatenate(self._sizes, axis=1))
        if arrivals_ms is not None:
            marks = np.concatenate([marks, stays.delay_marks(arrivals_ms)])
        return Body(moving_s, ~(moving_s > MOST_MOVING_S), stays.infer_poses(moving_s, marks))
