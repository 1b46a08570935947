from secrets import token_hex
from uuid import UUID

from server.api.cursors import seal, unseal
from server.worklist.ranking import Position

PURPOSE = "worklist"


def to_cursor(position: Position) -> str:
    """Never the same twice, or a log of addresses would show when a patient's rank changed."""
    return seal([str(position.patient_id), str(position.rank), token_hex(8)], purpose=PURPOSE)


def from_cursor(cursor: str) -> Position:
    patient_id, rank, _ = unseal(cursor, purpose=PURPOSE)
    return Position(patient_id=UUID(patient_id), rank=int(rank))
