"""Everything that one episode's own data says, ready to be pooled with the others'."""

from dataclasses import dataclass, replace

import numpy as np

from algorithms.calibration.arrival_time import is_arrival_time
from algorithms.calibration.cuffs import Cuffs, anchors_of, usual_level
from algorithms.calibration.extremes import believed_extremes, swing_mmhg
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.model import Model, Solution
from algorithms.calibration.observations import Signal, observe, signal_of
from algorithms.calibration.physiology import (
    night_physiology,
    over_hours,
    waking_physiology,
    with_daytime,
    with_sleep_shift,
    with_swing,
    with_unseen,
)
from algorithms.calibration.screening import screen
from algorithms.calibration.sleep import Episode
from algorithms.calibration.stretches import WHOLE_HISTORY_S
from algorithms.calibration.wear import MINUTE_S
from algorithms.kinds import Purpose
from algorithms.windows import Mask

DIRECT_EVIDENCE_READINGS = 3  # two readings cannot give a slope
SPARSE_READINGS_S = 10 * MINUTE_S  # of waking wear for each reading; closer ones may be watching exercise
# Within a night, as a change in ln(timing): 60 mmHg at the nominal slope.
# More than that is a sensor that slipped.
LARGEST_TIMING_CHANGE = 0.5
# Sleep may lengthen it further: a dip of 25% at a gain of 1.7 gives 0.6.
LARGEST_RISE_IN_SLEEP = 0.65


@dataclass(frozen=True, eq=False)
class Fit:
    episode: Episode
    anchors: Cuffs
    signal: Signal
    model: Model
    solution: Solution
    doubted: Mask  # of the anchors
    swing_mmhg: float = 0.0  # of the night's pressure, where repeated readings show an extreme one
    sparse: bool = False  # waking hours of an arrival time, with readings far apart

    @property
    def doubted_readings(self) -> int:
        return int(self.doubted.sum())

    @property
    def is_direct(self) -> bool:
        """Whether a cuff watched pressure change beside the timing, as in a calibration recording."""
        watched = self.anchors.without_daytime().asleep.sum() if self.episode.sleep else len(self.anchors)
        return bool(watched >= DIRECT_EVIDENCE_READINGS) and not self.sparse

    @property
    def is_evidence(self) -> bool:
        """Whether it counts for other episodes. Sparse hours would pass mere wander off as a gain."""
        return not (self.slipped or self.sparse)

    @property
    def slipped(self) -> bool:
        """Whether the timing moved further in sleep than any change of pressure could have moved it."""
        observations = self.model.observations
        placement = observations.spans.placement
        if self.episode.sleep is None:
            return False
        timed = (placement >= 0) & (observations.spans.daytime(self.episode.sleep.rest_s) == 0)
        log_speed = np.log1p(observations.value[timed] / NOMINAL_SLOPE_MMHG)
        comparable = placement[timed, None] == placement[timed]
        limit = np.where(observations.spans.depth[timed] == 1, LARGEST_RISE_IN_SLEEP, LARGEST_TIMING_CHANGE)
        limit += self.swing_mmhg / NOMINAL_SLOPE_MMHG
        return bool((comparable & (log_speed[:, None] - log_speed > limit)).any())


def fit_episode(
    episode: Episode, cuffs: Cuffs, stretch_s: tuple[float, float] = WHOLE_HISTORY_S
) -> Fit | None:
    """None when there is no timing, or no cuff reading close enough to anchor it."""
    anchors = anchors_of(episode, cuffs)
    if anchors is None or not episode.wear.counted.any():
        return None
    arrival, sparse = is_arrival_time(episode.wear.device), _is_sparsely_cuffed(episode, anchors)
    # Averaging would blunt the quick changes that close readings are there to watch.
    signal = signal_of(episode, average=sparse or (arrival and episode.sleep is not None))
    if episode.sleep:
        usual = usual_level(cuffs, episode.sleep.onset_s, stretch_s)
        believed = believed_extremes(anchors, usual)
        swing = swing_mmhg(anchors, believed, episode.sleep)
        unusual = (believed & ~anchors.daytime).any()
        physiology = night_physiology(anchors, None if unusual else usual, signal.coarseness)
        physiology = with_swing(physiology, swing)
        if episode.daytime.any() or anchors.daytime.any():
            physiology = with_daytime(physiology, anchors, episode.sleep.rest_s)
        if arrival:
            physiology = with_unseen(with_sleep_shift(physiology))
    else:
        believed, swing = believed_extremes(anchors, None), 0.0
        physiology = waking_physiology(anchors, signal.coarseness)
        if sparse:
            physiology = over_hours(physiology)
    observations = observe(episode, anchors, signal, physiology.level)
    model, doubted = screen(Model(physiology, observations, episode.sleep), believed)
    if episode.sleep is None and not sparse and doubted.any() and not doubted.all():
        # A wrong reading must not pass for a swing in pressure either.
        calmer = waking_physiology(anchors.take(~doubted), signal.coarseness)
        model = replace(model, physiology=replace(calmer, level=physiology.level))
    return Fit(episode, anchors, signal, model, model.solve(), doubted, swing, sparse)


def _is_sparsely_cuffed(episode: Episode, anchors: Cuffs) -> bool:
    wear = episode.wear
    if episode.sleep or wear.recordings[0].purpose == Purpose.CALIBRATION or not is_arrival_time(wear.device):
        return False
    return bool(np.ptp(wear.time_s) > SPARSE_READINGS_S * len(anchors))
