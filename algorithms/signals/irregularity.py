"""Tells beats that follow no pattern, as in fibrillation, from those that only vary.

The swings of apnoea are slow, so each interval resembles the next. Sinus arrhythmia and bigeminy repeat, so
it resembles one a few beats on. Lone ectopic, false and missed beats do not move a median.
"""

import numpy as np

from algorithms.signals.medians import median, running_median
from algorithms.windows import Floats

LAGS = range(1, 9)  # in beats: up to one slow breath
# As shares of the median interval. Beyond these, a beat was false or missed.
INTERVAL_LIMITS = (0.5, 1.7)
FEWEST_PAIRS = 6
REACH = 4  # windows on either side, which makes two and a half minutes
# Chosen on the real beats of docs/accuracy.md. Independent intervals reach it at an SD of 11%.
MOST_CHANGE = 0.09


def interval_changes(beats_s: Floats) -> Floats:
    """From a row of beats for each window, its median change in the interval at each lag, as a share."""
    intervals_s = np.diff(beats_s, axis=1)
    ratio = intervals_s / median(intervals_s)[:, None]
    ratio = np.where((ratio > INTERVAL_LIMITS[0]) & (ratio < INTERVAL_LIMITS[1]), ratio, np.nan)
    changes = (np.abs(ratio[:, lag:] - ratio[:, :-lag]) for lag in LAGS)
    return np.column_stack(
        [np.where(np.isfinite(one).sum(axis=1) >= FEWEST_PAIRS, median(one), np.nan) for one in changes]
    )


def irregular_rhythm(changes: Floats) -> Floats:
    """1 where the intervals differ at every lag, 0 where not, and NaN with too few clear beats."""
    least = np.fmin.reduce([running_median(at_lag, REACH) for at_lag in changes.T])
    return np.where(np.isnan(changes[:, 0]), np.nan, least > MOST_CHANGE)
