"""The choice of the period that a patient's page shows."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

from django import forms

from server.portal.forms import DayField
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


def presets(default: Period, shown: Period) -> list[Preset]:
    """Each ends with the newest night, as the default period does."""
    if not default.first:
        return []
    longer = {days: Period(default.first - timedelta(days=days - DEFAULT_DAYS)) for days in LONGER_DAYS}
    return [
        Preset(f"{DEFAULT_DAYS} days", "", shown.is_default),
        *(Preset(f"{days} days", as_query(period), shown == period) for days, period in longer.items()),
    ]


def as_query(period: Period) -> str:
    ends = {"from": period.first, "to": period.last}
    return urlencode({name: day for name, day in ends.items() if day})
