"""Backups go from one kind of installation to another, and are compared with their source."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from unittest.mock import Mock
from uuid import uuid4

import psycopg2
import pytest
import requests
from django.db import connections
from django_otp.plugins.otp_totp.models import TOTPDevice

from infra.backup import folder as layout
from infra.backup import taking, target_database
from infra.backup.restoring import restore_backup
from infra.local.servers import embedded_servers
from server.records.recordings import store
from server.settings import database_settings
from tests.infra.launcher import ROOT, Launcher, environment_for, eventually
from tests.support.audit import entries
from tests.support.clinics import TUS, expect, new_clinic, recording_id
from tests.support.erasure import erase, rows_with
from tests.support.everything import patient_with_everything
from tests.support.portal import add_member
from tests.support.samples import BEDTIME, timing_series
from tests.support.signing_in import set_up_app, sign_in
from tests.support.work import run_workers, sweep

pytestmark = pytest.mark.slow

NIGHT = timing_series(BEDTIME.replace(day=20))
HALF = len(NIGHT) // 2
AWKWARD_NAME = "Simulated \\N \\. 患者 ' \""
OLD_ROWS = """
    SELECT set_config('nightpulse.clinic', %(clinic)s, true);
    INSERT INTO tenancy_clinic (id, name, guideline, requires_totp, created_at)
    VALUES (%(clinic)s, 'Our clinic', 'esc-2024', false, now());
    INSERT INTO patients_patient (id, clinic_id, created_at, external_id, name, timezone)
    VALUES (gen_random_uuid(), %(clinic)s, now(), '1', 'Simulated patient', 'UTC');
    INSERT INTO audit_entry (id, clinic_id, created_at, actor_kind, actor_label, interface, access, action,
        object_id, patient_ids, all_patients, request_id)
    SELECT gen_random_uuid(), clinic_id, now(), 'operator', '', 'command', 'read', 'earlier',
        '', ARRAY[id], false, ''
    FROM patients_patient;
"""


def nightpulse(data_dir, *arguments, status=0, **settings):
    command = [sys.executable, ROOT / "manage.py", *arguments]
    done = subprocess.run(command, env=environment_for(data_dir) | settings, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done.stdout + done.stderr


@contextmanager
def installation(data_dir):
    """Servers of the test's own, which this process's Django uses meanwhile."""

    def connect(services):
        connections.close_all()
        for alias, url in (("default", services.database_url), ("owner", services.database_owner_url)):
            connections.settings[alias].update(database_settings(url))

    before = {alias: dict(connections.settings[alias]) for alias in connections}
    with embedded_servers(data_dir) as services:
        connect(services)
        try:
            yield services
        finally:
            connections.close_all()
            for alias, settings in before.items():
                connections.settings[alias].update(settings)


@pytest.fixture
def source(backend, with_database, tmp_path):
    """Its data folder is `tmp_path`, where `backend` keeps objects."""
    with installation(with_database(tmp_path)) as services:
        yield services


def state_of(services):
    """Every table's rows, read another way than a backup reads them, and the rules that guard them."""
    with closing(psycopg2.connect(services.database_owner_url)) as owner, owner.cursor() as cursor:

        def column(query):
            cursor.execute(query)
            return sorted(row[0] for row in cursor)

        state = {
            "forced": column("SELECT relname FROM pg_class WHERE relforcerowsecurity"),
            "triggers": column("SELECT tgname FROM pg_trigger WHERE NOT tgisinternal AND tgenabled = 'O'"),
            "policies": column("SELECT policyname FROM pg_policies"),
            "django_migrations": column("SELECT app || name FROM django_migrations"),
        }
        for table in column("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"):
            cursor.execute(f"ALTER TABLE {table} NO FORCE ROW LEVEL SECURITY")  # never committed
            state.setdefault(table, column(f"SELECT to_jsonb(row)::text FROM {table} AS row"))
    return state


def assert_restored(restored, original):
    """A restore drops the feeds, and notes itself in each clinic's audit log."""
    notes = [json.loads(row) for row in set(restored["audit_entry"]) - set(original["audit_entry"])]
    assert [note["action"] for note in notes] == ["restore backup"] * len(original["tenancy_clinic"])
    assert restored.keys() == original.keys()
    for table, rows in (original | {"changes_feed": []}).items():
        assert [row for row in restored[table] if all(note["id"] not in row for note in notes)] == rows, table


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_everything_comes_back_on_each_kind_of_server(source, tmp_path, tmp_path_factory, s3):
    home = tmp_path_factory.mktemp("elsewhere")
    bucket = s3[1].with_name(uuid4().hex)
    bucket.mkdir()
    on_s3 = s3[0] | {"S3_BUCKET": bucket.name}
    clinic = new_clinic(AWKWARD_NAME)
    ours, _ = (patient_with_everything(each) for each in (clinic, new_clinic("Another clinic")))
    set_up_app(sign_in(add_member(clinic)))
    assert TOTPDevice.objects.exists()
    upload = ours.phone.create_upload(len(NIGHT))["Location"]
    expect(204, ours.phone.patch(upload, 0, NIGHT[:HALF]))
    waiting = clinic.add_patient()
    waiting.enrol().upload(timing_series())
    routes = [ours.patient.url("cuff-readings"), f"/api/v1/recordings/{ours.ids['recording_id']}/"]
    answers = [expect(200, clinic.api.get(route)) for route in routes]
    cursor = expect(200, clinic.api.get("/api/v1/changes/"))["cursor"]

    # From embedded servers that are running, with a folder of objects, to S3.
    nightpulse(tmp_path, "backup", home / "first")
    assert not [
        path for path in (home / "first", *(home / "first").rglob("*")) if path.stat().st_mode & 0o077
    ]
    nightpulse(home / "second home", "restore", home / "first", **on_s3)
    with embedded_servers(home / "second home") as second:
        assert_restored(state_of(second), state_of(source))
    assert files_in(bucket) == files_in(tmp_path / "objects") != {}

    with Launcher(home / "second home", settings=on_s3) as up:
        up.wait_until_ready()

        def get(route, **query):
            return requests.get(up.url + route, query, headers={"Authorization": f"Bearer {clinic.api_key}"})

        assert [get(route).json() for route in routes] == answers
        assert get("/api/v1/changes/", cursor=cursor).status_code == 410
        resumed = f"{up.url}/mobile/v1/uploads/{recording_id(upload)}/"
        headers = {**TUS, "Authorization": f"Bearer {ours.phone.token}"}
        assert requests.head(resumed, headers=headers).headers["Upload-Offset"] == str(HALF)
        headers |= {"Upload-Offset": str(HALF), "Content-Type": "application/offset+octet-stream"}
        assert requests.patch(resumed, NIGHT[HALF:], headers=headers).status_code == 204
        nightpulse(up.data_dir, "backup", home / "busy", **on_s3)  # while the workers join its parts
        for patient in (ours.patient, waiting):
            eventually(lambda p=patient: not get(p.url("assessment")).json()["pending"])
            assert {each["status"] for each in get(patient.url("recordings")).json()["results"]} == {"done"}
        assert "already running" in nightpulse(up.data_dir, "restore", home / "first", status=1)
    layout.verify(home / "busy")

    # From there, stopped, to an outside Postgres that has been migrated already, and back out of it.
    nightpulse(up.data_dir, "backup", home / "stopped", "--reuse", home / "first", **on_s3)
    assert {path.stat().st_nlink for path in (home / "stopped/objects").rglob("*") if path.is_file()} == {
        1,
        2,
    }
    with embedded_servers(home / "outside") as third, embedded_servers(up.data_dir) as second:
        outside = {"DATABASE_URL": third.database_url, "DATABASE_OWNER_URL": third.database_owner_url}
        nightpulse(home / "third home", "migrate", **outside)
        refusal = nightpulse(home / "third home", "restore", home / "stopped", status=1, **outside, **on_s3)
        assert "object store is not empty" in refusal
        nightpulse(home / "third home", "restore", home / "stopped", **outside)
        assert_restored(state_of(third), state_of(second))
        assert files_in(home / "third home/objects") == files_in(bucket)
        assert NIGHT in files_in(bucket).values()
        refusal = nightpulse(home / "fourth home", "restore", home / "first", status=1, **outside)
        assert "database is not empty" in refusal
        nightpulse(home / "third home", "backup", home / "last", DATABASE_URL=third.database_url)
        assert files_in(home / "last/objects") == files_in(bucket)


def test_parts_that_are_joined_during_a_backup_give_way_to_the_whole(source, tmp_path, monkeypatch):
    new_clinic("Our clinic").add_patient().enrol().upload(NIGHT, chunk_bytes=HALF)
    fetch, rounds = taking.Gathering.fetch, []

    def fetch_too_late(gathering):
        rounds.append(None)
        if len(rounds) == 1:
            return False  # as if the parts had come after the first listing
        if len(rounds) == 2:
            with ThreadPoolExecutor(1) as elsewhere:
                elsewhere.submit(lambda: (run_workers(), connections.close_all())).result()
        return fetch(gathering)

    monkeypatch.setattr(taking.Gathering, "fetch", fetch_too_late)
    contents = taking.take_backup(tmp_path / "backup", earlier=None)

    assert (len(rounds), contents.missing_objects) == (3, 0)
    assert list(files_in(tmp_path / "backup/objects").values()) == [NIGHT]


def test_a_backup_says_which_objects_the_store_has_lost(source, tmp_path):
    new_clinic("Our clinic").add_patient().enrol().upload(NIGHT)
    (key,) = files_in(tmp_path / "objects")
    store.delete(str(key))

    assert "incomplete" in nightpulse(tmp_path, "backup", tmp_path / "backup", status=3)
    assert (tmp_path / "backup/missing-objects.txt").read_text() == f"{key}\n"
    assert "incomplete" in nightpulse(tmp_path, "restore", "--check", tmp_path / "backup", status=3)


def test_a_restore_that_fails_at_its_end_can_be_run_again(source, tmp_path, monkeypatch):
    clinic = new_clinic("Our clinic")
    clinic.add_patient().enrol().upload(NIGHT)
    set_up_app(sign_in(add_member(clinic)))
    contents = taking.take_backup(tmp_path / "backup", earlier=None)
    original, objects = state_of(source), (tmp_path / "objects").rename(tmp_path / "former objects")

    with installation(tmp_path / "target") as target:
        with monkeypatch.context() as patch:
            patch.setattr(target_database, "_advance_sequences", Mock(side_effect=KeyboardInterrupt))
            with pytest.raises(KeyboardInterrupt):
                restore_backup(tmp_path / "backup", contents)
        restore_backup(tmp_path / "backup", contents)

        assert_restored(state_of(target), original)
        assert files_in(tmp_path / "objects") == files_in(objects)
        set_up_app(sign_in(add_member(clinic)))  # takes the next number of a sequence
        assert TOTPDevice.objects.count() == 2


@pytest.mark.parametrize("database", ["embedded and stopped", "outside"])
def test_a_patient_who_was_erased_after_the_backup_is_erased_again(source, tmp_path, database):
    clinic, listed, new = new_clinic("Our clinic"), tmp_path / "erased.json", tmp_path / "new"
    leaving, staying = clinic.add_patient(), clinic.add_patient()
    for patient in (leaving, staying):
        patient.enrol().upload(NIGHT)
    taking.take_backup(tmp_path / "backup", earlier=None)
    erase(leaving)
    assert "New: 1." in nightpulse(tmp_path, "erasures", "save", listed)

    assert "erasures apply" in nightpulse(new, "restore", tmp_path / "backup")
    if database == "outside":
        with embedded_servers(new) as outside:
            said = nightpulse(
                tmp_path / "host", "erasures", "apply", listed, DATABASE_URL=outside.database_url
            )
    else:
        nightpulse(new, "erasures", "save", listed)  # a scheduled one, on a database that knows of no erasure
        said = nightpulse(new, "erasures", "apply", listed)
    assert "erased again: 1." in said

    (tmp_path / "objects").rename(tmp_path / "former objects")
    (new / "objects").rename(tmp_path / "objects")
    with installation(new):
        assert "erased again: 0." in nightpulse(new, "erasures", "apply", listed)
        sweep(minutes_later=0)
        run_workers(["errands"])
        assert "patients_patient" not in rows_with(clinic, leaving.id)
        assert "patients_patient" in rows_with(clinic, staying.id)
        assert [entry.patient_ids for entry in entries(clinic, action="erase again")] == [[leaving.id]]
    assert {key.parts[1] for key in files_in(tmp_path / "objects")} == {str(staying.id)}


def test_a_backup_from_older_code_is_migrated_as_it_is_restored(tmp_path, with_database):
    with embedded_servers(tmp_path / "old") as old:
        for target in (["audit", "0001"], ["patients", "0001"]):
            nightpulse(tmp_path / "old", "migrate", *target)
        with closing(psycopg2.connect(old.database_url)) as app, app, app.cursor() as cursor:
            cursor.execute(OLD_ROWS, {"clinic": str(uuid4())})
        nightpulse(tmp_path / "old", "backup", tmp_path / "backup")

    nightpulse(with_database(tmp_path / "new"), "restore", tmp_path / "backup")

    with embedded_servers(tmp_path / "new") as new:
        nightpulse(tmp_path / "new", "migrate", "--check")
        state = state_of(new)
    (patient,), (change,) = (
        map(json.loads, state[table]) for table in ("patients_patient", "changes_change")
    )
    assert "SIMULATED" in patient["search_key"]
    assert change["subject_id"] == patient["id"]
    mentions = [row for row in map(json.loads, state["audit_mention"]) if row["patient_id"] == patient["id"]]
    assert [(row["interface"], row["access"]) for row in mentions] == [("command", "read")]
