"""A cuff reading as an Observation of FHIR's blood pressure profile."""

from collections.abc import Sequence
from typing import Any

from django.db.models import F, Q, QuerySet

from server.fhir import elements
from server.fhir.codes import LOINC, OBSERVATION_STATUS, TERMINOLOGY, identifier, own
from server.fhir.elements import Coding, Resource, concept
from server.fhir.source import Source, Span, Token
from server.records.cuff.models import CuffReading

BP_PROFILE = "http://hl7.org/fhir/StructureDefinition/bp"
VITAL_SIGNS = Coding(f"{TERMINOLOGY}/observation-category", "vital-signs", "Vital Signs")
PANEL = Coding(LOINC, "85354-9")
SYSTOLIC = Coding(LOINC, "8480-6", "Systolic blood pressure")
DIASTOLIC = Coding(LOINC, "8462-4", "Diastolic blood pressure")
PULSE = Coding(LOINC, "8867-4", "Heart rate")
IRREGULAR = "The cuff flagged an irregular heartbeat."
SLEEP_NOTES = {True: "Taken asleep.", False: "Taken awake.", None: ""}


def _rows() -> QuerySet[Any]:
    return CuffReading.objects.alias(by_clock=F("time") + F("utc_offset"))


def _observations(rows: Sequence[CuffReading]) -> list[Resource]:
    return [_observation(row) for row in rows]


def _observation(row: CuffReading) -> Resource:
    values = (
        (SYSTOLIC, row.systolic, "mm[Hg]"),
        (DIASTOLIC, row.diastolic, "mm[Hg]"),
        (PULSE, row.pulse, "/min"),
    )
    return elements.present(
        resourceType="Observation",
        id=str(row.id),
        meta=elements.meta(row.updated_at, row.version, profile=[BP_PROFILE]),
        identifier=[identifier(row.id)],
        status="entered-in-error" if row.withdrawn else "amended" if row.version > 1 else "final",
        category=[concept(VITAL_SIGNS)],
        code=concept(PANEL, text="Blood pressure by cuff"),
        subject=elements.reference("Patient", row.patient_id),
        effectiveDateTime=elements.date_time(row.local_time),
        note=elements.notes(SLEEP_NOTES[row.asleep], IRREGULAR if row.irregular_heartbeat else ""),
        method=concept(own(f"{row.kind}-cuff")),
        component=[
            {"code": concept(code), "valueQuantity": elements.quantity(round(value, 1), unit)}
            for code, value, unit in values
            if value is not None
        ],
    )


CUFF_READINGS = Source(
    _rows,
    _observations,
    tokens={
        "_profile": [Token(Coding("", BP_PROFILE))],
        "category": [Token(VITAL_SIGNS)],
        "code": [Token(PANEL)],
        "component-code": [Token(SYSTOLIC), Token(DIASTOLIC), Token(PULSE, ~Q(pulse=None))],
        "method": [Token(own(f"{kind}-cuff"), Q(kind=kind)) for kind in CuffReading.Kind.values],
        "status": [
            Token(Coding(OBSERVATION_STATUS, "final"), Q(withdrawn=False, version=1)),
            Token(Coding(OBSERVATION_STATUS, "amended"), Q(withdrawn=False, version__gt=1)),
            Token(Coding(OBSERVATION_STATUS, "entered-in-error"), Q(withdrawn=True)),
        ],
    },
    effective=Span("time", "time"),
    effective_by_own_clock=Span("by_clock", "by_clock"),
)
