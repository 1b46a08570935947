"""Whose results a run covers."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import TypeVar
from uuid import UUID

from algorithms.errors import InputError
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope, patient_scope
from server.core.tenancy.selectors import all_clinic_ids

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Reach:
    clinic_ids: list[UUID]
    patient_id: UUID | None

    def scope(self, clinic_id: UUID) -> AbstractContextManager[None]:
        return patient_scope(clinic_id, self.patient_id) if self.patient_id else clinic_scope(clinic_id)

    def each(self, step: Callable[[], Answer]) -> list[Answer]:
        """Takes the step in one transaction for each clinic."""
        answers = []
        for clinic_id in self.clinic_ids:
            with self.scope(clinic_id):
                answers.append(step())
        return answers

    def total(self, count: Callable[[], int]) -> int:
        return sum(self.each(count))


def find_reach(*, clinic_id: UUID | None, patient_id: UUID | None) -> Reach:
    clinic_ids = [one for one in all_clinic_ids() if clinic_id in (None, one)]
    if clinic_id and not clinic_ids:
        raise InputError(f"There is no clinic {clinic_id}.")
    if patient_id:
        found = Reach(clinic_ids, patient_id).each(lambda: Patient.objects.filter(id=patient_id).exists())
        if not any(found):
            raise InputError(f"There is no patient {patient_id}{' in that clinic' if clinic_id else ''}.")
        clinic_ids = [clinic_ids[found.index(True)]]
    return Reach(clinic_ids, patient_id)
