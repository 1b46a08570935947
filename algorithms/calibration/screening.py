"""Finds cuff values that fit neither the other readings nor the timing, such as 182 typed for 128."""

from dataclasses import replace

import numpy as np
from scipy.special import softmax

from algorithms.calibration.hypotheses import Hypotheses
from algorithms.calibration.model import Model
from algorithms.calibration.observations import Quantity
from algorithms.windows import Floats, Mask

# One value in fifty is wrong, and then lies anywhere within about 100 mmHg.
WRONG_VALUE_DENSITY = 0.02 / 100
WRONG_VALUE_SD_MMHG = 100.0
# Of two values that contradict each other, both are doubted unless one is this much likelier to be wrong.
CLEAR_CULPRIT_ODDS = 3.0
MOST_ROUNDS = 4

# A coarse grid is enough to tell whether any gain could explain a value.
ANY_GAIN = Hypotheses(np.array([0.0, 0.5, 1.0, 1.7]), np.full(4, 0.03), np.ones(4), np.zeros(4))


def screen(model: Model, believed: Mask | None = None) -> tuple[Model, Mask]:
    """The model with wrong values all but ignored, and which readings hold one. None is among `believed`."""
    observations = model.observations
    from_cuff = observations.quantity != Quantity.TIMING
    doubtable = from_cuff.copy()
    if believed is not None:
        doubtable[from_cuff] = ~np.tile(believed, 2)
    residual, covariance = model.residuals(ANY_GAIN)
    covariance = covariance + residual[..., 1:] @ residual[..., 1:].swapaxes(1, 2)  # habits are unknown yet
    doubted = np.zeros_like(from_cuff)
    for _ in range(MOST_ROUNDS):
        odds = _odds_of_being_wrong(residual[..., 0], covariance + np.diag(doubted * WRONG_VALUE_SD_MMHG**2))
        odds[doubted | ~doubtable] = 0
        if odds.max() < 1:
            break
        doubted |= odds >= max(1, odds.max() / CLEAR_CULPRIT_ODDS)
    noise_variance = observations.noise_variance + doubted * WRONG_VALUE_SD_MMHG**2
    readings = np.logical_or(*doubted[from_cuff].reshape(2, -1))
    return replace(model, observations=replace(observations, noise_variance=noise_variance)), readings


def _odds_of_being_wrong(residual: Floats, covariance: Floats) -> Floats:
    """From each value's density given all the others, which the inverse covariance yields at once."""
    precision = np.linalg.inv(covariance)
    pull = np.einsum("hij,hj->hi", precision, residual)
    diagonal = np.einsum("hii->hi", precision)
    surprise = 0.5 * (pull**2 / diagonal - np.log(diagonal / (2 * np.pi)))
    fit = -0.5 * ((pull * residual).sum(axis=1) + np.linalg.slogdet(covariance).logabsdet)
    odds: Floats = WRONG_VALUE_DENSITY * softmax(fit) @ np.exp(np.minimum(surprise, np.log(1e300)))
    return odds
