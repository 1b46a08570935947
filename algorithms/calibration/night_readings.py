"""Tells the home readings that a cuff took by itself in sleep from those of the evening and the morning."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.calibration.cuffs import Cuffs, asleep_by_sensor
from algorithms.calibration.night_times import taken_in_sleep
from algorithms.calibration.sleep import Episode, Sleep
from algorithms.calibration.wear import LONGEST_BREAK_S, outside
from algorithms.readings import CuffReading, SleepPeriod
from algorithms.windows import Floats, Indices, Mask


def mark_asleep(cuffs: Cuffs, episodes: Sequence[Episode], diary: Sequence[SleepPeriod]) -> Cuffs:
    """A reading's own mark decides, then the sensor within the diary's bounds, and then the diary alone."""
    unmarked = np.flatnonzero(np.isnan(cuffs.asleep) & ~cuffs.ambulatory & ~cuffs.provoked)
    time_s, asleep = cuffs.time_s[unmarked], cuffs.asleep.copy()
    for row in diary:
        asleep[unmarked[taken_in_sleep(time_s, row.asleep_at.timestamp(), row.awake_at.timestamp())]] = 1
    for episode in episodes:
        if episode.sleep and not episode.sleep.sleepless:
            covered, by_sensor = _by_sensor(time_s, episode, episode.sleep)
            asleep[unmarked[covered]] = np.where(by_sensor, 1, np.nan)
    return replace(cuffs, asleep=asleep)


def _by_sensor(time_s: Floats, episode: Episode, sleep: Sleep) -> tuple[Indices, Mask]:
    """The readings of which it can tell, and which of those were taken in sleep."""
    wear = episode.wear
    covered = np.flatnonzero(~outside(time_s, (wear.time_s[0], wear.time_s[-1])) | sleep.holds(time_s))
    asleep = asleep_by_sensor(time_s[covered], episode)
    if asleep.any() and np.isnan(wear.gather(lambda windows: windows.asleep)).all():
        asleep &= taken_in_sleep(time_s, sleep.onset_s, max(sleep.wake_s, sleep.cuffed_until_s + 1), 0)[
            covered
        ]
    return covered, asleep


def home_readings(
    readings: Sequence[CuffReading], cuffs: Cuffs
) -> tuple[list[CuffReading], list[CuffReading]]:
    """Those at rest and those in sleep, each once and oldest first. A calibration's are neither."""
    sent = {(one.time.timestamp(), one.systolic, one.diastolic): one for one in readings}

    def among(chosen: Mask) -> list[CuffReading]:
        keys = zip(
            *(column[chosen].tolist() for column in (cuffs.time_s, cuffs.systolic, cuffs.diastolic)),
            strict=True,
        )
        return [sent[key] for key in keys if key in sent]

    return among(~cuffs.provoked & (cuffs.asleep != 1)), among(cuffs.by_night_cuff)


def by_sleep(asleep: Sequence[CuffReading], break_s: float = LONGEST_BREAK_S) -> list[list[CuffReading]]:
    """Readings in sleep, oldest first, parted at every long break."""
    sleeps: list[list[CuffReading]] = []
    for reading in asleep:
        if not sleeps or reading.time.timestamp() - sleeps[-1][-1].time.timestamp() > break_s:
            sleeps.append([])
        sleeps[-1].append(reading)
    return sleeps
