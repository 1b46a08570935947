"""Gaussian processes in time, seen through averages over spans of an episode."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from algorithms.calibration.hypotheses import Hypotheses
from algorithms.calibration.wear import outside
from algorithms.windows import Floats, Indices

# A few evenly spread moments stand for all of a span's windows when covariances are averaged.
MOMENTS_PER_SPAN = (5, 20)
WINDOWS_PER_MOMENT = 16
FEATURE_COUNT = 4


@dataclass(frozen=True)
class Span:
    """The moments over which something is averaged."""

    time_s: Floats
    depth: float = 0.0  # of sleep: 0 awake, 1 the night's asleep mean, NaN a recording's edge
    placement: int = -1


@dataclass(frozen=True, eq=False)
class Spans:
    moment_s: Floats  # of all spans, one after another
    first: Indices  # where each span's moments begin
    depth: Floats
    placement: Indices

    @classmethod
    def of(cls, spans: Sequence[Span]) -> Self:
        moments = [_thin(span.time_s) for span in spans]
        return cls(
            np.concatenate(moments),
            np.cumsum([0, *map(len, moments[:-1])]),
            np.array([span.depth for span in spans], dtype=np.float64),
            np.array([span.placement for span in spans]),
        )

    def average(self, values: Floats) -> Floats:
        """Turn one row for each moment into one row for each span."""
        return values if len(self.first) == len(self.moment_s) else self._weights @ values

    def daytime(self, rest_s: tuple[float, float]) -> Floats:
        """The share of each span that is spent awake outside a night's rest."""
        awake: Floats = 1 - np.fmax(self.depth, 0)
        return awake * self.average(outside(self.moment_s, rest_s).astype(np.float64))

    @cached_property
    def _weights(self) -> Floats:
        owner = np.searchsorted(self.first, np.arange(len(self.moment_s)), side="right") - 1
        member = owner == np.arange(len(self.first))[:, None]
        weights: Floats = member / member.sum(axis=1, keepdims=True)
        return weights


@dataclass(frozen=True)
class Fluctuation:
    """An Ornstein-Uhlenbeck process."""

    sd: float
    memory_s: float
    only_asleep: bool = False
    only_outside_s: tuple[float, float] | None = None  # a night's rest, for what happens only by day

    def presence(self, spans: Spans) -> Floats:
        if self.only_outside_s:
            return spans.daytime(self.only_outside_s)
        return np.fmax(spans.depth, 0) if self.only_asleep else np.ones_like(spans.depth)


@dataclass(frozen=True, eq=False)
class Process:
    """Fluctuations plus effects that are linear in four features: a constant, sleep, morning and daytime.

    Each effect has a part that belongs to this episode alone, and a part that is linear in the patient's
    habits, which all episodes share.
    """

    fluctuations: tuple[Fluctuation, ...]
    own_sd: Floats  # (features,)
    shared: Floats  # (features, 1 + habits): the expected effect, then its change for one SD of each habit

    def mean(self, features: Floats) -> Floats:
        return features @ self.shared

    def effect_covariance(self, left: Floats, right: Floats) -> Floats:
        return (left * self.own_sd**2) @ right.swapaxes(1, 2)

    def fluctuation_covariance(self, left: Spans, right: Spans) -> Floats:
        lag_s = np.abs(right.moment_s[:, None] - left.moment_s)
        total = np.zeros((len(left.first), len(right.first)))
        for part in self.fluctuations:
            scale = part.sd**2 * part.presence(left)[:, None] * part.presence(right)
            if scale.any():
                total += scale * left.average(right.average(np.exp(lag_s / -part.memory_s)).T)
        return total

    def fluctuation_variance(self, moments: Spans) -> Floats:
        variance = np.zeros_like(moments.depth)
        for part in self.fluctuations:
            variance += (part.sd * part.presence(moments)) ** 2
        return variance


def features_of(spans: Spans, morning: Floats, hypotheses: Hypotheses, daytime: Floats | float = 0) -> Floats:
    """Shape (hypotheses, spans, features)."""
    features = np.ones((len(hypotheses.gain), len(spans.first), FEATURE_COUNT))
    features[..., 1] = np.where(np.isnan(spans.depth), hypotheses.edge_depth[:, None], spans.depth)
    features[..., 2] = spans.average(morning) * (1 - daytime)
    features[..., 3] = daytime
    return features


def _thin(time_s: Floats) -> Floats:
    least, most = MOMENTS_PER_SPAN
    if len(time_s) <= least:
        return time_s
    count = min(max(len(time_s) // WINDOWS_PER_MOMENT, least), most)
    return time_s[(2 * np.arange(count) + 1) * len(time_s) // (2 * count)]
