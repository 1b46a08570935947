"""The patient's cuff readings as columns, and which of them speak for an episode."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from algorithms.calibration.night_times import EVENING_AND_MORNING_S
from algorithms.calibration.sleep import Episode, is_upright
from algorithms.calibration.stretches import WHOLE_HISTORY_S
from algorithms.calibration.wear import DAY_S, HOUR_S, MINUTE_S, distinct, nearest, span_s
from algorithms.evidence import Evidence
from algorithms.kinds import Purpose
from algorithms.readings import CuffReading
from algorithms.windows import Floats, Indices, Mask

# Ambulatory readings outside these limits are artefacts of movement.
AMBULATORY_SYSTOLIC_MMHG = (50, 260)
AMBULATORY_DIASTOLIC_MMHG = (40, 150)

ANCHOR_REACH_S = 30 * MINUTE_S  # with no reading this close, a recording gets no pressures
READING_REACH_S = 2 * HOUR_S  # once it has one, readings this far away still count for a little
MOST_READINGS = 64  # more add little, and the work grows with the cube of their number
MOST_DAYTIME_READINGS = 32  # besides those, so that a busy day cannot crowd out the bedside readings
CLEAR_WAKING_S = 15 * MINUTE_S  # before and after a reading
USUAL_LEVEL_REACH_S = 14 * DAY_S
USUAL_LEVEL_READINGS = 6  # enough for a median that one wrong reading cannot move


@dataclass(frozen=True, eq=False)
class Cuffs:
    """In order of time."""

    time_s: Floats
    systolic: Floats
    diastolic: Floats
    asleep: Floats  # 1, 0 or NaN
    ambulatory: Mask
    provoked: Mask  # taken during a calibration recording, so not at rest
    daytime: Mask = field(default_factory=lambda: np.zeros(0, dtype=bool))  # away from a night's rest

    def __post_init__(self) -> None:
        if not len(self.daytime):
            object.__setattr__(self, "daytime", np.zeros(len(self), dtype=bool))

    def __len__(self) -> int:
        return len(self.time_s)

    def take(self, chosen: Mask | Indices) -> Self:
        return replace(self, **{name: column[chosen] for name, column in vars(self).items()})

    @property
    def resting(self) -> Mask:
        return ~self.ambulatory & ~self.provoked & ~self.daytime & ~self.by_night_cuff

    @property
    def by_night_cuff(self) -> Mask:
        """The home readings that were taken in sleep."""
        asleep: Mask = self.asleep == 1
        return asleep & ~self.ambulatory & ~self.provoked

    @property
    def at_bedside(self) -> Mask:
        """Of a night's anchors, those taken awake during its rest."""
        awake: Mask = self.asleep == 0
        return awake & ~self.daytime

    def without_daytime(self) -> Self:
        """All of them if there are no others."""
        return self if self.daytime.all() else self.take(~self.daytime)


def is_valid_ambulatory(reading: CuffReading) -> bool:
    return (
        AMBULATORY_SYSTOLIC_MMHG[0] <= reading.systolic <= AMBULATORY_SYSTOLIC_MMHG[1]
        and AMBULATORY_DIASTOLIC_MMHG[0] <= reading.diastolic <= AMBULATORY_DIASTOLIC_MMHG[1]
    )


def collect_cuffs(evidence: Evidence) -> Cuffs:
    """Every reading once, however many times it was sent."""
    marked = [r for study in evidence.ambulatory_studies for r in study.readings if is_valid_ambulatory(r)]
    rows = {
        (r.time.timestamp(), r.systolic, r.diastolic): (np.nan if r.asleep is None else r.asleep, ambulatory)
        for readings, ambulatory in ((evidence.cuff_readings, False), (marked, True))
        for r in sorted(readings, key=lambda r: r.asleep is not None)  # a copy with a mark wins
    }
    table = np.array([key + rows[key] for key in sorted(rows)], dtype=np.float64).reshape(-1, 5)
    time_s, systolic, diastolic, asleep, from_study = table.T
    provoked = np.isin(time_s, [r.time.timestamp() for r in evidence.cuff_readings if r.calibration])
    for recording in evidence.recordings:
        if recording.purpose == Purpose.CALIBRATION:
            start_s, end_s = span_s(recording)
            provoked |= (time_s >= start_s - MINUTE_S) & (time_s <= end_s + MINUTE_S)
    return Cuffs(time_s, systolic, diastolic, asleep, from_study == 1, provoked)


def mark_daytime(cuffs: Cuffs, episodes: Sequence[Episode]) -> Cuffs:
    """A reading is judged by the nearest night, and on a day without wear by that night's hours."""
    sleeps = sorted((e.sleep for e in episodes if e.sleep and not e.sleep.sleepless), key=lambda s: s.onset_s)
    if not sleeps:
        return cuffs
    table = np.array([(sleep.onset_s, sleep.wake_s, *sleep.rest_s) for sleep in sleeps])
    onset_s, wake_s, from_s, until_s = table[nearest(table[:, :2].mean(axis=1), cuffs.time_s)].T
    days = np.round((cuffs.time_s - (onset_s + wake_s) / 2) / DAY_S)
    from_s = np.where(days == 0, from_s, onset_s + days * DAY_S - EVENING_AND_MORNING_S)
    until_s = np.where(days == 0, until_s, wake_s + days * DAY_S + EVENING_AND_MORNING_S)
    return replace(cuffs, daytime=(cuffs.time_s < from_s) | (cuffs.time_s > until_s))


def readings_around(episode: Episode, cuffs: Cuffs) -> Cuffs:
    """Those within reach of it. A night takes none that were provoked, as by exercise."""
    time_s = episode.wear.time_s
    near = (cuffs.time_s >= time_s[0] - READING_REACH_S) & (cuffs.time_s <= time_s[-1] + READING_REACH_S)
    return cuffs.take(near if episode.sleep is None else near & ~cuffs.provoked)


def anchors_of(episode: Episode, cuffs: Cuffs) -> Cuffs | None:
    """The readings that calibrate an episode, each marked asleep or awake; None if none is close enough."""
    wear, cuffs = episode.wear, readings_around(episode, cuffs)
    start_s, end_s = np.array([span_s(wear.recordings[index]) for index in distinct(wear.recording)]).T
    outside_s = np.maximum(start_s[:, None] - cuffs.time_s, cuffs.time_s - end_s[:, None])
    if not (outside_s <= ANCHOR_REACH_S).any():
        return None
    daytime = episode.sleep.is_daytime(cuffs.time_s) if episode.sleep else np.zeros_like(cuffs.daytime)
    kept = np.append(_evenly(~daytime, MOST_READINGS), _evenly(daytime, MOST_DAYTIME_READINGS))
    cuffs = replace(cuffs, daytime=daytime).take(np.sort(kept))
    if episode.sleep is None:
        return replace(cuffs, asleep=np.zeros(len(cuffs)))
    by_sensor = asleep_by_sensor(cuffs.time_s, episode)
    return replace(cuffs, asleep=np.where(np.isnan(cuffs.asleep), by_sensor, cuffs.asleep))


def asleep_by_sensor(time_s: Floats, episode: Episode) -> Mask:
    """A cuff may rouse the wearer, and marks may err, so in mid-sleep only clear waking counts as such."""
    wear, asleep = episode.wear, np.zeros(len(time_s), dtype=bool)
    if episode.sleep is None:
        return asleep
    for index in np.flatnonzero(episode.sleep.holds(time_s)):
        apart_s = np.abs(wear.time_s - time_s[index])
        around = wear.asleep[apart_s <= CLEAR_WAKING_S]
        beside = wear.take((apart_s <= MINUTE_S) & (wear.asleep == 0))
        up = beside.gather(lambda windows: is_upright(windows).astype(np.float64)).any()
        asleep[index] = not up and not (len(around) and (around == 0).all())
    return asleep


def awake_reference(anchors: Cuffs, episode: Episode) -> Cuffs:
    """The resting readings of a night's evening and morning or, without any, its other waking ones."""
    if episode.sleep is None:
        return anchors.take(anchors.resting)
    outside_s = np.maximum(episode.sleep.onset_s - anchors.time_s, anchors.time_s - episode.sleep.wake_s)
    awake = (anchors.asleep == 0) & (outside_s >= 0)
    at_home = awake & ~anchors.ambulatory & (outside_s <= EVENING_AND_MORNING_S)
    return anchors.take(at_home).without_daytime() if at_home.any() else anchors.take(awake)


def usual_level(
    cuffs: Cuffs, time_s: float, stretch_s: tuple[float, float] = WHOLE_HISTORY_S
) -> tuple[float, float] | None:
    """Resting systolic and diastolic pressure in the weeks around a time, within its stretch, if known."""
    recent = cuffs.resting & (np.abs(cuffs.time_s - time_s) <= USUAL_LEVEL_REACH_S)
    recent &= (cuffs.time_s >= stretch_s[0]) & (cuffs.time_s < stretch_s[1])
    if recent.sum() < USUAL_LEVEL_READINGS:
        return None
    return float(np.median(cuffs.systolic[recent])), float(np.median(cuffs.diastolic[recent]))


def _evenly(chosen: Mask, most: int) -> Indices:
    rows = np.flatnonzero(chosen)
    return rows[np.linspace(0, len(rows) - 1, min(len(rows), most)).round().astype(np.intp)]
