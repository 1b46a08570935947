from typing import TypeVar

from django.db.models import QuerySet

from server.access.credentials.models import ApiKey, Credential, Device, EnrolmentCode
from server.access.credentials.tokens import hash_secret
from server.core.patients.models import Patient
from server.core.tenancy.scope import credential_scope

AnyCredential = TypeVar("AnyCredential", bound=Credential)


def live_credential(model: type[AnyCredential], secret: str) -> AnyCredential | None:
    secret_hash = hash_secret(secret)
    with credential_scope(secret_hash):
        return model._default_manager.filter(secret_hash=secret_hash, revoked_at=None).first()


def api_keys() -> QuerySet[ApiKey]:
    return ApiKey.objects.all()


def devices(patient: Patient) -> QuerySet[Device]:
    return Device.objects.filter(patient=patient)


def enrolment_codes(patient: Patient) -> QuerySet[EnrolmentCode]:
    return EnrolmentCode.objects.filter(patient=patient)
