"""Issues and revokes credentials. Each function that issues one returns it with its secret."""

from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.utils import timezone

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from server.consent.gate import admit_data
from server.credentials.models import (
    MOST_REQUESTS_PER_MINUTE,
    USUAL_REQUESTS_PER_MINUTE,
    ApiKey,
    Credential,
    Device,
    EnrolmentCode,
    Scope,
)
from server.credentials.selectors import live_credential
from server.credentials.tokens import canonical_code, hash_secret, new_code, new_token
from server.patients.models import Patient
from server.tenancy.scope import patient_scope

CODE_LIFETIME = timedelta(days=7)  # long enough to arrive by post with the sensor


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


def issue_enrolment_code(*, patient: Patient) -> tuple[EnrolmentCode, str]:
    admit_data(patient.id)
    secret = new_code()
    code = EnrolmentCode.objects.create(
        clinic_id=patient.clinic_id,
        patient=patient,
        secret_hash=hash_secret(canonical_code(secret)),
        expires_at=timezone.now() + CODE_LIFETIME,
    )
    return code, secret


def enrol_device(*, code: str, kind: DeviceKind) -> tuple[Device, str]:
    found = live_credential(EnrolmentCode, canonical_code(code))
    if found is None:
        raise InputError("This code is not known. Check it, or ask your clinic for a new one.")
    now = timezone.now()
    if found.expires_at <= now:
        raise InputError("This code has expired. Ask your clinic for a new one.")
    with patient_scope(found.clinic_id, found.patient_id):
        admit_data(found.patient_id)
        # One UPDATE both checks and spends the code, so two phones cannot share it.
        if not EnrolmentCode.objects.filter(id=found.id, used_at=None, revoked_at=None).update(used_at=now):
            raise InputError("This code has been used. Ask your clinic for a new one.")
        secret = new_token("npd")
        device = Device.objects.create(
            clinic_id=found.clinic_id, patient_id=found.patient_id, kind=kind, secret_hash=hash_secret(secret)
        )
    return device, secret


def revoke(*, credential: Credential) -> None:
    if credential.revoked_at is None:
        credential.revoked_at = timezone.now()
        credential.save(update_fields=["revoked_at"])
