"""Keeps a response for the caller who may ask again, and for nobody else."""

import json
from base64 import b64decode, b64encode, urlsafe_b64encode
from dataclasses import asdict, dataclass
from datetime import timedelta
from uuid import UUID

from cryptography.fernet import Fernet
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from django.db import connection
from django.utils import timezone

from server.core.idempotency.models import StoredResponse
from server.core.tenancy.scope import dispatcher_scope

LIFETIME = timedelta(hours=24)


@dataclass(frozen=True)
class Answer:
    fingerprint: str  # of the request; sealed too, or it would confirm a guess at what was sent
    status: int
    headers: dict[str, str]
    body: bytes


class Seal:
    """Names and encrypts an answer by what only its caller knows."""

    def __init__(self, *, bearer_secret: str, idempotency_key: str) -> None:
        purpose = f"nightpulse idempotency {idempotency_key}".encode()
        derived = HKDF(SHA256(), length=64, salt=None, info=purpose).derive(bearer_secret.encode())
        self.lookup = derived[:32]
        self._cipher = Fernet(urlsafe_b64encode(derived[32:]))

    def encrypt(self, answer: Answer) -> bytes:
        fields = asdict(answer) | {"body": b64encode(answer.body).decode()}
        return self._cipher.encrypt(json.dumps(fields).encode())

    def decrypt(self, sealed: bytes) -> Answer:
        fields = json.loads(self._cipher.decrypt(sealed))
        return Answer(**fields | {"body": b64decode(fields["body"])})


class Slot(Seal):
    """The place of one credential's idempotency key. Use it inside the transaction that has the effect."""

    def claim(self) -> bool:
        """False while another transaction has it. A claim ends with its transaction, so none goes stale."""
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [self._lock_id])
            return bool(cursor.fetchone()[0])

    def wait(self) -> None:
        """Claims it as soon as no other transaction has it."""
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [self._lock_id])

    @property
    def _lock_id(self) -> int:
        return int.from_bytes(self.lookup[:8], signed=True)

    def read(self) -> Answer | None:
        row = StoredResponse.objects.filter(lookup=self.lookup.hex(), expires_at__gt=timezone.now()).first()
        return self.decrypt(bytes(row.sealed)) if row else None

    def write(self, answer: Answer, *, clinic_id: UUID, patient_id: UUID | None) -> None:
        StoredResponse.objects.filter(lookup=self.lookup.hex()).delete()  # expired, and not yet cleared
        StoredResponse.objects.create(
            clinic_id=clinic_id,
            patient_id=patient_id,
            lookup=self.lookup.hex(),
            sealed=self.encrypt(answer),
            expires_at=timezone.now() + LIFETIME,
        )


def clear_expired() -> None:
    with dispatcher_scope(), connection.cursor() as cursor:
        # The policy picks the rows. A WHERE would need the right to read them, and so would match none.
        cursor.execute("DELETE FROM idempotency_storedresponse")
