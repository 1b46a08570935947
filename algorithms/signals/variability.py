"""Heart-rate variability: RMSSD over the intervals between normal beats."""

import numpy as np

from algorithms.signals.medians import median
from algorithms.signals.rhythm import NORMAL_DEVIATION, Rhythm
from algorithms.signals.trace import Flags
from algorithms.windows import Floats

# A premature beat ends an interval this much shorter than the one before, and a longer one follows.
LEAST_PREMATURITY = 0.08
# Breathing can do the same, so the jump must also be this many times the window's median change.
LEAST_JUMP_RATIO = 5.0
# An interval this short may be the rest of one that a false beat split.
SPLIT_RATIO = 0.4
# Ten seconds of beats, the shortest span for which RMSSD is commonly reported.
FEWEST_DIFFERENCES = 10


def rmssd_ms(rhythm: Rhythm) -> Floats:
    """NaN in an irregular rhythm, where the figure would say nothing about the sinus node."""
    changes_s = np.diff(normal_intervals_s(rhythm), axis=1)
    count = np.isfinite(changes_s).sum(axis=1)
    enough = (count >= FEWEST_DIFFERENCES) & ~rhythm.irregular
    return np.asarray(1000 * np.sqrt(np.nansum(changes_s**2, axis=1) / np.where(enough, count, np.nan)))


def normal_intervals_s(rhythm: Rhythm) -> Floats:
    """The interval that each detected beat ends; NaN if either of its beats is ectopic, false or unseen."""
    intervals_s = np.diff(rhythm.detected_s, axis=1, prepend=np.nan)
    ratio = intervals_s / median(intervals_s)[:, None]
    premature = (ratio < 1 - NORMAL_DEVIATION) | _slightly_premature(ratio)
    left_out = premature | (ratio > 1 + NORMAL_DEVIATION)
    left_out[:, 1:] |= premature[:, :-1]
    left_out[:, :-1] |= ratio[:, 1:] < SPLIT_RATIO
    return np.where(left_out, np.nan, intervals_s)


def _slightly_premature(ratio: Floats) -> Flags:
    change = np.diff(ratio, axis=1, prepend=np.nan, append=np.nan)
    jump = np.maximum(LEAST_PREMATURITY, LEAST_JUMP_RATIO * median(np.abs(change)))[:, None]
    return np.asarray((ratio < 1) & (change[:, :-1] < -jump / 2) & (change[:, 1:] > jump))
