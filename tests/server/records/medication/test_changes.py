import pytest

from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study
from tests.support.work import run_workers


def post(patient, **details):
    change = {"date": "2026-03-15", "description": "Dose doubled", **details}
    return patient.clinic.api.post(patient.url("medication-changes"), change, format="json")


def record(patient, **details):
    return f"/api/v1/medication-changes/{expect(201, post(patient, **details))['id']}/"


def periods(clinic, change):
    compared = expect(200, clinic.api.get(f"{change}comparison/"))["periods"]
    return [compared[side][end][5:] for side in ("before", "after") for end in ("from", "to")]


def test_a_change_sent_twice_is_recorded_once_and_can_be_removed(clinic, other_clinic, patient):
    change = record(patient)
    assert record(patient) == change
    assert len(patient.list("medication-changes")) == 1
    expect(404, other_clinic.api.delete(change))
    expect(204, clinic.api.delete(change))
    assert patient.list("medication-changes") == []


def test_a_bad_change_is_refused(patient):
    bad = {"date": ("soon", "9999-12-31"), "description": ("", "a\0b", "x" * 501), "settling_days": (-1, 366)}
    for name, values in bad.items():
        for value in values:
            assert name in str(expect(400, post(patient, **{name: value})))
    assert patient.list("medication-changes") == []


def test_two_weeks_on_each_side_are_compared_without_the_settling_days(clinic, patient):
    record(clinic.add_patient(), date="2026-03-10")
    assert periods(clinic, record(patient, settling_days=3)) == ["03-01", "03-14", "03-18", "03-31"]


def test_neighbouring_changes_bound_the_comparison(clinic, patient):
    record(patient, date="2026-03-05", settling_days=2)
    record(patient, date="2026-03-20")
    assert periods(clinic, record(patient)) == ["03-07", "03-14", "03-15", "03-19"]


def test_changes_of_one_day_settle_together(clinic, patient):
    record(patient, description="Diuretic added", settling_days=5)
    assert periods(clinic, record(patient))[2] == "03-20"


@pytest.mark.parametrize(("neighbour", "comparable"), [("2026-03-21", True), ("2026-03-20", False)])
def test_a_night_after_the_next_change_is_not_compared(clinic, patient, neighbour, comparable):
    for day, asleep in ((10, 140), (20, 110)):
        patient.import_cuff(ambulatory_study(BEDTIME.replace(day=day), asleep=asleep), "ambulatory")
    run_workers()
    record(patient, date=neighbour)
    assert expect(200, clinic.api.get(f"{record(patient)}comparison/"))["comparable"] == comparable


def test_a_change_that_never_settled_before_the_next_is_not_comparable(clinic, patient):
    record(patient, date="2026-03-16")
    assert not expect(200, clinic.api.get(f"{record(patient, settling_days=9)}comparison/"))["comparable"]
