"""How much a series of windows must be smoothed."""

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
