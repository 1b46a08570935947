"""An episode's cuff readings, each with the timing beside it, as changes from their mean."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

import numpy as np

from algorithms.calibration.arrival_time import relative_timing
from algorithms.calibration.cuffs import Cuffs
from algorithms.calibration.fit import Fit
from algorithms.calibration.observations import beside, sittings
from algorithms.calibration.wear import MINUTE_S, distinct
from algorithms.windows import Floats, Indices

# Further from a window, a reading still anchors the level, but says next to nothing about the slope.
PAIRED_AT_NIGHT_S = 5 * MINUTE_S
PAIRED_AWAKE_S = MINUTE_S


class Origin(StrEnum):
    CALIBRATION = "calibration"
    AMBULATORY = "ambulatory"
    HOME = "home"


@dataclass(frozen=True)
class Pair:
    time: datetime
    origin: Origin
    systolic_change: float
    timing_change_percent: float
    doubted: bool


def pairs_of(fit: Fit) -> list[Pair]:
    """Each placement of the sensor has its own offset, and so its own mean. One sitting shows no change."""
    anchors, zone = fit.anchors, fit.episode.wear.recordings[0].timezone
    timing_ms, sitting, placement = _timing_at_readings(fit)
    pairs: list[Pair] = []
    for each in distinct(placement[placement >= 0]):
        own = np.flatnonzero(placement == each)
        if sitting[own[0]] == sitting[own[-1]]:
            continue
        trusted = own if fit.doubted[own].all() else own[~fit.doubted[own]]
        systolic, reference_ms = anchors.systolic[trusted].mean(), timing_ms[trusted].mean()
        relative = relative_timing(timing_ms, reference_ms, fit.episode.wear.device)
        pairs += [
            Pair(
                time=datetime.fromtimestamp(anchors.time_s[index], zone),
                origin=_origin(anchors, int(index)),
                systolic_change=float(anchors.systolic[index] - systolic),
                timing_change_percent=float(100 * (relative[index] - 1)),
                doubted=bool(fit.doubted[index]),
            )
            for index in own
        ]
    return pairs


def _timing_at_readings(fit: Fit) -> tuple[Floats, Indices, Indices]:
    """For each reading its timing, its sitting and the sensor's placement, which is -1 without a timing."""
    episode, wear, count = fit.episode, fit.episode.wear, len(fit.anchors)
    reach_s = PAIRED_AT_NIGHT_S if episode.sleep else PAIRED_AWAKE_S
    counted = np.flatnonzero(wear.counted)
    timing_ms, sitting, placement = np.full(count, np.nan), np.full(count, -1), np.full(count, -1)
    for number, readings in enumerate(sittings(episode, fit.anchors)):
        taken = fit.anchors.take(readings)
        if taken.daytime.any():
            continue  # posture moves the timing too, so these say nothing of the slope
        rows = beside(taken, episode, counted).rows
        close = readings[np.abs(taken.time_s[:, None] - wear.time_s[rows]).min(axis=1) <= reach_s]
        timing_ms[close] = wear.timing_ms[rows].mean()
        sitting[close], placement[close] = number, wear.placement[rows[0]]
    return timing_ms, sitting, placement


def _origin(anchors: Cuffs, index: int) -> Origin:
    if anchors.ambulatory[index]:
        return Origin.AMBULATORY
    return Origin.CALIBRATION if anchors.provoked[index] else Origin.HOME
