"""Patients in a given state, without the nights that would lead to it."""

from datetime import timedelta
from uuid import uuid4

from django.utils import timezone

from server.access.credentials.models import Device
from server.clinical.alerts.models import Alert
from server.clinical.results.models import Assessment
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.records.recordings.models import Recording
from tests.support.clinics import expect


def days_ago(days):
    return timezone.now() - timedelta(days=days)


def add(model, patient, days_old=0, **fields):
    with clinic_scope(patient.clinic_id):
        row = model.objects.create(clinic_id=patient.clinic_id, patient=patient, **fields)
        model.objects.filter(id=row.id).update(created_at=days_ago(days_old))
    return row


def unassessed(clinic, name, external_id=None):
    with clinic_scope(clinic.id):
        return Patient.objects.create(
            clinic_id=clinic.id, name=name, external_id=external_id or uuid4().hex, timezone="UTC"
        )


def assessed(clinic, name, dipping="dipper", hypertension="no", **columns):
    patient = unassessed(clinic, name)
    document = {
        "dipping": {"status": dipping},
        "nocturnal_hypertension": {"status": hypertension},
        "asleep": {
            "systolic": {"value": 112, "low": 106, "high": 118},
            "diastolic": {"value": 64, "low": 60, "high": 68},
        },
        "dip_percent": {"value": 14, "low": 11, "high": 17},
        "nights_used": 5,
        "tracking": columns.get("tracking", "shown"),
        "recalibration_due": columns.get("recalibration_due", False),
    }
    statuses = {"dipping_status": dipping, "nocturnal_hypertension": hypertension}
    add(Assessment, patient, inputs={}, document=document, **statuses, **{"nights_used": 5} | columns)
    return patient


def alert(patient, **fields):
    add(Alert, patient, kind=Alert.Kind.RISER, **fields)


def recording(patient, status, days_old, filename="night.edf"):
    add(Recording, patient, days_old, device=add(Device, patient), status=status, filename=filename, size=1)


def entries(clinic, **query):
    return expect(200, clinic.api.get("/api/v1/worklist/", query))["results"]


def names(results):
    return [entry["patient"]["name"] for entry in results]
