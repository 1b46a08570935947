"""Joins a phone to a patient. Each function returns what it issues together with its secret."""

from datetime import timedelta

from django.utils import timezone

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from server.access.credentials.models import Device, EnrolmentCode
from server.access.credentials.selectors import live_credential
from server.access.credentials.tokens import canonical_code, derived_token, hash_secret, new_code, new_token
from server.core.patients.models import Patient
from server.core.tenancy.scope import patient_scope
from server.records.consent.gate import require_consent

CODE_LIFETIME = timedelta(days=7)  # long enough to arrive by post with the sensor


def issue_enrolment_code(*, patient: Patient) -> tuple[EnrolmentCode, str]:
    require_consent(patient.id)
    secret = new_code()
    code = EnrolmentCode.objects.create(
        clinic_id=patient.clinic_id,
        patient=patient,
        secret_hash=hash_secret(canonical_code(secret)),
        expires_at=timezone.now() + CODE_LIFETIME,
    )
    return code, secret


def enrol_device(*, code: str, kind: DeviceKind, retry_key: str = "") -> tuple[Device, str]:
    """With the same `retry_key`, a phone whose answer was lost gets the same device and token again."""
    found = live_credential(EnrolmentCode, canonical_code(code))
    if found is None:
        raise InputError("This code is not known. Check it, or ask your clinic for a new one.")
    now = timezone.now()
    if found.expires_at <= now:
        raise InputError("This code has expired. Ask your clinic for a new one.")
    secret = derived_token("npd", canonical_code(code), retry_key) if retry_key else new_token("npd")
    with patient_scope(found.clinic_id, found.patient_id):
        require_consent(found.patient_id)
        if device := Device.objects.filter(secret_hash=hash_secret(secret), revoked_at=None).first():
            if device.last_sync_at is None:  # later, the kind says how its recordings are read
                device.kind = kind
                device.save(update_fields=["kind"])
            return device, secret
        # One UPDATE both checks and spends the code, so two phones cannot share it.
        if not EnrolmentCode.objects.filter(id=found.id, used_at=None, revoked_at=None).update(used_at=now):
            raise InputError("This code has been used. Ask your clinic for a new one.")
        device = Device.objects.create(
            clinic_id=found.clinic_id, patient_id=found.patient_id, kind=kind, secret_hash=hash_secret(secret)
        )
    return device, secret
