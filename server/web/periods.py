"""The `?from=&to=` of a request."""

from datetime import timedelta
from typing import Any

from rest_framework import serializers
from rest_framework.request import Request

from server.clinical.results.selectors import choose_period
from server.core.patients.models import Patient
from server.records.medication.selectors import reach_around
from server.records.period import Period
from server.web.fields import DayField
from server.web.queries import read_query


class PeriodFilter(serializers.Serializer[None]):
    day = "local date"

    def get_fields(self) -> dict[str, Any]:
        # `from` is a keyword, so these cannot be class attributes.
        return {
            "from": DayField(required=False, help_text=f"The first {self.day}, included."),
            "to": DayField(required=False, help_text=f"The last {self.day}, included."),
            **super().get_fields(),
        }

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "from" in attrs and "to" in attrs and attrs["from"] > attrs["to"]:
            raise serializers.ValidationError("`from` is after `to`.")
        return attrs


class ComparisonFilter(PeriodFilter):
    at = DayField(help_text="The first night after the change.")
    settling_days = serializers.IntegerField(
        default=0, min_value=0, max_value=365, help_text="Nights from `at` on that belong to neither period."
    )


def compared_periods(request: Request) -> tuple[Period, Period]:
    """The 14 days on each side of a change, unless `from` or `to` set the outer ends."""
    asked = read_query(request, ComparisonFilter)
    before = Period.ending(last := asked["at"] - timedelta(days=1))
    after = Period.beginning(first := asked["at"] + timedelta(days=asked["settling_days"]))
    if asked.get("from", last) > last or asked.get("to", first) < first:
        raise serializers.ValidationError("`from` and `to` must leave a period on each side of `at`.")
    return Period(asked.get("from", before.first), last), Period(first, asked.get("to", after.last))


def periods_and_reach(request: Request, patient: Patient) -> tuple[Period, Period, Period]:
    """Each side may reach as far as the neighbouring change of medication, or else exactly as asked."""
    asked, (before, after) = read_query(request, ComparisonFilter), compared_periods(request)
    recorded = reach_around(patient, asked["at"])
    reach = Period(asked.get("from", recorded.first), asked.get("to", recorded.last))
    return before.within(Period(first=reach.first)), after.within(Period(last=reach.last)), reach


def patient_period(patient: Patient, asked: dict[str, Any]) -> Period:
    """By default the recent nights, but whoever asks what changed means all of them."""
    if "updated_since" in asked:
        return open_period(asked)
    return choose_period(patient, first=asked.get("from"), last=asked.get("to"))


def open_period(asked: dict[str, Any]) -> Period:
    return Period(asked.get("from"), asked.get("to"))
