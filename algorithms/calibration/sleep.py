"""Decides when the wearer slept, and cuts a spell of wear into episodes of at most one night each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.calibration.night_times import (
    EVENING_AND_MORNING_S,
    READING_MOVES_MARKED_SLEEP_S,
    taken_after_sensor_stopped,
    taken_in_sleep,
)
from algorithms.calibration.wear import (
    HOUR_S,
    LONGEST_BREAK_S,
    MINUTE_S,
    Wear,
    join_recordings,
    nearest,
    outside,
)
from algorithms.evidence import Evidence
from algorithms.kinds import Purpose
from algorithms.readings import AmbulatoryStudy, SleepPeriod
from algorithms.signals.poses import UPRIGHT
from algorithms.windows import STEP_S, Floats, Mask, Windows

DIARY_REACH_S = 6 * HOUR_S  # a diary's row also says that the hours around it were spent awake
MARK_REACH_S = HOUR_S  # ambulatory cuffs inflate at least hourly

MAIN_SLEEP_S = 3 * HOUR_S  # this much sleep is a night at any hour, as a shift worker's is
BROKEN_NIGHT_S = HOUR_S  # less is a nap or a trial of the device, at any hour
NAP_APART_S = 2 * HOUR_S  # a short sleep by day, this far from the main one, is a nap
LONGEST_SLEEP_S = 14 * HOUR_S  # beyond this the marks show stillness, not sleep
NIGHT_HOURS = (22, 6)
SMALL_HOURS = (0, 6)
USUAL_SLEEP_HOURS = (23, 7)

READING_MOVES_ASSUMED_SLEEP_SHARE = 0.3
EDGE_OF_SLEEP_S = 15 * MINUTE_S
AWAKE_AROUND_READING_S = 3 * MINUTE_S
# With no marks, the ends of a night count as neither asleep nor awake.
ASSUMED_FALLING_ASLEEP_S = 20 * MINUTE_S
ASSUMED_WAKING_S = 10 * MINUTE_S

# The wearer rests from the evening's last home reading to the morning's first, and for this long beyond.
RESTING_S = 20 * MINUTE_S
BEDSIDE_READING_S = HOUR_S  # in wear that goes on by day, a reading further from sleep is a daytime one


@dataclass(frozen=True)
class Sleep:
    onset_s: float
    wake_s: float
    assumed: bool  # neither the device, a diary nor an ambulatory study marked it
    sleepless: bool = False  # these are only the night hours of a wear with next to no sleep
    rest_s: tuple[float, float] = (-np.inf, np.inf)  # from the evening's rest to the morning's
    cuffed_until_s: float = -np.inf  # a night cuff's last reading, which may come after the sensor stopped

    def holds(self, time_s: Floats) -> Mask:
        """Of readings. One at the very edge is the evening's or the morning's, whatever was scored."""
        before_waking = (time_s < self.wake_s - EDGE_OF_SLEEP_S) | (time_s <= self.cuffed_until_s)
        return (time_s > self.onset_s + EDGE_OF_SLEEP_S) & before_waking

    def is_daytime(self, time_s: Floats) -> Mask:
        return outside(time_s, self.rest_s)


@dataclass(frozen=True, eq=False)
class Episode:
    wear: Wear
    sleep: Sleep | None  # None for what is not a night: a calibration recording, a nap, a few minutes

    @property
    def slept(self) -> Mask:
        """The windows that make up the night's asleep mean."""
        wear = self.wear
        if self.sleep is None:
            return np.zeros_like(wear.counted)
        during = (wear.time_s >= self.sleep.onset_s) & (wear.time_s <= self.sleep.wake_s)
        slept: Mask = during & wear.counted & (wear.asleep == 1)
        return slept

    @property
    def daytime(self) -> Mask:
        """The windows outside a night's rest. What is not a night has a single level, and so none."""
        return self.sleep.is_daytime(self.wear.time_s) if self.sleep else np.zeros_like(self.wear.counted)

    @property
    def up_by_day(self) -> Mask:
        """The windows that make up the daytime mean."""
        up: Mask = self.daytime & self.wear.counted & (self.wear.asleep != 1)
        return up


def is_upright(windows: Windows) -> Mask:
    return np.char.startswith(windows.pose, UPRIGHT)


def apply_diary(
    time_s: Floats, asleep: Floats, diary: Sequence[SleepPeriod], upright: Mask | None = None
) -> Floats:
    """A diary bounds the night. Within it, what is not recorded as waking is sleep."""
    upright = np.zeros(len(time_s), dtype=bool) if upright is None else upright & (asleep != 1)
    marks, in_bed = asleep.copy(), []
    for row in diary:
        from_s, until_s = row.asleep_at.timestamp(), row.awake_at.timestamp()
        if from_s - DIARY_REACH_S <= time_s.max() and until_s + DIARY_REACH_S >= time_s.min():
            marks[~outside(time_s, (from_s - DIARY_REACH_S, until_s + DIARY_REACH_S))] = 0
            in_bed.append(~outside(time_s, (from_s, until_s)))
    for rows in in_bed:
        marks[rows] = ~_recorded_waking(asleep[rows] == 0, upright[rows])
    return marks


def _recorded_waking(marked: Mask, upright: Mask) -> Mask:
    """Marks that leave next to no sleep in a diary's whole night have failed. So may the pose have."""
    for waking in (marked | upright, upright):
        if len(waking) * STEP_S < MAIN_SLEEP_S or np.count_nonzero(~waking) * STEP_S >= BROKEN_NIGHT_S:
            return waking
    return np.zeros_like(marked)


def find_episodes(evidence: Evidence, home_times_s: Floats) -> list[Episode]:
    spells = join_recordings(evidence.recordings)
    return [episode for wear in spells for episode in _split(wear, evidence, home_times_s)]


def _split(wear: Wear, evidence: Evidence, home_times_s: Floats) -> list[Episode]:
    if wear.recordings[0].purpose == Purpose.CALIBRATION:
        return [Episode(wear, None)]
    zone = wear.recordings[0].timezone
    upright = wear.gather(lambda windows: is_upright(windows).astype(np.float64)) == 1
    marks = apply_diary(wear.time_s, wear.asleep, evidence.diary, upright)
    marks = wear.scored_marks(_fill_from_studies(wear.time_s, marks, evidence.ambulatory_studies))
    asleep = wear.scored_marks(_fill_gaps(wear.time_s, marks, zone))
    wear = replace(wear, asleep=asleep)
    nights = [_without_naps(run, zone) for run in _runs(wear.time_s[asleep == 1]) if _is_night(run, zone)]
    if not nights:
        return [Episode(wear, _sleepless_night(wear.time_s, zone))]
    cuts_s = [(before[-1] + after[0]) / 2 for before, after in pairwise(nights)]
    part = np.searchsorted(cuts_s, wear.time_s)
    episodes = []
    for index, run in enumerate(nights):
        unmarked = np.isnan(marks[(part == index) & (asleep == 1)])
        sleep = Sleep(run[0], run[-1], assumed=bool(unmarked.all()))
        episodes.append(_settle_ends(wear.take(part == index), sleep, home_times_s))
    return episodes


def _fill_from_studies(time_s: Floats, asleep: Floats, studies: Sequence[AmbulatoryStudy]) -> Floats:
    marks = sorted(
        (r.time.timestamp(), r.asleep) for s in studies for r in s.readings if r.asleep is not None
    )
    if not marks or not np.isnan(asleep).all():
        return asleep
    mark_s, marked = np.array(marks, dtype=np.float64).T
    closest = nearest(mark_s, time_s)
    covered = np.abs(mark_s[closest] - time_s) <= MARK_REACH_S
    return np.where(covered, marked[closest], np.nan)


def _fill_gaps(time_s: Floats, marks: Floats, zone: ZoneInfo) -> Floats:
    """Unmarked windows follow a mark close by; far from any, wear through the small hours is sleep."""
    asleep = marks.copy()
    known = ~np.isnan(marks)
    if known.any() and not known.all():
        closest = nearest(time_s[known], time_s)
        asleep = np.where(
            np.abs(time_s[known][closest] - time_s) <= MARK_REACH_S, marks[known][closest], np.nan
        )
    unmarked = np.isnan(asleep)
    if unmarked.any():
        asleep[unmarked] = _during(time_s[unmarked], SMALL_HOURS, zone).any()
    for run in _runs(time_s[asleep == 1]):
        if run[-1] - run[0] > LONGEST_SLEEP_S:
            inside = (time_s >= run[0]) & (time_s <= run[-1])
            asleep[inside & ~_during(time_s, USUAL_SLEEP_HOURS, zone)] = 0
    return asleep


def _runs(time_s: Floats, apart_s: float = LONGEST_BREAK_S) -> list[Floats]:
    return np.split(time_s, np.flatnonzero(np.diff(time_s) > apart_s) + 1) if len(time_s) else []


def _during(time_s: Floats, hours: tuple[int, int], zone: ZoneInfo) -> Mask:
    """Whether the local clock is between two hours. Clocks change only on a quarter of an hour."""
    quarters, position = np.unique(time_s // (15 * MINUTE_S), return_inverse=True)
    clock = np.array([datetime.fromtimestamp(quarter * 15 * MINUTE_S, zone).hour for quarter in quarters])
    within: Mask = (clock[position] - hours[0]) % 24 < (hours[1] - hours[0]) % 24
    return within


def _is_night(asleep_s: Floats, zone: ZoneInfo) -> bool:
    slept_s = np.minimum(np.diff(asleep_s), STEP_S).sum()
    if slept_s >= MAIN_SLEEP_S:
        return True
    return bool(slept_s >= BROKEN_NIGHT_S and _during(asleep_s, NIGHT_HOURS, zone).mean() > 0.5)


def _without_naps(asleep_s: Floats, zone: ZoneInfo) -> Floats:
    """A doze before dinner would dilute the night's mean. Sleep in pieces, with no main one, stays whole."""
    pieces = _runs(asleep_s, NAP_APART_S)
    if len(pieces) == 1 or not any(_is_night(piece, zone) for piece in pieces):
        return asleep_s
    kept = [piece for piece in pieces if _is_night(piece, zone) or _during(piece, NIGHT_HOURS, zone).any()]
    return np.concatenate(kept)


def _sleepless_night(time_s: Floats, zone: ZoneInfo) -> Sleep | None:
    """Hours of wear at night with next to no sleep are reported as a night that cannot be used."""
    at_night_s = time_s[_during(time_s, NIGHT_HOURS, zone)]
    if len(at_night_s) * STEP_S < MAIN_SLEEP_S:
        return None
    first = _runs(at_night_s)[0]
    return Sleep(first[0], first[-1], assumed=False, sleepless=True)


def _settle_ends(wear: Wear, sleep: Sleep, home_times_s: Floats) -> Episode:
    onset_s, wake_s = sleep.onset_s, sleep.wake_s
    reach_s = READING_MOVES_ASSUMED_SLEEP_SHARE * (wake_s - onset_s)
    if not sleep.assumed:
        reach_s = min(reach_s, READING_MOVES_MARKED_SLEEP_S)
    by_itself = taken_in_sleep(home_times_s, onset_s, wake_s, reach_s)
    if wake_s == wear.time_s[-1]:
        by_itself |= taken_after_sensor_stopped(home_times_s, onset_s, wake_s)
    cuffed_until_s, home_times_s = home_times_s[by_itself].max(initial=-np.inf), home_times_s[~by_itself]
    evening_s = home_times_s[home_times_s <= onset_s + reach_s].max(initial=-np.inf)
    morning_s = home_times_s[home_times_s >= wake_s - reach_s].min(initial=np.inf)
    # No reading moves an end past sleep that a laboratory scored.
    scored_s = wear.time_s[(wear.scored_marks() == 1) & ~outside(wear.time_s, (onset_s, wake_s))]
    up_until_s = scored_s.min(initial=evening_s + AWAKE_AROUND_READING_S)
    up_from_s = scored_s.max(initial=morning_s - AWAKE_AROUND_READING_S)
    onset_s, wake_s = max(onset_s, up_until_s), min(wake_s, up_from_s)
    asleep = wear.asleep.copy()
    rest_s = (
        onset_s - _rest_s(onset_s - evening_s, onset_s - wear.time_s[0], sleep),
        wake_s + _rest_s(morning_s - wake_s, wear.time_s[-1] - wake_s, sleep),
    )
    if sleep.assumed:
        onset_s, wake_s = onset_s + ASSUMED_FALLING_ASLEEP_S, wake_s - ASSUMED_WAKING_S
        asleep[(asleep == 1) & ((wear.time_s < onset_s) | (wear.time_s > wake_s))] = np.nan
    napping = (wear.asleep == 1) & ((wear.time_s < sleep.onset_s) | (wear.time_s > sleep.wake_s))
    asleep[((wear.time_s < up_until_s) | (wear.time_s > up_from_s)) & ~napping] = 0
    return Episode(
        replace(wear, asleep=asleep),
        Sleep(onset_s, wake_s, sleep.assumed, rest_s=rest_s, cuffed_until_s=cuffed_until_s),
    )


def _rest_s(reading_s: float, worn_s: float, sleep: Sleep) -> float:
    """How far the rest reaches from one end of sleep, given how far the nearest reading and the wear do."""
    by_day = worn_s > EVENING_AND_MORNING_S and not sleep.assumed
    at_bedside = reading_s <= (BEDSIDE_READING_S if by_day else EVENING_AND_MORNING_S)
    return RESTING_S + (max(reading_s, 0) if at_bedside else 0)
