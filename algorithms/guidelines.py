"""Hypertension thresholds. A pressure is high when either value is at or above its threshold."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Threshold:
    systolic: float
    diastolic: float

    def excess(self, systolic: float, diastolic: float) -> float:
        """In mmHg, of whichever lies further over its limit. Below zero, the pressure is not high."""
        return max(systolic - self.systolic, diastolic - self.diastolic)


@dataclass(frozen=True)
class Guideline:
    key: str
    name: str
    night: Threshold
    day: Threshold  # also for home readings


ESC_2024 = Guideline("esc-2024", "ESC 2024", night=Threshold(120, 70), day=Threshold(135, 85))
AHA_ACC_2025 = Guideline("aha-acc-2025", "AHA/ACC 2025", night=Threshold(110, 65), day=Threshold(130, 80))
GUIDELINES = {guideline.key: guideline for guideline in (ESC_2024, AHA_ACC_2025)}
