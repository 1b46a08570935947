"""FHIR's date search, which compares the range that a value implies with a resource's own."""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from algorithms.errors import InputError
from server.fhir.source import Span

# An unescaped plus in a query string arrives as a space.
DATE = re.compile(
    r"(?P<prefix>eq|ne|gt|lt|ge|le|sa|eb|ap)?(?P<year>\d{4})(-(?P<month>\d\d)(-(?P<day>\d\d)"
    r"(T(?P<hour>\d\d):(?P<minute>\d\d)(:(?P<second>\d\d)(\.(?P<fraction>\d{1,9}))?)?"
    r"(?P<offset>Z|[-+ ](0\d|1[0-4]):[0-5]\d)?)?)?)?",
    re.ASCII,
)
APPROXIMATELY = 0.1  # of the distance from now, as FHIR recommends
EARLIEST, LATEST = datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)


@dataclass(frozen=True)
class DateValue:
    prefix: str
    first: datetime
    last: datetime
    has_offset: bool

    def matching(self, span: Span) -> Q:
        within = Q((f"{span.first}__gte", self.first), (f"{span.last}__lte", self.last))
        above, below = Q((f"{span.last}__gt", self.last)), Q((f"{span.first}__lt", self.first))
        slack = abs(timezone.now() - self.first) * APPROXIMATELY if self.prefix == "ap" else timedelta()
        return {
            "eq": within,
            "ne": above | below,
            "gt": above,
            "lt": below,
            "ge": above | within,
            "le": below | within,
            "sa": Q((f"{span.first}__gt", self.last)),
            "eb": Q((f"{span.last}__lt", self.first)),
            "ap": Q(
                (f"{span.last}__gte", self.first - min(slack, self.first - EARLIEST)),
                (f"{span.first}__lte", self.last + min(slack, LATEST - self.last)),
            ),
        }[self.prefix]


def parse_date(text: str) -> DateValue:
    refusal = InputError(f"{text!r} is not a date such as 2026-03, ge2026-03-03 or lt2026-03-03T22:00:00Z.")
    found = DATE.fullmatch(text)
    if not found:
        raise refusal
    given = {name: value for name, value in found.groupdict().items() if value}
    defaults = {"month": "01", "day": "01", "hour": "00", "minute": "00", "second": "00", "fraction": "0"}
    whole = "{year}-{month}-{day}T{hour}:{minute}:{second}.{fraction}".format_map(defaults | given)
    try:
        first = datetime.fromisoformat(whole + given.get("offset", "Z").replace(" ", "+")).astimezone(UTC)
        last = _last_moment(first, given)
    except (ValueError, OverflowError):
        raise refusal from None
    return DateValue(given.get("prefix", "eq"), first, last, "offset" in given)


def _last_moment(first: datetime, given: dict[str, str]) -> datetime:
    if "fraction" in given:
        length = timedelta(microseconds=10 ** max(0, 6 - len(given["fraction"])))
    elif "hour" in given:
        length = timedelta(seconds=1 if "second" in given else 60)
    elif "day" in given:
        length = timedelta(days=1)
    else:
        months = [first.month] if "month" in given else range(1, 13)
        length = timedelta(days=sum(monthrange(first.year, month)[1] for month in months))
    return first + (length - timedelta.resolution)
