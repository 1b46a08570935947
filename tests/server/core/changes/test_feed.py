import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from importlib import import_module

import pytest
from django.db import connection, connections, transaction

from server.core.changes.models import Change, Feed
from server.core.patients.models import Patient
from server.core.patients.services import create_patient
from server.core.tenancy.scope import clinic_scope
from server.records.diary.services import write_entry
from server.records.patient_details import change_patient
from tests.support.clinics import bearer, expect
from tests.support.samples import BEDTIME, ambulatory_study, sync_night
from tests.support.work import run_workers


class Reader:
    def __init__(self, clinic, limit=200):
        self.api, self.query = bearer(clinic.api_key), {"limit": limit}

    def catch_up(self):
        changes, more = [], True
        while more:
            page = expect(200, self.api.get("/api/v1/changes/", self.query))
            changes += page["results"]
            self.query["cursor"], more = page["cursor"], page["next"]
        return changes

    def news(self, *types):
        return sorted((one["type"], one["action"]) for one in self.catch_up() if one["type"] in types)


def in_a_thread(pool, work):
    def run():
        try:
            return work()
        finally:
            connection.close()

    return pool.submit(run)


def test_a_new_night_brings_everything_that_it_touched_and_each_address_opens(clinic, phone):
    sync_night(phone)
    run_workers()
    reader = Reader(clinic, limit=2)
    changes = reader.catch_up()
    types = ["assessment", *["cuff-reading"] * 4, "night", "patient", "recording", "windows"]
    assert sorted(change["type"] for change in changes) == types
    assert {clinic.api.get(change["url"]).status_code for change in changes} == {200}
    assert reader.catch_up() == []


def test_a_recalculation_appears_only_if_it_changed_the_result(clinic, patient, phone):
    sync_night(phone)
    run_workers()
    reader, (before,) = Reader(clinic), patient.list("nights")
    reader.catch_up()

    expect(
        200, clinic.api.patch(f"/api/v1/patients/{patient.id}/", {"timezone": "Europe/Paris"}, format="json")
    )
    assert run_workers() == ["assess"]
    assert reader.news("night", "assessment", "windows") == []
    assert patient.list("nights") == [before]

    first = patient.list("cuff-readings")[0]["id"]
    expect(200, clinic.api.patch(f"/api/v1/cuff-readings/{first}/", {"systolic": 138}, format="json"))
    run_workers()
    updated = ["assessment", "cuff-reading", "night", "windows"]
    assert reader.news(*updated) == [(type, "updated") for type in updated]
    (after,) = patient.list("nights")
    assert (after["id"], after["version"]) == (before["id"], before["version"] + 1)


def test_a_night_that_goes_is_reported_as_deleted(clinic, patient):
    patient.import_cuff(
        b"\n".join(ambulatory_study().splitlines()[:1] + ambulatory_study().splitlines()[24:28]), "ambulatory"
    )
    run_workers()
    reader, (night,) = Reader(clinic), patient.list("nights")
    reader.catch_up()
    for reading in patient.list("cuff-readings"):
        expect(204, clinic.api.delete(f"/api/v1/cuff-readings/{reading['id']}/"))
    run_workers()
    assert [(one["id"], one["action"]) for one in reader.catch_up() if one["type"] == "night"] == [
        (night["id"], "deleted")
    ]


def test_a_change_that_began_first_and_committed_last_is_not_missed(clinic):
    written, may_commit, reader = threading.Event(), threading.Event(), Reader(clinic)

    def slow_writer():
        with clinic_scope(clinic.id):
            patient = create_patient(clinic_id=clinic.id, external_id="slow", timezone="UTC")
            written.set()
            assert may_commit.wait(60)
        return str(patient.id)

    with ThreadPoolExecutor() as pool:
        slow = in_a_thread(pool, slow_writer)
        assert written.wait(60)
        quick = clinic.add_patient()
        first = reader.catch_up()
        may_commit.set()
    assert [change["id"] for change in first] == [str(quick.id)]
    assert [change["id"] for change in reader.catch_up()] == [slow.result()]


def test_readers_beside_concurrent_writers_end_with_a_true_copy(clinic):
    ids, done = [clinic.add_patient().id for _ in range(12)], threading.Event()

    def write(seed):
        chance = random.Random(seed)
        for step in range(15):
            with clinic_scope(clinic.id):
                create_patient(clinic_id=clinic.id, external_id=f"{seed}-{step}", timezone="UTC")
                change_patient(patient=Patient.objects.get(id=chance.choice(ids)), name=f"{seed}-{step}")
                time.sleep(chance.random() / 30)  # so that commits overtake each other

    def mirror():
        reader, copy, last_round = Reader(clinic, limit=3), {}, False
        while not last_round:
            last_round = done.is_set()
            for change in reader.catch_up():
                with clinic_scope(clinic.id):
                    copy[change["id"]] = Patient.objects.get(id=change["id"]).name
        return copy

    with ThreadPoolExecutor(8) as pool:
        mirrors = [in_a_thread(pool, mirror) for _ in range(2)]
        try:
            for writer in [in_a_thread(pool, lambda seed=seed: write(seed)) for seed in range(6)]:
                writer.result()
        finally:
            done.set()
    with clinic_scope(clinic.id):
        truth = {str(patient.id): patient.name for patient in Patient.objects.all()}
    assert len(truth) == 12 + 6 * 15
    assert [copy.result() for copy in mirrors] == [truth, truth]


def test_a_change_that_is_rolled_back_never_appears(clinic):
    def fail():
        with clinic_scope(clinic.id):
            create_patient(clinic_id=clinic.id, external_id="1", timezone="UTC")
            raise KeyError

    with pytest.raises(KeyError):
        fail()
    assert Reader(clinic).catch_up() == []


def test_a_cursor_from_elsewhere_is_refused_and_not_taken_for_caught_up(clinic, other_clinic):
    own, theirs = (expect(200, one.api.get("/api/v1/changes/"))["cursor"] for one in (clinic, other_clinic))
    for cursor, status in ((theirs, 410), (own + "9", 410), ("yesterday", 400)):
        expect(status, clinic.api.get("/api/v1/changes/", {"cursor": cursor}))


def test_the_migration_lists_what_was_stored_before_the_feed(clinic, phone):
    sync_night(phone)
    run_workers()
    listed = {(change["type"], change["id"]) for change in Reader(clinic).catch_up()}
    with clinic_scope(clinic.id):
        Change.objects.all().delete()
    with transaction.atomic(using="owner"), connections["owner"].cursor() as cursor:
        for statement in import_module("server.core.changes.migrations.0002_list_what_exists").FILL:
            cursor.execute(statement)
    assert {(change["type"], change["id"]) for change in Reader(clinic).catch_up()} == listed


def test_a_feed_that_was_deleted_starts_again_and_misses_nothing(clinic):
    ids, reader = [clinic.add_patient().id for _ in range(3)], Reader(clinic)
    reader.catch_up()
    with clinic_scope(clinic.id):
        Feed.objects.all().delete()
    expect(410, clinic.api.get("/api/v1/changes/", reader.query))
    reader = Reader(clinic, limit=2)
    assert [change["id"] for change in reader.catch_up()] == list(map(str, ids))
    newest = clinic.add_patient()
    assert [change["id"] for change in reader.catch_up()] == [str(newest.id)]


def test_windows_are_listed_when_the_diary_changes_them_and_outlive_their_pressures(clinic, patient, phone):
    sync_night(phone)
    run_workers()
    reader = Reader(clinic)
    (url,) = [change["url"] for change in reader.catch_up() if change["type"] == "windows"]
    before = expect(200, clinic.api.get(url))["results"]
    for reading in patient.list("cuff-readings"):
        expect(204, clinic.api.delete(f"/api/v1/cuff-readings/{reading['id']}/"))
    run_workers()
    assert len(expect(200, clinic.api.get(url))["results"]) == len(before)
    assert reader.news("windows") == [("windows", "updated")]

    with clinic_scope(clinic.id):
        write_entry(
            patient=Patient.objects.get(),
            date=BEDTIME.date(),
            asleep_at=BEDTIME + timedelta(hours=3),
            awake_at=BEDTIME + timedelta(hours=6),
        )
    run_workers()
    after = expect(200, clinic.api.get(url))["results"]
    assert [window["asleep"] for window in after] != [window["asleep"] for window in before]
    assert reader.news("windows") == [("windows", "updated")]


def test_windows_are_listed_before_any_has_a_pressure(clinic, patient, phone):
    sync_night(phone)
    for reading in patient.list("cuff-readings"):
        expect(204, clinic.api.delete(f"/api/v1/cuff-readings/{reading['id']}/"))
    run_workers()
    assert Reader(clinic).news("windows") == [("windows", "created")]
