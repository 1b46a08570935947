"""A polygraph's body position channel, beside any device.

Makers give the positions different codes, voltages or angles, and the file does not say which. So each level
that the channel holds is a pose, and it is named only by its value.
"""

import numpy as np

from algorithms.devices.sensors import Sensors
from algorithms.readers.channels import Role
from algorithms.signals.poses import complete_link
from algorithms.signals.trace import Trace
from algorithms.windows import STEP_S, Floats, Labels

POSITION = Role(
    "Position",
    0.0,
    ("(body|sleep)?pos(ition|ture)?(sensor|angle)?", "body|(k(ö|oe)rper)?lage"),
    optional=True,
    auxiliary=True,
)
MOST_CODES = 12  # eight ways to lie, upright and unknown, and to spare; more levels are an analogue reading
ANALOGUE_POSES = 8  # in the range that the night covers
NOISE_WIDTHS = 3  # levels closer than this many times a window's usual scatter are one


def read_positions(sensors: Sensors) -> Labels:
    samples = np.concatenate(
        [_seconds(part.read(POSITION.name), part.centres_s) for part in sensors.slices()]
    )
    known = np.isfinite(samples).all(axis=1)
    if not known.any():
        return np.full(len(samples), "")
    ordered = np.sort(samples[known])
    levels = _settled(ordered[:, ordered.shape[1] // 2], float(np.median(np.ptp(ordered, axis=1))))
    # Three digits hide what scaling does to a whole number.
    decimals = max(0, 2 - int(np.floor(np.log10(np.abs(levels).max() or 1))))
    labels = np.full(len(samples), "", dtype=object)
    labels[known] = [f"position {level:zg}" for level in levels.round(decimals)]
    return labels.astype(np.str_)


def _seconds(trace: Trace, centres_s: Floats) -> Floats:
    """A sample for each second of each window's middle."""
    if not len(trace.values):
        return np.full((len(centres_s), int(STEP_S)), np.nan)
    time_s = centres_s[:, None] + np.arange(STEP_S) - STEP_S // 2
    index = ((time_s - trace.start_s) * trace.rate_hz).astype(np.intp).clip(0, len(trace.values) - 1)
    return np.asarray(trace.values[index], dtype=np.float64)


def _settled(levels: Floats, scatter: float) -> Floats:
    """Each level as the median of those that are the same pose."""
    analogue = len(np.unique(levels)) > MOST_CODES
    diameter = max(NOISE_WIDTHS * scatter, np.ptp(levels) / ANALOGUE_POSES * analogue)
    if not diameter:
        return levels
    tenths, tenth = np.unique(np.rint(10 * levels / diameter), return_inverse=True)
    pose = complete_link(tenths[:, None], 10)[tenth]
    return np.array([np.median(levels[pose == each]) for each in range(pose.max() + 1)])[pose]
