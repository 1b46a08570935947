"""Puts samples that each carry a time stamp onto an even grid.

A converter samples evenly. Its stamps do not show it: they are rounded, or added late by a phone, or shared
by a whole packet. So between gaps the stamps are evened out, and only then interpolated.
"""

import math
from dataclasses import dataclass

import numpy as np

from algorithms.signals.trace import Samples
from algorithms.windows import Floats

# Long enough to average jitter away, and too short for a crystal to drift by a sample.
STRETCH_S = 4.0
# A step half as long again as nine in ten of the others has lost a sample.
USUAL_STEP_QUANTILE, LOST_SAMPLE_FACTOR = 0.9, 1.5
# A straight line across a gap this short cannot hide a wave.
LONGEST_BRIDGE_S = 0.02
RATE_DIGITS = 6
SAME_TIME_S = 1e-6  # a Unix time in a float is no finer


@dataclass(frozen=True)
class Pace:
    """The steps between a channel's stamps, gaps left out. Blocks of rows add up."""

    samples: int = 0
    stamps: int = 0  # fewer, if samples share them
    seconds: float = 0.0
    summed_longest_s: float = 0.0  # weighted by samples, so that a short block counts for little

    @classmethod
    def of(cls, times_s: Floats) -> "Pace":
        firsts = np.flatnonzero(np.diff(times_s, prepend=np.nan) != 0)
        if len(firsts) < len(times_s):
            firsts = firsts[1:]  # the block may begin inside a packet
        steps_s, samples = np.diff(times_s[firsts]), np.diff(firsts)
        if not (steps_s > 0).any():
            return cls()
        usual_s = np.quantile(steps_s[steps_s > 0], USUAL_STEP_QUANTILE, method="lower")
        longest_s = LOST_SAMPLE_FACTOR * float(usual_s)
        kept = steps_s <= longest_s
        count = int(samples[kept].sum())
        return cls(count, int(kept.sum()), float(steps_s[kept].sum()), longest_s * count)

    def __add__(self, other: "Pace") -> "Pace":
        return Pace(
            self.samples + other.samples,
            self.stamps + other.stamps,
            self.seconds + other.seconds,
            self.summed_longest_s + other.summed_longest_s,
        )

    @property
    def stamp_s(self) -> float:
        """The time that one stamp covers."""
        return self.seconds / self.stamps

    @property
    def rate_hz(self) -> float:
        return float(f"{self.samples / self.seconds:.{RATE_DIGITS}g}")

    @property
    def longest_step_s(self) -> float:
        return self.summed_longest_s / self.samples

    def reach(self, start_s: float, stop_s: float) -> tuple[float, float]:
        """The stamps that are needed for this slice: whole stretches, so that every slice agrees."""
        margin = math.ceil(self.longest_step_s / STRETCH_S)
        return (start_s // STRETCH_S - margin) * STRETCH_S, (stop_s // STRETCH_S + 1 + margin) * STRETCH_S


def on_grid(times_s: Floats, values: Samples, pace: Pace, grid_s: Floats) -> Samples:
    """NaN in gaps."""
    if not len(times_s):
        return np.full(len(grid_s), np.nan, dtype=np.float32)
    times_s = _evened(times_s, pace)
    result = np.interp(grid_s, times_s, values).astype(np.float32)
    edges_s = np.concatenate([[-np.inf], times_s, [np.inf]])
    half_step_s = 0.5 / pace.rate_hz
    gaps = np.flatnonzero(np.diff(edges_s) > max(pace.longest_step_s, LONGEST_BRIDGE_S) + SAME_TIME_S)
    firsts = np.searchsorted(grid_s, edges_s[gaps] + half_step_s)
    stops = np.searchsorted(grid_s, edges_s[gaps + 1] - half_step_s)
    for first, stop in zip(firsts, stops, strict=True):
        result[first:stop] = np.nan
    return result


def _evened(times_s: Floats, pace: Pace) -> Floats:
    stretches = np.floor(np.maximum.accumulate(times_s) / STRETCH_S)
    breaks = (np.diff(times_s) > pace.longest_step_s) | (np.diff(stretches) > 0)
    firsts = np.flatnonzero(np.append(True, breaks))
    counts = np.diff(firsts, append=len(times_s))
    late_s = times_s - np.arange(len(times_s)) / pace.rate_hz
    jitter_s = late_s - np.repeat(np.add.reduceat(late_s, firsts) / counts, counts)
    # More than a step is no jitter: the rate has changed, and the stamps know better.
    steady = np.maximum.reduceat(np.abs(jitter_s), firsts) <= pace.longest_step_s
    # Evening centres a packet on its stamp, which stands for its first sample.
    centring_s = (pace.stamp_s - 1 / pace.rate_hz) / 2
    return np.maximum.accumulate(times_s + (centring_s - jitter_s) * np.repeat(steady, counts))
