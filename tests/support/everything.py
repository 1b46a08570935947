"""A patient with a row in every table, for the tests that walk all tables and all routes."""

from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night
from tests.support.work import run_workers


def patient_with_everything(clinic):
    patient = clinic.add_patient()
    phone = patient.enrol()
    recording_id = sync_night(phone)
    expect(201, patient.import_cuff(ambulatory_study(), "ambulatory"))
    run_workers()
    expect(201, phone.post_readings(reading(BEDTIME.replace(hour=12))))  # leaves a job waiting
    return patient, phone, recording_id
