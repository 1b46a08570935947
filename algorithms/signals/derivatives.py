"""Higher derivatives of averaged beats, smoothed over a time so that the sampling rate does not matter."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from algorithms.signals.trace import Samples
from algorithms.windows import Floats

# A Gaussian cut off sooner has corners that a derivative would find.
KERNEL_REACH_IN_SD = 5


def derivative(waves: Samples | Floats, rate_hz: float, *, order: int, smoothing_s: float) -> Floats:
    """Of each row, per sample. `smoothing_s` is a Gaussian's SD; values that near an end are unreliable."""
    sd = smoothing_s * rate_hz
    reach = int(KERNEL_REACH_IN_SD * sd) + order
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / sd) ** 2)
    kernel /= kernel.sum()
    for _ in range(order):
        kernel = -np.gradient(kernel)
    padded = np.pad(waves, ((0, 0), (reach, reach)), mode="edge")
    return np.asarray(np.einsum("wsk,k->ws", sliding_window_view(padded, len(kernel), axis=1), kernel))
