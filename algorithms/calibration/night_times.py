"""Which home readings a cuff took by itself, judged by their times against those of a sleep."""

import numpy as np

from algorithms.calibration.wear import HOUR_S, MINUTE_S, outside
from algorithms.windows import Floats, Mask

EVENING_AND_MORNING_S = 3 * HOUR_S  # before and after sleep
# A home reading near either end of sleep was most likely taken awake, and moves that end.
READING_MOVES_MARKED_SLEEP_S = HOUR_S
APART_S = 20 * MINUTE_S  # no evening's or morning's readings span more
USUAL_SLEEP_S = 7 * HOUR_S


def taken_in_sleep(
    time_s: Floats, onset_s: float, wake_s: float, reach_s: float = READING_MOVES_MARKED_SLEEP_S
) -> Mask:
    """Those that cannot be the evening's or the morning's.

    One near an end counts too, if the cuff also measured deep in the night and that end has another sitting.
    """
    deep = (time_s > onset_s + reach_s) & (time_s < wake_s - reach_s)
    if not deep.any():
        return deep
    evening_s = time_s[time_s >= onset_s - EVENING_AND_MORNING_S].min()
    morning_s = time_s[time_s <= wake_s + EVENING_AND_MORNING_S].max()
    if np.ptp(time_s[deep]) < APART_S:
        # With times that are wrong by hours, a lone sitting is more likely an end's missing one.
        lone_s, third_s = time_s[deep][0], (wake_s - onset_s) / 3
        is_evening = lone_s < onset_s + third_s and lone_s - evening_s < APART_S
        if is_evening or (lone_s > wake_s - third_s and morning_s - lone_s < APART_S):
            return np.zeros_like(deep)
    return deep | ~outside(time_s, (max(onset_s, evening_s) + APART_S, min(wake_s, morning_s) - APART_S))


def taken_after_sensor_stopped(time_s: Floats, onset_s: float, stopped_s: float) -> Mask:
    """Sleep is taken to go on, if the cuff kept measuring and a later sitting can be the morning's."""
    wake_s = onset_s + USUAL_SLEEP_S
    asleep = taken_in_sleep(time_s, onset_s, wake_s)
    morning = ~asleep & ~outside(time_s, (wake_s - HOUR_S, wake_s + 2 * EVENING_AND_MORNING_S))
    goes_on = stopped_s < wake_s and morning.any() and asleep.any() and np.ptp(time_s[asleep]) >= APART_S
    return asleep & goes_on
