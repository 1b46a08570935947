"""What a perfect assessment would say. The rules are restated here so that the real ones can be tested."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Self

from algorithms.guidelines import ESC_2024, Guideline


@dataclass(frozen=True)
class Truth:
    awake_systolic: float
    awake_diastolic: float
    asleep_systolic: float
    asleep_diastolic: float

    @classmethod
    def mean_of(cls, nights: Sequence[Self]) -> Self:
        return cls(
            awake_systolic=fmean(night.awake_systolic for night in nights),
            awake_diastolic=fmean(night.awake_diastolic for night in nights),
            asleep_systolic=fmean(night.asleep_systolic for night in nights),
            asleep_diastolic=fmean(night.asleep_diastolic for night in nights),
        )

    @property
    def dip_percent(self) -> float:
        return 100 * (1 - self.asleep_systolic / self.awake_systolic)

    @property
    def dipping(self) -> str:
        dip_percent = round(self.dip_percent, 9)
        if dip_percent < 0:
            return "riser"
        if dip_percent < 10:
            return "non-dipper"
        return "dipper" if dip_percent <= 20 else "extreme-dipper"

    def nocturnal_hypertension(self, guideline: Guideline = ESC_2024) -> bool:
        limit = guideline.night
        return self.asleep_systolic >= limit.systolic or self.asleep_diastolic >= limit.diastolic
