from datetime import datetime, time, timedelta

from django.db.models import QuerySet

from server.cuff.models import CuffReading
from server.patients.models import Patient
from server.results.period import Period


def cuff_readings(
    patient: Patient, *, kind: CuffReading.Kind | None, period: Period, withdrawn: bool = False
) -> QuerySet[CuffReading]:
    """The readings on the period's dates, in the patient's time zone."""
    rows = CuffReading.objects.filter(patient=patient, withdrawn=withdrawn)
    if kind:
        rows = rows.filter(kind=kind)
    if period.first:
        rows = rows.filter(time__gte=datetime.combine(period.first, time.min, patient.zone))
    if period.last:
        rows = rows.filter(time__lt=datetime.combine(period.last + timedelta(days=1), time.min, patient.zone))
    return rows
