"""The rows of the tables on a patient's page."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from algorithms.assessment.night import Source
from server.clinical.overview import Overview
from server.clinical.results import figures, wording
from server.clinical.results.models import Night, NightExclusion


@dataclass(frozen=True)
class NightRow:
    night: Night
    address: str
    exclusion: NightExclusion | None

    @property
    def day(self) -> str:
        return f"{self.night.date:%a} {figures.day(self.night.date)}"


@dataclass(frozen=True)
class Difference:
    label: str
    estimate: figures.Estimate
    direction: str


@dataclass(frozen=True)
class ClassChance:
    label: str
    probability: float
    words: str


def night_rows(overview: Overview, source: Source, addresses: Mapping[Night, str]) -> list[NightRow]:
    """Newest first."""
    return [
        NightRow(night, addresses[night], overview.exclusions.get(night.id))
        for night in reversed(overview.nights)
        if night.source == source
    ]


def differences(comparison: Mapping[str, Any] | None) -> list[Difference]:
    if not (comparison and comparison["comparable"]):
        return []
    estimates = wording.differences(comparison)
    return [Difference(label, one, wording.direction(one)) for label, one in estimates.items()]


def class_chances(assessment: wording.Summary) -> list[ClassChance]:
    """None where the sensor does not follow pressure: they would only repeat what is usual in anyone."""
    if not assessment["nights_used"] or assessment["tracking"] == "poor":
        return []
    chances = assessment["dipping"]["probabilities"]
    return [
        ClassChance(wording.dipping_finding(name).label, chances[name], wording.chance(chances[name]))
        for name in wording.DIPPING_TONES
    ]
