from datetime import date, timedelta

from django.db.models import QuerySet

from server.core.patients.models import Patient
from server.records.medication.models import MedicationChange
from server.records.period import Period

DAY = timedelta(days=1)


def medication_changes(patient: Patient) -> QuerySet[MedicationChange]:
    return MedicationChange.objects.filter(patient=patient).order_by("date", "created_at")


def periods_around(change: MedicationChange) -> tuple[Period, Period]:
    """Up to 14 days on each side. Each stops at the neighbouring change, whose effect it would take in."""
    others = list(MedicationChange.objects.filter(patient_id=change.patient_id))
    settled = max(_settled(other) for other in others if other.date == change.date)
    before, after = Period.ending(change.date - DAY), Period.beginning(settled)
    first = max([before.span[0], *(_settled(other) for other in others if other.date < change.date)])
    last = min([after.span[1], *(other.date - DAY for other in others if other.date > change.date)])
    return Period(first, before.last), Period(after.first, last)


def _settled(change: MedicationChange) -> date:
    return change.date + change.settling_days * DAY
