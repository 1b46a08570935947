"""Fields for values that several endpoints take."""

from datetime import date, datetime, timedelta
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from rest_framework import serializers

# Wide enough for any clock that was reset, and far from the ends where date arithmetic overflows.
EARLIEST_YEAR = 1900
LATEST_YEAR = 2200
LARGEST_OFFSET = timedelta(hours=14)


@cache
def known_zones() -> set[str]:
    return available_timezones() - {"localtime"}


def validated(
    serializer: type[serializers.BaseSerializer[Any]], data: Any, *, partial: bool = False
) -> dict[str, Any]:
    instance = serializer(data=data, partial=partial)
    instance.is_valid(raise_exception=True)
    return dict(instance.validated_data)


def check_year(year: int) -> None:
    if not EARLIEST_YEAR <= year <= LATEST_YEAR:
        raise serializers.ValidationError(f"The year {year} is outside {EARLIEST_YEAR} to {LATEST_YEAR}.")


class TimezoneField(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        name = super().to_internal_value(data)
        if name not in known_zones():
            raise serializers.ValidationError("Not an IANA time zone, such as Europe/Berlin.")
        return name


class DayField(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        day = super().to_internal_value(value)
        check_year(day.year)
        return day


class InstantField(serializers.DateTimeField):
    """Keeps the offset that was sent, and never guesses one that was not."""

    def __init__(self, *, offset_required: bool = True, **options: Any) -> None:
        super().__init__(**options)
        self.offset_required = offset_required

    def enforce_timezone(self, value: datetime) -> datetime:
        if self.offset_required and value.tzinfo is None:
            raise serializers.ValidationError("The time needs an offset, as in 2026-03-03T22:10:00+01:00.")
        if abs(value.utcoffset() or timedelta()) > LARGEST_OFFSET:
            raise serializers.ValidationError("No time zone is more than 14 hours from UTC.")
        check_year(value.year)
        return value
