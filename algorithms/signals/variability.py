"""Heart-rate variability: RMSSD over the intervals between normal beats."""

import numpy as np

from algorithms.signals.rhythm import Rhythm
from algorithms.windows import Floats

# About ten seconds of beats, the shortest span for which RMSSD is commonly reported.
FEWEST_DIFFERENCES = 10


def rmssd_ms(rhythm: Rhythm) -> Floats:
    """No difference is taken across an interval that was left out."""
    changes_s = np.diff(rhythm.normal_intervals_s, axis=1)
    count = np.isfinite(changes_s).sum(axis=1)
    mean_square = np.nansum(changes_s**2, axis=1) / np.where(count >= FEWEST_DIFFERENCES, count, np.nan)
    return np.asarray(1000 * np.sqrt(mean_square))
