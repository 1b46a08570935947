"""Issues and revokes credentials. Each function that issues one returns it with its secret."""

from datetime import timedelta
from uuid import UUID

from django.utils import timezone

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from server.credentials.models import ApiKey, Credential, Device, EnrolmentCode
from server.credentials.selectors import live_credential
from server.credentials.tokens import canonical_code, hash_secret, new_code, new_token
from server.patients.models import Patient
from server.tenancy.scope import patient_scope

CODE_LIFETIME = timedelta(days=7)  # long enough to arrive by post with the sensor


def issue_api_key(*, clinic_id: UUID, name: str) -> tuple[ApiKey, str]:
    secret = new_token("npk")
    key = ApiKey.objects.create(
        clinic_id=clinic_id, name=name, secret_hash=hash_secret(secret), hint=secret[:8]
    )
    return key, secret


def issue_enrolment_code(*, patient: Patient) -> tuple[EnrolmentCode, str]:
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
