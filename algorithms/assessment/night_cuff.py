"""Turns the readings that a home cuff took in sleep into Nights."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, tzinfo

import numpy as np

from algorithms.assessment.night import (
    MISSING_SITTING,
    AwakeReference,
    Night,
    NightSpan,
    Shortfall,
    Source,
    night_date,
    zone_at,
)
from algorithms.assessment.posterior import Posterior
from algorithms.assessment.rules import STATUS_PROBABILITY, hypertension_probability
from algorithms.assessment.wearable import span_of
from algorithms.calibration.cuffs import Cuffs, is_valid_ambulatory
from algorithms.calibration.night_readings import by_sleep
from algorithms.calibration.night_times import EVENING_AND_MORNING_S
from algorithms.calibration.observations import SITTING_S
from algorithms.calibration.physiology import DIP_BETWEEN_PEOPLE, USUAL_DIP
from algorithms.calibration.sleep import MAIN_SLEEP_S, Episode
from algorithms.calibration.wear import DAY_S, HOUR_S, outside
from algorithms.evidence import Evidence
from algorithms.readings import CuffReading
from algorithms.windows import Floats

# For a status. From there on such cuffs agree with ambulatory studies (doi:10.1097/HJH.0000000000001562).
LEAST_READINGS, LEAST_NIGHTS = 6, 2

ONE_SLEEP_S = 8 * HOUR_S  # a cuff may be set for only two hours of the night
UNKNOWN_SLEEP_S = 4 * HOUR_S  # with no sleep times, it may reach this far beyond its readings
AROUND_S = UNKNOWN_SLEEP_S + EVENING_AND_MORNING_S  # from its readings to its evening's and morning's
NEARBY_S = 3 * DAY_S  # waking readings this close stand in for a night's own

# SDs in mmHg, systolic and diastolic. A night has too few readings to show its own, so the usual ones count
# as a few readings beside them. Those for sleep come from real studies (the benchmark real_night_cuffs).
ASLEEP_SD = np.array([10.0, 7.5])
AWAKE_SD = np.array([5.0, 4.5])
USUAL_SD_READINGS = 4
SET_HOURS_SD = np.array([2.0, 1.5])  # the cuff measures at the same hours every night, and misses the others
ONE_SITTING_SD = np.array([4.0, 3.0])  # evening and morning differ, and mostly in the same way
UNLIKE_MMHG = 40
OTHER_DAYS_SD = np.array([5.0, 3.5])


def night_cuff_nights(
    readings: Sequence[CuffReading], cuffs: Cuffs, episodes: Sequence[Episode], evidence: Evidence
) -> list[Night]:
    """One for each date. `readings` were taken in sleep, and are oldest first."""
    sleeps = _known_sleeps(episodes, evidence)
    by_date: dict[date, list[tuple[list[CuffReading], NightSpan]]] = defaultdict(list)
    for taken in by_sleep(readings, ONE_SLEEP_S):
        zone = zone_at(taken[0].time, evidence.timezone)
        onset_s, span = _place(taken, sleeps, zone)
        by_date[night_date(onset_s, zone)].append((taken, span))
    waking = cuffs.take(~cuffs.ambulatory & ~cuffs.provoked & ~cuffs.by_night_cuff)
    nights = []
    for day, runs in by_date.items():
        # A nap's readings are named as the night's, so that they too stay out of the home mean.
        keys = tuple(reading_key(reading) for taken, _ in runs for reading in taken)
        taken, span = max(reversed(runs), key=lambda run: len(run[0]))
        notes = (f"Readings from another sleep of this date are left out: {len(keys) - len(taken)}.",)
        night = Night(
            day, Source.NIGHT_CUFF, keys, evidence.guideline, notes=notes * (len(runs) > 1), span=span
        )
        nights.append(_measured(night, taken, waking))
    return nights


def reading_key(reading: CuffReading) -> str:
    """How a night names a reading among its inputs."""
    return f"{reading.time.timestamp():.0f} {reading.systolic:g}/{reading.diastolic:g}"


def are_enough(nights: Sequence[Night]) -> bool:
    """Whether the night cuff's nights among them may give a status."""
    counts = [night.asleep_readings for night in nights if night.usable and night.asleep_readings]
    return len(counts) >= LEAST_NIGHTS and sum(counts) >= LEAST_READINGS


def is_clearly_high(night: Night) -> bool:
    """One night gives no status, but must not go unsaid."""
    return bool(
        night.belief and hypertension_probability(night.belief, night.guideline) >= STATUS_PROBABILITY
    )


def _known_sleeps(episodes: Sequence[Episode], evidence: Evidence) -> Floats:
    """Rows of onset and waking, and then the same as observed, with NaN for an end that was not."""
    rows = [[row.asleep_at.timestamp(), row.awake_at.timestamp()] * 2 for row in evidence.diary]
    for episode in episodes:
        if episode.sleep and not episode.sleep.sleepless:
            span = span_of(episode)
            seen = (end.timestamp() if end else np.nan for end in (span.asleep_at, span.awake_at))
            rows.append([episode.sleep.onset_s, episode.sleep.wake_s, *seen])
    return np.array(rows).reshape(-1, 4)


def _place(taken: Sequence[CuffReading], sleeps: Floats, zone: tzinfo) -> tuple[float, NightSpan]:
    """When their sleep began, as the sensor's night has it, and their span."""
    first, last = taken[0].time.astimezone(zone), taken[-1].time.astimezone(zone)
    around = sleeps[(sleeps[:, 0] <= last.timestamp()) & (sleeps[:, 1] >= first.timestamp())]
    before_s, after_s = (
        around[around[:, 2] <= first.timestamp(), 2],
        around[around[:, 3] >= last.timestamp(), 3],
    )
    ends = (
        datetime.fromtimestamp(known_s[0], zone) if len(known_s) else None for known_s in (before_s, after_s)
    )
    return around[-1, 0] if len(around) else first.timestamp(), NightSpan(first, last, *ends)


def _measured(night: Night, taken: Sequence[CuffReading], waking: Cuffs) -> Night:
    valid = [reading for reading in taken if is_valid_ambulatory(reading)]
    if 2 * len(valid) <= len(taken):  # one may be an artefact, but most are a measurement
        valid = list(taken)
    asleep_at, awake_at = night.span.asleep_at, night.span.awake_at
    onset_s = asleep_at.timestamp() if asleep_at else taken[0].time.timestamp() - UNKNOWN_SLEEP_S
    wake_s = awake_at.timestamp() if awake_at else taken[-1].time.timestamp() + UNKNOWN_SLEEP_S
    if wake_s - onset_s < MAIN_SLEEP_S:
        reason = f"The readings were taken in a sleep of less than {MAIN_SLEEP_S / HOUR_S:g} h."
        return replace(night, reasons=(reason,), shortfalls=(Shortfall.SLEEP,))
    asleep = np.array([(reading.systolic, reading.diastolic) for reading in valid])
    time_s = np.array([reading.time.timestamp() for reading in valid])
    reference, reference_sd, weaknesses = _reference(waking, time_s, onset_s, wake_s)
    if reference:
        taken_awake = np.column_stack([reference.systolic, reference.diastolic])
        awake, awake_sd = taken_awake.mean(axis=0), _sd(taken_awake, AWAKE_SD) / len(reference) ** 0.5
    else:  # as unknown as anyone's dip, and never shown
        awake, awake_sd = asleep.mean(axis=0) / (1 - USUAL_DIP), np.zeros(2)
        reference_sd = awake * DIP_BETWEEN_PEOPLE / (1 - USUAL_DIP)
    sittings = 1 + int(
        np.count_nonzero(np.diff(time_s) > SITTING_S)
    )  # a repeat sees the same moment of sleep
    notes = [*night.notes, *weaknesses.values()]
    if left_out := len(taken) - len(valid):
        notes.append(f"{left_out} of {len(taken)} readings in sleep were out of range and left out.")
    notes += [
        f"Check {one.systolic:.0f}/{one.diastolic:.0f} mmHg in sleep: it counts, but is unlike the others."
        for one in valid
        if abs(one.systolic - np.median(asleep[:, 0])) > UNLIKE_MMHG
    ]
    return replace(
        night,
        belief=Posterior.of_cuff_means(
            np.append(awake, asleep.mean(axis=0)),
            own=np.append(awake_sd, _sd(asleep, ASLEEP_SD) / sittings**0.5),
            shared=np.append(reference_sd, SET_HOURS_SD),
        ),
        awake_reference=AwakeReference.HOME if reference else None,
        notes=tuple(notes),
        shortfalls=tuple(weaknesses),
        asleep_readings=len(valid) if all(one.asleep for one in valid) else sittings,
    )


def _reference(
    waking: Cuffs, time_s: Floats, onset_s: float, wake_s: float
) -> tuple[Cuffs, Floats, dict[Shortfall, str]]:
    """The readings that stand for waking, their error beyond sampling, and what they lack."""
    near = waking.take(np.arange(*np.searchsorted(waking.time_s, [onset_s - NEARBY_S, wake_s + NEARBY_S])))
    evening = ~outside(near.time_s, (onset_s - EVENING_AND_MORNING_S, time_s[0]))
    morning = ~outside(near.time_s, (time_s[-1], wake_s + EVENING_AND_MORNING_S))
    if evening.any() and morning.any():
        return near.take(evening | morning), np.zeros(2), {}
    if evening.any() or morning.any():
        lacking = Shortfall.MORNING_READING if evening.any() else Shortfall.EVENING_READING
        return near.take(evening | morning), ONE_SITTING_SD, {lacking: MISSING_SITTING[lacking]}
    instead = "those of the days around stand in" if near else "the dip is unknown"
    note = f"There was no evening or morning reading, so {instead}."
    return near.without_daytime(), OTHER_DAYS_SD, {Shortfall.WAKING_READINGS: note}


def _sd(readings: Floats, usual_sd: Floats) -> Floats:
    squares = len(readings) * readings.var(axis=0) + USUAL_SD_READINGS * usual_sd**2
    sd: Floats = np.sqrt(squares / (len(readings) - 1 + USUAL_SD_READINGS))
    return sd
