from datetime import timedelta

import pytest

from algorithms.versions import ASSESSMENT_VERSION, EXTRACTION_VERSION
from server.clinical.results.models import Assessment
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect, new_clinic
from tests.support.samples import (
    BEDTIME,
    ambulatory_study,
    reading,
    readings_around,
    sync_night,
    timing_series,
)
from tests.support.work import run_workers


def test_a_patient_with_no_data_is_undetermined(patient):
    assessment = patient.get("assessment")
    assert (assessment["nights_used"], assessment["dip_percent"], assessment["pending"]) == (0, None, False)
    assert assessment["dipping"]["status"] == assessment["nocturnal_hypertension"]["status"] == "undetermined"
    assert assessment["advice"]


def test_readings_that_arrive_later_update_the_night_without_extracting_again(patient, phone):
    recording_id = phone.upload(timing_series())
    run_workers()
    (before,) = patient.list("nights")
    assert not before["usable"]
    assert patient.windows(recording_id)[10]["systolic"] is None

    expect(201, phone.post_readings(*readings_around()))
    assert patient.get("assessment")["pending"]
    assert run_workers() == ["assess"]
    (after,) = patient.list("nights")
    assert (after["id"], after["usable"]) == (before["id"], True)
    assert after["inputs"]["evidence"] != before["inputs"]["evidence"]
    assert patient.windows(recording_id)[10]["systolic"]
    assert not patient.get("assessment")["pending"]


@pytest.mark.parametrize(("minutes_before", "calibrated"), [(-2, True), (29, True), (31, False)])
def test_a_short_recording_gets_pressures_from_a_reading_within_half_an_hour(
    patient, phone, minutes_before, calibrated
):
    recording_id = phone.upload(timing_series(minutes=5))
    phone.post_readings(reading(BEDTIME - timedelta(minutes=minutes_before)))
    run_workers()
    assert (patient.windows(recording_id)[3]["systolic"] is not None) == calibrated
    assert not any(night["usable"] for night in patient.list("nights"))


def test_the_multi_night_status_is_stored_with_its_version_and_inputs(clinic, patient, phone):
    recording_ids = [sync_night(phone, day, systolic=175) for day in range(4)]
    run_workers()
    assessment = patient.get("assessment")
    assert (assessment["nights_used"], assessment["nocturnal_hypertension"]["status"]) == (4, "yes")
    with clinic_scope(clinic.id):
        stored = Assessment.objects.get()
    assert (stored.dipping_status, stored.nocturnal_hypertension) == (assessment["dipping"]["status"], "yes")
    assert assessment["algorithm_version"] == ASSESSMENT_VERSION
    inputs = assessment["inputs"]
    assert [(row["id"], row["algorithm_version"]) for row in inputs["recordings"]] == [
        (recording_id, EXTRACTION_VERSION) for recording_id in recording_ids
    ]
    assert inputs["cuff_readings"] == [row["id"] for row in patient.list("cuff-readings")]
    assert inputs["nights"] == [night["id"] for night in patient.list("nights")]


def test_the_default_period_is_the_14_days_up_to_the_newest_night(patient, phone):
    for day in (0, 1, 2, 14):
        sync_night(phone, day)
    run_workers()
    assert [night["date"] for night in patient.list("nights")] == ["2026-03-04", "2026-03-05", "2026-03-17"]
    assert patient.list("cuff-readings")[-1]["time"].startswith("2026-03-18")
    default = patient.get("assessment")
    assert (default["from"], default["to"], default["nights_used"]) == ("2026-03-04", "2026-03-17", 3)
    pooled_from_stored_nights = patient.get("assessment", **{"from": "2026-03-04", "to": "2026-03-17"})
    assert pooled_from_stored_nights["dip_percent"] == pytest.approx(default["dip_percent"], abs=0.11)
    assert patient.get("assessment", **{"from": "2026-03-01"})["nights_used"] == 4
    assert patient.get("assessment", to="2026-03-03")["nights_used"] == 1
    assert len(patient.list("cuff-readings", to="2026-03-03")) == 2


def test_a_night_from_the_future_does_not_hide_the_real_ones(patient, phone):
    sync_night(phone)
    phone.upload(timing_series(BEDTIME.replace(year=2096)))
    run_workers()
    assert patient.get("assessment")["nights_used"] == 1


@pytest.mark.parametrize("query", ["from=yesterday", "from=2026-03-02&to=2026-03-01", "to=9999-12-31"])
def test_a_bad_period_is_refused(clinic, patient, query):
    expect(400, clinic.api.get(f"{patient.url('nights')}?{query}"))


@pytest.mark.parametrize(("guideline", "status"), [("esc-2024", "no"), ("aha-acc-2025", "yes")])
def test_the_clinics_guideline_decides_the_flag(backend, guideline, status):
    patient = new_clinic("Clinic", "--guideline", guideline).add_patient()
    patient.import_cuff(ambulatory_study(asleep=115), "ambulatory")
    run_workers()
    assert patient.get("assessment")["nocturnal_hypertension"]["status"] == status
