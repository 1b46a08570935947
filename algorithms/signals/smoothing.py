"""Smoothing a series of windows, and how much of it is needed."""

import numpy as np

from algorithms.signals.medians import median
from algorithms.windows import Floats

# The SD of normal noise, from the median size of its second differences.
SD_PER_MEDIAN_BEND = 0.605


def reach_to_quieten(values: Floats, noise: float) -> float:
    """How many windows on either side bring the series' noise down to `noise`. NaN if it is too short.

    Windows overlap by half, so only every other one is independent.
    """
    own_noise = SD_PER_MEDIAN_BEND * median(np.abs(np.diff(values[::2], 2)))
    return float(np.floor((own_noise / noise) ** 2))


def running_mean(values: Floats, reach: int) -> Floats:
    """Of each value and the `reach` values on either side, skipping NaN."""
    known, box = np.isfinite(values), np.ones(2 * reach + 1)
    total, count = (
        np.convolve(np.pad(one, reach), box, mode="valid") for one in (np.where(known, values, 0), known)
    )
    return np.asarray(total / np.where(count > 0, count, np.nan))
