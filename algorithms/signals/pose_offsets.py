"""One timing curve across poses.

A turn shifts the sensors, and with them the timing, by an amount that has nothing to do with pressure. The
Naptics paper joins each segment to the one before, so its errors add up toward morning. Here all turns are
solved together. Each gives a noisy measurement of the difference between two offsets, and an offset is the
sum of a part that belongs to the pose and a part that belongs to this stay in it. A pose that returns thus
gets its earlier offset back, and offsets cannot build up into a trend that would hide a dip.
"""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from algorithms.signals.medians import median
from algorithms.signals.poses import Poses
from algorithms.signals.trace import Flags, Indices
from algorithms.windows import STEP_S, Floats

# Pressure really rises for about a minute after a turn. That is kept, and not used to measure the step.
SETTLING_WINDOWS = round(75 / STEP_S)
# A step is measured from this much on either side.
FEWEST_WINDOWS, MOST_WINDOWS = 3, 32
# Adjacent windows share half their beats, so the lags start at two.
VARIOGRAM_LAGS = (2, 3, 4, 6, 8, 12, 16, 24, 32)
FEWEST_DIFFERENCES = 10
# The least noise and drift assumed, which also serve a recording too short to show its own.
LEAST_NOISE_MS2 = 0.1
LEAST_DRIFT_MS2_PER_WINDOW = 0.01
# A lasting change in heart rate means that pressure changed too, as on waking: the step is then partly real.
# A nocturnal dip moves the timing by up to a quarter, and the heart rate by about 10 beats a minute.
USUAL_RATE_CHANGE_BPM = 2.0
TIMING_SHARE_PER_BPM = 0.025
# The spreads of the two parts of an offset. The recording's own turns choose among them.
POSE_SPREADS_MS = (1.0, 2.5, 5.0, 10.0, 20.0)
STAY_SPREADS_MS = (0.3, 1.0, 2.5, 5.0)
# With few turns to go by, these are preferred, give or take this factor.
USUAL_SPREADS_MS = (5.0, 1.0)
SPREAD_FACTOR = 2.0


@dataclass(frozen=True)
class _Wander:
    """How the timing varies within a pose: white noise, a random walk and a local trend."""

    noise: float
    drift: float
    trend: float

    def covariance(self, windows: Indices) -> Floats:
        age = (windows - windows[0]).astype(np.float64)
        walk = 2 * self.drift * np.minimum.outer(age, age)
        return np.asarray(self.noise * np.eye(len(age)) + walk + 2 * self.trend * np.outer(age, age))


def correct_for_pose(timing_ms: Floats, heart_rate_bpm: Floats, poses: Poses) -> Floats:
    """The timing as it would have been in the average pose."""
    segment, pose = poses.segment, poses.held
    settled = _settled(timing_ms, segment)
    stays = [np.flatnonzero(settled & (segment == index)) for index in np.unique(segment[settled])]
    stays = [stay for stay in stays if len(stay) >= FEWEST_WINDOWS]
    if len(stays) < 2:
        return timing_ms

    wander = _fit_wander(np.where(settled, timing_ms, np.nan), segment)
    turns = [(before[-MOST_WINDOWS:], after[:MOST_WINDOWS]) for before, after in pairwise(stays)]
    steps_ms, variances = np.array([_measure_step(timing_ms, *turn, wander) for turn in turns]).T
    variances += [_real_change_ms(timing_ms, heart_rate_bpm, *turn) ** 2 for turn in turns]

    first_windows = [stay[0] for stay in stays]
    pull, pose_variance, stay_variance = _solve(steps_ms, variances, pose[first_windows])
    offset_ms = (
        pose_variance * np.bincount(pose[first_windows], pull, pose.max() + 1)[pose]
        + stay_variance * np.bincount(segment[first_windows], pull, segment.max() + 1)[segment]
    )
    return np.asarray(timing_ms - offset_ms)


def _settled(timing_ms: Floats, segment: Indices) -> Flags:
    since_turn = np.arange(len(segment)) - np.searchsorted(segment, segment)
    return np.asarray(np.isfinite(timing_ms) & ((segment == 0) | (since_turn >= SETTLING_WINDOWS)))


def _fit_wander(timing_ms: Floats, segment: Indices) -> _Wander:
    """Fit noise + drift * lag + trend * lag² to the variogram, dropping terms that come out negative."""
    terms = []
    for lag in VARIOGRAM_LAGS:
        change = (timing_ms[lag:] - timing_ms[:-lag])[segment[lag:] == segment[:-lag]]
        if np.isfinite(change).sum() >= FEWEST_DIFFERENCES:
            semivariance = max(float(np.nanmean(change**2)) / 2, LEAST_NOISE_MS2)
            terms.append(np.array([1, lag, lag**2]) / semivariance)
    fit, free = np.zeros(3), list(range(min(3, len(terms))))
    while free:
        fit[free] = np.linalg.lstsq(np.array(terms)[:, free], np.ones(len(terms)))[0]
        if fit.min() >= 0:
            break
        free.remove(int(fit.argmin()))
        fit[:] = 0
    return _Wander(max(fit[0], LEAST_NOISE_MS2), max(fit[1], LEAST_DRIFT_MS2_PER_WINDOW), fit[2])


def _measure_step(timing_ms: Floats, before: Indices, after: Indices, wander: _Wander) -> tuple[float, float]:
    """The jump between two stays and its variance, by generalised least squares."""
    windows = np.concatenate([before, after])
    design = np.column_stack([np.ones(len(windows)), windows >= after[0]])
    weighted = np.linalg.solve(wander.covariance(windows), design)
    covariance = np.linalg.inv(design.T @ weighted)
    return float((covariance @ weighted.T @ timing_ms[windows])[1]), float(covariance[1, 1])


def _real_change_ms(timing_ms: Floats, heart_rate_bpm: Floats, before: Indices, after: Indices) -> float:
    near = 2 * SETTLING_WINDOWS
    change_bpm = abs(median(heart_rate_bpm[after[:near]]) - median(heart_rate_bpm[before[-near:]]))
    share = TIMING_SHARE_PER_BPM * np.fmax(change_bpm - USUAL_RATE_CHANGE_BPM, 0)
    return float(share * timing_ms[before].mean())


def _solve(steps_ms: Floats, variances: Floats, pose: Indices) -> tuple[Floats, float, float]:
    """The posterior under the likeliest spreads: each stay's pull on its offset, and both variances."""
    same_pose = np.diff(np.diff((pose[:, None] == pose).astype(np.float64), axis=0), axis=1)
    same_stay = np.diff(np.diff(np.eye(len(pose)), axis=0), axis=1)
    fits = []
    for pose_spread, stay_spread in product(POSE_SPREADS_MS, STAY_SPREADS_MS):
        covariance = pose_spread**2 * same_pose + stay_spread**2 * same_stay + np.diag(variances)
        weights = np.linalg.solve(covariance, steps_ms)
        surprise = np.log(np.divide((pose_spread, stay_spread), USUAL_SPREADS_MS)) / np.log(SPREAD_FACTOR)
        deviance = float(steps_ms @ weights + np.linalg.slogdet(covariance)[1] + surprise @ surprise)
        fits.append((deviance, weights, pose_spread**2, stay_spread**2))
    _, weights, pose_variance, stay_variance = min(fits, key=lambda fit: fit[0])
    return -np.diff(weights, prepend=0, append=0), pose_variance, stay_variance
