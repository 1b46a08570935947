"""The Glabella paper's low-pass, run forward only.

A filter with no delay rings before a sharp onset, and so moves it by an amount that depends on the pulse's
shape. This one cannot ring early, and its delay is the same at any sampling rate.
"""

import numpy as np

from algorithms.signals.trace import Trace

ORDER, CUTOFF_HZ = 5, 8.0
POLES = 2 * np.pi * CUTOFF_HZ * np.exp(1j * np.pi * (2 * np.arange(ORDER) + ORDER + 1) / (2 * ORDER))
DELAY_S = float(np.sum(-1 / POLES).real)  # of slow waves
RESPONSE_S = 0.5  # by then it has died down to a thousandth


def low_pass(trace: Trace) -> Trace:
    """A Butterworth filter, with its delay taken off the trace's clock."""
    residues = 1 / np.prod(POLES[:, None] - POLES + np.eye(ORDER), axis=1)
    time_s = np.arange(trace.samples_in(RESPONSE_S)) / trace.rate_hz
    response = np.sum(residues * np.exp(POLES * time_s[:, None]), axis=1).real
    values = np.convolve(trace.values, (response / response.sum()).astype(np.float32))
    return Trace(values[: len(trace.values)].astype(np.float32), trace.rate_hz, trace.start_s - DELAY_S)
