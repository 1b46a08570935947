from unittest import mock

import pytest
from django.db import OperationalError
from django.test import Client
from prometheus_client.parser import text_string_to_metric_families
from redis import Redis

from server.core.observability import metrics
from server.core.observability.tally import KEY, Tally, tally
from tests.support.clinics import bearer
from tests.support.samples import timing_series
from tests.support.work import run_workers

TOKEN = "a-simulated-metrics-token"


@pytest.fixture(autouse=True)
def from_zero(backend, settings):
    settings.METRICS_TOKEN = TOKEN
    tally.flush()
    with Redis.from_url(backend.redis_url) as redis:
        redis.delete(KEY)


def scrape():
    response = bearer(TOKEN).get("/metrics")
    assert response.status_code == 200
    return [sample for family in text_string_to_metric_families(response.text) for sample in family.samples]


def total(samples, name, **labels):
    """None if there is no such series."""
    found = [
        s.value for s in samples if s.name == f"nightpulse_{name}" and labels.items() <= s.labels.items()
    ]
    return sum(found) if found else None


def test_metrics_are_closed_to_the_public(clinic, settings):
    for stranger in (Client(), bearer(TOKEN[:-1]), bearer("é"), clinic.api):
        assert stranger.get("/metrics").status_code == 401
    settings.METRICS_TOKEN = ""
    assert [bearer(token).get("/metrics").status_code for token in (TOKEN, "")] == [404, 404]


def test_metrics_follow_recordings_from_the_queue_to_their_windows(clinic, patient, phone):
    rows = timing_series(minutes=60).splitlines()
    recording = phone.upload(b"\n".join(rows[:20] + rows[30:]))
    phone.upload(b"not a recording")
    waiting = scrape()
    assert total(waiting, "queue_depth", queue="extract") >= 2
    assert total(waiting, "queue_age_seconds", queue="extract") > 0
    assert total(waiting, "recordings_failed_total") == total(waiting, "job_runs_total") == 0

    run_workers()
    windows, done = patient.windows(recording), scrape()
    gaps = sum(window["rejected"] == "gap" for window in windows)
    assert total(done, "windows_total", device="ecg-ppg") == len(windows)
    assert total(done, "windows_rejected_total", device="ecg-ppg", reason="gap") == gaps > 0
    assert total(done, "recordings_failed_total", device="ecg-ppg") == 1
    assert total(done, "job_runs_total", kind="extract", outcome="done") == 2
    assert total(done, "job_seconds_count", kind="extract") == 2
    assert total(done, "queue_depth", queue="extract") == total(done, "alive", part="extract") == 0
    assert total(done, "http_requests_total", route="/mobile/v1/uploads/", method="POST", status="201") == 2
    assert not [id for id in (clinic.id, patient.id, recording) if str(id) in str(done)]


def test_the_counts_of_several_processes_add_up():
    other_process = Tally()
    with mock.patch("server.core.observability.instruments.tally", other_process):
        metrics.JOB_SECONDS.observe("assess", 0.5)
    other_process.flush()
    metrics.JOB_SECONDS.observe("assess", 900)
    samples = scrape()
    assert [total(samples, "job_seconds_bucket", le=le) for le in ("0.1", "0.5", "300.0", "+Inf")] == [
        0,
        1,
        1,
        2,
    ]
    assert total(samples, "job_seconds_sum") == 900.5


def test_counts_wait_for_a_broker_that_is_down(backend, settings, tmp_path):
    settings.REDIS_URL = f"unix://{tmp_path}/gone"
    metrics.FAILED_RECORDINGS.add("bed")
    down = scrape()
    assert (total(down, "reachable", server="broker"), total(down, "recordings_failed_total")) == (0, None)
    assert total(down, "queue_depth") == 0
    settings.REDIS_URL = backend.redis_url
    assert total(scrape(), "recordings_failed_total") == 1


def test_without_a_database_no_queue_looks_empty():
    with mock.patch("server.web.scrape.backlog", side_effect=OperationalError):
        down = scrape()
    assert (total(down, "reachable", server="database"), total(down, "queue_depth")) == (0, None)
    assert total(down, "reachable", server="broker") == 1
