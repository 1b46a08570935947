"""What the portal's forms share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from functools import cache
from typing import Any

from django import forms
from django.db import transaction
from django.forms.renderers import TemplatesSetting

from algorithms.errors import InputError
from algorithms.readers.timestamps import DateOrder
from server.clinical.alerts.limits import LIMITS
from server.core.errors import ConflictError
from server.web.fields import EARLIEST_YEAR, LATEST_YEAR, known_zones


class Renderer(TemplatesSetting):
    form_template_name = "portal/form.html"
    field_template_name = "portal/field.html"


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    input_formats = ["%Y-%m-%d"]

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not EARLIEST_YEAR <= value.year <= LATEST_YEAR:
            raise forms.ValidationError(f"The year {value.year} is outside {EARLIEST_YEAR} to {LATEST_YEAR}.")


@cache
def _zones() -> list[tuple[str, str]]:
    names = sorted(known_zones())
    return [("", "Choose a time zone"), *((name, name.replace("_", " ")) for name in names)]


class TimezoneField(forms.ChoiceField):
    def __init__(self, **options: Any) -> None:
        super().__init__(choices=_zones, **options)


class DateOrderField(forms.ChoiceField):
    def __init__(self) -> None:
        choices = [
            ("", "Tell from the file"),
            (DateOrder.DAY_FIRST, "Day first: 3 April"),
            (DateOrder.MONTH_FIRST, "Month first: 4 March"),
        ]
        super().__init__(label="Dates such as 03/04/2026", required=False, choices=choices)


def limit_fields(otherwise: Mapping[str, int], whose: str) -> dict[str, forms.Field]:
    """The limits for urgent alerts. An empty one is as in `otherwise`."""
    return {
        name: forms.IntegerField(
            label=limit.label,
            required=False,
            min_value=limit.least,
            max_value=limit.most,
            help_text=f"{whose} is {otherwise[name]}.",
        )
        for name, limit in LIMITS.items()
    }


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Undoes a service that refuses, and shows why on the form, so that what was typed is kept."""
    try:
        with transaction.atomic():
            yield
    except (InputError, ConflictError) as error:
        form.add_error(None, str(error))
