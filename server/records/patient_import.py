"""Adds the patients of a list. Those who are there already stay as they are, so a list can be sent twice."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import models

from algorithms.errors import InputError
from algorithms.readers.cells import folded, quoted
from algorithms.readers.patient_list import ListedPatient
from server.access.accounts.models import Membership
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.core.patients.services import lock_external_ids
from server.records.patient_details import clinicians


class Outcome(models.TextChoices):
    REFUSED = "refused", "Refused"
    EXISTS = "exists", "Already there"
    NEW = "new", "New"


@dataclass(frozen=True)
class Answer:
    row: ListedPatient
    outcome: Outcome
    reason: str = ""
    patient: Patient | None = None  # a new one is not saved in a preview

    @property
    def patient_id(self) -> UUID | None:
        return self.patient.id if self.patient and not self.patient._state.adding else None


def preview_patients(*, clinic_id: UUID, rows: Sequence[ListedPatient], timezone: str) -> list[Answer]:
    """What `import_patients` would answer now. `timezone` is for the rows that name none."""
    holders, members = _holders(rows), list(clinicians())
    answers: list[Answer] = []
    first_lines: dict[str, int] = {}
    for row in rows:
        key = _key(row)
        try:
            if row.fault:
                raise InputError(row.fault)
            if first_lines.setdefault(key, row.line) != row.line:
                raise InputError(f"line {first_lines[key]} has the same ID")
            listed = _unsaved(row, members, clinic_id=clinic_id, timezone=timezone)
        except InputError as error:
            answers.append(Answer(row, Outcome.REFUSED, str(error)))
            continue
        holder = holders.get(key)
        answers.append(_known(row, listed, holder) if holder else Answer(row, Outcome.NEW, patient=listed))
    return answers


def import_patients(*, clinic_id: UUID, rows: Sequence[ListedPatient], timezone: str) -> list[Answer]:
    lock_external_ids(clinic_id)
    answers = preview_patients(clinic_id=clinic_id, rows=rows, timezone=timezone)
    new = [answer.patient for answer in answers if answer.patient and answer.outcome == Outcome.NEW]
    Patient.objects.bulk_create(new, batch_size=200)
    return answers


def tally(answers: Sequence[Answer]) -> dict[str, int]:
    return {outcome: sum(answer.outcome == outcome for answer in answers) for outcome in Outcome.values}


def _key(row: ListedPatient) -> str:
    return row.details.get("external_id", "").upper()


def _holders(rows: Sequence[ListedPatient]) -> dict[str, Patient]:
    """Only these are loaded, since the audit log names whoever is."""
    wanted = set(map(_key, rows))
    ids = [id for id, taken in patients().values_list("id", "external_id") if taken.upper() in wanted]
    return {patient.external_id.upper(): patient for patient in patients().filter(id__in=ids)}


def _unsaved(row: ListedPatient, members: Sequence[Membership], **defaults: Any) -> Patient:
    details = defaults | row.details
    named = details.pop("responsible", "")
    patient = Patient(**details, responsible=_member(named, members) if named else None)
    listed = row.details.keys() - {"responsible"}
    try:
        patient.clean_fields(exclude={field.name for field in Patient._meta.fields} - listed)
    except ValidationError as error:
        name, [message, *_] = next(iter(error.message_dict.items()))
        raise InputError(f"{name}: {message}") from None
    return patient


def _member(named: str, members: Sequence[Membership]) -> Membership:
    found = [one for one in members if folded(named) in (folded(one.user.email), folded(one.user.name))]
    if len(found) != 1:
        how_many = "more than one" if found else "no"
        raise InputError(f"{how_many} clinician here is called {quoted(named)}; give their email address")
    return found[0]


def _known(row: ListedPatient, listed: Patient, holder: Patient) -> Answer:
    """Someone else under the same ID must not pass for added."""
    other_birth = listed.birth_date and holder.birth_date and listed.birth_date != holder.birth_date
    if other_birth or (holder.name and _words(holder.name) != _words(listed.name)):
        differing = "birth date" if other_birth else "name"
        return Answer(row, Outcome.REFUSED, f"a patient with another {differing} has this ID", holder)
    remark = "" if holder.status == Patient.Status.ACTIVE else f"they stay {holder.status}"
    return Answer(row, Outcome.EXISTS, remark, holder)


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", folded(name)))
