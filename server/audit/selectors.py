"""Searches the log, newest first. Each query follows one index from where the last page ended."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, time
from itertools import product
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.models import BooleanField, Exists, OuterRef, QuerySet
from django.db.models.expressions import RawSQL

from server.api.cursors import seal, unseal
from server.audit.models import EVERY_PATIENT, Access, AuditEntry, AuditMention, Interface

Place = tuple[datetime, UUID]
COLUMNS = {"actor": "actor_id", "interface": "interface", "access": "access"}


@dataclass(frozen=True)
class Page:
    entries: list[AuditEntry]
    cursor: str | None  # of the next page


def search(asked: Mapping[str, Any], *, limit: int) -> Page:
    """Takes any of `patient`, `actor`, `interface`, `access`, the dates `from` and `to`, and `cursor`."""
    runs, id_column = _runs(asked)
    with connection.cursor() as cursor:
        # Row policies make the planner expect few rows, so it would fetch all that match and sort them.
        cursor.execute("SET LOCAL enable_sort = off; SET LOCAL jit = off")
        found = {place for run in runs for place in _newest(run, id_column, asked)[: limit + 1]}
        cursor.execute("SET LOCAL enable_sort = DEFAULT")
    places: list[Place] = sorted(found, reverse=True)[:limit]
    entries = AuditEntry.objects.in_bulk([id for _, id in places])
    following = seal([str(part) for part in places[-1]], purpose="audit") if len(found) > limit else None
    return Page([entries[id] for _, id in places], following)


def _runs(asked: Mapping[str, Any]) -> tuple[list[QuerySet[Any]], str]:
    """Sets of rows that an index holds in order of time, and their column with the entry's id."""
    filters = {column: asked[name] for name, column in COLUMNS.items() if asked.get(name)}
    entries = AuditEntry.objects.filter(**filters)
    if patient_id := asked.get("patient"):
        mentions = AuditMention.objects.all()
        if filters:
            mentions = mentions.filter(Exists(entries.filter(id=OuterRef("entry_id"))))
        return [mentions.filter(patient_id=id) for id in (patient_id, EVERY_PATIENT)], "entry_id"
    if not filters or "actor_id" in filters:
        return [entries], "id"
    ways = product(
        [filters["interface"]] if "interface" in filters else Interface.values,
        [filters["access"]] if "access" in filters else Access.values,
    )
    return [AuditEntry.objects.filter(interface=interface, access=access) for interface, access in ways], "id"


def _newest(rows: QuerySet[Any], id_column: str, asked: Mapping[str, Any]) -> QuerySet[Any, Any]:
    if first := asked.get("from"):
        rows = rows.filter(created_at__gte=datetime.combine(first, time.min, UTC))
    if last := asked.get("to"):
        rows = rows.filter(created_at__lte=datetime.combine(last, time.max, UTC))
    if cursor := asked.get("cursor"):
        older = f"(created_at, {id_column}) < (%s::timestamptz, %s::uuid)"
        rows = rows.filter(RawSQL(older, unseal(cursor, purpose="audit"), output_field=BooleanField()))
    return rows.order_by("-created_at", f"-{id_column}").values_list("created_at", id_column)
