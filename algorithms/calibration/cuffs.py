"""The patient's cuff readings as columns, and which of them speak for an episode."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from algorithms.calibration.sleep import Episode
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
EVENING_AND_MORNING_S = 3 * HOUR_S  # before and after sleep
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

    def __len__(self) -> int:
        return len(self.time_s)

    def take(self, chosen: Mask | Indices) -> Self:
        return replace(self, **{name: column[chosen] for name, column in vars(self).items()})

    @property
    def resting(self) -> Mask:
        return ~self.ambulatory & ~self.provoked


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
        for r in readings
    }
    table = np.array([key + rows[key] for key in sorted(rows)], dtype=np.float64).reshape(-1, 5)
    time_s, systolic, diastolic, asleep, from_study = table.T
    provoked = np.zeros(len(table), dtype=bool)
    for recording in evidence.recordings:
        if recording.purpose == Purpose.CALIBRATION:
            start_s, end_s = span_s(recording)
            provoked |= (time_s >= start_s - MINUTE_S) & (time_s <= end_s + MINUTE_S)
    return Cuffs(time_s, systolic, diastolic, asleep, from_study == 1, provoked)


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
    if len(cuffs) > MOST_READINGS:
        cuffs = cuffs.take(np.linspace(0, len(cuffs) - 1, MOST_READINGS).round().astype(np.intp))
    return replace(cuffs, asleep=_asleep_at(cuffs, episode))


def awake_reference(anchors: Cuffs, episode: Episode) -> Cuffs:
    """The resting readings of a night's evening and morning or, without any, a study's waking ones."""
    if episode.sleep is None:
        return anchors.take(anchors.resting)
    outside_s = np.maximum(episode.sleep.onset_s - anchors.time_s, anchors.time_s - episode.sleep.wake_s)
    awake = (anchors.asleep == 0) & (outside_s >= 0)
    at_home = awake & anchors.resting & (outside_s <= EVENING_AND_MORNING_S)
    return anchors.take(at_home if at_home.any() else awake)


def usual_level(
    cuffs: Cuffs, time_s: float, stretch_s: tuple[float, float] = WHOLE_HISTORY_S
) -> tuple[float, float] | None:
    """Resting systolic and diastolic pressure in the weeks around a time, within its stretch, if known."""
    recent = cuffs.resting & (np.abs(cuffs.time_s - time_s) <= USUAL_LEVEL_REACH_S)
    recent &= (cuffs.time_s >= stretch_s[0]) & (cuffs.time_s < stretch_s[1])
    if recent.sum() < USUAL_LEVEL_READINGS:
        return None
    return float(np.median(cuffs.systolic[recent])), float(np.median(cuffs.diastolic[recent]))


def _asleep_at(cuffs: Cuffs, episode: Episode) -> Floats:
    if episode.sleep is None:
        return np.zeros(len(cuffs))
    # Some home cuffs inflate by themselves in the middle of the night.
    mid_sleep = (cuffs.time_s > episode.sleep.onset_s) & (cuffs.time_s < episode.sleep.wake_s)
    by_windows = mid_sleep & (episode.wear.asleep[nearest(episode.wear.time_s, cuffs.time_s)] == 1)
    return np.where(np.isnan(cuffs.asleep), by_windows, cuffs.asleep)
