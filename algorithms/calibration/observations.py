"""Reduces an episode to the few numbers that calibrate it.

They are the cuff readings, the timing beside each of them, and the timing's mean in sleep. The other
windows are left out on purpose: from thousands of them the gain would be read off the size of the timing's
fluctuations, which rests on an assumption about pressure and not on any measurement of it.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from algorithms.calibration.cuffs import Cuffs
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.physiology import CUFF_DIASTOLIC_SD, CUFF_SYSTOLIC_SD
from algorithms.calibration.processes import Span, Spans
from algorithms.calibration.sleep import Episode
from algorithms.calibration.wear import HOUR_S, MINUTE_S, Indices, Wear, nearest
from algorithms.windows import STEP_S, WINDOW_S, Floats

SITTING_S = 5 * MINUTE_S  # resting readings closer than this are one sitting, with one timing
BESIDE_RESTING_READING_S = 4 * MINUTE_S
BESIDE_CHANGING_READING_S = 20.0  # about the time that a cuff takes to deflate
AWAKE_SEARCH_S = 15 * MINUTE_S
EDGE_S = 3 * MINUTE_S

# Away from the recording the patient may have been doing anything.
DISTANCE_SD_MMHG_PER_HOUR = 6.0
AMBULATORY_ACTIVITY_SD_MMHG = 7.0
LEAST_WINDOW_NOISE_MMHG = 0.5
MAD_TO_SD = 1.4826


class Quantity(IntEnum):
    SYSTOLIC = 0
    DIASTOLIC = 1
    TIMING = 2


@dataclass(frozen=True, eq=False)
class Signal:
    """The timing of every window in mmHg at a gain of 1, rising with pressure."""

    values: Floats
    noise_variance: float


@dataclass(frozen=True, eq=False)
class Observations:
    spans: Spans
    quantity: Indices
    value: Floats
    noise_variance: Floats


def signal_of(wear: Wear) -> Signal:
    awake = wear.counted & (wear.asleep == 0)
    reference_ms = np.median(wear.timing_ms[awake if awake.any() else wear.counted])
    values = NOMINAL_SLOPE_MMHG * (reference_ms / wear.timing_ms - 1)
    counted = values[wear.counted]
    steps = np.abs(counted[2:] - counted[:-2])  # neighbours overlap, so they share their noise
    noise = MAD_TO_SD * float(np.median(steps)) / 2**0.5 if len(steps) else 0.0
    return Signal(values, max(noise, LEAST_WINDOW_NOISE_MMHG) ** 2)


def observe(episode: Episode, anchors: Cuffs, signal: Signal, level: tuple[float, float]) -> Observations:
    wear = episode.wear
    readings = [Span(anchors.time_s[i : i + 1], anchors.asleep[i]) for i in range(len(anchors))]
    blocks = _timing_blocks(episode, anchors)
    timings = [Span(wear.time_s[rows], depth, wear.placement[rows[0]]) for rows, depth in blocks]
    independent_windows = np.array([max(1, len(rows) * STEP_S / WINDOW_S) for rows, _ in blocks])
    unrest = _unrest_variance(episode, anchors)
    return Observations(
        Spans.of(readings + readings + timings),
        np.repeat(list(Quantity), [len(anchors), len(anchors), len(blocks)]),
        np.concatenate(
            [
                anchors.systolic - level[0],
                anchors.diastolic - level[1],
                [signal.values[rows].mean() for rows, _ in blocks],
            ]
        ),
        np.concatenate(
            [
                CUFF_SYSTOLIC_SD**2 + unrest,
                CUFF_DIASTOLIC_SD**2 + unrest / 2,
                signal.noise_variance / independent_windows,
            ]
        ),
    )


def _unrest_variance(episode: Episode, anchors: Cuffs) -> Floats:
    time_s = episode.wear.time_s
    distance_s = np.abs(time_s[nearest(time_s, anchors.time_s)] - anchors.time_s)
    active = anchors.ambulatory & (anchors.asleep == 0)
    variance: Floats = (DISTANCE_SD_MMHG_PER_HOUR * distance_s / HOUR_S) ** 2
    variance[active] += AMBULATORY_ACTIVITY_SD_MMHG**2
    return variance


def _timing_blocks(episode: Episode, anchors: Cuffs) -> list[tuple[Indices, float]]:
    """Groups of windows with one placement each, and their depth of sleep."""
    wear, slept = episode.wear, episode.slept
    counted = np.flatnonzero(wear.counted)
    blocks = [_beside(sitting, episode, counted) for sitting in _sittings(episode, anchors)]
    placements = np.unique(wear.placement[counted])
    for placement in placements:
        rows = counted[wear.placement[counted] == placement]
        if slept[rows].any():
            blocks.append((rows[slept[rows]], 1.0))
        if len(placements) > 1:
            # Pressure is continuous from one file to the next, which ties their offsets together.
            for end in (rows[: int(EDGE_S / STEP_S)], rows[-int(EDGE_S / STEP_S) :]):
                blocks.append((end, _seam_depth(episode, end)))
    return _without_repeats(blocks)


def _sittings(episode: Episode, anchors: Cuffs) -> list[Cuffs]:
    apart = np.diff(anchors.time_s) > (SITTING_S if episode.sleep else 0)
    groups = np.split(np.arange(len(anchors)), np.flatnonzero(apart | (np.diff(anchors.asleep) != 0)) + 1)
    return [anchors.take(group) for group in groups]


def _beside(sitting: Cuffs, episode: Episode, rows: Indices) -> tuple[Indices, float]:
    wear = episode.wear
    distance_s = np.maximum(sitting.time_s[0] - wear.time_s[rows], wear.time_s[rows] - sitting.time_s[-1])
    distance_s = np.maximum(distance_s, 0)
    depth, reach_s = float(sitting.asleep[0]), BESIDE_CHANGING_READING_S
    if episode.sleep:
        alike = (wear.asleep[rows] == depth) & (distance_s <= distance_s.min() + AWAKE_SEARCH_S)
        if alike.any():
            rows, distance_s, reach_s = rows[alike], distance_s[alike], BESIDE_RESTING_READING_S
        else:
            depth, reach_s = np.nan, EDGE_S
    same_placement = wear.placement[rows] == wear.placement[rows[distance_s.argmin()]]
    return rows[same_placement & (distance_s <= distance_s.min() + reach_s)], depth


def _seam_depth(episode: Episode, rows: Indices) -> float:
    return float(episode.wear.asleep[rows].mean()) if episode.sleep else 0.0


def _without_repeats(blocks: list[tuple[Indices, float]]) -> list[tuple[Indices, float]]:
    """Readings outside a recording all point at the same few windows, which must count only once."""
    kept: list[tuple[Indices, float]] = []
    for rows, depth in blocks:
        if not any(_mostly_same(rows, other) for other, _ in kept):
            kept.append((rows, depth))
    return kept


def _mostly_same(rows: Indices, other: Indices) -> bool:
    common = min(rows[-1], other[-1]) - max(rows[0], other[0]) + 1
    return bool(2 * common > max(rows[-1] - rows[0], other[-1] - other[0]) + 1)
