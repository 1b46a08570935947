"""What lies behind a patient's `tracking`: the readings that were paired with a timing, and the slope."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

import numpy as np

from algorithms.assessment.night import Night
from algorithms.assessment.period import night_of_tracking
from algorithms.assessment.posterior import INTERVAL, Estimate
from algorithms.assessment.wearable import Calibrated, span_of
from algorithms.calibration.fit import Fit
from algorithms.calibration.hypotheses import GAIN_EDGES, GAINS, NOMINAL_SLOPE_MMHG, grid_prior
from algorithms.calibration.pairs import Pair, pairs_of
from algorithms.calibration.pooling import ORDINARY_REACH_S, Tracking, by_gain
from algorithms.kinds import DeviceKind
from algorithms.windows import Floats

MOST_PAIRS = 300
NEARBY_S = 2 * ORDINARY_REACH_S  # an ordinary night further away has under a seventh of its weight
PERCENT_PER_10_MMHG = -100 * 10 / NOMINAL_SLOPE_MMHG  # at a gain of 1; timing shortens as pressure rises


@dataclass(frozen=True)
class TrackingEvidence:
    device: DeviceKind
    date: date  # of the night or recording from which the evidence is seen
    tracking: Tracking
    slope: Estimate  # per cent of timing for 10 mmHg of systolic pressure
    population_slope: Estimate
    pairs: tuple[Pair, ...]  # oldest first
    direct_episodes: int  # those in which a cuff watched pressure change
    episodes_shown: int
    episodes_left_out: int  # to bound the size


def tracking_evidence(calibrated: Sequence[Calibrated], nights: Sequence[Night]) -> TrackingEvidence | None:
    """As seen from the night that gives `nights` their tracking or, without one, the newest episode."""
    if not calibrated:
        return None
    night = night_of_tracking(nights)
    viewpoint = _episode_of(night, calibrated) if night else max(calibrated, key=lambda c: _start_s(c.fit))
    wear = viewpoint.fit.episode.wear
    fits = _most_telling_first(calibrated, viewpoint.fit)
    shown, left_out = _bounded(fits)
    started = datetime.fromtimestamp(wear.time_s[0], wear.recordings[0].timezone)
    return TrackingEvidence(
        device=wear.device,
        date=night.date if night else started.date(),
        tracking=viewpoint.calibration.tracking,
        slope=_slope(viewpoint.calibration.probability),
        population_slope=_slope(grid_prior(wear.device)),
        pairs=tuple(sorted((pair for pairs in shown for pair in pairs), key=lambda p: p.time.timestamp())),
        direct_episodes=sum(fit.is_direct for fit in fits),
        episodes_shown=len(shown),
        episodes_left_out=left_out,
    )


def _episode_of(night: Night, calibrated: Sequence[Calibrated]) -> Calibrated:
    worn = (each for each in reversed(calibrated) if each.fit.episode.wear.keys == night.input_keys)
    return next(each for each in worn if span_of(each.fit.episode) == night.span)


def _most_telling_first(calibrated: Sequence[Calibrated], viewpoint: Fit) -> list[Fit]:
    """The episodes that the pooling gives weight to: direct evidence of any age, and the nights nearby."""

    def lag_s(fit: Fit) -> float:
        return abs(_start_s(fit) - _start_s(viewpoint))

    alike = (each.fit for each in calibrated if each.fit.episode.wear.device == viewpoint.episode.wear.device)
    fits = [fit for fit in alike if (lag_s(fit) <= NEARBY_S or fit.is_direct) and fit.is_evidence]
    return sorted(fits, key=lambda fit: (not fit.is_direct, lag_s(fit)))


def _bounded(fits: Sequence[Fit]) -> tuple[list[list[Pair]], int]:
    """The pairs of whole episodes while there is room, and how many episodes found none."""
    shown: list[list[Pair]] = []
    for index, fit in enumerate(fits):
        if pairs := pairs_of(fit):
            if sum(map(len, shown)) + len(pairs) > MOST_PAIRS:
                return shown, len(fits) - index
            shown.append(pairs)
    return shown, 0


def _slope(probability: Floats) -> Estimate:
    """The median and the interval, with each gain's probability spread evenly over its cell of the grid."""
    edges = np.concatenate(
        [[2 * GAINS[0] - GAIN_EDGES[1]], GAIN_EDGES[1:-1], [2 * GAINS[-1] - GAIN_EDGES[-2]]]
    )
    below = np.append(0, by_gain(probability).cumsum())
    gains = np.interp([0.5, INTERVAL[1], INTERVAL[0]], below, edges)
    return Estimate(*(PERCENT_PER_10_MMHG * gains).tolist())


def _start_s(fit: Fit) -> float:
    return float(fit.episode.wear.time_s[0])
