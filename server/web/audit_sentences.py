"""An entry of the audit log as a sentence: who did what to whom. Patients' names are added by the reader."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypedDict
from uuid import UUID

from server.access.accounts import actors
from server.access.accounts.models import Invitation, Membership
from server.access.credentials.models import ApiKey
from server.core.audit.models import Access, AuditEntry
from server.core.audit.phrases import LEADS_TO_PATIENT, SUBJECT, in_the_past, phrase
from server.web.audit import AN_ID

# Before `details`, only the status told the page that asks to confirm from the redirect after saving.
_ASKED_TO_CONFIRM = ("POST /clinics/{clinic_id}/settings/", 200)
_SETTINGS = {
    "requires_totp": "two-step sign-in required",
    "retention_days": "days to keep originals",
    "stale_after_days": "days until a status is stale",
    "urgent_message": "message to the patient",
}


class Change(TypedDict):
    name: str
    old: str | int | None
    new: str | int | None


@dataclass(frozen=True)
class Sentence:
    entry: AuditEntry
    deed: str  # between the actor and the patient
    patient_id: UUID | None  # unless it was about none, or several
    changed_nothing: bool

    @property
    def is_change(self) -> bool:
        return self.entry.access == Access.CHANGE and not self.changed_nothing

    @property
    def changes(self) -> list[Change]:
        return list((self.entry.details or {}).get("changes", []))

    @property
    def ending(self) -> str:
        told = "; ".join(map(_change_in_words, self.changes))
        return ", and nothing changed." if self.changed_nothing else f": {told}." if told else "."

    @property
    def text(self) -> str:
        whom = f" patient {self.patient_id}" if self.patient_id else ""
        return f"{self.entry.actor_label} {self.deed}{whom}{self.ending}"


def sentences(entries: Sequence[AuditEntry]) -> list[Sentence]:
    subjects = _subjects({entry.object_id for entry in entries if SUBJECT in phrase(entry.action)})
    return [_sentence(entry, subjects.get(entry.object_id)) for entry in entries]


def _sentence(entry: AuditEntry, subject: str | None) -> Sentence:
    deed, patient_id, details = phrase(entry.action), None, entry.details or {}
    if LEADS_TO_PATIENT.search(deed):
        if len(entry.patient_ids) == 1 and not entry.only_lists:
            patient_id = entry.patient_ids[0]
        elif "{patient_id}" in entry.action:
            deed += " a patient"
        else:
            deed = LEADS_TO_PATIENT.sub("", deed)
    nothing = "changed_nothing" in details or (entry.action, entry.status) == _ASKED_TO_CONFIRM
    if (entry.status or 0) >= 400:
        deed = f"tried to {deed}"
    else:
        deed = f"sent the form to {deed}" if nothing else in_the_past(deed)
    if subject := details.get("subject", subject):
        return Sentence(entry, deed.replace(SUBJECT, subject), patient_id, nothing)
    deed = deed.replace(f"the API key {SUBJECT}", "an API key").replace(f"the member {SUBJECT}", "a member")
    return Sentence(entry, deed.replace(SUBJECT, "someone"), patient_id, nothing)


def _subjects(object_ids: set[str]) -> dict[str, str]:
    ids = [id for id in object_ids if AN_ID.fullmatch(id)]
    members = Membership.objects.filter(id__in=ids).select_related("user")
    return {
        **{str(member.id): actors.of_member(member.user).label for member in members},
        **{str(invitation.id): invitation.email for invitation in Invitation.objects.filter(id__in=ids)},
        **{str(key.id): actors.of_key(key).label for key in ApiKey.objects.filter(id__in=ids)},
    }


def _change_in_words(change: Change) -> str:
    name = _SETTINGS.get(change["name"]) or re.sub(
        "[._]", " ", change["name"].replace("limits.", "limit for ")
    )
    if change["old"] is None:
        return f"{name} set to {_value_in_words(change['new'])}"
    return f"{name} from {_value_in_words(change['old'])} to {_value_in_words(change['new'])}"


def _value_in_words(value: str | int | None) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "the default" if value is None else f"“{value}”" if isinstance(value, str) else str(value)
