"""From values to positions, and round values to label an axis with."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Linear:
    """Maps `low` to `start` and `high` to `end`. On a vertical axis, `start` is the bottom."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low) if self.high != self.low else 0.5
        return round(self.start + share * (self.end - self.start), 1)


def nice_ticks(low: float, high: float, count: int = 5) -> list[float]:
    """About `count` steps of 1, 2 or 5 times a power of ten. The first and last tick enclose the range."""
    if high <= low:
        low, high = low - 1, low + 1
    rough = (high - low) / count
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    return [round(index * step, 10) for index in range(math.floor(low / step), math.ceil(high / step) + 1)]
