"""One timing curve across poses.

A turn shifts the sensors, and with them the timing, by an amount that has nothing to do with pressure. The
Naptics paper joins each segment to the one before, so its errors add up toward morning. Here the whole
recording is one regression, whose errors are the timing's own wander (`signals.wander`). An offset is the sum
of a part that belongs to the pose and a part that belongs to this stay in it. A pose that returns thus gets
its earlier offset back, and offsets cannot build up into a trend that would hide a dip. The surge in pressure
after a turn, and whatever follows the heart rate, are fitted beside the offsets and stay in the curve.
"""

from dataclasses import replace
from itertools import product

import numpy as np

from algorithms.signals.medians import median, running_median
from algorithms.signals.poses import UNKNOWN, Poses
from algorithms.signals.wander import fit_wander
from algorithms.windows import STEP_S, Floats, Indices, Mask

# Pressure really rises for about a minute after a turn.
SETTLING_WINDOWS = round(75 / STEP_S)
# A sleeper's usual surge is a sum of decays that last this many windows. It is either slight or marked: these
# are their spreads, as shares of the timing.
USUAL_SURGE_FADINGS = (1.0, 2.5)
USUAL_SURGE_SHARES = (0.005, 0.05)
# Each single surge differs from it by about this share, which fades too.
SINGLE_SURGE_SHARE = 0.015
SURGE_FADING_WINDOWS = 2.0
# A nocturnal dip moves the timing by up to a quarter, and the heart rate by about 10 beats a minute.
TIMING_SHARE_PER_BPM = 0.025
# A lasting change is exceptional at this multiple of its median size: 2.4 SD, were it normal.
EXCEPTIONAL_MULTIPLE = 3.5
LEAST_EXCEPTIONAL_BPM = 2.0
# Only the longest stays get a part of their own, which bounds the time and the memory.
MOST_STAYS = 150
# The spreads of the two parts of an offset, and their weights before the recording's own turns are seen.
NO_SHIFT_MS = 0.01  # comes first in both
POSE_SPREADS_MS = {NO_SHIFT_MS: 0.15, 1.0: 0.05, 2.5: 0.2, 5.0: 0.4, 10.0: 0.15, 20.0: 0.05}
STAY_SPREADS_MS = {NO_SHIFT_MS: 0.4, 1.0: 0.3, 2.5: 0.15, 5.0: 0.12, 10.0: 0.03}
# Where poses are only inferred, and so have no names, nothing is corrected unless the recording is this much
# likelier with shifts than without. Chosen on simulated nights of the bed.
LEAST_BAYES_FACTOR = 2.0


def correct_for_pose(timing_ms: Floats, heart_rate_bpm: Floats, poses: Poses) -> Floats:
    """The timing as it would have been in the average pose."""
    return timing_ms - find_offsets_ms(timing_ms, heart_rate_bpm, poses)


def find_offsets_ms(timing_ms: Floats, heart_rate_bpm: Floats, poses: Poses) -> Floats:
    """What its pose adds to each window, whether the window has a timing or not."""
    poses = _turning_in_gaps(poses, np.isfinite(timing_ms))
    segment = poses.segment
    if len(np.unique(segment[np.isfinite(timing_ms)])) < 2:
        return np.zeros(len(timing_ms))
    is_settled = settled(segment)
    # A lasting change in heart rate means that pressure changed too, as on waking: a step is then real.
    rate_change_bpm = _exceptional_change(heart_rate_bpm, is_settled, LEAST_EXCEPTIONAL_BPM)
    real_change_ms = median(timing_ms) * TIMING_SHARE_PER_BPM * rate_change_bpm
    offsets_ms = _regress(timing_ms, heart_rate_bpm, poses, real_change_ms)
    # So is a step that the offsets cannot explain, and it must not pull on them.
    left_over_ms = _exceptional_change(timing_ms - offsets_ms, is_settled, 0.0)
    return _regress(timing_ms, heart_rate_bpm, poses, np.hypot(real_change_ms, left_over_ms))


def _turning_in_gaps(poses: Poses, timed: Mask) -> Poses:
    """A window that is timed as a movement ends has no pose of its own, but is already in the next one.

    Left in the last, it would put the surge's top before the turn, and the recovery would pass for a shift.
    """
    index, unplaced = np.arange(len(timed)), timed & (poses.cluster == UNKNOWN)
    before = np.maximum.accumulate(np.where(unplaced, 0, index))
    after = np.minimum.accumulate(np.where(unplaced, index[-1], index)[::-1])[::-1]
    return replace(poses, cluster=np.where(timed[before], poses.cluster, poses.cluster[after]))


def _regress(timing_ms: Floats, heart_rate_bpm: Floats, poses: Poses, real_change_ms: Floats) -> Floats:
    known, segment = np.flatnonzero(np.isfinite(timing_ms)), poses.segment
    level_ms, since_turn = float(median(timing_ms)), _since_turn(segment)[known]
    in_pose, in_stay = poses.held[:, None] == np.unique(poses.held[known]), _in_stay(segment, known)
    surge_ms = level_ms * np.exp(-since_turn / SURGE_FADING_WINDOWS)
    settled_ms = np.where(settled(segment), timing_ms, np.nan)
    physiology = (
        TIMING_SHARE_PER_BPM * level_ms * _centred(heart_rate_bpm)[known],
        level_ms * np.exp(-since_turn[:, None] / USUAL_SURGE_FADINGS),
    )
    whitened = fit_wander(settled_ms, segment).whiten(
        np.column_stack([in_stay[known], in_pose[known], *physiology, timing_ms[known] - level_ms]),
        known,
        more_noise_ms2=(SINGLE_SURGE_SHARE * surge_ms) ** 2,
        more_drift_ms2=real_change_ms**2 / SETTLING_WINDOWS,
    )
    least_factor = 0.0 if any(poses.names) else LEAST_BAYES_FACTOR
    by_pose_ms, by_stay_ms = _solve(whitened.T @ whitened, in_pose.shape[1], in_stay.shape[1], least_factor)
    return np.asarray(np.einsum("wp,p->w", in_pose, by_pose_ms) + np.einsum("ws,s->w", in_stay, by_stay_ms))


def settled(segment: Indices) -> Mask:
    """The windows that the surge after a turn has left."""
    return _since_turn(segment) >= SETTLING_WINDOWS


def _since_turn(segment: Indices) -> Floats:
    return np.where(segment > 0, np.arange(len(segment)) - np.searchsorted(segment, segment), np.inf)


def _in_stay(segment: Indices, known: Indices) -> Mask:
    stays, lengths = np.unique(segment[known], return_counts=True)
    return np.asarray(segment[:, None] == stays[np.argsort(-lengths)[:MOST_STAYS]])


def _centred(values: Floats) -> Floats:
    """About their median, with gaps filled."""
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        return np.zeros(len(values))
    return np.interp(np.arange(len(values)), known, values[known] - median(values))


def _exceptional_change(values: Floats, is_settled: Mask, least: float) -> Floats:
    """By how much the lasting change across each window exceeds what is usual in this recording."""
    reach = 2 * SETTLING_WINDOWS
    lasting = _centred(running_median(np.where(is_settled, values, np.nan), SETTLING_WINDOWS))
    padded = np.pad(lasting, reach, mode="edge")
    change = np.abs(padded[2 * reach :] - padded[: -2 * reach])
    return np.maximum(change - max(least, EXCEPTIONAL_MULTIPLE * float(median(change))), 0)


def _solve(products: Floats, poses: int, stays: int, least_bayes_factor: float) -> tuple[Floats, Floats]:
    """The posterior means of both parts, over all spreads; zero if the evidence for shifts is too weak.

    The multiplied columns are the stays, the poses, the heart rate, the surge's decays and the timing. The
    stays are many, so they are integrated out in their eigenbasis, which serves every spread.
    """
    strengths, basis = np.linalg.eigh(products[:stays, :stays])
    coupling = basis.T @ products[:stays, stays:]
    means, evidence = [], []
    for stay_spread, stay_prior in STAY_SPREADS_MS.items():
        shrunk = coupling / (strengths + stay_spread**-2)[:, None]
        reduced = products[stays:, stays:] - coupling.T @ shrunk
        stay_deviance = reduced[-1, -1] + np.log1p(strengths * stay_spread**2).sum()
        for (pose_spread, pose_prior), surge in product(POSE_SPREADS_MS.items(), USUAL_SURGE_SHARES):
            spreads = np.repeat([pose_spread, 1.0, surge], [poses, 1, len(USUAL_SURGE_FADINGS)])
            mean, deviance = _ridge(reduced, spreads)
            means.append(np.concatenate([mean[:poses], shrunk @ np.append(-mean, 1)]))
            evidence.append(np.log(stay_prior * pose_prior) - (stay_deviance + deviance) / 2)
    weights = np.exp(np.array(evidence) - max(evidence))
    mean = np.average(means, axis=0, weights=weights)
    unshifted = weights[: len(USUAL_SURGE_SHARES)].sum() / weights.sum()
    prior = STAY_SPREADS_MS[NO_SHIFT_MS] * POSE_SPREADS_MS[NO_SHIFT_MS]
    if (1 - unshifted) / (1 - prior) < least_bayes_factor * unshifted / prior:
        mean[:] = 0
    return mean[:poses], basis @ mean[poses:]


def _ridge(products: Floats, spreads: Floats) -> tuple[Floats, float]:
    """The last column's regression on the others, with normal priors; and what that adds to the deviance."""
    scaled = np.eye(len(spreads)) + products[:-1, :-1] * np.outer(spreads, spreads)
    mean = spreads * np.linalg.solve(scaled, spreads * products[:-1, -1])
    return mean, float(np.linalg.slogdet(scaled)[1] - mean @ products[:-1, -1])
