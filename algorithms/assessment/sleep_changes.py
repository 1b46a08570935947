"""How timing and heart rate change from waking to sleep. Neither needs a cuff."""

import numpy as np

from algorithms.assessment.metrics import Metrics
from algorithms.calibration.arrival_time import relative_timing
from algorithms.calibration.night_times import EVENING_AND_MORNING_S
from algorithms.calibration.sleep import Episode, Sleep
from algorithms.calibration.wear import MINUTE_S, Wear
from algorithms.windows import STEP_S, Floats, Mask

LEAST_AWAKE_WINDOWS = 2 * MINUTE_S / STEP_S  # about one sitting with a cuff
LEAST_ASLEEP_WINDOWS = 30 * MINUTE_S / STEP_S  # less may be only the descent into sleep


def sleep_changes(episode: Episode, sleep: Sleep) -> Metrics:
    wear = episode.wear
    rates_bpm = wear.gather(lambda windows: windows.heart_rate_bpm)
    heart_rate = _asleep_and_awake(rates_bpm, np.ones_like(wear.counted), wear, sleep)
    timing = timing_ratio(episode, sleep)
    return Metrics(
        heart_rate_dip_percent=None if heart_rate is None else 100 * (1 - heart_rate[0] / heart_rate[1]),
        timing_change_percent=None if timing is None else 100 * (timing - 1),
    )


def timing_ratio(episode: Episode, sleep: Sleep) -> float | None:
    """Timings compare only within one placement of the sensor; the one that saw most sleep is preferred."""
    wear = episode.wear
    for placement in np.argsort(-np.bincount(wear.placement[episode.slept])):
        chosen = wear.counted & (wear.placement == placement)
        if levels_ms := _asleep_and_awake(wear.timing_ms, chosen, wear, sleep):
            return float(relative_timing(*levels_ms, wear.device))
    return None


def _asleep_and_awake(values: Floats, chosen: Mask, wear: Wear, sleep: Sleep) -> tuple[float, float] | None:
    """Evening and morning count alike, each by its median, which ignores a misplaced edge of sleep."""
    bounds_s = [sleep.onset_s - EVENING_AND_MORNING_S, sleep.onset_s, sleep.wake_s]
    start, onset, wake, end = np.searchsorted(wear.time_s, [*bounds_s, sleep.wake_s + EVENING_AND_MORNING_S])
    chosen = chosen & (values > 0) & ~sleep.is_daytime(wear.time_s)

    def during(first: int, stop: int, state: int) -> Floats:
        kept: Mask = chosen[first:stop] & (wear.asleep[first:stop] == state)
        return values[first:stop][kept]

    asleep = during(onset, wake, 1)
    ends = [np.sort(during(*end_of_night, 0)) for end_of_night in ((start, onset), (wake, end))]
    awake = [ordered[len(ordered) // 2] for ordered in ends if len(ordered) >= LEAST_AWAKE_WINDOWS]
    if not awake or len(asleep) < LEAST_ASLEEP_WINDOWS:
        return None
    return float(asleep.mean()), float(np.mean(awake))
