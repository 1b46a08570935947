"""Prometheus counters and histograms whose values live in the shared tally."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import inf

from prometheus_client.core import CounterMetricFamily, HistogramMetricFamily, Metric

from server.core.observability.tally import Series, tally

_SUM = "sum"


@dataclass(frozen=True)
class Counter:
    name: str
    help: str
    labels: Sequence[str]
    # Shown as 0 from the start, because Prometheus sees no increase in a series' first sample.
    expected: Sequence[Series] = ()

    def add(self, *labels: str, amount: int = 1) -> None:
        tally.add({(self.name, *labels): amount})

    def family(self, totals: Mapping[Series, float]) -> Metric:
        family = CounterMetricFamily(self.name, self.help, labels=self.labels)
        counted = {series[1:]: total for series, total in totals.items() if series[0] == self.name}
        for labels, total in sorted((dict.fromkeys(self.expected, 0.0) | counted).items()):
            family.add_metric(labels, total)
        return family


@dataclass(frozen=True)
class Histogram:
    name: str
    help: str
    label: str
    bounds: Sequence[float]

    def observe(self, label: str, value: float) -> None:
        bound = next((bound for bound in self.bounds if value <= bound), inf)
        tally.add({(self.name, label, _written(bound)): 1, (self.name, label, _SUM): value})

    def family(self, totals: Mapping[Series, float]) -> Metric:
        family = HistogramMetricFamily(self.name, self.help, labels=[self.label])
        bounds = [_written(bound) for bound in (*self.bounds, inf)]
        for label in sorted({series[1] for series in totals if series[0] == self.name}):
            counts = accumulate(totals.get((self.name, label, bound), 0) for bound in bounds)
            family.add_metric([label], list(zip(bounds, counts, strict=True)), totals[self.name, label, _SUM])
        return family


def _written(bound: float) -> str:
    return "+Inf" if bound == inf else str(float(bound))
