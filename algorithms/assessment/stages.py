"""Pressure in each stage of a sleep laboratory's scoring.

A stage of sleep is the night's asleep mean plus a contrast, which the timing in that stage reveals as far as
the gain allows. So the stages average to the asleep mean, and share its error.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from algorithms.assessment.posterior import Estimate, Figure, Posterior, mixture_estimates
from algorithms.calibration.arrival_time import is_arrival_time
from algorithms.calibration.fit import Fit
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.model import loadings_of
from algorithms.calibration.observations import Quantity, signal_of
from algorithms.calibration.pooling import Scenarios
from algorithms.calibration.processes import Span, Spans
from algorithms.calibration.sleep import Episode
from algorithms.calibration.wear import MINUTE_S, Wear
from algorithms.windows import STEP_S, WINDOW_S, Floats, Mask, Stage

LEAST_TIMED_S = 5 * MINUTE_S  # less does not stand for a stage
# How far a stage's own level may lie from the others', as SDs in mmHg. No order of the stages is assumed.
# All are judgements: no recording with both scored stages and measured pressure was at hand.
SYSTOLIC_SD, DIASTOLIC_REMAINDER_SD = 4.0, 1.5
# The same for the timing at equal pressure. An arrival time includes the pre-ejection period.
TRANSIT_TONE_SD, ARRIVAL_TONE_SD = 0.008 * NOMINAL_SLOPE_MMHG, 0.02 * NOMINAL_SLOPE_MMHG


@dataclass(frozen=True)
class StagePressure:
    stage: Stage
    minutes: float
    timed_minutes: float  # those on which the pressures rest
    systolic: Estimate | None = None
    diastolic: Estimate | None = None


def scored_stages(episode: Episode) -> tuple[StagePressure, ...]:
    """The minutes alone, which need no cuff. Empty without a scoring."""
    wear = episode.wear
    if not any((recording.extraction.windows.stage != "").any() for recording in wear.recordings):
        return ()
    stages = [
        StagePressure(
            stage,
            len(wear.once_each(_scored(wear, stage))) * STEP_S / MINUTE_S,
            np.count_nonzero(_timed(episode, stage)) * STEP_S / MINUTE_S,
        )
        for stage in Stage
    ]
    listed = tuple(one for one in stages if one.minutes or one.stage != Stage.N)
    return listed if any(one.minutes for one in listed) else ()


def add_stage_pressures(
    stages: Sequence[StagePressure], fit: Fit, belief: Posterior, scenarios: Scenarios, pressures: Floats
) -> tuple[StagePressure, ...]:
    """`pressures` are the windows', as `estimate_windows` gives them."""
    enough = [one.stage for one in stages if one.timed_minutes * MINUTE_S >= LEAST_TIMED_S]
    timed = {stage: _timed(fit.episode, stage) for stage in enough}
    found: dict[Stage, Sequence[Estimate]] = {}
    if (waking := timed.pop(Stage.W, None)) is not None:
        # Brief waking lies somewhere between sleep and rest, which only the windows' estimates allow for.
        # The mean of their intervals is wider than that of their mean needs to be.
        found[Stage.W] = [Estimate(*row) for row in pressures[:2, waking].mean(axis=1).tolist()]
    if timed:
        found |= zip(timed, _in_sleep(list(timed.values()), fit, belief, scenarios), strict=False)
    return tuple(
        replace(one, systolic=found[one.stage][0], diastolic=found[one.stage][1])
        if one.stage in found
        else one
        for one in stages
    )


def _scored(wear: Wear, stage: Stage) -> Mask:
    scored: Mask = wear.gather(lambda windows: (windows.stage == stage).astype(np.float64)) == 1
    return scored


def _timed(episode: Episode, stage: Stage) -> Mask:
    return _scored(episode.wear, stage) & (episode.wear.counted if stage == Stage.W else episode.slept)


def _in_sleep(
    groups: list[Mask], fit: Fit, belief: Posterior, scenarios: Scenarios
) -> list[tuple[Estimate, Estimate]]:
    """Systolic and diastolic pressure in each group of windows, and last in any sleep that they leave."""
    rest = fit.episode.slept & ~np.any(groups, axis=0)
    groups = [*groups, rest] if rest.any() else groups
    contrast, variance = (part[scenarios.index] for part in _contrasts(groups, fit, scenarios))
    asleep = np.repeat([Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC], len(groups))
    sd = np.sqrt(belief.sd[:, asleep] ** 2 + variance)
    estimates = mixture_estimates(belief.mean[:, asleep] + contrast, sd)
    return list(zip(estimates[: len(groups)], estimates[len(groups) :], strict=True))


def _contrasts(groups: list[Mask], fit: Fit, scenarios: Scenarios) -> tuple[Floats, Floats]:
    """The posterior mean and variance of each group's systolic, then diastolic, less the asleep mean."""
    wear, slept, hypotheses, count = fit.episode.wear, fit.episode.slept, scenarios.hypotheses, len(groups)
    spans = Spans.of([Span(wear.time_s[group], depth=1.0) for group in groups] * len(Quantity))
    rows = fit.model.rows(spans, np.repeat(list(Quantity), count), hypotheses)
    tone_sd = ARRIVAL_TONE_SD if is_arrival_time(wear.device) else TRANSIT_TONE_SD
    own = loadings_of(hypotheses) * np.reshape([SYSTOLIC_SD, DIASTOLIC_REMAINDER_SD, tone_sd], (-1, 1, 1))
    by_stage = np.kron(np.einsum("phq,phr->hqr", own, own), np.eye(count))
    sizes = np.count_nonzero(groups, axis=1)
    centring = np.kron(np.eye(len(Quantity)), np.eye(count) - sizes / sizes.sum())
    prior = centring @ (fit.model.covariance(rows, rows, hypotheses) + by_stage) @ centring.T

    signal = signal_of(fit.episode)  # not averaged over time, which would blur one stage into the next
    values = signal.values.copy()
    for placement in np.unique(wear.placement[slept]):  # the offset between two is unknown
        values[wear.placement == placement] -= values[slept & (wear.placement == placement)].mean()
    timing = np.array([values[group].mean() for group in groups])
    noise = np.diag(signal.noise_variance / np.maximum(1, sizes * STEP_S / WINDOW_S))
    cross = prior[:, :-count, -count:]
    weights = cross @ np.linalg.inv(prior[:, -count:, -count:] + noise)
    variance = prior.diagonal(axis1=1, axis2=2)[:, :-count] - (weights * cross).sum(axis=2)
    return weights @ timing, np.maximum(variance, 0)
