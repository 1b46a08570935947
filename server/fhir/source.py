"""How a table describes itself to search and to `$export`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q, QuerySet

from server.fhir.elements import Coding, Resource

EVERY_ROW = Q(pk__isnull=False)
NO_ROW = Q(pk__in=[])


@dataclass(frozen=True)
class Token:
    """A code, and the resources that bear it."""

    coding: Coding
    rows: Q = field(default_factory=lambda: EVERY_ROW)
    part: str | None = None  # None for every part


@dataclass(frozen=True)
class Span:
    """The columns with a resource's first and last moment."""

    first: str
    last: str


@dataclass(frozen=True)
class Source:
    """One table behind a resource type. Its resources hold no host name, so they are alike everywhere."""

    rows: Callable[[], QuerySet[Any]]  # in the current scope; each has `id` and `updated_at`
    resources: Callable[[Sequence[Any]], list[Resource]]  # one for each part, in a fixed number of queries
    patient_column: str = "patient_id"
    parts: tuple[str, ...] = ("",)
    weight: int = 1  # about how many rows are read to describe one
    tokens: Mapping[str, Sequence[Token]] = field(default_factory=dict)  # by search parameter
    effective: Span = Span("first_at", "last_at")
    effective_by_own_clock: Span = Span("first_by_clock", "last_by_clock")  # local times, as if in UTC
    first_part: int = 0  # sources that share rows number their parts apart, so that paging has one order


def resource_id(row_id: object, part: str) -> str:
    return f"{row_id}-{part}" if part else str(row_id)
