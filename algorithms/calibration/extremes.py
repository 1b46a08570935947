"""Cuff readings far from what was expected. One may be a slip, but a repeated one is a measurement."""

import numpy as np

from algorithms.calibration.cuffs import Cuffs
from algorithms.calibration.observations import SITTING_S
from algorithms.calibration.physiology import USUAL_DIP
from algorithms.calibration.sleep import Sleep
from algorithms.windows import Floats, Mask

# Severe hypertension and hypotension: rare enough at rest that a lone such reading may well be a slip.
ORDINARY_SYSTOLIC_MMHG = (90, 180)
ORDINARY_DIASTOLIC_MMHG = (50, 110)
# Each of these is systolic, then diastolic.
AGREEMENT_MMHG = np.array([20, 15])  # about three SDs of the difference of two readings
FAR_MMHG = np.array([30, 20])  # twice the spread that a night's level is allowed around the usual one


def is_extreme(cuffs: Cuffs) -> Mask:
    low, high = np.transpose([ORDINARY_SYSTOLIC_MMHG, ORDINARY_DIASTOLIC_MMHG])
    extreme: Mask = ((_values(cuffs) < low) | (_values(cuffs) >= high)).any(axis=1)
    return extreme


def is_repeated(anchors: Cuffs) -> Mask:
    """Another reading agrees with it, and most of its own sitting do not contradict it."""
    values, extreme = _values(anchors), is_extreme(anchors)
    agree = (np.abs(values[:, None] - values) <= AGREEMENT_MMHG).all(axis=2)
    # An ordinary daytime level must not vouch for a slip at the bedside.
    comparable = (anchors.daytime[:, None] == anchors.daytime) | (extreme[:, None] & extreme)
    sitting = np.abs(anchors.time_s[:, None] - anchors.time_s) <= SITTING_S
    outvoted = 2 * (agree & sitting).sum(axis=1) < sitting.sum(axis=1)
    repeated: Mask = ((agree & comparable).sum(axis=1) > 1) & ~outvoted
    return repeated


def believed_extremes(anchors: Cuffs, usual_level: tuple[float, float] | None) -> Mask:
    """The repeated readings that are far from the usual level or, where that is unknown, extreme."""
    far = (
        (np.abs(_as_awake(anchors) - usual_level) > FAR_MMHG).any(axis=1)
        if usual_level
        else is_extreme(anchors)
    )
    believed: Mask = far & is_repeated(anchors) & ~anchors.provoked
    return believed


def swing_mmhg(anchors: Cuffs, believed: Mask, sleep: Sleep) -> float:
    """How far believed extremes set the evening, the night and the morning apart; 0 if it is not far."""
    if not (believed & ~anchors.daytime).any():
        return 0.0
    part = np.searchsorted([sleep.onset_s, sleep.wake_s], anchors.time_s)
    groups = [group for each in range(3) if (group := (part == each) & ~anchors.daytime).any()]
    chosen = (group & believed if believed[group].mean() >= 0.5 else group for group in groups)
    swings = np.ptp([np.median(_as_awake(anchors)[rows], axis=0) for rows in chosen], axis=0) / FAR_MMHG
    return float(swings.max() * FAR_MMHG[0]) if swings.max() > 1 else 0.0


def _values(cuffs: Cuffs) -> Floats:
    return np.column_stack([cuffs.systolic, cuffs.diastolic])


def _as_awake(anchors: Cuffs) -> Floats:
    return _values(anchors) / (1 - USUAL_DIP * anchors.asleep[:, None])
