"""A patient with a row in every table, for the tests that walk all tables and all routes."""

from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night
from tests.support.work import run_workers


def patient_with_everything(clinic):
    patient = clinic.add_patient()
    phone = patient.enrol()
    recording_id = sync_night(phone)
    expect(201, patient.import_cuff(ambulatory_study(), "ambulatory"))
    expect(201, phone.api.put("/mobile/v1/diary/2026-03-03/", {"quality": 7}, format="json"))
    first = patient.list("cuff-readings", kind="home")[0]
    expect(200, phone.api.patch(f"/mobile/v1/cuff-readings/{first['id']}/", {"pulse": 60}, format="json"))
    run_workers()
    expect(201, phone.post_readings(reading(BEDTIME.replace(hour=12))))  # leaves a job waiting
    return patient, phone, recording_id
