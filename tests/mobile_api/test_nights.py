from tests.support.clinics import expect
from tests.support.samples import sync_night
from tests.support.work import run_workers


def test_a_patient_sees_that_their_own_night_was_usable_and_no_diagnosis(clinic, phone):
    sync_night(phone)
    sync_night(clinic.add_patient().enrol(), day=1)
    run_workers()
    assert expect(200, phone.api.get("/mobile/v1/nights/"))["results"] == [
        {"date": "2026-03-03", "source": "wearable", "usable": True, "reasons": [], "advice": []}
    ]
