"""Asleep or awake, from movement, posture and the heartbeats. Not sleep staging.

As in actigraphy, repeated movement means awake and a lone turn does not. Stillness cannot show when a person
who lies quietly falls asleep or wakes, so the two ends of the night are placed by the heart rate, which is
lower and calmer in sleep. Between them, its variability tells quiet waking from sleep (`sleep_odds`).

Variability is judged against the recording itself, and would find sleep in any afternoon. So it is used only
in a recording that reaches into the small hours, which would be taken for a night even with no marks.
"""

from collections.abc import Sequence

import numpy as np

from algorithms.signals import sleep_odds
from algorithms.signals.medians import median, running_median
from algorithms.windows import STEP_S, Floats, Mask

MINUTE = round(60 / STEP_S)  # in windows
# A shorter recording holds no resting level to compare with.
SHORTEST_RECORDING = 45 * MINUTE
# Awake when this share of the surrounding minutes has movement. A turn fills a tenth of them.
RESTLESS_REACH = 4 * MINUTE
RESTLESS_SHARE = 0.3
# Smooths over arousals, which last under a minute.
HEART_RATE_REACH = 2 * MINUTE
# Heart rate falls by 10 to 20% in sleep. Less than this is no evidence.
LEAST_WAKING_RATIO = 1.05
# Dreaming raises it too, but seldom by this much for minutes on end.
SURELY_AWAKE_RATIO = 1.25
# The sleeping level of a recording that may hold more day than night lies within this ratio of its low end.
LOW_PERCENTILE, SLEEPING_RANGE_RATIO = 10, 1.2
# The waking level is read from this much at an end of the recording.
END_SAMPLE = 5 * MINUTE
# Sleep has begun once it has lasted this long (the usual "persistent sleep").
PERSISTENT_SLEEP = 10 * MINUTE
# With no sign of waking at an end, this much of it could be either.
UNCERTAIN_END = 15 * MINUTE
# On the local clock: what makes a recording a night, and how far that night may reach.
SMALL_HOURS, BED_HOURS = (0, 6), (21, 10)
# One sleep cycle. In less, the median that variability is compared with may well be waking.
SHORTEST_NIGHT = 90 * MINUTE
# The sleeping level can drift this far above its low stretch within one night.
MOST_DRIFT_RATIO = 1.1
# Sitting up or turning lifts the rate by this much over the minutes around. Apnoeas may do so all night,
# so a calm spell is sought only this far from each end.
SURGE_RATIO, LONGEST_SETTLING = 1.15, 45 * MINUTE


def estimate_asleep(
    moving_s: Floats,
    upright: Mask,
    heart_rate_bpm: Floats,
    hf_amplitude: Floats | None = None,
    clock_h: Floats | None = None,
    weights: Sequence[float] = sleep_odds.WEIGHTS,
) -> Floats:
    """1, 0 or NaN for each window. `moving_s` is NaN with no accelerometer. `clock_h` is the time of day."""
    active = upright | _restless(moving_s)
    rate_bpm = running_median(heart_rate_bpm, HEART_RATE_REACH)
    resting = ~active & np.isfinite(rate_bpm)
    if len(active) < SHORTEST_RECORDING or resting.sum() < PERSISTENT_SLEEP:
        return np.where(active, 0, np.nan)

    ceiling_bpm = SLEEPING_RANGE_RATIO * np.percentile(rate_bpm[resting], LOW_PERCENTILE)
    level_bpm = np.median(rate_bpm[resting & (rate_bpm <= ceiling_bpm)])
    in_bed = resting & _night(clock_h, len(resting))
    long_enough = in_bed.sum() >= SHORTEST_NIGHT
    if hf_amplitude is None or not (long_enough and sleep_odds.is_informative(hf_amplitude[in_bed])):
        return _by_rate(rate_bpm / level_bpm, active, moving_s)

    # The ends are placed against the whole night: hours above a late, low stretch are not all waking.
    usual_bpm = max(np.median(rate_bpm[in_bed]), level_bpm)
    racing = rate_bpm > SURELY_AWAKE_RATIO * MOST_DRIFT_RATIO * level_bpm
    asleep = _by_rate(rate_bpm / usual_bpm, active | racing, moving_s)
    log_odds = sleep_odds.predictors(heart_rate_bpm, hf_amplitude, in_bed) @ np.asarray(weights)
    stirring = (asleep == 0) | (heart_rate_bpm > SURGE_RATIO * rate_bpm)
    asleep[in_bed] = ((asleep != 0) & (log_odds > 0))[in_bed]
    asleep[: _settling(stirring)] = 0
    asleep[len(asleep) - _settling(stirring[::-1]) :] = 0
    return asleep


def _night(clock_h: Floats | None, count: int) -> Mask:
    if clock_h is None or not _between(clock_h, SMALL_HOURS).any():
        return np.zeros(count, dtype=bool)
    return _between(clock_h, BED_HOURS)


def _between(clock_h: Floats, hours: tuple[int, int]) -> Mask:
    return (clock_h - hours[0]) % 24 < (hours[1] - hours[0]) % 24


def _by_rate(ratio: Floats, active: Mask, moving_s: Floats) -> Floats:
    """`ratio` is the heart rate over its sleeping level."""
    awake = active | (ratio > SURELY_AWAKE_RATIO)
    evening, morning = _waking_run(ratio, awake), _waking_run(ratio[::-1], awake[::-1])
    awake[:evening] = True
    awake[len(awake) - morning :] = True

    # With no pulse the device may not be worn; with no accelerometer only a fall in heart rate shows sleep.
    known = np.isfinite(ratio) & (np.isfinite(moving_s) | bool(evening or morning))
    known[:UNCERTAIN_END] &= evening > 0
    known[-UNCERTAIN_END:] &= morning > 0
    return np.where(awake, 0, np.where(known, 1, np.nan))


def _restless(moving_s: Floats) -> Mask:
    span = 2 * RESTLESS_REACH + 1
    share = np.convolve(moving_s > 0, np.full(span, 1 / span))[RESTLESS_REACH:-RESTLESS_REACH]
    return np.asarray(share > RESTLESS_SHARE)


def _waking_run(ratio: Floats, awake: Mask) -> int:
    """How many windows at the start pass before persistent sleep; 0 if there is no sign of waking there."""
    waking_ratio = float(median(ratio[np.isfinite(ratio)][:END_SAMPLE]))
    if waking_ratio >= LEAST_WAKING_RATIO:
        awake = awake | (ratio > (1 + min(waking_ratio, SURELY_AWAKE_RATIO)) / 2)
    onset = _first_persistent(awake | np.isnan(ratio))
    return onset if awake[:onset].any() else 0


def _settling(stirring: Mask) -> int:
    """How many windows at the start pass before the heart is calm; 0 if that does not come soon."""
    calm = _first_persistent(stirring)
    return calm if calm <= LONGEST_SETTLING and calm < len(stirring) else 0


def _first_persistent(interrupted: Mask) -> int:
    """Where the first unbroken spell of that length begins; past the end if there is none."""
    unbroken = np.convolve(interrupted, np.ones(PERSISTENT_SLEEP), mode="valid") == 0
    return int(np.argmax(unbroken)) if unbroken.any() else len(interrupted)
