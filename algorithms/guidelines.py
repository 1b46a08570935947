"""Hypertension thresholds. A pressure is high when either value is at or above its threshold."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any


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
    targets: Mapping[str, int] = field(default_factory=dict, hash=False)  # a patient's own, already applied

    def with_targets(self, targets: Mapping[str, int]) -> "Guideline":
        """Its name then says so, wherever a limit is quoted."""
        if not targets:
            return self
        night, day = (
            Threshold(**{name: targets.get(f"{when}_{name}", limit) for name, limit in vars(usual).items()})
            for when, usual in (("night", self.night), ("day", self.day))
        )
        name = f"{self.name} with the patient's own targets"
        return replace(self, name=name, night=night, day=day, targets=dict(sorted(targets.items())))

    def limit(self, target: str) -> float:
        when, _, name = target.partition("_")
        return float(getattr(getattr(self, when), name))

    def remark(self, when: str) -> str:
        """What follows a finding of the "night" or the "day", if the patient's own target decided it."""
        if not any(key.startswith(when) for key in self.targets):
            return ""
        limit = getattr(self, when)
        return f", against their own target of {limit.systolic:g}/{limit.diastolic:g}"

    @property
    def own_targets(self) -> str:
        """In words, such as "systolic asleep 130 mmHg". Empty without any."""
        own = [
            f"{one.label.lower()} {self.targets[key]}" for key, one in TARGETS.items() if key in self.targets
        ]
        return f"{', '.join(own)} mmHg" if own else ""


@dataclass(frozen=True)
class Target:
    """A threshold that may be set for one patient."""

    label: str
    least: int
    most: int


# The ranges catch slips, and keep diastolic under systolic whichever of the two is set.
TARGETS = {
    "night_systolic": Target("Systolic asleep", 100, 160),
    "night_diastolic": Target("Diastolic asleep", 50, 95),
    "day_systolic": Target("Systolic by day", 110, 175),
    "day_diastolic": Target("Diastolic by day", 60, 105),
}


ESC_2024 = Guideline("esc-2024", "ESC 2024", night=Threshold(120, 70), day=Threshold(135, 85))
AHA_ACC_2025 = Guideline("aha-acc-2025", "AHA/ACC 2025", night=Threshold(110, 65), day=Threshold(130, 80))
GUIDELINES = {guideline.key: guideline for guideline in (ESC_2024, AHA_ACC_2025)}


def guideline_of(result: Mapping[str, Any]) -> Guideline:
    """The one that judged a stored result. Takes an assessment's document, or any result's inputs."""
    targets = {name: value for name, value in (result.get("targets") or {}).items() if value is not None}
    return GUIDELINES[result["guideline"]].with_targets(targets)
