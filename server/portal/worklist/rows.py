"""The worklist's entries in a clinician's words."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from algorithms.assessment.measured import Level
from algorithms.assessment.rules import Flag
from algorithms.commands.wording import counted, cuff_mean_values
from server.clinical.alerts.models import URGENT_KINDS, Alert
from server.clinical.results.figures import day, iso_day
from server.clinical.results.wording import (
    NOT_DIPPING,
    Finding,
    aged,
    dipping_finding,
    hypertension_finding,
    is_low,
)
from server.clinical.worklist.reasons import ALERT_REASONS, Reason
from server.clinical.worklist.selectors import Entry


@dataclass(frozen=True)
class Row:
    entry: Entry
    reasons: list[Finding]
    statuses: list[Finding]  # those that are not already among the reasons
    last_sync: str
    remarks: Sequence[str] = ()

    @classmethod
    def of(cls, entry: Entry) -> "Row":
        reasons = [finding for reason in entry.reasons for finding in _findings(entry, reason)]
        statuses = [hypertension_finding(entry.nocturnal_hypertension), dipping_finding(entry.dipping)]
        statuses = [status for status in statuses if status not in reasons]
        if entry.stale:
            statuses = [Finding("Stale", "unknown"), *map(aged, statuses)]
        return cls(entry, reasons, statuses, _last_sync(entry), _remarks(entry))


def _findings(entry: Entry, reason: Reason) -> list[Finding]:
    if reason == Reason.NOT_DIPPING and entry.dipping in NOT_DIPPING:
        return [dipping_finding(entry.dipping)]
    kinds = [alert.kind for alert in entry.alerts if ALERT_REASONS[alert.kind] == reason]
    if reason == Reason.NOT_DIPPING:
        return [dipping_finding(kind) for kind in kinds]
    if reason == Reason.URGENT:
        return [Finding(f"Urgent: {Alert.Kind(kind).label.lower()}", "alarm") for kind in kinds]
    return [Finding(reason.label, "alarm" if reason in ALERT_REASONS.values() else "caution")]


def _remarks(entry: Entry) -> list[str]:
    """What the row's own figures do not show: measured findings, and those that are no longer current."""
    # One reading may be behind several alerts.
    remarks = list(dict.fromkeys(alert.finding for alert in entry.alerts if alert.kind in URGENT_KINDS))
    for where, mean in (("At home", entry.home), ("By day", entry.ambulatory_day)):
        if mean and mean["status"] != Level.UNDETERMINED and mean["last_at"]:
            level = "low" if is_low(mean) else mean["status"]
            remarks.append(f"{where} {cuff_mean_values(mean)}, {level}, {iso_day(mean['last_at'])}")
    unconfirmed = {
        Reason.NOCTURNAL_HYPERTENSION: entry.nocturnal_hypertension != Flag.YES,
        Reason.NOT_DIPPING: entry.dipping not in NOT_DIPPING,
        Reason.HIGH_AT_HOME: not (entry.home and entry.home["status"] == Level.HIGH),
        Reason.HIGH_BY_DAY: not (entry.ambulatory_day and entry.ambulatory_day["status"] == Level.HIGH),
    }
    earlier = [
        f"Last found {day(alert.found_on)}: {alert.finding}"
        for alert in entry.alerts
        if alert.found_on and unconfirmed.get(ALERT_REASONS[alert.kind])
    ]
    remarks += earlier
    remarks += [
        f"{Alert.Kind(alert.kind).label}: put off until {day(alert.put_off_until)}"
        for alert in entry.put_off
        if alert.put_off_until
    ]
    if entry.patient.targets:
        remarks.append("Judged by their own targets")
    if change := entry.change:
        remarks.append(f"Counted from {iso_day(change['date'])} ({change['basis']} change)")
    if (known := entry.last_known) and not earlier:
        statuses = dipping_finding(known["dipping"]), hypertension_finding(known["nocturnal_hypertension"])
        words = ", ".join(status.label.lower() for status in statuses)
        remarks.append(f"Up to {iso_day(known['date'])}: {words}")
    if failed := entry.unusable_nights:
        remarks.append(f"{failed['count']} of the last {failed['among']} nights: {failed['cause']}")
    return remarks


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
