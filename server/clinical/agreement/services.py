"""The job that scores a patient's paired nights. It follows their assessment, and holds up none."""

from typing import cast

from django.db.models import F, QuerySet

from algorithms.assessment import night as analysed
from algorithms.assessment.night import Source
from algorithms.assessment.stored import night_from_state
from algorithms.validation.paired_nights import find_pairs, score_paired_nights
from server.clinical.agreement.models import PairedNight
from server.clinical.agreement.selectors import scoring_jobs
from server.clinical.agreement.storing import store_paired_nights
from server.clinical.results.evidence import gather_evidence
from server.clinical.results.models import Night
from server.core.jobs.dispatch import request_many
from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope

CRASHED = "The comparison crashed. The patient's next new data tries it again."


def request_scoring(assessment: Job) -> None:
    """Only for a patient who has or had a paired night."""
    patient = cast(Patient, assessment.patient)
    with clinic_scope(patient.clinic_id):
        # A running job may be about to store nights that are paired no more, so jobs come before rows.
        if (
            _on_a_cuffs_dates(patient).filter(source=Source.WEARABLE).exists()
            or scoring_jobs().filter(subject_id=patient.id).exists()
            or PairedNight.objects.filter(patient=patient).exists()
        ):
            subject = Patient.objects.filter(id=patient.id).annotate(subject=F("id"))
            request_many(
                kind=Job.Kind.SCORE,
                priority=Job.Priority(max(assessment.priority, Job.Priority.BULK)),
                subjects=subject.values_list("clinic_id", "id", "subject"),
            )


def score_patient(job: Job) -> None:
    patient = cast(Patient, job.patient)
    with clinic_scope(job.clinic_id):
        nights = _nights_with_a_cuff(patient)
        stored = gather_evidence(patient) if find_pairs(nights) else None
    documents = score_paired_nights(nights, stored.evidence) if stored else []
    with clinic_scope(job.clinic_id):
        store_paired_nights(patient, documents)


def give_up_scoring(job: Job) -> None:
    """The nights stay listed, but without figures that may be out of date."""
    patient = cast(Patient, job.patient)
    with clinic_scope(job.clinic_id):
        store_paired_nights(
            patient, [pair.unscored(CRASHED) for pair in find_pairs(_nights_with_a_cuff(patient))]
        )


def _on_a_cuffs_dates(patient: Patient) -> QuerySet[Night]:
    nights = Night.objects.filter(patient=patient)
    return nights.filter(date__in=nights.exclude(source=Source.WEARABLE).values("date"))


def _nights_with_a_cuff(patient: Patient) -> list[analysed.Night]:
    return list(map(night_from_state, _on_a_cuffs_dates(patient).values_list("state", flat=True)))
