"""The Observations of a night or an assessment, one for each figure.

None has a LOINC code, the blood pressure profile or the vital signs category, by which clients find
measurements. A result without values keeps its Observations, so that whoever copied them learns of it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Q

from algorithms.assessment.rules import CLASSES
from algorithms.guidelines import GUIDELINES
from server.clinical.results.models import Summary
from server.clinical.results.wording import CAVEAT, TRACKING
from server.fhir import elements
from server.fhir.codes import OBSERVATION_STATUS, SNOMED, TERMINOLOGY, identifier, own
from server.fhir.elements import Coding, Resource, concept, quantity
from server.fhir.source import Token, resource_id

AVERAGES = {
    "asleep-systolic": Coding(SNOMED, "314445006"),
    "asleep-diastolic": Coding(SNOMED, "314460009"),
    "awake-systolic": Coding(SNOMED, "314446007"),
    "awake-diastolic": Coding(SNOMED, "314461008"),
}
DIP, DIPPING, HYPERTENSION = "dip", "dipping-class", "nocturnal-hypertension"
PARTS = (*AVERAGES, DIP, DIPPING, HYPERTENSION)
COMPONENTS = {
    **dict.fromkeys((*AVERAGES, DIP), ("interval-90",)),
    DIPPING: tuple(f"probability-{name}" for name in CLASSES),
    HYPERTENSION: ("probability-hypertension",),
}
CUFFLESS, AMBULATORY, MIXED = "cuffless-estimate", "ambulatory-mean", "mixed-estimate"
MEASURED = "Calculated from the readings of an ambulatory cuff. Its uncertainty is that of sampling."

INTERPRETATION = f"{TERMINOLOGY}/v3-ObservationInterpretation"
NORMAL, ABNORMAL = Coding(INTERPRETATION, "N", "Normal"), Coding(INTERPRETATION, "A", "Abnormal")
INTERPRETATIONS = {
    "dipper": NORMAL,
    "hypertension-no": NORMAL,
    "undetermined": Coding(INTERPRETATION, "IND", "Indeterminate"),
}
UNKNOWN = Coding(f"{TERMINOLOGY}/data-absent-reason", "unknown", "Unknown")


@dataclass(frozen=True)
class Provenance:
    """What a night and an assessment each say in their own way."""

    category: str
    method: str
    period: Resource | None
    tracking: str | None
    why_no_values: str  # empty if there are values
    device_id: object
    derived_from: Mapping[str, list[Resource]]  # by part


def observations(row: Summary, provenance: Provenance) -> list[Resource]:
    return [_observation(row, provenance, part) for part in PARTS]


def finding(document: Mapping[str, Any], part: str) -> Coding:
    if part == DIPPING:
        return own(document["dipping"]["status"])
    status = document["nocturnal_hypertension"]["status"]
    return own(status if status == "undetermined" else f"hypertension-{status}")


def tokens(category: str, methods: Mapping[str, Q], has_values: Q) -> dict[str, Sequence[Token]]:
    return {
        "category": [Token(own(category))],
        "code": [Token(coding, part=part) for part in PARTS for coding in _codings(part)],
        "component-code": [
            Token(own("algorithm-version")),
            *(Token(own(code), has_values, part) for part in PARTS for code in COMPONENTS[part]),
        ],
        "method": [Token(own(method), rows) for method, rows in methods.items()],
        "status": [
            Token(Coding(OBSERVATION_STATUS, "final"), Q(version=1) & has_values),
            Token(Coding(OBSERVATION_STATUS, "cancelled"), Q(version=1) & ~has_values),
            Token(Coding(OBSERVATION_STATUS, "amended"), Q(version__gt=1)),
        ],
    }


def _observation(row: Summary, provenance: Provenance, part: str) -> Resource:
    id = resource_id(row.id, part)
    value, components = _outcome(row.document, provenance, part)
    version = {"code": concept(own("algorithm-version")), "valueString": row.algorithm_version}
    return elements.present(
        resourceType="Observation",
        id=id,
        meta=elements.meta(row.updated_at, row.version),
        identifier=[identifier(id)],
        status="amended" if row.version > 1 else "cancelled" if provenance.why_no_values else "final",
        category=[concept(own(provenance.category))],
        code=concept(*_codings(part), text=_title(provenance, part)),
        subject=elements.reference("Patient", row.patient_id),
        effectivePeriod=provenance.period,
        issued=elements.instant(row.updated_at),
        **value,
        note=_notes(row, provenance, part),
        method=concept(own(provenance.method)),
        device=elements.reference("Device", provenance.device_id) if provenance.device_id else None,
        derivedFrom=None if provenance.why_no_values else provenance.derived_from[part],
        component=[*components, version],
    )


def _codings(part: str) -> list[Coding]:
    return [AVERAGES[part], own(part)] if part in AVERAGES else [own(part)]


def _title(provenance: Provenance, part: str) -> str:
    """Many viewers show this and the value, and nothing else."""
    how = "from ambulatory cuff readings" if provenance.method == AMBULATORY else "cuffless estimate"
    over = "one night" if provenance.category == "night" else "all usable nights"
    return f"{own(part).display} ({how}, {over})"


def _outcome(
    document: Mapping[str, Any], provenance: Provenance, part: str
) -> tuple[Resource, list[Resource]]:
    """The elements that state the value, and the components that state its uncertainty."""
    if provenance.why_no_values:
        return {"dataAbsentReason": concept(UNKNOWN, text=provenance.why_no_values)}, []
    if part in (DIPPING, HYPERTENSION):
        found = finding(document, part)
        reading = INTERPRETATIONS.get(found.code, ABNORMAL)
        value = {"valueCodeableConcept": concept(found), "interpretation": [concept(reading)]}
        return value, _probabilities(document, provenance, part)
    state, _, pressure = part.partition("-")
    estimate, unit = (document["dip_percent"], "%") if part == DIP else (document[state][pressure], "mm[Hg]")
    ends = {end: quantity(estimate[end], unit) for end in ("low", "high")}
    interval = {"code": concept(own("interval-90")), "valueRange": ends}
    return {"valueQuantity": quantity(estimate["value"], unit)}, [interval]


def _probabilities(document: Mapping[str, Any], provenance: Provenance, part: str) -> list[Resource]:
    if provenance.tracking == "poor" and provenance.method != AMBULATORY:
        withheld = concept(UNKNOWN, text=TRACKING["poor"])
        return [{"code": concept(own(code)), "dataAbsentReason": withheld} for code in COMPONENTS[part]]
    if part == DIPPING:
        chances = [document["dipping"]["probabilities"][name] for name in CLASSES]
    else:
        chances = [document["nocturnal_hypertension"]["probability"]]
    return [
        {"code": concept(own(code)), "valueQuantity": quantity(chance, "1")}
        for code, chance in zip(COMPONENTS[part], chances, strict=True)
    ]


def _notes(row: Summary, provenance: Provenance, part: str) -> list[Resource]:
    if provenance.method == AMBULATORY:
        texts = [MEASURED]
    else:
        texts = [CAVEAT, TRACKING.get(provenance.tracking or "", "")]
    if part == HYPERTENSION and (guideline := GUIDELINES.get(row.inputs.get("guideline"))):
        limit = guideline.night
        texts.append(f"The threshold is {limit.systolic:g}/{limit.diastolic:g} mmHg ({guideline.name}).")
    return elements.notes(*texts, *row.document["notes"], getattr(row, "error", ""))
