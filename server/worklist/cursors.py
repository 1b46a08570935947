"""A cursor is encrypted: a patient's id beside a rank, or beside a `reason`, tells of their health."""

from base64 import urlsafe_b64encode
from uuid import UUID

from cryptography.fernet import Fernet, InvalidToken
from django.utils.crypto import salted_hmac
from rest_framework.exceptions import NotFound

from server.api.paging import Paging
from server.worklist.ranking import Position


def to_cursor(position: Position) -> str:
    return _cipher().encrypt(position.patient_id.bytes + bytes([position.rank])).decode()


def from_cursor(cursor: str) -> Position:
    try:
        packed = _cipher().decrypt(cursor.encode())
    except InvalidToken as error:
        raise NotFound(Paging.invalid_cursor_message) from error
    return Position(patient_id=UUID(bytes=packed[:-1]), rank=packed[-1])


def _cipher() -> Fernet:
    return Fernet(urlsafe_b64encode(salted_hmac("worklist cursor", "", algorithm="sha256").digest()))
