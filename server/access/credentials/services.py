"""Issues and revokes credentials. Each function that issues one returns it with its secret."""

from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.utils import timezone

from algorithms.errors import InputError
from server.access.credentials.models import (
    MOST_REQUESTS_PER_MINUTE,
    USUAL_REQUESTS_PER_MINUTE,
    ApiKey,
    Credential,
    Device,
    Scope,
)
from server.access.credentials.tokens import hash_secret, new_token

PRECISION = timedelta(minutes=1)  # a night arrives in hundreds of parts, and one write is enough for them


class EscalationError(Exception):
    """A key asked for a key that may do more than itself."""


def issue_api_key(
    *,
    clinic_id: UUID,
    name: str,
    scopes: Collection[str] = tuple(Scope),
    expires_at: datetime | None = None,
    requests_per_minute: int = USUAL_REQUESTS_PER_MINUTE,
) -> tuple[ApiKey, str]:
    if expires_at and expires_at <= timezone.now():
        raise InputError("The key's expiry must be in the future.")
    if not 1 <= requests_per_minute <= MOST_REQUESTS_PER_MINUTE:
        raise InputError(f"A key's limit is 1 to {MOST_REQUESTS_PER_MINUTE} requests a minute.")
    secret = new_token("npk")
    key = ApiKey.objects.create(
        clinic_id=clinic_id,
        name=name,
        secret_hash=hash_secret(secret),
        hint=secret[:8],
        scopes=[scope for scope in Scope.values if scope in scopes],
        expires_at=expires_at,
        requests_per_minute=requests_per_minute,
    )
    return key, secret


def delegate_api_key(*, issuer: ApiKey, name: str, **asked: Any) -> tuple[ApiKey, str]:
    """Takes any of `scopes`, `expires_at` and `requests_per_minute`. The rest are the issuer's."""
    terms = {term: getattr(issuer, term) for term in ("scopes", "expires_at", "requests_per_minute")} | asked
    if wider := sorted(set(terms["scopes"]) - set(issuer.scopes)):
        raise EscalationError(f"This API key cannot give a scope that it lacks: {', '.join(wider)}.")
    if issuer.expires_at and (terms["expires_at"] is None or terms["expires_at"] > issuer.expires_at):
        raise EscalationError(
            f"The new key must expire by {issuer.expires_at.isoformat()}, as this one does."
        )
    if terms["requests_per_minute"] > issuer.requests_per_minute:
        raise EscalationError(
            f"This API key cannot give more than its own {issuer.requests_per_minute} requests a minute."
        )
    return issue_api_key(clinic_id=issuer.clinic_id, name=name, **terms)


def revoke(*, credential: Credential) -> None:
    if credential.revoked_at is None:
        credential.revoked_at = timezone.now()
        credential.save(update_fields=["revoked_at"])


def record_sync(*, device_id: UUID) -> None:
    """Call last in the transaction that stores what the device delivered.

    It never waits for a lock, so it cannot deadlock: whoever holds the row is recording a sync or revoking.
    """
    now = timezone.now()
    stale = Device.objects.filter(id=device_id).exclude(last_sync_at__gt=now - PRECISION)
    if stale.select_for_update(no_key=True, skip_locked=True).first():
        stale.update(last_sync_at=now)
