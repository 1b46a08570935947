from datetime import date, timedelta
from importlib import import_module
from unittest import mock

from django.db import connections, transaction
from django.utils import timezone

from algorithms.assessment.night import EXCLUDED
from server.clinical.results.models import Assessment, Night, NightExclusion
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study, sync_night, timing_series
from tests.support.work import run_workers

REASON = "Fever, and <b>no</b> sleep"


def exclude(clinic, night, reason=REASON):
    return clinic.api.post(f"/api/v1/nights/{night['id']}/exclusion/", {"reason": reason}, format="json")


def restore(clinic, night):
    return clinic.api.delete(f"/api/v1/nights/{night['id']}/exclusion/")


def synced(patient, phone, days=(0,)):
    recordings = [sync_night(phone, day) for day in days]
    run_workers()
    return patient.list("nights")[-1], recordings[-1]


def columns(clinic):
    with clinic_scope(clinic.id):
        return Assessment.objects.values_list("nights_used", "newest_night", "tracking").get()


def test_an_excluded_night_stays_listed_and_counts_again_once_restored(clinic, patient, phone):
    night, recording = synced(patient, phone, days=(0, 20))
    before = patient.get("assessment")

    exclusion = expect(201, exclude(clinic, night))
    run_workers()

    older, listed = patient.list("nights")  # the default period no longer ends at the excluded night
    assert listed == expect(200, clinic.api.get(f"/api/v1/nights/{night['id']}/"))
    assert (listed["usable"], listed["reasons"], listed["patient"]) == (False, [EXCLUDED], str(patient.id))
    assert (listed["exclusion"], older["exclusion"], exclusion["reason"]) == (exclusion, None, REASON)
    assert (listed["start"], listed["end"]) == (night["start"], night["end"])
    assert listed["inputs"]["evidence"] != night["inputs"]["evidence"]
    assert patient.get("assessment", **{"from": night["date"]})["nights_used"] == 0
    assert not patient.get("comparison", at="2026-03-15")["comparable"]
    assert columns(clinic) == (1, date(2026, 3, 3), "unproven")
    window = patient.windows(recording)[100]
    assert window["timing_ms"]
    assert window["systolic"] is None

    for _ in range(2):
        expect(204, restore(clinic, night))
    run_workers()

    assert patient.get("assessment") | {"updated_at": None} == before | {"updated_at": None, "version": 3}
    expect(201, exclude(clinic, night, "Again"))
    with clinic_scope(clinic.id):
        history = NightExclusion.objects.order_by("created_at")
        assert [(row.reason, bool(row.restored_by)) for row in history] == [(REASON, True), ("Again", False)]


def test_an_exclusion_needs_a_reason_and_its_own_clinic_and_the_first_stands(
    clinic, other_clinic, patient, phone
):
    night, _ = synced(patient, phone)
    for reason in (" ", None, "a\0b", "a" * 501):
        expect(400, exclude(clinic, night, reason))
    expect(404, exclude(other_clinic, night))
    assert expect(201, exclude(clinic, night)) == expect(201, exclude(clinic, night))
    expect(409, exclude(clinic, night, "Another reason"))
    expect(404, restore(other_clinic, night))
    assert patient.list("nights")[0]["exclusion"]["reason"] == REASON


def test_the_patient_gets_neither_the_reason_nor_advice(clinic, patient, phone):
    with mock.patch.object(timezone, "now", return_value=BEDTIME + timedelta(hours=9)):
        night, _ = synced(patient, phone)
        expect(201, exclude(clinic, night))
        run_workers()
        status = expect(200, phone.api.get("/mobile/v1/status/"))["last_night"]
    (own,) = expect(200, phone.api.get("/mobile/v1/nights/"))["results"]
    assert (own["reasons"], own["advice"], status["advice"]) == ([EXCLUDED], [], [])
    assert "nothing that you need to do" in status["message"]
    assert "Fever" not in str((own, status))


def reasons_by_date(patient):
    nights = patient.list("nights", **{"from": "2026-01-01"})
    assert all((night["reasons"] == [EXCLUDED]) == bool(night["exclusion"]) for night in nights)
    return {night["date"][5:]: night["exclusion"] and night["exclusion"]["reason"] for night in nights}


def test_exclusions_follow_their_nights_when_the_clock_is_corrected(clinic, patient, phone):
    first, *others = (timing_series(BEDTIME + timedelta(days=day)) for day in range(3))
    three_nights = b"\n".join([first, *(night.partition(b"\n")[2] for night in others)])
    phone.upload(three_nights)
    run_workers()
    for night, reason in zip(patient.list("nights"), ("Fever", "Party"), strict=False):
        expect(201, exclude(clinic, night, reason))

    phone.upload(three_nights, clock_error="-86400")
    run_workers()

    assert reasons_by_date(patient) == {"03-04": "Fever", "03-05": "Party", "03-06": None}
    expect(204, restore(clinic, patient.list("nights")[0]))
    run_workers()
    assert reasons_by_date(patient) == {"03-04": None, "03-05": "Party", "03-06": None}


def test_of_two_exclusions_that_meet_on_one_date_one_stands(clinic, patient, phone):
    synced(patient, phone, days=(0, 1))
    for night, reason in zip(patient.list("nights"), ("Fever", "Party"), strict=True):
        expect(201, exclude(clinic, night, reason))
    phone.upload(timing_series(), clock_error="-86400")
    run_workers()
    assert reasons_by_date(patient) == {"03-04": "Party"}


def test_an_exclusion_follows_a_study_that_an_earlier_version_dated_otherwise(clinic, patient):
    patient.import_cuff(ambulatory_study(asleep=150), "ambulatory")
    run_workers()
    with clinic_scope(clinic.id):
        Night.objects.update(date=date(2026, 3, 2))
    expect(201, exclude(clinic, patient.list("nights")[0]))
    run_workers()
    assert reasons_by_date(patient) == {"03-03": REASON}
    assert patient.get("assessment")["inputs"]["excluded_nights"] == [["2026-03-03", "ambulatory"]]


def test_the_migration_fills_the_columns_of_older_assessments(clinic, patient, phone):
    synced(patient, phone)
    with clinic_scope(clinic.id):
        Assessment.objects.update(nights_used=0, newest_night=None, tracking="")
    with transaction.atomic(using="owner"), connections["owner"].cursor() as cursor:
        cursor.execute(import_module("server.clinical.results.migrations.0003_fill_worklist_columns").FILL)
    assert columns(clinic) == (1, date(2026, 3, 3), "unproven")
