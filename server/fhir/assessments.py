"""A patient's current assessment, as Observations and as the DiagnosticReport that holds them."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.db.models import DateTimeField, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Cast

from algorithms.assessment import night
from algorithms.assessment.period import PRECEDENCE
from server.clinical.results import wording
from server.clinical.results.headline import headline
from server.clinical.results.models import MEASURED, Assessment, Night
from server.clinical.results.selectors import for_today, todays
from server.fhir import elements, summaries
from server.fhir.codes import identifier, own
from server.fhir.elements import Coding, Resource, concept, reference
from server.fhir.nights import devices_by_recording, recording_ids
from server.fhir.source import Source, Token, resource_id
from server.web.downloads import PDF

REPORT = own("sleep-pressure-report")
REPORT_STATUS = "http://hl7.org/fhir/diagnostic-report-status"
ESTIMATED = Q(studies_used=0, night_cuff_nights_used=0)
METHODS = {
    summaries.CUFFLESS: ESTIMATED,
    summaries.AMBULATORY: MEASURED & Q(night_cuff_nights_used=0),
    summaries.NIGHT_CUFF: MEASURED & Q(night_cuff_nights_used__gt=0),
    summaries.MIXED: ~ESTIMATED & ~MEASURED,
}
USUAL_NIGHTS = 14
TO_THE_END_OF_THE_NEXT_DAY = timedelta(days=2) - timedelta.resolution


def _rows() -> QuerySet[Any]:
    first = Cast("pooled_from", DateTimeField())
    last = Cast("newest_night", DateTimeField()) + TO_THE_END_OF_THE_NEXT_DAY
    return for_today(Assessment.objects.defer("calibration")).alias(
        first_at=first, last_at=last, first_by_clock=first, last_by_clock=last
    )


def _period(row: Assessment) -> Resource | None:
    """It ends with the morning after the newest night."""
    if not (row.pooled_from and row.newest_night and row.pooled_from <= row.newest_night):
        return None
    return {"start": row.pooled_from.isoformat(), "end": (row.newest_night + timedelta(days=1)).isoformat()}


def _method(row: Assessment) -> str:
    if not (by_cuff := row.studies_used + row.night_cuff_nights_used):
        return summaries.CUFFLESS
    if by_cuff < row.nights_used:
        return summaries.MIXED
    return summaries.NIGHT_CUFF if row.night_cuff_nights_used else summaries.AMBULATORY


def _nights_used(rows: Sequence[Assessment], column: str) -> dict[UUID, list[Night]]:
    """By patient, oldest first. One source stands for each date, as in the assessment."""
    first_date = Subquery(Assessment.objects.filter(patient=OuterRef("patient")).values("pooled_from"))
    usable = Night.objects.filter(
        patient__in=[row.patient_id for row in rows], usable=True, date__gte=first_date
    )
    by_date: dict[UUID, dict[date, Night]] = defaultdict(dict)
    by_cuff = {row.patient_id for row in rows if _method(row) in summaries.BY_CUFF}
    ranked = sorted(
        usable.only("patient", "date", "source", column),
        key=lambda one: (one.date, PRECEDENCE.index(night.Source(one.source))),
    )
    for one in ranked:
        if one.source != night.Source.WEARABLE or one.patient_id not in by_cuff:
            by_date[one.patient_id][one.date] = one
    return {row.patient_id: list(by_date[row.patient_id].values()) for row in rows}


def _observations(rows: Sequence[Assessment]) -> list[Resource]:
    used = _nights_used(rows, "inputs")
    devices = devices_by_recording(one for nights in used.values() for one in nights)
    resources = []
    for row in rows:
        nights = used[row.patient_id]
        worn = {devices.get(id) for one in nights for id in recording_ids(one)}
        provenance = summaries.Provenance(
            category="assessment",
            method=_method(row),
            period=_period(row),
            tracking=row.tracking,
            stale=todays(row)["stale"],
            why_no_values="" if row.nights_used else "There is no usable night in the period.",
            device_id=worn.pop() if len(worn) == 1 else None,  # with several, each night names its own
            derived_from={
                part: [reference("Observation", resource_id(one.id, part)) for one in nights]
                for part in summaries.PARTS
            },
        )
        resources += summaries.observations(row, provenance)
    return resources


def _reports(rows: Sequence[Assessment]) -> list[Resource]:
    used = _nights_used([row for row in rows if row.study_found_more], "document")
    return [_report(row, _conclusion(row, used.get(row.patient_id, []))) for row in rows]


def _report(row: Assessment, conclusion: str) -> Resource:
    findings = [summaries.finding(row.result, part) for part in (summaries.DIPPING, summaries.HYPERTENSION)]
    subjects = ("Dipping", "Hypertension")
    return elements.present(
        resourceType="DiagnosticReport",
        id=str(row.id),
        meta=elements.meta(row.updated_at, row.version),
        identifier=[identifier(row.id)],
        status="amended" if row.version > 1 else "final",
        category=[concept(own("assessment"))],
        code=concept(REPORT),
        subject=reference("Patient", row.patient_id),
        effectivePeriod=_period(row),
        issued=elements.instant(row.updated_at),
        result=[reference("Observation", resource_id(row.id, part)) for part in summaries.PARTS],
        conclusion=conclusion,
        conclusionCode=[
            concept(found, text=f"{subject} undetermined" if found.code == "undetermined" else "")
            for subject, found in zip(subjects, findings, strict=True)
        ],
        presentedForm=[{"contentType": PDF, "url": f"Binary/{row.id}", "title": REPORT.display}],
    )


def _conclusion(row: Assessment, nights: Sequence[Night]) -> str:
    studies = [one for one in nights if one.source == night.Source.AMBULATORY]
    said = headline(todays(row), studies[-1].result if studies else None)
    basis = summaries.BY_CUFF.get(_method(row), wording.CAVEAT)
    sentences = (row.error, said.sentence, *said.details, said.certainty, said.next_step, basis)
    return " ".join(filter(None, sentences))


ASSESSMENTS = Source(
    _rows,
    _observations,
    parts=summaries.PARTS,
    weight=USUAL_NIGHTS,
    tokens=summaries.tokens("assessment", METHODS, has_values=Q(nights_used__gt=0)),
)
REPORTS = Source(
    _rows,
    _reports,
    tokens={
        "category": [Token(own("assessment"))],
        "code": [Token(REPORT)],
        "status": [
            Token(Coding(REPORT_STATUS, "final"), Q(version=1)),
            Token(Coding(REPORT_STATUS, "amended"), Q(version__gt=1)),
        ],
    },
)
