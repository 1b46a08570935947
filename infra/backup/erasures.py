"""Finds who was erased, and erases them again where a restore has brought them back."""

from uuid import UUID

from server.core.audit.log import OPERATOR, record
from server.core.changes.models import Change
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.selectors import all_clinic_ids
from server.privacy.erasure.services import erase_patient


def erased_patient_ids() -> set[UUID]:
    """The change feed keeps an entry for each, for good."""
    erased: set[UUID] = set()
    for clinic_id in all_clinic_ids():
        with clinic_scope(clinic_id):
            deletions = Change.objects.filter(type=Change.Type.PATIENT, action=Change.Action.DELETED)
            erased.update(deletions.values_list("subject_id", flat=True))
    return erased


def erase_again(patient_ids: set[UUID]) -> int:
    """Returns how many of them were there. Each has a transaction of their own."""
    erased = 0
    for clinic_id in all_clinic_ids():
        with clinic_scope(clinic_id):
            returned = list(Patient.objects.filter(id__in=patient_ids))
        for patient in returned:
            with clinic_scope(clinic_id):
                erase_patient(patient=patient)
                record(clinic_id=clinic_id, actor=OPERATOR, action="erase again", patient_ids=[patient.id])
        erased += len(returned)
    return erased
