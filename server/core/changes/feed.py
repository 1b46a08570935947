"""Readers number the changes, not writers.

A number drawn by a writer can become visible after a higher one, and a cursor would have passed it by then.
A reader sees only what is committed, and readers take turns, so their numbers appear in order.
"""

import re
from dataclasses import dataclass
from uuid import UUID

from django.db import connection
from django.db.models import Max

from algorithms.errors import InputError
from server.core.changes.models import Change, Feed

# A row that is locked is being changed again, and is numbered after that.
_NUMBER = """
    WITH waiting AS (
        SELECT id, created_at FROM changes_change WHERE position IS NULL
        ORDER BY position, created_at LIMIT %(most)s FOR UPDATE SKIP LOCKED
    ), numbered AS (SELECT id, row_number() OVER (ORDER BY created_at) AS number FROM waiting)
    UPDATE changes_change SET position = %(last)s + number FROM numbered WHERE numbered.id = changes_change.id
"""


class StaleCursorError(Exception):
    """The cursor is from another clinic's feed, or from before a restore."""


@dataclass(frozen=True)
class Page:
    changes: list[Change]
    cursor: str
    has_more: bool


def read_changes(*, clinic_id: UUID, cursor: str | None, limit: int) -> Page:
    feed, _ = Feed.objects.select_for_update().get_or_create(
        clinic_id=clinic_id, defaults={"last_position": _highest_position}
    )
    after = _position(cursor, feed) if cursor else 0
    with connection.cursor() as database:
        database.execute(_NUMBER, {"most": limit + 1, "last": feed.last_position})
        if database.rowcount:
            feed.last_position += database.rowcount
            feed.save()
    found = list(Change.objects.filter(position__gt=after).order_by("position")[: limit + 1])
    changes = found[:limit]
    reached = changes[-1].position if changes else after
    return Page(changes, f"{feed.id.hex}-{reached}", has_more=len(found) > limit)


def _highest_position() -> int:
    """A feed that replaces a deleted one finds its changes already numbered."""
    return int(Change.objects.aggregate(highest=Max("position", default=0))["highest"])


def _position(cursor: str, feed: Feed) -> int:
    if not (parts := re.fullmatch(r"([0-9a-f]{32})-([0-9]{1,18})", cursor)):
        raise InputError("This is not a cursor of the change feed.")
    if parts[1] != feed.id.hex or int(parts[2]) > feed.last_position:
        raise StaleCursorError
    return int(parts[2])
