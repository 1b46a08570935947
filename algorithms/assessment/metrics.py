"""What a night shows beyond its means."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from algorithms.assessment.posterior import Estimate
from algorithms.calibration.wear import HOUR_S

MORNING_S = 2 * HOUR_S  # the morning surge is the mean of this long after waking, less the trough


class Metric(StrEnum):
    TROUGH = "trough"
    MORNING_SURGE = "morning_surge"
    SD = "sd"
    ARV = "arv"
    ABOVE_THRESHOLD = "above_threshold_percent"


@dataclass(frozen=True)
class Metrics:
    """Whatever was not observed is absent or None."""

    estimates: Mapping[Metric, Estimate] = field(default_factory=dict)
    surge_basis: str | None = None  # what the morning surge rests on, or why there is none
    heart_rate_dip_percent: float | None = None
    timing_change_percent: float | None = None  # positive when the pulse is slower to arrive in sleep
