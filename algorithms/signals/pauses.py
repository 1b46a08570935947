"""Finds where a sensor slept and its recorder went on writing zeros, or the last value that it had."""

import numpy as np

from algorithms.signals.trace import INSPECTION_RATE_HZ, Trace
from algorithms.windows import Floats

# A whole beat at 30 a minute. Neither clipping nor coarse steps keep a live pulse level for so long.
SHORTEST_PAUSE_S = 2.0


def find_pauses_s(trace: Trace) -> Floats:
    """A row for each stretch in which the value never changes: when it starts and when it stops."""
    stride = max(1, int(trace.rate_hz / INSPECTION_RATE_HZ))
    sparse = trace.values[::stride]
    runs = np.flatnonzero(np.diff(sparse[1:] == sparse[:-1], prepend=False, append=False)).reshape(-1, 2)
    long = (runs[:, 1] - runs[:, 0]) * stride >= SHORTEST_PAUSE_S * trace.rate_hz
    # Its true ends lie among the samples that were skipped.
    return trace.time_of((runs[long] + [-1, 1]) * stride)


def shared_pauses_s(first_s: Floats, second_s: Floats) -> Floats:
    starts_s = np.maximum.outer(first_s[:, 0], second_s[:, 0])
    stops_s = np.minimum.outer(first_s[:, 1], second_s[:, 1])
    return np.stack([starts_s, stops_s], axis=-1)[starts_s < stops_s]


def as_gaps(trace: Trace, pauses_s: Floats) -> Trace:
    if not len(pauses_s):
        return trace
    values = trace.values.copy()
    for first, stop in np.maximum(trace.nearest(pauses_s), 0):
        values[first:stop] = np.nan
    return Trace(values, trace.rate_hz, trace.start_s)
