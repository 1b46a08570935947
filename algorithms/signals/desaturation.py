"""Falls in oxygen saturation, from one reading a second."""

from dataclasses import dataclass

import numpy as np

from algorithms.signals.medians import running_median
from algorithms.windows import STEP_S, Floats, Indices

LOW_PERCENT = 90.0
# A desaturation falls this far within this long, and lasts this long until it recovers.
LEAST_FALL_PERCENT, LONGEST_FALL_S, SHORTEST_S = 3.0, 120, 10
# More than the flicker of an oximeter's last digit.
LEAST_RECOVERY_PERCENT = 2.0
SPIKE_REACH_S = 2
# Blood cannot lose this much in a second. A slipping probe can, and soon recovers or gives up.
MOST_STEP_PERCENT, LONGEST_SLIP_S = 10.0, 60


@dataclass(frozen=True, eq=False)
class Oxygen:
    """For the middle 15 s of each window, so that sums count nothing twice. NaN without a reading."""

    spo2_s: Floats
    low_spo2_s: Floats
    lowest_spo2_percent: Floats
    desaturations: Floats


def seconds_of(centres_s: Floats) -> Floats:
    """The times at which `by_window` wants its readings."""
    return np.ravel(centres_s[:, None] + np.arange(STEP_S) - STEP_S // 2)


def by_window(percent: Floats) -> Oxygen:
    percent = without_artefacts(percent)
    rows = percent.reshape(-1, round(STEP_S))
    known_s = np.isfinite(rows).sum(axis=1)
    falls = np.bincount(find_desaturations(percent) // rows.shape[1], minlength=len(rows))
    columns = known_s, (rows < LOW_PERCENT).sum(axis=1), np.fmin.reduce(rows, axis=1), falls
    return Oxygen(*(np.where(known_s > 0, column, np.nan) for column in columns))


def without_artefacts(percent: Floats) -> Floats:
    """To a tenth, or a file's scaling would put a reading of 90 below 90."""
    percent = percent.copy()
    steps = np.diff(percent)
    for before in np.flatnonzero(steps < -MOST_STEP_PERCENT):
        ends = np.flatnonzero(~(steps[before + 1 : before + 1 + LONGEST_SLIP_S] <= MOST_STEP_PERCENT))
        if len(ends):
            percent[before + 1 : before + 2 + ends[0]] = np.nan
    # A few readings amid a dropout are too few to outvote a spike.
    known = np.isfinite(percent)
    known &= np.convolve(known, np.ones(2 * SPIKE_REACH_S + 1), "same") > SPIKE_REACH_S
    return np.where(known, running_median(percent, SPIKE_REACH_S), np.nan).round(1)


def find_desaturations(percent: Floats) -> Indices:
    """The second at which each has fallen far enough. The next is measured from the peak that follows."""
    found, known = [], np.flatnonzero(np.isfinite(percent))
    tenths = np.rint(10 * percent)  # whole numbers, so that a fall of exactly 3 counts
    fall, recovery = 10 * LEAST_FALL_PERCENT, 10 * LEAST_RECOVERY_PERCENT
    peak, peak_at, nadir, fallen_at = -np.inf, 0, np.inf, None
    for second, value in zip(known.tolist(), tenths[known].tolist(), strict=True):
        if fallen_at is not None:
            nadir = min(nadir, value)
            if value - nadir >= recovery:
                if second - peak_at >= SHORTEST_S:
                    found.append(fallen_at)
                peak, peak_at, fallen_at = value, second, None
            continue
        if second - peak_at > LONGEST_FALL_S:
            peak_at = second - int(np.nanargmax(tenths[second - LONGEST_FALL_S : second + 1][::-1]))
            peak = tenths[peak_at]
        if value >= peak:
            peak, peak_at = value, second
        elif peak - value >= fall:
            nadir, fallen_at = value, second
    return np.array(found, dtype=np.intp)
