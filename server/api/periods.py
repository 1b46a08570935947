"""The `?from=&to=` of a request."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request

from server.api.fields import check_year, validated
from server.patients.models import Patient
from server.results.period import Period
from server.results.selectors import choose_period


class PeriodFilter(serializers.Serializer[None]):
    def get_fields(self) -> dict[str, Any]:
        # `from` is a keyword, so these cannot be class attributes.
        return {
            name: serializers.DateField(required=False, validators=[lambda day: check_year(day.year)])
            for name in ("from", "to")
        } | super().get_fields()

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "from" in attrs and "to" in attrs and attrs["from"] > attrs["to"]:
            raise serializers.ValidationError("`from` is after `to`.")
        return attrs


def requested_period(request: Request, patient: Patient) -> Period:
    dates = validated(PeriodFilter, request.query_params)
    return choose_period(patient, first=dates.get("from"), last=dates.get("to"))
