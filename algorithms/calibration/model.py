"""One episode's joint Gaussian model of pressure and timing, for many hypotheses at once.

The first axis of every array is the hypothesis. Means are kept linear in the patient's habits, as a last
axis of (constant, *habits), because the habits are only known once all episodes are pooled.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.calibration.hypotheses import EDGE_DEPTHS, GRID, NOMINAL_SLOPE_MMHG, Hypotheses
from algorithms.calibration.observations import Observations, Quantity
from algorithms.calibration.physiology import DIASTOLIC_SHARE, MORNING, PLACEMENT_SD, SLEEP, Physiology
from algorithms.calibration.processes import FEATURE_COUNT, Process, Spans, features_of
from algorithms.calibration.sleep import Sleep
from algorithms.windows import Floats, Indices

SYSTOLIC, REMAINDER, DISTURBANCE, UNSEEN = range(4)  # the processes; the last may be absent


@dataclass(frozen=True, eq=False)
class Rows:
    """Quantities over spans, as mixtures of the processes."""

    spans: Spans
    features: Floats  # (hypotheses, rows, features)
    loadings: Floats  # (processes, hypotheses, rows)


@dataclass(frozen=True, eq=False)
class Solution:
    """The observations' residuals and inverse covariance. Each row serves `repeats` points of the grid."""

    residual: Floats
    precision: Floats
    repeats: int

    def at(self, points: Indices) -> tuple[Floats, Floats]:
        return self.residual[points // self.repeats], self.precision[points // self.repeats]

    def misfit(self) -> Floats:
        """For each point of the grid a matrix M: -2 ln(likelihood) = h' M h, with h = (1, *habits)."""
        misfit = self.residual.swapaxes(1, 2) @ self.precision @ self.residual
        misfit[:, 0, 0] -= np.linalg.slogdet(self.precision).logabsdet
        return np.repeat(misfit, self.repeats, axis=0)


@dataclass(frozen=True, eq=False)
class Model:
    physiology: Physiology
    observations: Observations
    sleep: Sleep | None

    @property
    def processes(self) -> tuple[Process, ...]:
        physiology = self.physiology
        always = physiology.systolic, physiology.remainder, physiology.disturbance
        return (*always, physiology.unseen) if physiology.unseen else always

    def loadings(self, hypotheses: Hypotheses) -> Floats:
        return loadings_of(hypotheses, len(self.processes))

    def features(self, spans: Spans, hypotheses: Hypotheses) -> Floats:
        if self.sleep is None:
            return features_of(spans, np.zeros_like(spans.moment_s), hypotheses)
        morning = np.interp(spans.moment_s, [self.sleep.onset_s, self.sleep.wake_s], [-0.5, 0.5])
        return features_of(spans, morning, hypotheses, spans.daytime(self.sleep.rest_s))

    def rows(self, spans: Spans, quantity: Indices, hypotheses: Hypotheses) -> Rows:
        return Rows(spans, self.features(spans, hypotheses), self.loadings(hypotheses)[:, :, quantity])

    def observed(self, hypotheses: Hypotheses) -> Rows:
        return self.rows(self.observations.spans, self.observations.quantity, hypotheses)

    def mean(self, rows: Rows) -> Floats:
        means = np.array([process.mean(rows.features) for process in self.processes])
        mixed: Floats = np.einsum("phr,phrk->hrk", rows.loadings, means)
        return mixed

    def process_covariances(
        self, spans: Spans, features: Floats, right: Rows, hypotheses: Hypotheses
    ) -> Floats:
        """Between each process over `spans` and the rows: shape (processes, hypotheses, spans, rows)."""
        features = features * _own_effect_scales(hypotheses) ** 2
        total = np.array(
            [
                process.effect_covariance(features, right.features)
                + scale[:, None, None] * process.fluctuation_covariance(spans, right.spans)
                for process, scale in zip(self.processes, _fluctuation_scales(hypotheses), strict=False)
            ]
        )
        total[DISTURBANCE] += PLACEMENT_SD**2 * (spans.placement[:, None] == right.spans.placement)
        return total * right.loadings[:, :, None, :]

    def process_variances(self, moments: Spans, features: Floats, hypotheses: Hypotheses) -> Floats:
        """Shape (processes, hypotheses, moments)."""
        features = features * _own_effect_scales(hypotheses)
        total = np.array(
            [
                features**2 @ process.own_sd**2 + scale[:, None] * process.fluctuation_variance(moments)
                for process, scale in zip(self.processes, _fluctuation_scales(hypotheses), strict=False)
            ]
        )
        total[DISTURBANCE] += PLACEMENT_SD**2
        return total

    def covariance(self, left: Rows, right: Rows, hypotheses: Hypotheses) -> Floats:
        parts = self.process_covariances(left.spans, left.features, right, hypotheses)
        mixed: Floats = np.einsum("phl,phlr->hlr", left.loadings, parts)
        return mixed

    def residuals(self, hypotheses: Hypotheses) -> tuple[Floats, Floats]:
        """The observations less their prior mean, and their covariance."""
        observed = self.observed(hypotheses)
        residual = -self.mean(observed)
        residual[..., 0] += self.observations.value
        noise = np.diag(self.observations.noise_variance)
        return residual, self.covariance(observed, observed, hypotheses) + noise

    def solve(self) -> Solution:
        # Without an edge among the observations, hypotheses that differ only in its depth are the same.
        repeats = 1 if self.observations.has_edge else len(EDGE_DEPTHS)
        residual, covariance = self.residuals(GRID.take(np.arange(0, len(GRID.gain), repeats)))
        return Solution(residual, np.asarray(np.linalg.inv(covariance), dtype=np.float64), repeats)


def loadings_of(hypotheses: Hypotheses, processes: int = UNSEEN) -> Floats:
    """How much of each process each quantity holds: shape (processes, hypotheses, quantities)."""
    loadings = np.zeros((UNSEEN + 1, len(hypotheses.gain), len(Quantity)))
    loadings[SYSTOLIC, :, Quantity.SYSTOLIC] = 1
    loadings[SYSTOLIC, :, Quantity.DIASTOLIC] = DIASTOLIC_SHARE
    loadings[SYSTOLIC, :, Quantity.TIMING] = hypotheses.gain
    loadings[REMAINDER, :, Quantity.DIASTOLIC] = 1
    loadings[DISTURBANCE, :, Quantity.TIMING] = 1
    loadings[UNSEEN, :, Quantity.SYSTOLIC] = 1
    return loadings[:processes]


def _own_effect_scales(hypotheses: Hypotheses) -> Floats:
    scales = np.ones((len(hypotheses.gain), 1, FEATURE_COUNT))
    scales[:, 0, [SLEEP, MORNING]] = hypotheses.lability[:, None]
    return scales


def _fluctuation_scales(hypotheses: Hypotheses) -> tuple[Floats, ...]:
    unscaled = np.ones(1)
    return unscaled, unscaled, (NOMINAL_SLOPE_MMHG * hypotheses.wander) ** 2, unscaled
