from datetime import UTC, datetime, time, timedelta

from django.db.models import F, OuterRef, QuerySet, Subquery

from server.core.patients.models import Patient
from server.records.cuff.models import CuffReading, CuffReadingVersion
from server.records.period import Period

DAY = timedelta(days=1)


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
        rows = rows.filter(time__lt=datetime.combine(period.last + DAY, time.min, patient.zone))
    return rows


def excluded_readings(patient: Patient, *, kind: CuffReading.Kind, period: Period) -> QuerySet[CuffReading]:
    """Those that the clinic withdrew, and not the patient."""
    withdrawal = CuffReadingVersion.objects.filter(reading=OuterRef("id"), withdrawn=False).order_by(
        "-version"
    )
    rows = cuff_readings(patient, kind=kind, period=period, withdrawn=True)
    return rows.alias(by=Subquery(withdrawal.values("changed_by")[:1])).filter(
        by=CuffReadingVersion.Author.CLINIC
    )


def clinic_readings(period: Period) -> QuerySet[CuffReading]:
    """Those of every patient in scope, by the date on the clock where each was taken."""
    rows = CuffReading.objects.alias(on_clock=F("time") + F("utc_offset"))
    # The looser bounds on `time` are those that an index can use.
    if period.first:
        start = datetime.combine(period.first, time.min, UTC)
        rows = rows.filter(on_clock__gte=start, time__gte=start - DAY)
    if period.last:
        end = datetime.combine(period.last + DAY, time.min, UTC)
        rows = rows.filter(on_clock__lt=end, time__lt=end + DAY)
    return rows
