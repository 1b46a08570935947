"""Searches the log, newest first.

The indexes hold entries in order of time for each way in, which is an interface with an access. A search
follows each way that it allows from where the last page ended, so a rare match is found as fast as any.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, time
from itertools import product
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.models import BooleanField, Exists, OuterRef, Q, QuerySet
from django.db.models.expressions import RawSQL

from server.core.audit.models import EARLIER_LISTS, EVERY_PATIENT, Access, AuditEntry, AuditMention, Interface
from server.core.cursors import decrypt_cursor, encrypt_cursor

Place = tuple[datetime, UUID]


@dataclass(frozen=True)
class Page:
    entries: list[AuditEntry]
    cursor: str | None  # of the next page


def search(asked: Mapping[str, Any], *, limit: int) -> Page:
    """Takes any of `patient`, `actor`, `interface`, `access`, `listed`, `from`, `to` and `cursor`."""
    runs, id_column = _runs(asked)
    with connection.cursor() as cursor:
        # Row policies make the planner expect few rows, so it would fetch all that match and sort them.
        cursor.execute("SET LOCAL enable_sort = off; SET LOCAL jit = off")
        found = {place for run in runs for place in _newest(run, id_column, asked)[: limit + 1]}
        cursor.execute("SET LOCAL enable_sort = DEFAULT")
    places: list[Place] = sorted(found, reverse=True)[:limit]
    entries = AuditEntry.objects.in_bulk([id for _, id in places])
    following = (
        encrypt_cursor([str(part) for part in places[-1]], purpose="audit") if len(found) > limit else None
    )
    return Page([entries[id] for _, id in places], following)


def members_in_log() -> dict[UUID, str]:
    """Everyone who ever acted as a member, as last labelled. It reads one row of the index for each."""
    newest = (
        "SELECT actor_id, actor_label FROM audit_entry WHERE actor_kind = 'member' {} "
        "ORDER BY actor_id DESC, created_at DESC LIMIT 1"
    )
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_sort = off; SET LOCAL jit = off")
        cursor.execute(
            f"WITH RECURSIVE found AS (({newest.format('AND actor_id IS NOT NULL')}) UNION ALL "
            f"SELECT following.* FROM found, LATERAL ({newest.format('AND actor_id < found.actor_id')}) "
            "following) SELECT * FROM found"
        )
        labels = dict(cursor.fetchall())
        cursor.execute("SET LOCAL enable_sort = DEFAULT")
    return labels


def _runs(asked: Mapping[str, Any]) -> tuple[list[QuerySet[Any]], str]:
    """Sets of rows that an index holds in order of time, and their column with the entry's id."""
    interfaces = [asked["interface"]] if asked.get("interface") else Interface.values
    accesses = [asked["access"]] if asked.get("access") else Access.values
    ways = [Q(interface=interface, access=access) for interface, access in product(interfaces, accesses)]
    actor_id, patient_id = asked.get("actor"), asked.get("patient")
    entries = AuditEntry.objects.filter(actor_id=actor_id) if actor_id else AuditEntry.objects.all()
    if (listed := asked.get("listed")) is not None:
        lists = Q(listed=True) | Q(listed=None, action__in=EARLIER_LISTS)
        entries = entries.filter(lists) if listed else entries.exclude(lists)
    if not patient_id:
        return [entries.filter(way) for way in ways], "id"
    runs = []
    for way, mentioned in product(ways, (patient_id, EVERY_PATIENT)):
        mentions = AuditMention.objects.filter(way, patient_id=mentioned)
        if actor_id or listed is not None:  # no index has both, so this may read all the patient's mentions
            same = entries.filter(way, created_at=OuterRef("created_at"), id=OuterRef("entry_id"))
            mentions = mentions.filter(Exists(same))
        runs.append(mentions)
    return runs, "entry_id"


def _newest(rows: QuerySet[Any], id_column: str, asked: Mapping[str, Any]) -> QuerySet[Any, Any]:
    if first := asked.get("from"):
        rows = rows.filter(created_at__gte=datetime.combine(first, time.min, UTC))
    if last := asked.get("to"):
        rows = rows.filter(created_at__lte=datetime.combine(last, time.max, UTC))
    if cursor := asked.get("cursor"):
        older = f"(created_at, {id_column}) < (%s::timestamptz, %s::uuid)"
        rows = rows.filter(
            RawSQL(older, decrypt_cursor(cursor, purpose="audit"), output_field=BooleanField())
        )
    return rows.order_by("-created_at", f"-{id_column}").values_list("created_at", id_column)
