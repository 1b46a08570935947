"""The database goes away under a request's commit, or under a job."""

from uuid import uuid4

import psycopg2
import pytest
from django.db import DatabaseError, OperationalError, connection
from django.db.backends.postgresql.base import DatabaseWrapper

from server.core.jobs import dispatch, runner
from server.core.jobs.models import Job
from server.core.tenancy.scope import clinic_scope
from server.settings import database_settings
from server.web.problems import is_outage


def test_a_job_gets_its_attempt_back_once_the_database_returns(clinic, monkeypatch):
    with clinic_scope(clinic.id):
        dispatch.request_clinic_job(kind=Job.Kind.EXPORT, clinic_id=clinic.id, subject_id=uuid4())
        job = Job.of_all_kinds.get()
    connect, refusals = DatabaseWrapper.get_new_connection, [OperationalError("starting up")] * 3

    def connect_in_the_end(*arguments):
        if refusals:
            raise refusals.pop()
        return connect(*arguments)

    def lose_the_database(job):
        connection.connection.close()
        monkeypatch.setattr(DatabaseWrapper, "get_new_connection", connect_in_the_end)
        with clinic_scope(job.clinic_id):
            pass

    monkeypatch.setattr(runner, "sleep", lambda seconds: None)
    runner.run_job(clinic_id=clinic.id, job_id=job.id, work=lose_the_database, give_up=None)
    with clinic_scope(clinic.id):
        assert (Job.of_all_kinds.get().attempts, refusals) == (0, [])


def query_after_the_server_has_gone(*_):
    """What psycopg2 raises on a connection that was idle when its server crashed."""
    with connection.wrap_database_errors:
        raise psycopg2.DatabaseError("server closed the connection unexpectedly")


def test_a_server_that_died_between_two_queries_is_an_outage():
    with pytest.raises(DatabaseError) as raised:
        query_after_the_server_has_gone()
    assert is_outage(raised.value)


def test_a_server_that_died_while_a_job_computed_costs_it_no_attempt(clinic):
    with clinic_scope(clinic.id):
        dispatch.request_clinic_job(kind=Job.Kind.EXPORT, clinic_id=clinic.id, subject_id=uuid4())
        job = Job.of_all_kinds.get()
    runner.run_job(clinic_id=clinic.id, job_id=job.id, work=query_after_the_server_has_gone, give_up=None)
    with clinic_scope(clinic.id):
        assert Job.of_all_kinds.get().attempts == 0


def test_a_connection_gives_up_a_silent_server_unless_its_url_says_otherwise(backend):
    connection.ensure_connection()
    assert connection.connection.get_dsn_parameters()["tcp_user_timeout"] == "60000"
    assert (
        database_settings("postgres://db/nightpulse?tcp_user_timeout=5")["OPTIONS"]["tcp_user_timeout"] == 5
    )


def test_a_commit_that_fails_is_a_503(clinic, monkeypatch):
    commit = DatabaseWrapper.commit

    def fail_after_a_new_patient(wrapper):
        with wrapper.connection.cursor() as cursor:
            cursor.execute("SELECT count(*) FROM patients_patient")
            if cursor.fetchone()[0]:
                raise OperationalError("could not write to file: No space left on device")
        commit(wrapper)

    monkeypatch.setattr(DatabaseWrapper, "commit", fail_after_a_new_patient)
    clinic.api.raise_request_exception = False
    details = {"external_id": "1", "name": "Simulated patient", "timezone": "UTC"}
    response = clinic.api.post("/api/v1/patients/", details, format="json")
    assert (response.status_code, response["Retry-After"]) == (503, "5")


@pytest.mark.parametrize(("code", "outage"), [("53100", True), ("XX000", True), ("25P02", False)])
def test_postgres_failing_to_write_is_an_outage_and_a_misuse_of_it_is_none(clinic, code, outage):
    with pytest.raises(DatabaseError) as raised, clinic_scope(clinic.id), connection.cursor() as cursor:
        cursor.execute(f"DO $$ BEGIN RAISE SQLSTATE '{code}'; END $$")
    assert is_outage(raised.value) == outage
