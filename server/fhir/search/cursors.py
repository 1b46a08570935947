"""Where a page ends, and the parameters that were posted. Both are encrypted, since a link is logged."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from rest_framework.exceptions import ValidationError

from algorithms.errors import InputError
from server.core.cursors import decrypt_cursor, encrypt_cursor

Pairs = Sequence[tuple[str, str]]


class Position(NamedTuple):
    """A resource's place in the order of a search."""

    time: datetime
    row_id: UUID
    part: int


def write_cursor(type: str, after: Position | None, posted: Pairs) -> str:
    place = f"{after.time.isoformat()} {after.row_id} {after.part}" if after else ""
    return encrypt_cursor([place, *(text for pair in posted for text in pair)], purpose=f"fhir {type}")


def read_cursor(type: str, cursor: str) -> tuple[Position | None, Pairs]:
    try:
        place, *texts = decrypt_cursor(cursor, purpose=f"fhir {type}")
    except ValidationError:
        raise InputError("It is not from a link that this server gave for this type.") from None
    posted = list(zip(texts[::2], texts[1::2], strict=True))
    if not place:
        return None, posted
    time, row_id, part = place.split()
    return Position(datetime.fromisoformat(time), UUID(row_id), int(part)), posted
