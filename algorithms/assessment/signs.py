"""Oxygen and rhythm: signs of why pressure may stay high. They need neither a cuff nor a timing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from algorithms.assessment.metrics import FREQUENT_PER_HOUR, LONG_IRREGULAR_PERCENT, LONG_LOW_PERCENT, Metrics
from algorithms.assessment.night import Night
from algorithms.calibration.sleep import Episode, Sleep
from algorithms.calibration.wear import HOUR_S, MINUTE_S
from algorithms.windows import STEP_S

LEAST_OBSERVED_S = 30 * MINUTE_S  # less does not stand for a night


class Sign(StrEnum):
    LOW_OXYGEN = "low-oxygen"
    IRREGULAR_RHYTHM = "irregular-rhythm"


# What was seen, and the test that would explain it. Neither names a diagnosis.
WORDS = {
    Sign.LOW_OXYGEN: ("Oxygen fell often or stayed low", "a sleep study"),
    Sign.IRREGULAR_RHYTHM: ("The heartbeat was irregular", "an ECG"),
}


@dataclass(frozen=True)
class SignSeen:
    sign: Sign
    nights: int
    among: int  # those on which it could be measured


def add_oxygen_and_rhythm(metrics: Metrics, episode: Episode, sleep: Sleep) -> Metrics:
    """The rhythm is taken over the whole wear, since sleep is hard to tell from an irregular one."""
    wear = episode.wear
    irregular = wear.gather(lambda windows: windows.irregular_rhythm)
    judged = wear.once_each(np.isfinite(irregular))
    if len(judged) * STEP_S >= LEAST_OBSERVED_S:
        metrics = replace(metrics, irregular_rhythm_percent=100 * float(irregular[judged].mean()))

    read_s = wear.gather(lambda windows: windows.spo2_s)
    during = (wear.time_s >= sleep.onset_s) & (wear.time_s <= sleep.wake_s)
    rows = wear.once_each(during & ((wear.asleep == 1) | sleep.sleepless) & (read_s > 0))
    if (total_s := read_s[rows].sum()) < LEAST_OBSERVED_S:
        return metrics
    return replace(
        metrics,
        odi3_per_hour=float(
            HOUR_S * wear.gather(lambda windows: windows.desaturations)[rows].sum() / total_s
        ),
        t90_percent=float(100 * wear.gather(lambda windows: windows.low_spo2_s)[rows].sum() / total_s),
        lowest_spo2_percent=float(wear.gather(lambda windows: windows.lowest_spo2_percent)[rows].min()),
    )


def signs_in(nights: Sequence[Night]) -> tuple[SignSeen, ...]:
    """One night is enough, usable or not: either sign may come and go."""
    seen = []
    for sign, shows in _RULES.items():
        known = [shown for night in nights if (shown := shows(night.metrics)) is not None]
        if any(known):
            seen.append(SignSeen(sign, sum(known), len(known)))
    return tuple(seen)


def _low_oxygen(metrics: Metrics) -> bool | None:
    if metrics.odi3_per_hour is None or metrics.t90_percent is None:
        return None
    return metrics.odi3_per_hour >= FREQUENT_PER_HOUR or metrics.t90_percent >= LONG_LOW_PERCENT


def _irregular(metrics: Metrics) -> bool | None:
    percent = metrics.irregular_rhythm_percent
    return None if percent is None else percent >= LONG_IRREGULAR_PERCENT


_RULES: dict[Sign, Callable[[Metrics], bool | None]] = {
    Sign.LOW_OXYGEN: _low_oxygen,
    Sign.IRREGULAR_RHYTHM: _irregular,
}
