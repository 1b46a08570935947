from django.db.models import QuerySet

from algorithms.readings import SleepPeriod
from server.core.patients.models import Patient
from server.records.diary.models import DiaryEntry
from server.records.period import Period


def diary(patient: Patient, period: Period) -> QuerySet[DiaryEntry]:
    return DiaryEntry.objects.filter(patient=patient, date__range=period.span)


def sleep_periods(patient: Patient) -> tuple[SleepPeriod, ...]:
    times = DiaryEntry.objects.filter(patient=patient).order_by("date").values_list("asleep_at", "awake_at")
    return tuple(SleepPeriod(asleep_at, awake_at) for asleep_at, awake_at in times if asleep_at and awake_at)
