from secrets import token_hex
from uuid import UUID

from server.clinical.worklist.ranking import Position
from server.core.cursors import decrypt_cursor, encrypt_cursor

PURPOSE = "worklist"


def to_cursor(position: Position) -> str:
    """Never the same twice, or a log of addresses would show when a patient's rank changed."""
    return encrypt_cursor([str(position.patient_id), str(position.rank), token_hex(8)], purpose=PURPOSE)


def from_cursor(cursor: str) -> Position:
    patient_id, rank, _ = decrypt_cursor(cursor, purpose=PURPOSE)
    return Position(patient_id=UUID(patient_id), rank=int(rank))
