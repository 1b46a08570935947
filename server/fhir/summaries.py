"""The Observations of a night or an assessment, one for each figure.

None has a LOINC code, the blood pressure profile or the vital signs category, by which clients find
measurements. A result without values keeps its Observations, so that whoever copied them learns of it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.db.models import Q

from algorithms.assessment.metrics import METRICS, MMHG, MetricSpec
from algorithms.assessment.rules import CLASSES
from algorithms.commands.wording import cuff_mean_values
from algorithms.documents import SummaryDocument, value_of
from algorithms.guidelines import guideline_of
from server.clinical.results.models import Summary
from server.clinical.results.today import RENEW
from server.clinical.results.wording import CAVEAT, TRACKING
from server.fhir import elements
from server.fhir.codes import OBSERVATION_STATUS, SNOMED, TERMINOLOGY, identifier, own
from server.fhir.elements import Coding, Resource, concept, quantity
from server.fhir.source import Token, resource_id

AVERAGES = {spec.fhir_code: Coding(SNOMED, spec.snomed) for spec in METRICS.values() if spec.snomed}
DIP, DIPPING, HYPERTENSION = "dip", "dipping-class", "nocturnal-hypertension"
QUANTITIES = {spec.fhir_code: spec for spec in METRICS.values() if not spec.component_of}
PARTS = (*QUANTITIES, DIPPING, HYPERTENSION)
INTERVAL = "interval-90"
COMPONENTS = {  # those that state the uncertainty of each part's own value
    **{part: (INTERVAL,) if spec.has_interval else () for part, spec in QUANTITIES.items()},
    DIPPING: tuple(f"probability-{name}" for name in CLASSES),
    HYPERTENSION: ("probability-hypertension",),
}
HELD = {part: [spec for spec in METRICS.values() if spec.component_of == part] for part in PARTS}
CUFFLESS, AMBULATORY, MIXED = "cuffless-estimate", "ambulatory-mean", "mixed-estimate"
NIGHT_CUFF = "night-cuff-mean"
MEASURED = "Calculated from the readings of an ambulatory cuff. Its uncertainty is that of sampling."
BY_CUFF = {
    AMBULATORY: MEASURED,
    NIGHT_CUFF: "Calculated from a few home cuff readings in each night's sleep.",
}
HOW = {AMBULATORY: "from ambulatory cuff readings", NIGHT_CUFF: "from home cuff readings in sleep"}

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
    stale: bool = False


def observations(row: Summary, provenance: Provenance) -> list[Resource]:
    result = row.result
    return [_observation(row, result, provenance, part) for part in PARTS]


def finding(document: SummaryDocument, part: str) -> Coding:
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
            *(
                Token(own(code), has_values | _is_known_anyway(code), part)
                for part in PARTS
                for code in _component_codes(part)
            ),
        ],
        "method": [Token(own(method), rows) for method, rows in methods.items()],
        "status": [
            Token(Coding(OBSERVATION_STATUS, "final"), Q(version=1) & has_values),
            Token(Coding(OBSERVATION_STATUS, "cancelled"), Q(version=1) & ~has_values),
            Token(Coding(OBSERVATION_STATUS, "amended"), Q(version__gt=1)),
        ],
    }


def _is_known_anyway(code: str) -> Q:
    """The rows that have this component though they have no value. None of these figures is negative."""
    for spec in METRICS.values():
        if spec.fhir_code == code and not spec.needs_usable_night:
            return Q(**{f"document__{spec.key.replace('.', '__')}__gte": 0})
    return Q(pk__in=[])


def _observation(row: Summary, result: SummaryDocument, provenance: Provenance, part: str) -> Resource:
    id = resource_id(row.id, part)
    value, components = _outcome(result, provenance, part)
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
        note=_notes(row, result, provenance, part),
        method=concept(own(provenance.method)),
        device=elements.reference("Device", provenance.device_id) if provenance.device_id else None,
        derivedFrom=None if provenance.why_no_values else provenance.derived_from[part],
        component=[*components, version],
    )


def _codings(part: str) -> list[Coding]:
    return [AVERAGES[part], own(part)] if part in AVERAGES else [own(part)]


def _title(provenance: Provenance, part: str) -> str:
    """Many viewers show this and the value, and nothing else."""
    how = HOW.get(provenance.method, "cuffless estimate")
    over = "one night" if provenance.category == "night" else "all usable nights"
    return f"{own(part).display} ({how}, {over})"


def _outcome(document: SummaryDocument, provenance: Provenance, part: str) -> tuple[Resource, list[Resource]]:
    """The elements that state the value, and the components that go with it."""
    if provenance.why_no_values:
        known = [
            {"code": concept(own(spec.fhir_code)), **_quantities(document, spec)[0]}
            for spec in HELD[part]
            if not spec.needs_usable_night and value_of(document, spec) is not None
        ]
        return {"dataAbsentReason": concept(UNKNOWN, text=provenance.why_no_values)}, known
    if part in QUANTITIES:
        value, *uncertainty = _quantities(document, QUANTITIES[part])
    else:
        found = finding(document, part)
        reading = INTERPRETATIONS.get(found.code, ABNORMAL)
        if provenance.stale and reading == NORMAL:
            reading = INTERPRETATIONS["undetermined"]
        value = {"valueCodeableConcept": concept(found), "interpretation": [concept(reading)]}
        uncertainty = _probabilities(document, part)
    held = [one for spec in HELD[part] for one in _quantities(document, spec)]
    components = zip(_component_codes(part), [*uncertainty, *held], strict=True)
    return value, [{"code": concept(own(code)), **one} for code, one in components]


def _component_codes(part: str) -> list[str]:
    codes = list(COMPONENTS[part])
    for spec in HELD[part]:
        codes += [spec.fhir_code, f"{spec.fhir_code}-{INTERVAL}"] if spec.has_interval else [spec.fhir_code]
    return codes


def _quantities(document: SummaryDocument, spec: MetricSpec) -> list[Resource]:
    """The metric's value, and then its interval if it has one."""
    found, unit = value_of(document, spec), "mm[Hg]" if spec.unit == MMHG else spec.unit
    if found is None:
        return [{"dataAbsentReason": concept(UNKNOWN)}] * (1 + spec.has_interval)
    if not isinstance(found, dict):
        return [{"valueQuantity": quantity(found, unit)}]
    ends = {"low": quantity(found["low"], unit), "high": quantity(found["high"], unit)}
    return [{"valueQuantity": quantity(found["value"], unit)}, {"valueRange": ends}]


def _probabilities(document: SummaryDocument, part: str) -> list[Resource]:
    if part == DIPPING:
        chances = [document["dipping"]["probabilities"][name] for name in CLASSES]
    else:
        chances = [document["nocturnal_hypertension"]["probability"]]
    withheld = {
        "dataAbsentReason": concept(UNKNOWN, text=TRACKING["poor"] if document["tracking"] == "poor" else "")
    }
    return [withheld if chance is None else {"valueQuantity": quantity(chance, "1")} for chance in chances]


def _notes(row: Summary, result: SummaryDocument, provenance: Provenance, part: str) -> list[Resource]:
    if provenance.method in BY_CUFF:
        texts = [BY_CUFF[provenance.method]]
    else:
        texts = [CAVEAT, TRACKING.get(provenance.tracking or "", "")]
    if part == HYPERTENSION and "guideline" in row.inputs:
        guideline = guideline_of(row.inputs)
        limit = guideline.night
        texts.append(f"The threshold is {limit.systolic:g}/{limit.diastolic:g} mmHg ({guideline.name}).")
    if provenance.stale:
        texts.append(RENEW)
    if part in ("awake-systolic", "awake-diastolic") and (by_day := result["ambulatory_day"]):
        texts.append(
            f"The ambulatory study is {by_day['status']} by day, at {cuff_mean_values(by_day)} mmHg."
        )
    return elements.notes(*texts, *result["notes"], getattr(row, "error", ""))
