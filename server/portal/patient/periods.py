"""The choice of the period that a patient's page shows."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

from django import forms

from server.core.patients.models import Patient
from server.portal.forms import DayField
from server.records.cuff.models import CuffReading
from server.records.cuff.selectors import cuff_readings
from server.records.period import DEFAULT_DAYS, Period

LONGER_DAYS = (30, 90)


class PeriodForm(forms.Form):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        # `from` is a keyword, so these cannot be class attributes.
        self.fields.update({name: DayField(required=False) for name in ("from", "to")})

    def clean(self) -> None:
        first, last = self.cleaned_data.get("from"), self.cleaned_data.get("to")
        if first and last and first > last:
            self.add_error("to", "The period ends before it begins.")


@dataclass(frozen=True)
class Preset:
    label: str
    query: str
    is_current: bool


def presets(default: Period, shown: Period, patient: Patient | None = None) -> list[Preset]:
    """Each ends with the newest night, as the default period does, or else the patient's newest reading."""
    if not (first := default.first or (patient and _fortnight_of_readings(patient).first)):
        return []
    longer = {days: Period(first - timedelta(days=days - DEFAULT_DAYS)) for days in LONGER_DAYS}
    return [
        Preset(f"{DEFAULT_DAYS} days" if default.first else "Current", "", shown.is_default),
        *(Preset(f"{days} days", as_query(period), shown == period) for days, period in longer.items()),
    ]


def _fortnight_of_readings(patient: Patient) -> Period:
    readings = cuff_readings(patient, kind=CuffReading.Kind.HOME, period=Period())
    newest = readings.order_by("time").values_list("time", flat=True).last()
    return Period.ending(newest.astimezone(patient.zone).date()) if newest else Period()


def as_query(period: Period) -> str:
    ends = {"from": period.first, "to": period.last}
    return urlencode({name: day for name, day in ends.items() if day})
