"""The posterior of a wearable night's awake and asleep means, and of its dip."""

import numpy as np

from algorithms.assessment.posterior import MEAN_PRESSURES, Figure, Posterior
from algorithms.calibration.cuffs import Cuffs
from algorithms.calibration.fit import Fit
from algorithms.calibration.observations import Quantity
from algorithms.calibration.pooling import Scenarios
from algorithms.calibration.processes import Span, Spans
from algorithms.windows import Floats

NIGHT_SCENARIOS = 64  # resolves a probability to about one point
KEPT_DECIMALS = 2  # far finer than any estimate, and it keeps a stored night small


def estimate_means(fit: Fit, scenarios: Scenarios, reference: Cuffs) -> Posterior:
    return means_against(fit, scenarios, reference.time_s)


def means_against(fit: Fit, scenarios: Scenarios, awake_s: Floats) -> Posterior:
    """With the mean pressure at these moments as the awake one."""
    mean, shared, own = _posterior(fit, awake_s, scenarios)
    awake, asleep = mean[:, Figure.AWAKE_SYSTOLIC], mean[:, Figure.ASLEEP_SYSTOLIC]
    # The dip is close enough to linear in the two means over the range of their errors.
    gradient = np.tile(np.eye(len(Figure), 4), (len(mean), 1, 1))
    gradient[:, Figure.DIP_PERCENT, Figure.AWAKE_SYSTOLIC] = 100 * asleep / awake**2
    gradient[:, Figure.DIP_PERCENT, Figure.ASLEEP_SYSTOLIC] = -100 / awake
    gradient[:, Figure.AWAKE_MEAN :] = MEAN_PRESSURES
    shared_sd, own_sd = (np.sqrt(((gradient @ part) * gradient).sum(axis=2)) for part in (shared, own))
    figures = np.column_stack([mean, 100 * (1 - asleep / awake), mean @ MEAN_PRESSURES.T])
    total = (shared + own)[scenarios.index].mean(axis=0)
    return Posterior(
        mean=figures[scenarios.index].round(KEPT_DECIMALS),
        shared_sd=shared_sd[scenarios.index].round(KEPT_DECIMALS),
        own_sd=own_sd[scenarios.index].round(KEPT_DECIMALS),
        correlation=(total / np.sqrt(np.outer(total.diagonal(), total.diagonal()))).round(KEPT_DECIMALS + 1),
    )


def _posterior(fit: Fit, awake_s: Floats, scenarios: Scenarios) -> tuple[Floats, Floats, Floats]:
    """The four pressures' mean, and their covariance from the habits and from this night alone."""
    model, hypotheses = fit.model, scenarios.hypotheses
    awake, asleep = Span(awake_s), Span(fit.episode.wear.time_s[fit.episode.slept], depth=1.0)
    quantities = np.array([Quantity.SYSTOLIC, Quantity.DIASTOLIC] * 2)
    wanted = model.rows(Spans.of([awake, awake, asleep, asleep]), quantities, hypotheses)
    residual, precision = fit.solution.at(scenarios.points)
    cross = model.covariance(wanted, model.observed(hypotheses), hypotheses)
    weights = cross @ precision
    linear = model.mean(wanted) + weights @ residual
    return (
        (linear @ scenarios.habits[..., None])[..., 0] + np.tile(model.physiology.level, 2),
        linear[..., 1:] @ scenarios.habit_covariance @ linear[..., 1:].swapaxes(1, 2),
        model.covariance(wanted, wanted, hypotheses) - weights @ cross.swapaxes(1, 2),
    )
