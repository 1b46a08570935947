from uuid import uuid4

from tests.support.clinics import expect
from tests.support.samples import reading

KEY = uuid4()


def typed(phone, key=KEY, **values):
    return phone.api.post("/mobile/v1/typed-readings/", reading(key=key, **values), format="json")


def values(patient):
    return [(row["systolic"], row["pulse"]) for row in patient.list("cuff-readings")]


def url(patient):
    return f"v1/cuff-readings/{patient.list('cuff-readings')[0]['id']}/"


def test_one_key_is_one_reading_and_a_late_repeat_undoes_nothing(patient, phone):
    outcomes = [typed(phone, systolic=systolic).json()["status"] for systolic in (182, 182, 128, 182)]
    assert outcomes == ["added", "duplicate", "updated", "duplicate"]
    assert values(patient) == [(128, None)]


def test_two_patients_may_choose_the_same_key(clinic, patient, phone):
    other = clinic.add_patient()
    expect(201, typed(phone))
    expect(201, typed(other.enrol(), systolic=150))
    assert (values(patient), values(other)) == ([(130, None)], [(150, None)])


def test_a_reading_is_taken_back_whether_or_not_it_arrived(patient, phone):
    expect(200, typed(phone, uuid4(), withdrawn=True))
    expect(201, typed(phone))
    expect(200, typed(phone, withdrawn=True))
    expect(200, typed(phone))
    assert values(patient) == []


def test_a_withdrawn_reading_counts_again_once_it_is_typed_again(patient, phone):
    typed(phone, pulse=46)
    expect(204, phone.api.delete(f"/mobile/{url(patient)}"))
    expect(200, typed(phone, uuid4(), pulse=64))
    assert values(patient) == [(130, 64)]


def test_the_patient_sees_what_the_clinic_excluded_and_cannot_bring_it_back(clinic, patient, phone):
    typed(phone, uuid4(), systolic=140)
    phone.api.delete(f"/mobile/{url(patient)}")
    typed(phone)
    clinic.api.delete(f"/api/{url(patient)}")
    assert "clinic has excluded" in expect(409, typed(phone, uuid4()))["detail"]
    shown = expect(200, phone.api.get("/mobile/v1/cuff-readings/?with_excluded=true"))["results"]
    assert [(row["systolic"], row["withdrawn"]) for row in shown] == [(130, True)]
    assert expect(200, phone.api.get("/mobile/v1/cuff-readings/"))["results"] == []


def test_nothing_is_taken_without_consent(patient, phone):
    phone.api.post("/mobile/v1/consent/", {"status": "withdrawn"}, format="json")
    expect(403, typed(phone))
    assert values(patient) == []
