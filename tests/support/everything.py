"""A patient with a row in every table, for the tests that walk all tables and all routes."""

from dataclasses import dataclass
from datetime import timedelta
from uuid import uuid4

from server.clinical.census.services import count_clinic
from server.clinical.notices.models import Notice
from server.clinical.reprocessing.models import FailedReextraction
from server.clinical.results.history import Cause, keep
from server.clinical.results.models import Assessment, Night
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import Patient, Phone, expect
from tests.support.portal import add_member
from tests.support.receiver import dormant_webhook
from tests.support.samples import BEDTIME, ambulatory_study, hypnogram, reading, sync_night
from tests.support.work import run_workers


@dataclass
class Everything:
    patient: Patient
    phone: Phone
    ids: dict  # what the routes take, by the name of the parameter or, for a bare `id`, of the collection


def patient_with_everything(clinic):
    def create(route, **body):
        once = {"Idempotency-Key": str(uuid4())}
        response = clinic.api.post(f"/api/v1/{route}/", body, format="json", headers=once)
        assert response.status_code in (200, 201, 202), response.content
        return response.json().get("id")

    def newest(route):
        return expect(200, clinic.api.get(f"/api/v1/{route}/"))["results"][-1]["id"]

    patient = clinic.add_patient()
    phone = patient.enrol()
    create(f"patients/{patient.id}/consent", status="given")
    expect(200, clinic.api.patch(patient.url("urgent-limits"), {"low_pulse": 35}, format="json"))
    recording = sync_night(phone)
    for day in (0, 1, 3, 5):  # the first pairs with the sensor's night
        expect(
            201,
            patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=day), asleep=135), "ambulatory"),
        )
    expect(201, phone.api.put("/mobile/v1/diary/2026-03-03/", {"quality": 7}, format="json"))
    first = patient.list("cuff-readings", kind="home")[0]["id"]
    expect(200, phone.api.patch(f"/mobile/v1/cuff-readings/{first}/", {"pulse": 60}, format="json"))
    run_workers()
    expect(201, patient.attach_hypnogram(recording, hypnogram()))
    export = clinic.api.get("/fhir/$export?_type=Patient", headers={"Prefer": "respond-async"})
    run_workers()
    exported = expect(200, clinic.api.get(export["Content-Location"]))["output"][0]["url"]
    export_id, _, export_file_id = exported.removesuffix(".ndjson").split("/")[-3:]
    nights = [night["id"] for night in patient.list("nights")]
    create(f"nights/{nights[-1]}/exclusion", reason="Simulated fever")  # leaves a job waiting
    expect(201, phone.post_readings(reading(BEDTIME.replace(hour=12))))
    alert = newest("alerts")
    with clinic_scope(clinic.id):
        FailedReextraction.objects.create(
            clinic_id=clinic.id, patient_id=patient.id, recording_id=recording, error="Simulated fault"
        )
        keep([(Night.objects.get(id=nights[0]), Cause.REPROCESSED)])
        keep([(Assessment.objects.get(patient=patient.id), Cause.RECALCULATED)])
        notice = Notice.objects.create(clinic_id=clinic.id, patient_id=patient.id, alert_id=alert)
    add_member(clinic)
    expect(200, clinic.api.patch(f"/api/v1/members/{newest('members')}/mail/", {}, format="json"))
    count_clinic(clinic.id)
    expect(200, clinic.api.get("/api/v1/changes/"))
    code = patient.new_code()["id"]
    key = create("api-keys", name="Spare")
    invitation = create("invitations", email=f"{uuid4()}@clinic.example", role="clinician")
    reports = expect(200, clinic.api.get("/fhir/DiagnosticReport", {"patient": patient.id}))
    report = reports["entry"][0]["resource"]["id"]
    ids = {
        "clinic_id": clinic.id,
        "patient_id": patient.id,
        "erased_id": patient.id,
        "recording_id": recording,
        "reading_id": first,
        "night_id": nights[0],
        "alert_id": alert,
        "notice_id": notice.id,
        "note_id": create(f"alerts/{alert}/notes", text="Simulated note"),
        "event_id": patient.list("timeline", type="alert-event")[0]["id"],
        "member_id": newest("members"),
        "change_id": create(
            f"patients/{patient.id}/medication-changes", date="2026-03-05", description="New"
        ),
        "request_id": create(f"patients/{patient.id}/calibration-requests", kind="handgrip"),
        "export_id": export_id,
        "export_file_id": export_file_id,
        "date": "2026-03-03",
        **dormant_webhook(patient),
        **{"Patient": patient.id, "Device": phone.id, "Observation": f"{nights[0]}-dip"},
        **dict.fromkeys(("DiagnosticReport", "Binary"), report),
        **dict.fromkeys(("device_id", "devices"), phone.id),
        **dict.fromkeys(("code_id", "enrolment-codes"), code),
        **dict.fromkeys(("key_id", "api-keys"), key),
        **dict.fromkeys(("invitation_id", "invitations"), invitation),
    }
    return Everything(patient, phone, ids)
