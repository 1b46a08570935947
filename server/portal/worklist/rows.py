"""The worklist's entries in a clinician's words."""

from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from algorithms.commands.wording import counted
from server.clinical.results.wording import Finding, dipping_finding, hypertension_finding
from server.clinical.worklist.reasons import Reason
from server.clinical.worklist.selectors import Entry


@dataclass(frozen=True)
class Row:
    entry: Entry
    reasons: list[Finding]
    statuses: list[Finding]  # those that are not already among the reasons
    last_sync: str

    @classmethod
    def of(cls, entry: Entry) -> "Row":
        hypertension, dipping = (
            hypertension_finding(entry.nocturnal_hypertension),
            dipping_finding(entry.dipping),
        )
        clinical = {Reason.NOCTURNAL_HYPERTENSION: hypertension, Reason.NOT_DIPPING: dipping}
        reasons = [clinical.get(reason) or Finding(reason.label, "caution") for reason in entry.reasons]
        statuses = [status for status in (hypertension, dipping) if status not in reasons]
        return cls(entry, reasons, statuses, _last_sync(entry))


def _last_sync(entry: Entry) -> str:
    if entry.consent_withdrawn:
        return "Consent withdrawn"
    if not entry.enrolled:
        return "Not enrolled"
    return _ago(entry.last_sync_at) if entry.last_sync_at else "Never"


def _ago(then: datetime) -> str:
    hours = int((timezone.now() - then).total_seconds() // 3600)
    if hours < 1:
        return "Under 1 h ago"
    return f"{hours} h ago" if hours < 24 else f"{counted(hours // 24, 'day')} ago"
