"""Pools the episodes of one patient and device kind into a posterior for the gain and the habits."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from scipy.special import logsumexp, ndtr, rel_entr, softmax

from algorithms.calibration.arrival_time import is_arrival_time
from algorithms.calibration.fit import Fit
from algorithms.calibration.habits import log_likelihood, on_sensor_alone, with_open_shift, with_usual_shift
from algorithms.calibration.hypotheses import (
    GAIN_EDGES,
    GAINS,
    GRID,
    GRID_SHAPE,
    NOISE_PRIOR,
    TRACKING_GAIN,
    Hypotheses,
    grid_prior,
)
from algorithms.calibration.physiology import HABIT_COUNT
from algorithms.calibration.wear import DAY_S
from algorithms.kinds import DeviceKind
from algorithms.windows import Floats, Indices

# Arteries and medication change, so direct evidence fades. No figure is published for how fast.
DIRECT_HALF_LIFE_S = 120 * DAY_S
RECALIBRATE_AFTER_S = 90 * DAY_S
# Ordinary nights speak only for the days around them. That lets the dip follow a gradual change, and
# keeps months of weak evidence, which leans on assumed noise figures, from adding up to false certainty.
ORDINARY_REACH_S = 6 * DAY_S
# The most by which a dip on the other side of a change raises the odds that the timing tracks. A judgement.
MOST_SUPPORT_ACROSS = np.log(1000)
# The gain in a waking manoeuvre is near the gain in sleep, but is not the same.
WAKING_GAIN_SPREAD = 0.13
WAKING_GAIN_FLOOR_SD = 0.05

TRACKING_PROBABILITY = 0.9
POOR_TRACKING_PROBABILITY = 0.7  # a warning is given on less evidence than a reassurance
INFORMATIVE_NATS = 0.15  # what direct evidence must teach about the gain: as much as narrowing it by a third

TRACKS = GRID.gain >= TRACKING_GAIN
NEAR_ZERO = np.abs(GAINS) < TRACKING_GAIN  # these gains lie evenly on both sides of zero


class Tracking(StrEnum):
    SHOWN = "shown"
    UNPROVEN = "unproven"
    POOR = "poor"


@dataclass(frozen=True, eq=False)
class Scenarios:
    """Equally likely hypotheses in rising order of gain, each with the habits' Gaussian posterior."""

    points: Indices  # of the grid, without repeats
    index: Indices  # each scenario's hypothesis
    habits: Floats  # (hypotheses, 1 + habits): a 1, then the means
    habit_covariance: Floats

    @property
    def hypotheses(self) -> Hypotheses:
        return GRID.take(self.points)


@dataclass(frozen=True, eq=False)
class Calibration:
    """What all the evidence says, as seen from one episode's date."""

    probability: Floats  # of each point of the grid
    misfit: Floats
    tracking: Tracking
    recalibration_due: bool

    def scenarios(self, count: int) -> Scenarios:
        quantiles = (np.arange(count) + 0.5) / count
        chosen, index = np.unique(np.searchsorted(self.probability.cumsum(), quantiles), return_inverse=True)
        misfit = self.misfit[chosen]
        covariance = np.linalg.inv(misfit[:, 1:, 1:] + np.eye(HABIT_COUNT)).astype(np.float64)
        means = -(covariance @ misfit[:, 1:, :1])[..., 0]
        return Scenarios(chosen, index, np.column_stack([np.ones(len(chosen)), means]), covariance)


def pool(fits: Sequence[Fit], device: DeviceKind, stretch: Indices | None = None) -> list[Calibration]:
    """`stretch` numbers each fit's stretch between changes. Only evidence on the gain crosses a change."""
    stretch = np.zeros(len(fits), dtype=np.intp) if stretch is None else stretch
    prior = grid_prior(device)
    time_s = np.array([fit.episode.wear.time_s[0] for fit in fits])
    lag_s = np.abs(time_s[:, None] - time_s)
    trusted = np.array([fit.is_evidence for fit in fits])
    direct = trusted & np.array([fit.is_direct for fit in fits])
    fading, together = 0.5 ** (lag_s / DIRECT_HALF_LIFE_S), stretch[:, None] == stretch
    in_sleep = direct & np.array([fit.episode.sleep is not None for fit in fits])
    nearby = np.exp(-0.5 * (lag_s / ORDINARY_REACH_S) ** 2)
    weights = np.where(direct & ~in_sleep, fading, nearby) * trusted * together
    # A night that a cuff watched goes on teaching the sensor's ways, but the dip may since have changed.
    lasting = np.maximum(fading - nearby, 0)[:, in_sleep] * together[:, in_sleep]
    own = [fit.solution.misfit() for fit in fits]
    lent = np.array(
        [
            m if fit.episode.sleep else _as_evidence_on_sleep(m, fit.signal.coarseness.stretch_sd)
            for fit, m in zip(fits, own, strict=True)
        ]
    )
    pooled = np.tensordot(weights, lent, axes=1)
    if in_sleep.any():
        pooled += on_sensor_alone(np.tensordot(lasting, lent[in_sleep], axes=1))
    # Where a cuff can measure the shift in sleep, the dip need not rest on its being small. The gain still
    # does, or it would be read off the size of a calm night's fluctuations.
    watched = np.minimum((fading * together)[:, in_sleep].sum(axis=1), 1) * (not is_arrival_time(device))
    alone = log_likelihood(lent)
    direct_fit = fading[:, direct] @ alone[direct]
    doubtful = np.zeros(len(fits), dtype=bool)
    if in_sleep.any() and is_arrival_time(device):
        # A calm timing that rose as the cuff fell could pass for no gain and a huge shift.
        usual_fit = fading[:, direct] @ log_likelihood(with_usual_shift(lent[direct]))
        doubtful = softmax(np.log(prior) + usual_fit, axis=1)[:, TRACKS].sum(axis=1) >= TRACKING_PROBABILITY
    ordinary = trusted & ~direct
    support = np.where(ordinary, _support_for_tracking(np.log(prior) + alone, prior), 0)
    across = (fading * ~together)[:, direct] @ alone[direct]
    if not together.all():
        shown = _support_at_ends(lent, weights * ordinary, support, stretch, time_s, prior)
        across += (fading * ~together * shown).max(axis=1)[:, None] * TRACKS
    calibrations = []
    for index in range(len(fits)):
        misfit = pooled[index] - weights[index, index] * lent[index] + own[index]
        log_prior = np.log(prior) + across[index]
        log_posterior = log_prior + log_likelihood(misfit)
        probability = softmax(log_posterior)
        lent_support = np.where(np.arange(len(fits)) == index, 0, weights[index] * support)
        if lent_support[strongest := lent_support.argmax()] > 0:
            others = misfit - weights[index, strongest] * lent[strongest]
            probability = _keep_doubt(probability, softmax(log_prior + log_likelihood(others)))
        from_direct_evidence = softmax(np.log(prior) + direct_fit[index])
        tracking = _tracking(prior, probability, from_direct_evidence)
        if tracking == Tracking.POOR and doubtful[index]:
            tracking = Tracking.UNPROVEN
        if ordinary[index] and _refutes_tracking(from_direct_evidence):
            probability = _with_refuted_gain(log_posterior, from_direct_evidence)
        due = bool(direct.any() and (time_s[index] - time_s[direct]).min() > RECALIBRATE_AFTER_S)
        calibrations.append(Calibration(probability, with_open_shift(misfit, watched[index]), tracking, due))
    return calibrations


def _as_evidence_on_sleep(misfit: Floats, stretch_sd: float) -> Floats:
    """A waking episode tells the gain only roughly, and nothing of the wander in sleep or of the habits."""
    likelihood = softmax(-0.5 * misfit[:, 0, 0]).reshape(GRID_SHAPE)[:, :, 0] @ NOISE_PRIOR
    spread = np.hypot(np.hypot(WAKING_GAIN_SPREAD, stretch_sd) * GAINS, WAKING_GAIN_FLOOR_SD)
    transfer = np.diff(ndtr((GAIN_EDGES - GAINS[:, None]) / spread[:, None]), axis=1)
    blurred = np.maximum(transfer @ likelihood, np.finfo(float).tiny)
    lent = np.zeros_like(misfit)
    lent[:, 0, 0] = np.repeat(-2 * np.log(blurred), len(misfit) // len(GAINS))
    return lent


def _support_for_tracking(log_posteriors: Floats, prior: Floats) -> Floats:
    """For each episode alone, ln of the factor by which it raises the odds that the timing tracks."""
    log_odds = logsumexp(log_posteriors[:, TRACKS], axis=1) - logsumexp(log_posteriors[:, ~TRACKS], axis=1)
    support: Floats = log_odds - np.log(prior[TRACKS].sum() / prior[~TRACKS].sum())
    return support


def _support_at_ends(
    lent: Floats, weights: Floats, support: Floats, stretch: Indices, time_s: Floats, prior: Floats
) -> Floats:
    """How far the ordinary nights at each end of a stretch show that the timing tracks; 0 between the ends.

    That is all that they lend across a change. What they say of the gain's size rests on the population's
    usual dip, which must not count once for every stretch. Their strongest night may be an artefact.
    """
    members = (np.flatnonzero(stretch == each) for each in np.unique(stretch))
    ends = np.unique([rows[pick(time_s[rows])] for rows in members for pick in (np.argmin, np.argmax)])
    weights = weights[ends]
    weights[np.arange(len(ends)), (weights * support).argmax(axis=1)] = 0
    log_posteriors = np.log(prior) + log_likelihood(np.tensordot(weights, lent, axes=1))
    shown = np.zeros(len(stretch))
    shown[ends] = _support_for_tracking(log_posteriors, prior).clip(0, MOST_SUPPORT_ACROSS)
    return shown


def _keep_doubt(posterior: Floats, without_strongest: Floats) -> Floats:
    """One night may be an artefact, so a gain near zero keeps the weight that it has without that night."""
    doubt = without_strongest[~TRACKS].sum()
    if doubt <= posterior[~TRACKS].sum():
        return posterior
    return np.where(TRACKS, posterior * (1 - doubt) / posterior[TRACKS].sum(), without_strongest)


def _with_refuted_gain(log_posterior: Floats, from_direct_evidence: Floats) -> Floats:
    """Once a cuff has refuted tracking, a rise in sleep has some other cause and must not restore the gain.

    Nor does the sign of so small a gain carry over to sleep: kept, it would turn that rise into a huge dip.
    """
    gain = by_gain(from_direct_evidence)
    gain[NEAR_ZERO] = (gain[NEAR_ZERO] + gain[NEAR_ZERO][::-1]) / 2
    probability: Floats = (gain[:, None] * softmax(log_posterior.reshape(len(GAINS), -1), axis=1)).ravel()
    return probability


def by_gain(probability: Floats) -> Floats:
    marginal: Floats = probability.reshape(len(GAINS), -1).sum(axis=1)
    return marginal


def _refutes_tracking(probability: Floats) -> bool:
    return bool(probability[~TRACKS].sum() >= POOR_TRACKING_PROBABILITY)


def _tracking(prior: Floats, posterior: Floats, from_direct_evidence: Floats) -> Tracking:
    """The timing's own rise in sleep proves nothing: only a cuff can show or refute tracking."""
    if rel_entr(by_gain(from_direct_evidence), by_gain(prior)).sum() < INFORMATIVE_NATS:
        return Tracking.UNPROVEN
    if _refutes_tracking(from_direct_evidence) or _refutes_tracking(posterior):
        return Tracking.POOR
    tracks = min(from_direct_evidence[TRACKS].sum(), posterior[TRACKS].sum())
    return Tracking.SHOWN if tracks >= TRACKING_PROBABILITY else Tracking.UNPROVEN
