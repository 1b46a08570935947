"""The Naptics paper's calibration at home: BP = K1 / PTT + K2 through each night's evening and morning.

Departure: where several readings were taken at one sitting, their mean is the point. As in the paper,
nothing stops the line from sloping the wrong way.
"""

import numpy as np

from algorithms.calibration.cuffs import ANCHOR_REACH_S, Cuffs, collect_cuffs
from algorithms.calibration.sleep import Episode
from algorithms.calibration.wear import MINUTE_S
from algorithms.comparison_methods.estimates import CannotFitError, Estimates, by_recording
from algorithms.comparison_methods.pairs import along_line, episodes_of, pressures_of, timing_at
from algorithms.evidence import Evidence
from algorithms.windows import Floats

SITTING_S = 10 * MINUTE_S  # home readings are taken in twos or threes, a minute or two apart


def two_point(evidence: Evidence) -> Estimates:
    cuffs = collect_cuffs(evidence)
    awake = cuffs.take(~cuffs.provoked & (cuffs.asleep != 1))
    return by_recording(episodes_of(evidence), lambda episode: _night(episode, awake))


def _night(episode: Episode, cuffs: Cuffs) -> Floats:
    if episode.sleep is None:
        raise CannotFitError("it is not a night, so it has no evening and morning")
    pairs = np.column_stack([timing_at(episode.wear, cuffs.time_s, ANCHOR_REACH_S), pressures_of(cuffs)])
    evening = _sitting(pairs, episode.sleep.onset_s - cuffs.time_s, "evening")
    morning = _sitting(pairs, cuffs.time_s - episode.sleep.wake_s, "morning")
    points = np.array([evening, morning])
    return along_line(1 / points[:, 0], points[:, 1:], 1 / episode.wear.timing_ms)


def _sitting(pairs: Floats, from_sleep_s: Floats, name: str) -> Floats:
    """The mean timing and pressures of the readings closest to sleep on one side of it."""
    usable = (from_sleep_s >= 0) & ~np.isnan(pairs[:, 0])
    if not usable.any():
        raise CannotFitError(f"no {name} reading is within {ANCHOR_REACH_S / MINUTE_S:g} minutes of a timing")
    point: Floats = pairs[usable & (from_sleep_s <= from_sleep_s[usable].min() + SITTING_S)].mean(axis=0)
    return point
