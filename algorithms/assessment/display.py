"""The one rule for what is shown and how it is rounded. Every output follows it.

1. Under poor tracking a result gives no probabilities: they would only repeat what is usual in anyone.
2. A figure is rounded to the nearest, and takes more decimals where it would otherwise cross a limit that
   decides a status. So 119.75 mmHg asleep is written 119.8, and a dip of 9.96% stays 9.96.
3. Text is made from a document's figures, so those never end in a 5 that rounding made. 123.47 stays 123.47
   there, because 123.5 would be rounded again, to 124.
"""

from collections.abc import Callable

from algorithms.assessment.rules import COMPARED_DECIMALS, likely_flag
from algorithms.calibration.pooling import Tracking

Classify = Callable[[float], object]  # gives the same for two values exactly when no limit lies between them

CHANGE_FORM = "+z.1f"  # of a difference or a trend in text, which no limit classes
WITHHELD = "Under poor tracking the sensor's estimates say little, so no chances are given."


def gives_probabilities(tracking: str | None) -> bool:
    return tracking != Tracking.POOR


def no_limits(value: float) -> None:
    return None


def rounded(value: float, decimals: int, classify: Classify = no_limits) -> float:
    """For a document."""
    value = round(value, COMPARED_DECIMALS)
    while (near := round(value, decimals)) != value and (
        _ends_in_five(near) or classify(near) != classify(value)
    ):
        decimals += 1
    return near + 0.0  # which drops the sign of a zero


def written(value: float, decimals: int, classify: Classify = no_limits, sign: str = "") -> str:
    """For text. It is the same from a document's figure as from the exact one."""
    value = round(value, COMPARED_DECIMALS)
    while classify(round(value, decimals)) != classify(value):
        decimals += 1
    return f"{value:{sign}z.{decimals}f}"


def chance(probability: float) -> str:
    """Never 0% or 100%, which would claim certainty."""
    if probability < 0.01:
        return "under 1%"
    if probability > 0.99:
        return "over 99%"
    return written(100 * probability, 0, lambda percent: likely_flag(percent / 100)) + "%"


def _ends_in_five(value: float) -> bool:
    return f"{value:.{COMPARED_DECIMALS}f}".rstrip("0").endswith("5")
