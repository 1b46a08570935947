import pytest

from tests.support.clinics import expect
from tests.support.samples import reading, readings_around, timing_series
from tests.support.work import run_workers

SLIP = reading(systolic=182)


@pytest.fixture
def url(patient, phone):
    phone.post_readings(SLIP)
    return f"v1/cuff-readings/{patient.list('cuff-readings')[0]['id']}/"


def correct(caller, url, **changes):
    return caller.api.patch(url, changes, format="json")


def test_a_correction_keeps_its_history_and_reassesses_the_night(clinic, patient, phone, url):
    phone.upload(timing_series())
    run_workers()
    (before,) = patient.list("nights")

    expect(200, correct(phone, f"/mobile/{url}", systolic=128, reason="swapped digits"))
    assert run_workers() == ["assess"]

    (after,) = patient.list("nights")
    assert before["awake"]["systolic"]["value"] == pytest.approx(182, abs=2)
    assert after["awake"]["systolic"]["value"] == pytest.approx(128, abs=2)
    assert after["inputs"]["evidence"] != before["inputs"]["evidence"]
    stored = expect(200, clinic.api.get(f"/api/{url}"))
    assert (stored["systolic"], stored["diastolic"], stored["version"]) == (128, 82, 2)
    (earlier,) = stored["history"]
    assert (earlier["systolic"], earlier["changed_by"], earlier["reason"]) == (
        182,
        "patient",
        "swapped digits",
    )


def test_a_withdrawn_reading_leaves_the_results_and_can_be_restored(clinic, patient, phone, url):
    phone.upload(timing_series())
    for _ in range(2):
        expect(204, clinic.api.delete(f"/api/{url}", {"reason": "a visitor's"}, format="json"))
    late = expect(409, clinic.api.delete(f"/api/{url}", {"reason": "wrong arm"}, format="json"))
    assert "Your reason was not saved" in late["detail"]
    expect(409, correct(clinic, f"/api/{url}", withdrawn=True, reason="wrong arm"))
    run_workers()
    assert not patient.list("nights")[0]["usable"]
    assert patient.list("cuff-readings") == []
    assert len(patient.list("cuff-readings", withdrawn="true")) == 1

    restored = expect(200, correct(clinic, f"/api/{url}", withdrawn=False))
    run_workers()
    assert [(row["withdrawn"], row["changed_by"]) for row in restored["history"]] == [
        (False, "clinic"),
        (True, "clinic"),
    ]
    assert patient.list("nights")[0]["usable"]


def test_an_old_batch_sent_again_does_not_undo_a_change(patient, phone, url):
    correct(phone, f"/mobile/{url}", systolic=128)
    expect(200, phone.post_readings(SLIP, reading(systolic=128)))
    assert [row["systolic"] for row in patient.list("cuff-readings")] == [128]
    phone.api.delete(f"/mobile/{url}")
    expect(200, phone.post_readings(SLIP, reading(systolic=128)))
    assert patient.list("cuff-readings") == []


def test_a_correction_sent_twice_is_one_change(phone, url):
    for _ in range(2):
        stored = expect(200, correct(phone, f"/mobile/{url}", time="2026-03-03T23:00:00+01:00"))
    assert (stored["time"], stored["timezone"], len(stored["history"])) == (
        "2026-03-03T23:00:00+01:00",
        "Europe/Berlin",
        1,
    )


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, 400),
        ({"time": "1970-01-01T00:00:00Z"}, 400),
        ({"systolic": 60}, 400),
        ({"timezone": "UTC"}, 400),
        (readings_around()[0], 409),
    ],
)
def test_an_impossible_correction_changes_nothing(phone, url, changes, status):
    phone.post_readings(*readings_around())
    expect(status, correct(phone, f"/mobile/{url}", **changes))
    assert expect(200, phone.api.get(f"/mobile/{url}")).items() >= {"systolic": 182, "history": []}.items()
