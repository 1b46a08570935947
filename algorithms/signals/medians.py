"""Medians that skip NaN, without the warnings and the slow path of `numpy.nanmedian`."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from algorithms.windows import Floats


def median(values: NDArray[Any]) -> Floats:
    """Along the last axis. NaN where nothing is known."""
    if values.shape[-1] == 0:
        return np.full(values.shape[:-1], np.nan)
    ordered = np.sort(values, axis=-1).reshape(-1, values.shape[-1])  # NaN sorts last
    row, count = np.arange(len(ordered)), ordered.shape[1] - np.isnan(ordered).sum(axis=1)
    middle = (ordered[row, np.maximum(count - 1, 0) // 2] + ordered[row, count // 2]) / 2
    return np.asarray(middle, dtype=np.float64).reshape(values.shape[:-1])


def running_median(values: NDArray[Any], reach: int) -> Floats:
    """Of each value and the `reach` values on either side."""
    padded = np.pad(values.astype(np.float64), reach, constant_values=np.nan)
    return median(sliding_window_view(padded, 2 * reach + 1))
