"""What the worklist flags, the patient's page says too."""

from datetime import timedelta

from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night, timing_series
from tests.support.work import later, run_workers


def test_a_measured_finding_that_the_pooled_nights_outweigh_still_needs_attention(clinic, patient):
    for day, asleep in ((0, 100), (2, 100), (4, 122)):
        patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=day), asleep=asleep), "ambulatory")
    run_workers()
    (entry,) = clinic.api.get("/api/v1/worklist/").json()["results"]
    assert entry["nocturnal_hypertension"] == "no"
    assert entry["reasons"] == ["nocturnal-hypertension", "high-by-day", "study-finding", "extreme-dipper"]
    assert "study measured nocturnal hypertension" in Visitor(clinic).read("patient", patient.id)


def test_a_failed_recording_and_a_silent_phone_are_named_on_their_patients_page_alone(clinic, patient, phone):
    phone.upload(b"not a recording")
    run_workers()
    assert "No sync" not in Visitor(clinic).read("patient", patient.id)
    with later(days=4):
        shown, others = (Visitor(clinic).read("patient", one.id) for one in (patient, clinic.add_patient()))
    for warning in ("No sync for three days", "A recent recording failed"):
        assert warning in shown
        assert warning not in others


def test_home_means_leave_out_a_calibrations_readings(clinic, patient, phone):
    start = BEDTIME - timedelta(hours=5)
    sync_night(phone)
    phone.upload(timing_series(start, minutes=14), purpose="calibration")
    phone.post_readings(reading(start + timedelta(minutes=5), systolic=190))
    run_workers()
    assert 'All readings</th><td class="measured">130/82</td><td>4<' in Visitor(clinic).read(
        "patient", patient.id
    )
