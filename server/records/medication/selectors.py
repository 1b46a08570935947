from datetime import date, timedelta

from django.db.models import QuerySet

from server.core.patients.models import Patient
from server.records.medication.models import MedicationChange
from server.records.period import Period

DAY = timedelta(days=1)


def medication_changes(patient: Patient) -> QuerySet[MedicationChange]:
    return MedicationChange.objects.filter(patient=patient).order_by("date", "created_at")


def periods_around(change: MedicationChange) -> tuple[Period, Period]:
    """The 14 days that adjoin it on each side, as far as they lie within its reach."""
    same_day = MedicationChange.objects.filter(patient_id=change.patient_id, date=change.date)
    before, after = Period.ending(change.date - DAY), Period.beginning(max(map(_settled, same_day)))
    reach = reach_around(change.patient, change.date)
    return before.within(Period(first=reach.first)), after.within(Period(last=reach.last))


def reach_around(patient: Patient, day: date) -> Period:
    """From the change before that day to the one after it, whose effects a comparison must not take in."""
    changes = list(medication_changes(patient))
    return Period(
        max((_settled(change) for change in changes if change.date < day), default=None),
        min((change.date - DAY for change in changes if change.date > day), default=None),
    )


def _settled(change: MedicationChange) -> date:
    return change.date + change.settling_days * DAY
