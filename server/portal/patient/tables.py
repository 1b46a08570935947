"""The rows of the tables on a patient's page."""

from collections.abc import Mapping
from dataclasses import dataclass

from algorithms.assessment.display import chance
from algorithms.assessment.night import Source
from algorithms.documents import AssessmentDocument, DifferenceDocument, EstimateDocument
from server.clinical.overview import Overview
from server.clinical.results import figures, wording
from server.clinical.results.models import Night, NightExclusion


@dataclass(frozen=True)
class NightRow:
    night: Night
    address: str
    exclusion: NightExclusion | None
    is_before_change: bool = False

    @property
    def day(self) -> str:
        return f"{self.night.date:%a} {figures.day(self.night.date)}"

    @property
    def why_unused(self) -> tuple[str, list[str]]:
        return wording.why_unused(self.night.result)


@dataclass(frozen=True)
class Difference:
    label: str
    estimate: EstimateDocument
    direction: str


@dataclass(frozen=True)
class ClassChance:
    label: str
    probability: float
    words: str


def night_rows(overview: Overview, source: Source, addresses: Mapping[Night, str]) -> list[NightRow]:
    """Newest first."""
    return [
        NightRow(night, addresses[night], overview.exclusions.get(night.id), overview.is_before_change(night))
        for night in reversed(overview.nights)
        if night.source == source
    ]


def differences(comparison: DifferenceDocument | None) -> list[Difference]:
    if not (comparison and comparison["comparable"]):
        return []
    estimates = wording.differences(comparison)
    return [Difference(label, one, wording.direction(one)) for label, one in estimates.items()]


def class_chances(assessment: AssessmentDocument) -> list[ClassChance]:
    probabilities = assessment["dipping"]["probabilities"]
    return [
        ClassChance(wording.dipping_finding(name).label, probability, chance(probability))
        for name in wording.DIPPING_TONES
        if (probability := probabilities[name]) is not None
    ]
