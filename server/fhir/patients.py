"""Patient and Device."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Q, QuerySet, prefetch_related_objects
from django.db.models.functions import Coalesce

from server.access.credentials.models import Device
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.fhir.codes import identifier, own
from server.fhir.elements import Coding, Resource, concept, meta, present, reference
from server.fhir.source import Source, Token

DEVICE_STATUS = "http://hl7.org/fhir/device-status"


def clinic_system(clinic_id: object) -> str:
    """The system of a clinic's own patient numbers."""
    return f"urn:uuid:{clinic_id}"


def _patients(rows: Sequence[Patient]) -> list[Resource]:
    prefetch_related_objects(list(rows), "responsible__user")
    return [
        present(
            resourceType="Patient",
            id=str(row.id),
            meta=meta(row.updated_at),
            identifier=[
                {"use": "usual", "system": clinic_system(row.clinic_id), "value": row.external_id},
                identifier(row.id),
            ],
            name=[{"text": row.name}] if row.name else None,
            active=row.status != Patient.Status.DISCHARGED,
            telecom=[
                {"system": system, "value": value}
                for system, value in (("phone", row.phone), ("email", row.email))
                if value
            ],
            gender=row.sex,
            birthDate=row.birth_date and row.birth_date.isoformat(),
            address=[{"text": row.address}] if row.address else None,
            generalPractitioner=[{"display": row.responsible.user.name}] if row.responsible else None,
        )
        for row in rows
    ]


def _device_rows() -> QuerySet[Any]:
    return Device.objects.annotate(updated_at=Coalesce("revoked_at", "created_at"))


def _devices(rows: Sequence[Any]) -> list[Resource]:
    return [
        {
            "resourceType": "Device",
            "id": str(row.id),
            "meta": meta(row.updated_at, 2 if row.revoked_at else 1),
            "identifier": [identifier(row.id)],
            "status": "inactive" if row.revoked_at else "active",
            "type": concept(own(f"device-{row.kind}")),
            "patient": reference("Patient", row.patient_id),
        }
        for row in rows
    ]


PATIENTS = Source(patients, _patients, patient_column="id")
DEVICES = Source(
    _device_rows,
    _devices,
    tokens={
        "status": [
            Token(Coding(DEVICE_STATUS, "active"), Q(revoked_at=None)),
            Token(Coding(DEVICE_STATUS, "inactive"), ~Q(revoked_at=None)),
        ]
    },
)
