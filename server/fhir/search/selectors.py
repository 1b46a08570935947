"""Finds resources. Each table gives its next few rows by keyset, and those are merged."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from math import ceil
from typing import Any, NamedTuple

from django.db.models import F, Q, QuerySet, Value
from django.db.models.functions import Coalesce

from server.core.audit.patients import collecting, notice
from server.fhir.elements import Resource
from server.fhir.search.cursors import Position
from server.fhir.search.parameters import any_of
from server.fhir.search.query import Query
from server.fhir.search.values import parse_id
from server.fhir.source import NO_ROW, Source, resource_id
from server.fhir.sources import SOURCES

NO_TIME = datetime(1970, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Selection:
    """The rows of a source from which the same parts match."""

    source: Source
    rows: QuerySet[Any]
    parts: list[str]


class Hit(NamedTuple):
    position: Position
    source: Source
    row: Any

    @property
    def id(self) -> str:
        return resource_id(self.row.id, self.source.parts[self.position.part - self.source.first_part])


def read(type: str, id: str) -> Resource | None:
    if not (named := parse_id(id)):
        return None
    row_id, part = named
    for source in SOURCES[type]:
        if part in source.parts and (row := source.rows().filter(id=row_id).first()):
            return source.resources([row])[source.parts.index(part)]
    return None


def total(query: Query) -> int:
    return sum(selection.rows.count() * len(selection.parts) for selection in _selections(query))


def total_up_to(most: int, query: Query) -> int | None:
    """None if more match, in which case the rest are not read."""
    counted = 0
    for selection in _selections(query):
        one_too_many = (most - counted) // len(selection.parts) + 1
        counted += selection.rows.values("pk")[:one_too_many].count() * len(selection.parts)
        if counted > most:
            return None
    return counted


def page(query: Query) -> tuple[list[Resource], Position | None]:
    """The resources, and where the page ends if another follows."""
    found = (hit for selection in _selections(query) for hit in _next_hits(selection, query))
    with collecting(None):
        hits = sorted(found, key=lambda hit: hit.position, reverse=query.descending)
    shown = hits[: query.count]
    notice(hit.row for hit in shown)
    return _resources(SOURCES[query.type], shown), shown[-1].position if len(hits) > len(shown) else None


def _selections(query: Query) -> Iterator[Selection]:
    for source in SOURCES[query.type]:
        alike: dict[tuple[Q, ...], list[str]] = {}
        for part in source.parts:
            conditions = tuple(any_of(test(source, part) for test in clause) for clause in query.clauses)
            if NO_ROW not in conditions:
                alike.setdefault(conditions, []).append(part)
        for conditions, parts in alike.items():
            yield Selection(source, source.rows().filter(*conditions), parts)


def _next_hits(selection: Selection, query: Query) -> Iterator[Hit]:
    source, after = selection.source, query.after
    # One more than a page shows whether another follows, and the row that the last page ended in comes again.
    enough = ceil((query.count + 1) / len(selection.parts)) + 1
    for row in _in_order(selection, query)[:enough]:
        for part in selection.parts:
            position = Position(row.sort_time, row.id, source.first_part + source.parts.index(part))
            if after is None or (position < after if query.descending else position > after):
                yield Hit(position, source, row)


def _in_order(selection: Selection, query: Query) -> QuerySet[Any]:
    sign, beyond = ("-", "lt") if query.descending else ("", "gt")
    times = {
        "_id": Value(NO_TIME),
        "_lastUpdated": F("updated_at"),
        "date": Coalesce(selection.source.effective.first, Value(NO_TIME)),
    }
    rows: QuerySet[Any] = selection.rows.annotate(sort_time=times[query.sort])
    if query.after:
        onward = Q((f"id__{beyond}e", query.after.row_id))
        if query.sort != "_id":
            onward = Q((f"sort_time__{beyond}", query.after.time)) | Q(onward, sort_time=query.after.time)
        rows = rows.filter(onward)
    columns = ["id"] if query.sort == "_id" else ["sort_time", "id"]
    return rows.order_by(*(sign + column for column in columns))


def _resources(sources: Sequence[Source], hits: Sequence[Hit]) -> list[Resource]:
    made: dict[str, Resource] = {}
    for source in sources:
        if rows := {hit.row.id: hit.row for hit in hits if hit.source is source}:
            made |= {resource["id"]: resource for resource in source.resources(list(rows.values()))}
    return [made[hit.id] for hit in hits]
