from datetime import timedelta
from unittest import mock

import pytest
from django.core.management import call_command

from server.clinical.agreement import services, storing
from server.clinical.reprocessing.selectors import patients_waiting
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.erasure import erase
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night
from tests.support.tables import query
from tests.support.work import run_workers, sweep


def listed(clinic, **filters):
    return expect(200, clinic.api.get("/api/v1/paired-nights/", filters))["results"]


def summary(clinic):
    return expect(200, clinic.api.get("/api/v1/agreement/"))


def sync_paired_night(phone, day=0, systolic=112):
    sync_night(phone, day)
    times = (BEDTIME + timedelta(days=day, hours=hour) for hour in (3, 4, 5))
    expect(201, phone.post_readings(*(reading(time, systolic, 68) for time in times)))


def in_sleep(patient):
    return [row["id"] for row in patient.list("cuff-readings") if row["diastolic"] == 68]


@pytest.fixture
def paired(patient, phone):
    sync_paired_night(phone)
    run_workers()
    return patient


def test_nights_with_either_cuff_are_listed_paged_and_summed_up(clinic, other_clinic, paired, phone):
    sync_night(phone, 1)
    sync_night(phone, 2)
    expect(201, paired.import_cuff(ambulatory_study(BEDTIME + timedelta(days=2)), "ambulatory"))
    run_workers()

    first = expect(200, clinic.api.get("/api/v1/paired-nights/?limit=1"))
    rows = first["results"] + expect(200, clinic.api.get(first["next"]))["results"]
    assert [(row["date"], row["source"], row["scores"]["cuff"]["systolic"]["value"]) for row in rows] == [
        ("2026-03-03", "night-cuff", 112),
        ("2026-03-05", "ambulatory", 119),
    ]
    assert {(row["patient"], row["device"]) for row in rows} == {(str(paired.id), "ecg-ppg")}
    assert listed(clinic, source="ambulatory") == listed(clinic, **{"from": "2026-03-04"}) == rows[1:]
    (device,) = summary(clinic)["devices"]
    assert (device["nights_scored"], device["patients_scored"], device["too_few"]) == (2, 1, True)
    assert (
        listed(other_clinic) == listed(other_clinic, patient=paired.id) == listed(clinic, device="bed") == []
    )
    assert summary(other_clinic) == {"devices": [], "patients_pending": 0}


def test_a_bad_filter_is_refused_by_name(clinic):
    assert "source" in expect(400, clinic.api.get("/api/v1/paired-nights/?source=wearable"))["detail"]


def test_a_patient_without_a_paired_night_gets_no_job(patient, phone):
    sync_night(phone)
    expect(201, patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=2)), "ambulatory"))
    assert set(run_workers()) == {"extract", "assess"}


def test_it_waits_behind_the_assessment_and_behind_recordings(clinic, paired, phone):
    expect(201, phone.post_readings(reading(BEDTIME + timedelta(minutes=6))))
    assert run_workers(["assess"]) == ["assess"]
    assert paired.get("assessment")["pending"] is False
    assert summary(clinic)["patients_pending"] == 1
    sync_night(clinic.add_patient().enrol())
    assert run_workers(["extract"]) == ["extract", "score"]
    assert summary(clinic)["patients_pending"] == 0


def test_it_follows_a_correction_and_a_withdrawal(clinic, paired):
    (before,), readings = listed(clinic), in_sleep(paired)
    expect(200, clinic.api.patch(f"/api/v1/cuff-readings/{readings[0]}/", {"systolic": 142}, format="json"))
    run_workers()
    (after,) = listed(clinic)
    assert after["scores"]["cuff"]["systolic"]["value"] == 122
    assert after["scores"]["sensor"] == before["scores"]["sensor"]
    bias = summary(clinic)["devices"][0]["systolic"]["sensor"]["bias"]
    assert bias == pytest.approx(after["scores"]["sensor"]["systolic"]["value"] - 122, abs=0.01)
    for one in readings:
        expect(204, clinic.api.delete(f"/api/v1/cuff-readings/{one}/"))
    run_workers()
    assert (listed(clinic), summary(clinic)["devices"]) == ([], [])


@pytest.mark.parametrize("source", ["wearable", "night-cuff"])
def test_it_follows_an_exclusion_and_its_end(clinic, paired, source):
    before, (night,) = listed(clinic), paired.list("nights", source=source)
    address = f"/api/v1/nights/{night['id']}/exclusion/"
    expect(201, clinic.api.post(address, {"reason": "Simulated fever"}, format="json"))
    run_workers()
    assert listed(clinic) == []
    expect(204, clinic.api.delete(address))
    run_workers()
    assert listed(clinic) == before != []


def test_a_run_that_a_withdrawal_overtakes_is_followed_by_another(clinic, patient, phone):
    score = services.score_paired_nights

    def overtaken(*arguments):
        for one in in_sleep(patient):
            expect(204, clinic.api.delete(f"/api/v1/cuff-readings/{one}/"))
        run_workers(["assess"])
        return score(*arguments)

    sync_paired_night(phone)
    with mock.patch.object(services, "score_paired_nights", overtaken):
        assert run_workers().count("score") == 2
    assert listed(clinic) == []


def test_an_erased_patient_leaves_the_figures_at_once(clinic, paired):
    assert summary(clinic)["devices"]
    erase(paired)
    assert (listed(clinic), summary(clinic)["devices"]) == ([], [])


def test_reprocessing_waits_for_it_and_rewrites_only_what_changed(clinic, paired):
    def reprocess():
        call_command("reprocess", "--clinic", str(clinic.id), "--all", "--no-wait", stdout=mock.Mock())
        run_workers(["extract"])
        run_workers(["assess"])
        with clinic_scope(clinic.id):
            assert patients_waiting() == 1
        assert run_workers() == ["score"]

    def written_by():
        with clinic_scope(clinic.id):
            return [
                query(f"SELECT xmin::text FROM agreement_{table}")
                for table in ("pairednight", "patientagreement")
            ]

    first = written_by()
    reprocess()
    assert written_by() == first
    with mock.patch.object(storing, "ASSESSMENT_VERSION", "next"):
        reprocess()
    assert listed(clinic)[0]["algorithm_version"] == "next"


def test_after_too_many_crashes_the_night_is_listed_without_figures(clinic, paired, phone):
    expect(201, phone.post_readings(reading(BEDTIME + timedelta(minutes=6))))
    with mock.patch.object(services, "score_paired_nights", side_effect=ZeroDivisionError):
        for _ in range(MAX_ATTEMPTS):
            with pytest.raises(ZeroDivisionError):
                run_workers()
            sweep(10)
        run_workers()
    (row,) = listed(clinic)
    assert (row["scores"], row["reasons"]) == (None, [services.CRASHED])
    assert not paired.get("assessment")["error"]
