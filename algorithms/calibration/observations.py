"""Reduces an episode to the few numbers that calibrate it.

They are the cuff readings, the timing beside each of them, and the timing's mean in sleep. The other
windows are left out on purpose: from thousands of them the gain would be read off the size of the timing's
fluctuations, which rests on an assumption about pressure and not on any measurement of it. Posture moves the
timing by day, so around a night the daytime gives only its mean.
"""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from algorithms.calibration.arrival_time import averaged, relative_timing
from algorithms.calibration.coarseness import Coarseness, coarseness_of
from algorithms.calibration.cuffs import Cuffs
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.physiology import CUFF_DIASTOLIC_SD, CUFF_SYSTOLIC_SD
from algorithms.calibration.processes import Span, Spans
from algorithms.calibration.sleep import Episode, Sleep
from algorithms.calibration.wear import HOUR_S, MINUTE_S, distinct, nearest
from algorithms.windows import STEP_S, WINDOW_S, Floats, Indices

SITTING_S = 5 * MINUTE_S  # resting readings closer than this are one sitting, with one timing
BESIDE_RESTING_READING_S = 4 * MINUTE_S
BESIDE_CHANGING_READING_S = 20.0  # about the time that a cuff takes to deflate
AWAKE_SEARCH_S = 15 * MINUTE_S
EDGE_S = 3 * MINUTE_S

# Away from the recording the patient may have been doing anything.
DISTANCE_SD_MMHG_PER_HOUR = 6.0
AMBULATORY_ACTIVITY_SD_MMHG = 7.0
SEAM_SD_MMHG = 10.0  # whatever interrupted a recording may also have roused the wearer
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
    coarseness: Coarseness


@dataclass(frozen=True, eq=False)
class Block:
    """Windows of one placement, whose timing is averaged."""

    rows: Indices
    depth: float  # see Span
    extra_variance: float = 0.0


@dataclass(frozen=True, eq=False)
class Observations:
    spans: Spans
    quantity: Indices
    value: Floats
    noise_variance: Floats

    @property
    def has_edge(self) -> bool:
        """Whether windows of unknown depth of sleep had to stand in beside some reading."""
        return bool(np.isnan(self.spans.depth).any())


def signal_of(episode: Episode, *, average: bool = False) -> Signal:
    wear = episode.wear
    reference_ms = np.full_like(wear.timing_ms, np.nan)
    for placement in distinct(wear.placement[wear.counted]):
        rows = np.flatnonzero(wear.counted & (wear.placement == placement))
        reference_ms[wear.placement == placement] = _reference_ms(episode, rows)
    values = NOMINAL_SLOPE_MMHG * (1 / relative_timing(wear.timing_ms, reference_ms, wear.device) - 1)
    if average:
        # File by file, so that one that was superseded does not leak into its replacement.
        for recording in distinct(wear.recording):
            rows = np.flatnonzero((wear.recording == recording) & ~np.isnan(values))
            values[rows] = averaged(values[rows], wear.time_s[rows])
    counted = values[wear.counted]
    steps = np.abs(counted[2:] - counted[:-2])  # neighbours overlap, so they share their noise
    noise = MAD_TO_SD * float(np.median(steps)) / 2**0.5 if len(steps) else 0.0
    coarseness = coarseness_of(wear.device, float(reference_ms[wear.counted].mean()))
    return Signal(values, max(noise, LEAST_WINDOW_NOISE_MMHG) ** 2, coarseness)


def observe(episode: Episode, anchors: Cuffs, signal: Signal, level: tuple[float, float]) -> Observations:
    wear = episode.wear
    readings = [Span(anchors.time_s[i : i + 1], anchors.asleep[i]) for i in range(len(anchors))]
    blocks = _timing_blocks(episode, anchors)
    timings = [Span(wear.time_s[block.rows], block.depth, wear.placement[block.rows[0]]) for block in blocks]
    timing = [signal.values[block.rows].mean() for block in blocks]
    timing_variance = [
        signal.noise_variance / max(1, len(block.rows) * STEP_S / WINDOW_S) + block.extra_variance
        for block in blocks
    ]
    unrest = _unrest_variance(episode, anchors)
    return Observations(
        Spans.of(readings + readings + timings),
        np.repeat(list(Quantity), [len(anchors), len(anchors), len(blocks)]),
        np.concatenate([anchors.systolic - level[0], anchors.diastolic - level[1], timing]),
        np.concatenate([CUFF_SYSTOLIC_SD**2 + unrest, CUFF_DIASTOLIC_SD**2 + unrest / 2, timing_variance]),
    )


def _reference_ms(episode: Episode, rows: Indices) -> float:
    """The gain is the slope at waking rest; on a 1 / PTT curve it is steeper there than in sleep."""
    timing_ms = episode.wear.timing_ms
    if episode.sleep is None:
        # The mean lies toward the raised pressures at which the slope is seen, so less rests on the curve.
        return float(timing_ms[rows].mean())
    if not episode.daytime[rows].all():
        rows = rows[~episode.daytime[rows]]
    awake = rows[episode.wear.asleep[rows] == 0]
    return float(np.median(timing_ms[awake if len(awake) else np.concatenate(_ends(rows))]))


def _ends(rows: Indices) -> tuple[Indices, Indices]:
    count = int(EDGE_S / STEP_S)
    return rows[:count], rows[-count:]


def _unrest_variance(episode: Episode, anchors: Cuffs) -> Floats:
    time_s = episode.wear.time_s
    distance_s = np.abs(time_s[nearest(time_s, anchors.time_s)] - anchors.time_s)
    active = anchors.ambulatory & anchors.at_bedside  # the daytime has fluctuations of its own
    variance: Floats = (DISTANCE_SD_MMHG_PER_HOUR * distance_s / HOUR_S) ** 2
    variance[active] += AMBULATORY_ACTIVITY_SD_MMHG**2
    return variance


def _timing_blocks(episode: Episode, anchors: Cuffs) -> list[Block]:
    wear, slept = episode.wear, episode.slept
    counted = np.flatnonzero(wear.counted)
    placed = [counted[wear.placement[counted] == each] for each in distinct(wear.placement[counted])]
    taken = (anchors.take(sitting) for sitting in sittings(episode, anchors))
    blocks = [beside(sitting, episode, counted) for sitting in taken if not sitting.daytime.any()]
    blocks += [Block(rows[slept[rows]], depth=1.0) for rows in placed if slept[rows].any()]
    # Pressure is roughly continuous from one file to the next, which ties their offsets together.
    for earlier, later in pairwise(placed):
        for end in (_ends(earlier)[1], _ends(later)[0]):
            blocks.append(Block(end, _seam_depth(episode, end), SEAM_SD_MMHG**2))
    blocks = _without_repeats(blocks)
    if episode.sleep and anchors.daytime.any():
        blocks += _waking_blocks(episode, episode.sleep, anchors, placed)
    return blocks


def _waking_blocks(episode: Episode, sleep: Sleep, anchors: Cuffs, placed: list[Indices]) -> list[Block]:
    """The daytime, and the rest on either side of sleep if no reading stands for it."""
    wear, states = episode.wear, [episode.up_by_day]
    if not anchors.at_bedside.any():
        resting = ~episode.daytime & (wear.asleep == 0)
        states += [resting & (wear.time_s < sleep.onset_s), resting & (wear.time_s > sleep.wake_s)]
    groups = (rows[state[rows]] for state in states for rows in placed)
    return [Block(rows, depth=0.0) for rows in groups if len(rows)]


def sittings(episode: Episode, anchors: Cuffs) -> list[Indices]:
    """The readings, in groups that share one timing."""
    apart = np.diff(anchors.time_s) > (SITTING_S if episode.sleep else 0)
    unlike = (np.diff(anchors.asleep) != 0) | np.diff(anchors.daytime)
    return np.split(np.arange(len(anchors)), np.flatnonzero(apart | unlike) + 1)


def beside(sitting: Cuffs, episode: Episode, rows: Indices) -> Block:
    """The windows among `rows` that give a sitting its timing."""
    wear = episode.wear
    distance_s = np.maximum(sitting.time_s[0] - wear.time_s[rows], wear.time_s[rows] - sitting.time_s[-1])
    distance_s = np.maximum(distance_s, 0)
    depth, reach_s = float(sitting.asleep[0]), BESIDE_CHANGING_READING_S
    if episode.sleep:
        alike = (wear.asleep[rows] == depth) & (distance_s <= distance_s.min() + AWAKE_SEARCH_S)
        alike &= episode.daytime[rows] == sitting.daytime[0]
        if alike.any():
            rows, distance_s, reach_s = rows[alike], distance_s[alike], BESIDE_RESTING_READING_S
        else:
            depth, reach_s = np.nan, EDGE_S
    same_placement = wear.placement[rows] == wear.placement[rows[distance_s.argmin()]]
    return Block(rows[same_placement & (distance_s <= distance_s.min() + reach_s)], depth)


def _seam_depth(episode: Episode, rows: Indices) -> float:
    return float(episode.wear.asleep[rows].mean()) if episode.sleep else 0.0


def _without_repeats(blocks: list[Block]) -> list[Block]:
    """Readings outside a recording all point at the same few windows, which must count only once."""
    kept: list[Block] = []
    for block in blocks:
        if not any(_mostly_same(block.rows, other.rows) for other in kept):
            kept.append(block)
    return kept


def _mostly_same(rows: Indices, other: Indices) -> bool:
    common = min(rows[-1], other[-1]) - max(rows[0], other[0]) + 1
    return bool(2 * common > max(rows[-1] - rows[0], other[-1] - other[0]) + 1)
