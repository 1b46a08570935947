from unittest import mock

import pytest
from django.db import OperationalError, connection
from django.test import Client

from server.core.errors import StoreUnavailableError
from server.web import probes

ORCHESTRATOR = {"Host": "10.1.2.3:8000"}


def ask(path):
    response = Client().get(path, headers=ORCHESTRATOR)
    return response.status_code, response.json()


def test_probes_answer_any_host_over_plain_http_and_nothing_else_does(backend, settings):
    settings.SECURE_SSL_REDIRECT = True
    assert ask("/livez") == (200, {"alive": True})
    assert ask("/readyz") == (200, {"database": True, "migrations": True})
    assert ask("/api/v1/patients/")[0] == 400
    assert Client().get("/api/v1/patients/").status_code == 301


def test_without_a_database_the_process_lives_but_is_not_ready(backend):
    with mock.patch.object(connection, "cursor", side_effect=OperationalError):
        assert ask("/livez")[0] == 200
        assert ask("/readyz") == (503, {"database": False})


@pytest.mark.parametrize(("ahead", "status"), [("_known_migrations", 503), ("_applied_migrations", 200)])
def test_the_database_may_be_newer_than_the_code_but_not_older(backend, monkeypatch, ahead, status):
    more = getattr(probes, ahead)() | {("patients", "9999_next")}
    monkeypatch.setattr(probes, ahead, lambda: more)
    assert ask("/readyz")[0] == status


def test_losing_the_broker_and_the_store_leaves_the_process_in_rotation(backend):
    with (
        mock.patch("redis.Redis.execute_command", side_effect=probes.RedisError),
        mock.patch("server.records.recordings.store.reporting_outages", side_effect=StoreUnavailableError),
    ):
        assert ask("/readyz")[0] == 200
        assert Client().get("/healthz").status_code == 503
