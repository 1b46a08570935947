"""The assessment job: stored windows and cuff readings become pressures, nights and a status."""

from collections.abc import Sequence
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.utils import timezone

from algorithms.assessment.analysis import Analysis, analyse
from algorithms.assessment.night import Source
from algorithms.assessment.period import assess_period
from algorithms.assessment.stored import night_to_state
from algorithms.assessment.tracking_evidence import tracking_evidence
from algorithms.documents import assessment_document, calibration_document, night_document
from algorithms.guidelines import GUIDELINES
from algorithms.versions import ASSESSMENT_VERSION
from server.alerts.services import follow_assessment
from server.jobs.models import Job
from server.patients.models import Patient
from server.recordings.columns import pack_columns
from server.recordings.models import Recording
from server.results.evidence import StoredEvidence, gather_evidence
from server.results.models import Assessment, Night, Result, WindowPressures
from server.results.period import Period, newest_night
from server.results.wording import found_only_by
from server.tenancy.scope import clinic_scope

AnyResult = TypeVar("AnyResult", bound=Result)


def assess_patient(job: Job) -> None:
    patient = job.patient
    with clinic_scope(job.clinic_id):
        waiting = list(_awaiting_assessment(patient).values_list("id", flat=True))
        stored = gather_evidence(patient)
    analysis = analyse(stored.evidence)
    nights = _night_rows(analysis, stored)
    pressures = _pressure_rows(analysis, stored)
    assessment = _assessment_row(analysis, stored)
    with clinic_scope(job.clinic_id):
        _replace(patient, Night, nights, identity=["patient", "date", "source"])
        _replace(patient, WindowPressures, pressures, identity=["recording"])
        _replace(patient, Assessment, [assessment], identity=["patient"])
        follow_assessment(patient=patient, assessment=assessment.document, studies=assessment.studies_used)
        Recording.objects.filter(id__in=waiting).update(status=Recording.Status.DONE)


def give_up_assessment(job: Job) -> None:
    """Keeps the earlier results, and marks them as out of date. The next new input tries again."""
    error = "The assessment crashed, so the newest recordings and readings are not in these results."
    with clinic_scope(job.clinic_id):
        if not Assessment.objects.filter(patient=job.patient).update(error=error):
            document = assessment_document(assess_period([], GUIDELINES[job.patient.clinic.guideline]))
            empty = Assessment(inputs={}, error=error, **_summary_fields(document))
            _replace(job.patient, Assessment, [empty], identity=["patient"])
        _awaiting_assessment(job.patient).update(status=Recording.Status.DONE)


def _awaiting_assessment(patient: Patient) -> QuerySet[Recording]:
    return Recording.objects.filter(
        patient=patient, status=Recording.Status.PROCESSING, extractions__isnull=False
    )


def _night_rows(analysis: Analysis, stored: StoredEvidence) -> list[Night]:
    return [
        Night(
            date=night.date,
            source=night.source,
            usable=night.usable,
            state=night_to_state(night),
            inputs=stored.inputs_of(night.input_keys),
            **_summary_fields(night_document(night)),
        )
        for night in analysis.nights
    ]


def _pressure_rows(analysis: Analysis, stored: StoredEvidence) -> list[WindowPressures]:
    return [
        WindowPressures(recording_id=key, columns=pack_columns(pressures), inputs=stored.inputs_of((key,)))
        for key, pressures in analysis.pressures.items()
    ]


def _assessment_row(analysis: Analysis, stored: StoredEvidence) -> Assessment:
    today = timezone.localdate(timezone=stored.evidence.timezone)
    dates = [night.date for night in analysis.nights if not night.excluded]
    period = Period.default(dates, today=today)
    recent = [night for night in analysis.nights if night.date in period]
    document = assessment_document(assess_period(recent, stored.evidence.guideline))
    evidence = tracking_evidence(analysis.calibrated, recent)
    studies = [night for night in recent if night.usable and night.source == Source.AMBULATORY]
    return Assessment(
        studies_used=len(studies),
        study_found_more=bool(studies and found_only_by(night_document(studies[-1]), document)),
        first_date=period.first,
        inputs=stored.inputs,
        tracking=document["tracking"],
        recalibration_due=document["recalibration_due"],
        nights_used=document["nights_used"],
        newest_night=newest_night(dates, today=today),
        calibration=calibration_document(evidence) if evidence else None,
        **_summary_fields(document),
    )


def _summary_fields(document: dict[str, Any]) -> dict[str, Any]:
    return {
        "document": document,
        "dipping_status": document["dipping"]["status"],
        "nocturnal_hypertension": document["nocturnal_hypertension"]["status"],
    }


def _replace(
    patient: Patient, model: type[AnyResult], rows: Sequence[AnyResult], *, identity: list[str]
) -> None:
    """Makes these the patient's only rows. A row that was there before keeps its id."""
    existing = model._default_manager.filter(patient=patient)
    columns = [model._meta.get_field(name).attname for name in identity]  # type: ignore[union-attr]
    ids = {tuple(map(str, key)): id for id, *key in existing.values_list("id", *columns)}
    for row in rows:
        row.clinic_id, row.patient, row.algorithm_version = patient.clinic_id, patient, ASSESSMENT_VERSION
        row.id = ids.get(tuple(str(getattr(row, column)) for column in columns), row.id)
    existing.exclude(id__in=[row.id for row in rows]).delete()
    changing = [field.name for field in model._meta.concrete_fields if field.name not in ("id", "created_at")]
    model._default_manager.bulk_create(
        rows, update_conflicts=True, unique_fields=["id"], update_fields=changing, batch_size=50
    )
