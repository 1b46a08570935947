"""An arrival time holds a monitor's fixed delay, so only its changes in ms say anything of pressure."""

import numpy as np

from algorithms.kinds import DeviceKind
from algorithms.windows import Floats

ARRIVAL_DEVICES = (DeviceKind.BED, DeviceKind.ECG_PPG)
# Stands in for the recording's own resting level, and so makes a gain of 1 a slope of 0.6 mmHg a ms. That
# slope fits intensive care (the benchmark real_hours), and the bed's paper measured 197 ms lying down.
UNDELAYED_MS = 200.0
LEAST_RATIO = 0.25  # no pressure shortens it this far, and 1 / PTT must stay finite when an artefact does
# A bedside monitor's delay can also creep and jump back, by 25 to 40 ms about this often.
AVERAGED_S = 90.0


def is_arrival_time(device: DeviceKind) -> bool:
    return device in ARRIVAL_DEVICES


def relative_timing(timing_ms: Floats | float, reference_ms: Floats | float, device: DeviceKind) -> Floats:
    """The timing over its reference, as it would be with no delay."""
    if not is_arrival_time(device):
        return np.asarray(timing_ms / reference_ms)
    return np.asarray(np.maximum(1 + (timing_ms - reference_ms) / UNDELAYED_MS, LEAST_RATIO))


def averaged(values: Floats, time_s: Floats) -> Floats:
    """Each window's mean with those around it, all of which have a value."""
    total = np.append(0, np.cumsum(values))
    # Windows at the very edge count by half, so that the mean spans exactly this long.
    first, stop = (
        np.array([np.searchsorted(time_s, time_s + edge_s + slack_s) for slack_s in (-1, 1)])
        for edge_s in (-AVERAGED_S / 2, AVERAGED_S / 2)
    )
    mean: Floats = (total[stop] - total[first]).sum(axis=0) / (stop - first).sum(axis=0)
    return mean
