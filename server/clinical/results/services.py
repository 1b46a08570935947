"""The assessment job: stored windows and cuff readings become pressures, nights and a status."""

from datetime import timedelta
from typing import Any, cast

from django.db.models import Exists, F, OuterRef, QuerySet
from django.utils import timezone

from algorithms.assessment.analysis import Analysis, analyse
from algorithms.assessment.current import assess_current, last_known_at_home, newest_night
from algorithms.assessment.measured import Level
from algorithms.assessment.night import Source
from algorithms.assessment.period import assess_period
from algorithms.assessment.signs import Sign
from algorithms.assessment.stored import night_to_state
from algorithms.assessment.tracking_evidence import tracking_evidence
from algorithms.documents import (
    NightDocument,
    SummaryDocument,
    assessment_document,
    calibration_document,
    cuff_mean_document,
    night_document,
)
from algorithms.readings import CuffReading
from server.clinical.alerts.assessed import Newest, follow_assessment
from server.clinical.results import history
from server.clinical.results.evidence import StoredEvidence, gather_evidence
from server.clinical.results.exclusions import excluded_among, move_exclusions
from server.clinical.results.headline import found_only_by
from server.clinical.results.models import Assessment, EarlierResult, Night, WindowPressures
from server.clinical.results.storing import replace_results
from server.clinical.results.today import status_date
from server.core.jobs.dispatch import request_assessment
from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.selectors import all_clinic_ids
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event, announce
from server.records.period import DEFAULT_DAYS, Period
from server.records.recordings.columns import pack_columns
from server.records.recordings.models import Recording
from server.records.recordings.purposes import recognise_purposes
from server.records.requests.fulfilment import follow_analysis


def assess_patient(job: Job) -> None:
    patient = cast(Patient, job.patient)
    with clinic_scope(job.clinic_id):
        recognise_purposes(patient=patient)  # of recordings that an earlier version stored
        waiting = list(_awaiting_assessment(patient))
        stored = gather_evidence(patient)
    analysis, stored = _analysed(patient, stored)
    nights = _night_rows(analysis, stored)
    pressures = _pressure_rows(analysis, stored)
    resting = list(analysis.resting_readings)
    assessment, study = _assessment_row(analysis, stored, resting)
    newest = _newest(analysis, stored, resting)
    with clinic_scope(job.clinic_id):
        move_exclusions(patient, analysis.nights)
        reprocessed = job.priority == Job.Priority.REPROCESS or _has_new_windows(patient)
        replace_results(patient, Night, nights, reprocessed=reprocessed)
        replace_results(patient, WindowPressures, pressures, reprocessed=reprocessed)
        changed = replace_results(patient, Assessment, [assessment], reprocessed=reprocessed)
        alerts = follow_assessment(
            patient=patient,
            assessment=assessment.result,
            studies=assessment.studies_used,
            study=study,
            newest=newest,
        )
        follow_analysis(patient=patient, analysis=analysis)
        announce([*_finish(waiting), *_changes(changed), *alerts])


def give_up_assessment(job: Job) -> None:
    """Keeps the earlier results, and marks them as out of date. The next new input tries again."""
    patient = cast(Patient, job.patient)
    error = "The assessment crashed, so the newest recordings and readings are not in these results."
    with clinic_scope(job.clinic_id):
        current = list(Assessment.objects.filter(patient=patient))
        changed = [row for row in current if row.error != error]
        history.keep((row, history.Cause.RECALCULATED) for row in current)
        marked = {
            "error": error,
            "reassess_on": None,
            "version": F("version") + 1,
            "updated_at": timezone.now(),
        }
        if not Assessment.objects.filter(patient=patient).update(**marked):
            document = assessment_document(assess_period([], patient.guideline))
            empty = Assessment(inputs={}, error=error, **_summary_fields(document))
            changed = replace_results(patient, Assessment, [empty])
        announce([*_finish(list(_awaiting_assessment(patient))), *_changes(changed)])


def begin_planned_changes() -> None:
    """Reassesses those whose change of medication was recorded in advance, and has now come."""
    for clinic_id in all_clinic_ids():
        with clinic_scope(clinic_id):
            soon = Assessment.objects.filter(reassess_on__lte=timezone.localdate() + timedelta(days=1))
            for row in soon.select_related("patient").only("reassess_on", "patient"):
                if row.reassess_on and row.reassess_on <= timezone.localdate(timezone=row.patient.zone):
                    request_assessment(patient=row.patient)


def _analysed(patient: Patient, stored: StoredEvidence) -> tuple[Analysis, StoredEvidence]:
    """Once more if an excluded night turns out to have another date, since it must calibrate nothing."""
    analysis = analyse(stored.evidence)
    if not stored.evidence.excluded_nights:
        return analysis, stored
    with clinic_scope(patient.clinic_id):
        excluded = set(excluded_among(patient, analysis.nights).values())
        if excluded == stored.evidence.excluded_nights:
            return analysis, stored
        stored = gather_evidence(patient, excluded)
    return analyse(stored.evidence), stored


def _has_new_windows(patient: Patient) -> bool:
    """Whether a recording was extracted again since the stored results were made."""
    replaced = EarlierResult.objects.filter(id=OuterRef("windows_id"))
    return WindowPressures.objects.filter(Exists(replaced), patient=patient).exists()


def _finish(recordings: list[Recording]) -> list[Event]:
    rows = Recording.objects.filter(id__in=[recording.id for recording in recordings])
    rows.update(status=Recording.Status.DONE, updated_at=timezone.now())
    return [Event(EventType.RECORDING_PROCESSED, recording) for recording in recordings]


def _changes(assessments: list[Assessment]) -> list[Event]:
    return [Event(EventType.ASSESSMENT_CHANGED, assessment) for assessment in assessments]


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
        WindowPressures(
            recording_id=key,
            columns=pack_columns(pressures),
            windows_id=stored.windows_ids[key],
            inputs=stored.inputs_of((key,)),
        )
        for key, pressures in analysis.pressures.items()
    ]


def _assessment_row(
    analysis: Analysis, stored: StoredEvidence, resting: list[CuffReading]
) -> tuple[Assessment, NightDocument | None]:
    """With the newest ambulatory study that it counts."""
    evidence = stored.evidence
    today = timezone.localdate(timezone=evidence.timezone)
    dates = [night.date for night in analysis.nights if not night.excluded]
    period = Period.default(dates, today=today)
    assessment = assess_current(
        analysis.nights,
        analysis.changes,
        resting,
        evidence.guideline,
        today=today,
        days=DEFAULT_DAYS,
    )
    document = assessment_document(assessment)
    starts = (period.first, assessment.change.settled if assessment.change else None)
    pooled = Period(max(filter(None, starts), default=None))
    on_tracking = tracking_evidence(
        analysis.calibrated, [night for night in analysis.nights if night.date in period]
    )
    studies = [
        night
        for night in analysis.nights
        if night.date in pooled and night.usable and night.source == Source.AMBULATORY
    ]
    study = night_document(studies[-1]) if studies else None
    signs = {seen.sign for seen in assessment.signs}
    row = Assessment(
        studies_used=len(studies),
        night_cuff_nights_used=assessment.nights_by_source.get(Source.NIGHT_CUFF, 0),
        study_found_more=bool(study and found_only_by(study, document)),
        first_date=period.first,
        pooled_from=pooled.first,
        inputs=stored.inputs,
        tracking=assessment.tracking.value,
        recalibration_due=document["recalibration_due"],
        recalibration_date=assessment.recalibration.due_on,
        nights_used=document["nights_used"],
        newest_night=newest_night(dates, today=today),
        status_date=status_date(document),
        high_at_home=bool(assessment.home and assessment.home.status == Level.HIGH),
        low_at_home=bool(assessment.home and assessment.home.is_low),
        high_by_day=bool(assessment.ambulatory_day and assessment.ambulatory_day.status == Level.HIGH),
        worsened=assessment.has_worsened,
        often_unusable=bool(assessment.unusable_nights),
        low_oxygen=Sign.LOW_OXYGEN in signs,
        irregular_rhythm=Sign.IRREGULAR_RHYTHM in signs,
        changes=[[one.date.isoformat(), one.basis, one.settling_days] for one in analysis.changes],
        reassess_on=min((one.date for one in analysis.changes if one.date > today), default=None),
        calibration=calibration_document(on_tracking) if on_tracking else None,
        **_summary_fields(document),
    )
    return row, study


def _newest(analysis: Analysis, stored: StoredEvidence, resting: list[CuffReading]) -> Newest:
    usable = [night for night in analysis.nights if night.usable]
    studies = [night for night in usable if night.source == Source.AMBULATORY]
    days = [night.ambulatory_day for night in analysis.nights if night.ambulatory_day and not night.excluded]
    home = last_known_at_home(resting, analysis.changes, stored.evidence.guideline, days=DEFAULT_DAYS)
    return Newest(
        night=usable[-1].date if usable else None,
        study=night_document(studies[-1]) if studies else None,
        by_day=cuff_mean_document(days[-1]) if days else None,
        home=cuff_mean_document(home) if home else None,
    )


def _summary_fields(document: SummaryDocument) -> dict[str, Any]:
    return {
        "document": document,
        "dipping_status": document["dipping"]["status"],
        "nocturnal_hypertension": document["nocturnal_hypertension"]["status"],
    }
