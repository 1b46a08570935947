"""The means of a patient's cuff readings that have a status: at home, and by day in an ambulatory study."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial
from typing import Any, Literal

from django.db.models import DateTimeField, Exists, OuterRef, Q, QuerySet
from django.db.models.fields.json import KT
from django.db.models.functions import Cast, Left

from algorithms.assessment.measured import Level
from algorithms.documents import CuffMeanDocument
from algorithms.guidelines import guideline_of
from server.clinical.results.models import Assessment, Night
from server.clinical.results.today import RENEW, stale_before
from server.clinical.results.wording import is_low
from server.fhir import elements, summaries
from server.fhir.codes import LOINC, OBSERVATION_STATUS, SNOMED, identifier, own
from server.fhir.elements import Coding, Resource, concept
from server.fhir.nights import WITHOUT_OFFSET
from server.fhir.source import Source, Token, resource_id
from server.fhir.summaries import INTERPRETATION, INTERPRETATIONS, NORMAL, UNKNOWN

Key = Literal["home", "ambulatory_day"]

PARTS: dict[Key, str] = {"home": "home-mean", "ambulatory_day": "ambulatory-day-mean"}
METHODS: dict[Key, str] = {"home": "home-cuff", "ambulatory_day": "ambulatory-mean"}
CODES: dict[Key, list[Coding]] = {
    "home": [Coding(LOINC, "96607-7"), own("home-mean")],
    "ambulatory_day": [own("ambulatory-day-mean")],
}
COMPONENTS: dict[Key, tuple[Coding, Coding]] = {
    "home": (Coding(LOINC, "96608-5"), Coding(LOINC, "96609-3")),
    "ambulatory_day": (Coding(SNOMED, "314446007"), Coding(SNOMED, "314461008")),
}
LOW = Coding(INTERPRETATION, "L", "Low")
READINGS = {Level.HIGH.value: Coding(INTERPRETATION, "H", "High"), Level.NORMAL.value: NORMAL}


def _rows(key: Key) -> QuerySet[Any]:
    """A mean that is gone keeps its Observation, so that whoever copied it learns of that."""
    first, last = KT(f"document__{key}__first_at"), KT(f"document__{key}__last_at")
    rows = Assessment.objects.defer("calibration", "inputs").select_related("clinic")
    if key == "ambulatory_day":
        rows = rows.filter(Exists(Night.objects.filter(patient=OuterRef("patient"), source="ambulatory")))
    return rows.filter(document__home__has_key="status").alias(
        first_at=Cast(first, DateTimeField()),
        last_at=Cast(last, DateTimeField()),
        first_by_clock=Cast(Left(first, WITHOUT_OFFSET), DateTimeField()),
        last_by_clock=Cast(Left(last, WITHOUT_OFFSET), DateTimeField()),
    )


def _observations(key: Key, rows: Sequence[Assessment]) -> list[Resource]:
    return [_observation(key, row) for row in rows]


def _observation(key: Key, row: Assessment) -> Resource:
    id, mean = resource_id(row.id, PARTS[key]), row.result[key]
    absent = {"dataAbsentReason": concept(UNKNOWN, text="There are no such readings in the period.")}
    return elements.present(
        resourceType="Observation",
        id=id,
        meta=elements.meta(row.updated_at, row.version),
        identifier=[identifier(id)],
        status="amended" if row.version > 1 else "final",
        category=[concept(own("cuff-mean"))],
        code=concept(*CODES[key], text=own(PARTS[key]).display),
        subject=elements.reference("Patient", row.patient_id),
        issued=elements.instant(row.updated_at),
        method=concept(own(METHODS[key])),
        **(_measured(key, row, mean) if mean and mean["readings"] else absent),
    )


def _measured(key: Key, row: Assessment, mean: CuffMeanDocument) -> Resource:
    guideline = guideline_of(row.result)
    stale = str(mean["last_at"]) < stale_before(row.clinic.stale_after_days).isoformat()
    status = Level.UNDETERMINED if stale and mean["status"] == Level.NORMAL else mean["status"]
    reading = LOW if is_low(mean) else READINGS.get(status, INTERPRETATIONS["undetermined"])
    limit = (
        f"The threshold is {guideline.day.systolic:g}/{guideline.day.diastolic:g} mmHg ({guideline.name})."
    )
    first, last = (
        elements.date_time(datetime.fromisoformat(str(end))) for end in (mean["first_at"], mean["last_at"])
    )
    pressures = [
        {"code": concept(code), "valueQuantity": elements.quantity(value, "mm[Hg]")}
        for code, value in zip(COMPONENTS[key], (mean["systolic"], mean["diastolic"]), strict=True)
        if value is not None
    ]
    return {
        "effectivePeriod": {"start": first, "end": last},
        "interpretation": [concept(reading)],
        "note": elements.notes(limit, RENEW if stale else "", row.error),
        "component": [*pressures, {"code": concept(own("reading-count")), "valueInteger": mean["readings"]}],
    }


def _source(key: Key, first_part: int) -> Source:
    has_values = Q((f"document__{key}__readings__gt", 0))
    return Source(
        partial(_rows, key),
        partial(_observations, key),
        parts=(PARTS[key],),
        first_part=first_part,
        tokens={
            "category": [Token(own("cuff-mean"))],
            "code": [Token(coding) for coding in CODES[key]],
            "component-code": [
                Token(coding, has_values) for coding in (*COMPONENTS[key], own("reading-count"))
            ],
            "method": [Token(own(METHODS[key]))],
            "status": [
                Token(Coding(OBSERVATION_STATUS, "final"), Q(version=1)),
                Token(Coding(OBSERVATION_STATUS, "amended"), Q(version__gt=1)),
            ],
        },
    )


HOME_MEANS, AMBULATORY_DAYS = (
    _source("home", len(summaries.PARTS)),
    _source("ambulatory_day", len(summaries.PARTS) + 1),
)
