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


class Slot:
    """The place of one credential's idempotency key. Use it inside the transaction that has the effect."""

    def __init__(self, *, bearer_secret: str, idempotency_key: str) -> None:
        purpose = f"nightpulse idempotency {idempotency_key}".encode()
        derived = HKDF(SHA256(), length=64, salt=None, info=purpose).derive(bearer_secret.encode())
        self._lookup = derived[:32]
        self._cipher = Fernet(urlsafe_b64encode(derived[32:]))

    def claim(self) -> bool:
        """False while another transaction has it. A claim ends with its transaction, so none goes stale."""
        with connection.cursor() as cursor:
            number = int.from_bytes(self._lookup[:8], signed=True)
            cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [number])
            return bool(cursor.fetchone()[0])

    def read(self) -> Answer | None:
        row = StoredResponse.objects.filter(lookup=self._lookup.hex(), expires_at__gt=timezone.now()).first()
        if row is None:
            return None
        fields = json.loads(self._cipher.decrypt(bytes(row.sealed)))
        return Answer(**fields | {"body": b64decode(fields["body"])})

    def write(self, answer: Answer, *, clinic_id: UUID, patient_id: UUID | None) -> None:
        fields = asdict(answer) | {"body": b64encode(answer.body).decode()}
        StoredResponse.objects.filter(lookup=self._lookup.hex()).delete()  # expired, and not yet cleared
        StoredResponse.objects.create(
            clinic_id=clinic_id,
            patient_id=patient_id,
            lookup=self._lookup.hex(),
            sealed=self._cipher.encrypt(json.dumps(fields).encode()),
            expires_at=timezone.now() + LIFETIME,
        )


def clear_expired() -> None:
    with dispatcher_scope(), connection.cursor() as cursor:
        # The policy picks the rows. A WHERE would need the right to read them, and so would match none.
        cursor.execute("DELETE FROM idempotency_storedresponse")
