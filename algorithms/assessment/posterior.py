"""What is believed about a night's or a period's figures, in a form that can be pooled honestly."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Self

import numpy as np
from scipy.special import ndtr, ndtri, stdtrit

from algorithms.windows import Floats

INTERVAL = np.array([0.05, 0.95])
BISECTIONS = 18
INTEGRATION_POINTS = (np.arange(32) + 0.5) / 32
LEAST_SD = 0.01
INDEPENDENT_SHARE = 0.005  # keeps a rounded correlation matrix positive definite


class Figure(IntEnum):
    AWAKE_SYSTOLIC = 0
    AWAKE_DIASTOLIC = 1
    ASLEEP_SYSTOLIC = 2
    ASLEEP_DIASTOLIC = 3
    DIP_PERCENT = 4
    AWAKE_MEAN = 5
    ASLEEP_MEAN = 6


PRESSURES = slice(0, 4)  # the figures from which the others follow
# Awake and asleep mean pressure from those four: a third of the way up the pulse.
MEAN_PRESSURES = np.kron(np.eye(2), [1 / 3, 2 / 3])
# 0.6 is typical of systolic and diastolic readings; a night has too few to estimate it.
CUFF_CORRELATION = np.kron(np.eye(2), [[1, 0.6], [0.6, 1]]).astype(np.float64)


@dataclass(frozen=True)
class Estimate:
    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Posterior:
    """A mixture of equally likely Gaussian scenarios. Arrays have shape (scenarios, figures).

    Scenarios are in rising order of gain, so the same row of two nights is the same error in the slope.
    A measured night has a single row.
    """

    mean: Floats
    shared_sd: Floats  # error that repeats every night
    own_sd: Floats  # error that averages away
    correlation: Floats  # between the errors of the four PRESSURES, within a scenario

    @classmethod
    def of_cuff_means(cls, pressures: Floats, own: Floats, shared: Floats | None = None) -> Self:
        """From the four PRESSURES as measured, and their errors."""
        awake, asleep = pressures[[Figure.AWAKE_SYSTOLIC, Figure.ASLEEP_SYSTOLIC]]
        dip = 100 * np.array([asleep / awake**2, 0, -1 / awake, 0])
        gradient = np.vstack([np.eye(4), dip, MEAN_PRESSURES])

        def of_figures(errors: Floats) -> Floats:
            weighted = gradient * errors
            return np.array([np.sqrt(((weighted @ CUFF_CORRELATION) * weighted).sum(axis=1))])

        mean = np.array([[*pressures, 100 * (1 - asleep / awake), *MEAN_PRESSURES @ pressures]])
        shared_sd = np.zeros_like(mean) if shared is None else of_figures(shared)
        return cls(mean, shared_sd, of_figures(own), CUFF_CORRELATION)

    @property
    def sd(self) -> Floats:
        return np.maximum(np.hypot(self.shared_sd, self.own_sd), LEAST_SD)

    def expected(self, figure: Figure) -> float:
        return float(self.mean[:, figure].mean())

    def estimates(self) -> dict[Figure, Estimate]:
        return dict(zip(Figure, mixture_estimates(self.mean, self.sd), strict=True))

    def pressures(self, normal: Floats) -> Floats:
        """Turn standard normal draws (draws, scenarios or 1, 4) into draws of the four PRESSURES."""
        correlation = (1 - INDEPENDENT_SHARE) * self.correlation + INDEPENDENT_SHARE * np.eye(4)
        errors = normal @ np.linalg.cholesky(correlation).T
        drawn: Floats = self.mean[:, PRESSURES] + self.sd[:, PRESSURES] * errors
        return drawn

    def probability_below(self, figure: Figure, limit: float) -> float:
        return float(ndtr((limit - self.mean[:, figure]) / self.sd[:, figure]).mean())

    def probability_asleep_below(self, systolic: float, diastolic: float) -> float:
        """That both asleep means are below their limits."""
        columns = [Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC]
        first, second = ((np.array([systolic, diastolic]) - self.mean[:, columns]) / self.sd[:, columns]).T
        first_below = np.maximum(ndtr(first), 1e-12)
        errors = ndtri(INTEGRATION_POINTS[:, None] * first_below)
        correlation = self.correlation[Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC]
        second_below = ndtr((second - correlation * errors) / np.sqrt(1 - correlation**2)).mean(axis=0)
        return float((first_below * second_below).mean())


def mixture_estimates(mean: Floats, sd: Floats) -> list[Estimate]:
    """One for each column, from equally likely Gaussians in the rows."""
    mean, sd = mean[..., None], sd[..., None]
    each = mean + sd * ndtri(INTERVAL)
    below, above = each.min(axis=0), each.max(axis=0)
    for _ in range(BISECTIONS):
        middle = (below + above) / 2
        short = ndtr((middle - mean) / sd).mean(axis=0) < INTERVAL
        below, above = np.where(short, middle, below), np.where(short, above, middle)
    return [Estimate(*row) for row in np.hstack([mean.mean(axis=0), below]).tolist()]


def student_widening(degrees: int) -> float:
    """The factor on a standard error that makes a Gaussian interval match Student's."""
    return float(stdtrit(degrees, INTERVAL[1]) / ndtri(INTERVAL[1]))


def average(beliefs: Sequence[Posterior]) -> Posterior:
    """The belief about the mean of several nights. Only their own errors shrink."""
    return Posterior(
        mean=np.mean(np.broadcast_arrays(*(belief.mean for belief in beliefs)), axis=0),
        shared_sd=np.mean(np.broadcast_arrays(*(belief.shared_sd for belief in beliefs)), axis=0),
        own_sd=np.linalg.norm(np.broadcast_arrays(*(b.own_sd for b in beliefs)), axis=0) / len(beliefs),
        correlation=np.mean([belief.correlation for belief in beliefs], axis=0),
    )
