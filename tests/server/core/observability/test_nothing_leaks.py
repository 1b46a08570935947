"""Marked data goes through the product, its errors and its crashes. None may show where it would be kept."""

import html
import re
from base64 import b64decode
from contextlib import contextmanager
from json import loads
from unittest import mock
from urllib.parse import unquote_plus, urldefrag

import pytest
from django.core.handlers.base import BaseHandler
from django.db import connection
from redis import Redis

from server.core.jobs.models import ALL_QUEUES
from tests.support.clinics import Patient, bearer, enrol, expect
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading, sync_night
from tests.support.work import run_workers, take_messages
from workers import tasks

NAME, NUMBER, PASSWORD, EMAIL = "Simulated Markwort", "MRN-MARK", "a marked password", "marked@clinic.example"
SYSTOLIC, DIASTOLIC = 187, 113
# On their own, and not by chance within an id, a cursor or a time.
PRESSURES = re.compile(rf"(?<![\w.:-])({SYSTOLIC}|{DIASTOLIC})(?![\w-])")
LINKS = re.compile(r'(?:href|src|action)="([^"]*)"|"(https?://[^"]*)"')


@contextmanager
def noting_urls(urls):
    answer = BaseHandler.get_response

    def note(handler, request):
        response = answer(handler, request)
        urls.extend(response.get(name, "") for name in ("Location", "Content-Location", "Link"))
        if not response.streaming:
            urls.extend(map("".join, LINKS.findall(response.content.decode(errors="replace"))))
        return response

    with mock.patch.object(BaseHandler, "get_response", note):
        yield


def break_a_constraint(*_, **__):
    """Postgres answers with DETAIL: Failing row contains (...)."""
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO django_session (session_key, session_data) VALUES (%s, %s)", [SYSTOLIC, NAME]
        )


def use_the_api(clinic, patient, phone):
    expect(201, phone.post_readings(*(reading(BEDTIME.replace(hour=h), SYSTOLIC, DIASTOLIC) for h in (8, 9))))
    sync_night(phone)
    phone.upload(f"time,timing_ms\n{NAME},{SYSTOLIC}".encode(), filename=f"{NAME}.csv")
    phone.post_readings(reading(systolic=DIASTOLIC, diastolic=SYSTOLIC), {"time": NAME})
    expect(400, patient.import_cuff(f"time,systolic,diastolic\n{NAME},{SYSTOLIC},{NAME}".encode()))
    expect(404, clinic.api.get(f"/api/v1/{NAME}/?token={phone.token}"))
    expect(400, clinic.api.get("/api/v1/patients/", headers={"Host": NUMBER}))
    expect(401, bearer(phone.token).get("/api/v1/patients/"))
    assert patient.get("cuff-readings", limit=1, kind="home")["next"]
    expect(200, clinic.api.post("/api/v1/worklist/search/?limit=1", {"text": NAME}, format="json"))
    form = {"content_type": "application/x-www-form-urlencoded"}
    assert expect(200, clinic.api.post("/fhir/Patient/_search", f"identifier={NUMBER}", **form))["total"] == 1


def use_the_portal(clinic, patient):
    visitor = Visitor(clinic, "administrator")
    searched = visitor.client.post(visitor.url("worklist"), {"text": NAME}, follow=True)
    assert NUMBER in searched.text
    for page in ("patient", "readings", "recordings"):
        assert NAME in visitor.read(page, patient.id)
    visitor.client.logout()
    for _ in range(2):
        visitor.client.post("/sign-in/", {"username": EMAIL, "password": PASSWORD})


def crash(clinic, patient, phone):
    clinic.api.raise_request_exception = False
    with mock.patch("server.core.patients.selectors.patients", break_a_constraint):
        expect(500, clinic.api.get("/api/v1/patients/", {"external_id": NUMBER}))
    sync_night(phone, day=1)
    name, arguments = take_messages("extract")[0]
    with mock.patch("server.records.recordings.extracting.extract", side_effect=ValueError(NAME, SYSTOLIC)):
        assert tasks.app.tasks[name].apply(kwargs=arguments).failed()  # through Celery's own handling


def broker_contents(url):
    with Redis.from_url(url) as redis:
        messages = [loads(message) for queue in ALL_QUEUES for message in redis.lrange(queue, 0, -1)]
        assert messages
        return str([redis.keys(), messages, [b64decode(message["body"]) for message in messages]])


@pytest.fixture
def marked(clinic):
    details = {"external_id": NUMBER, "name": NAME, "timezone": "UTC"}
    return Patient(expect(201, clinic.api.post("/api/v1/patients/", details, format="json"))["id"], clinic)


def test_no_name_pressure_or_token_reaches_a_log_the_broker_or_a_url(backend, clinic, log, marked):
    with noting_urls(urls := []):
        phone, code = marked.enrol(), marked.new_code()["code"]
        expect(400, enrol(code, device=NAME))
        use_the_api(clinic, marked, phone)
        broker = broker_contents(backend.redis_url)
        run_workers()
        use_the_portal(clinic, marked)
        crash(clinic, marked, phone)

    (in_web,), (in_worker,) = log.lines(logger="django.request"), log.lines(logger="celery.app.trace")
    assert in_web["errors"][1]["sqlstate"] == "23502"
    assert log.lines(request_id=in_web["request_id"], status=500)
    assert (in_worker["errors"][0]["type"], in_worker["clinic_id"]) == ("ValueError", str(clinic.id))
    assert log.lines(job_id=in_worker["job_id"], outcome="crashed")
    assert any("cursor=" in url for url in urls)

    sent = " ".join(
        unquote_plus(urldefrag(html.unescape(url)).url) for url in urls
    )  # no browser sends a fragment
    logged = str([{**line, "pid": 0, "duration_ms": 0} for line in log.lines()])
    for kept in (logged, broker, sent):
        marks = ("Markwort", NUMBER, PASSWORD, EMAIL, code, phone.token, clinic.api_key)
        assert [mark for mark in marks if mark.lower() in kept.lower()] == []
        assert PRESSURES.findall(kept) == []
