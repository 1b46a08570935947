from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from django.db import connection

from server.clinical.results import services
from server.core.jobs import broker
from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.tenancy.scope import dispatcher_scope
from server.records.recordings import extracting
from tests.support.objects import stored_bytes
from tests.support.samples import readings_around, sync_night, timing_series
from tests.support.work import later, run_message, run_workers, sweep, take_messages
from workers import steps


def status(patient):
    return patient.list("recordings")[0]["status"]


def crash(*args, **kwargs):
    raise MemoryError


def keep_trying(rounds):
    for minute in range(1, rounds + 1):
        with suppress(MemoryError):
            run_workers()
        sweep(minute)
    run_workers()


def in_another_worker(step):
    def run():
        try:
            return step()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        return pool.submit(run).result()


def test_work_that_the_broker_lost_is_sent_again(patient, phone):
    sync_night(phone)
    assert take_messages("extract")
    assert take_messages("assess")
    assert run_workers() == []
    sweep(0)
    run_workers()
    assert status(patient) == "done"
    sweep(2)
    assert run_workers() == []


def test_a_phone_can_sync_while_the_broker_is_down(patient, phone, settings, tmp_path):
    working_url, settings.REDIS_URL = settings.REDIS_URL, f"unix://{tmp_path}/none"
    broker._client.cache_clear()
    try:
        sync_night(phone)
    finally:
        settings.REDIS_URL = working_url
        broker._client.cache_clear()
    assert run_workers() == []
    sweep(1)
    run_workers()
    assert status(patient) == "done"


def test_a_message_that_arrives_twice_is_worked_once(patient, phone, monkeypatch):
    phone.upload(timing_series())
    (message,) = take_messages("extract")
    extract, calls = extracting.extract, []

    def extract_while_the_copy_arrives(*args, **kwargs):
        calls.append(args)
        if len(calls) == 1:
            in_another_worker(lambda: run_message(message))
        return extract(*args, **kwargs)

    monkeypatch.setattr(extracting, "extract", extract_while_the_copy_arrives)
    run_message(message)
    run_message(message)
    assert len(calls) == 1


def test_a_reading_that_arrives_during_an_assessment_is_not_missed(patient, phone, monkeypatch):
    phone.upload(timing_series())
    analyse = services.analyse

    def analyse_while_readings_arrive(evidence):
        monkeypatch.undo()
        in_another_worker(lambda: (phone.post_readings(*readings_around()), run_workers()))
        return analyse(evidence)

    monkeypatch.setattr(services, "analyse", analyse_while_readings_arrive)
    run_workers()
    assert patient.list("nights")[0]["usable"]


def test_a_recording_that_keeps_crashing_fails_and_keeps_its_bytes(clinic, patient, phone, monkeypatch):
    recording_id = phone.upload(timing_series())
    monkeypatch.setattr(extracting, "extract", crash)
    keep_trying(MAX_ATTEMPTS)
    (recording,) = patient.list("recordings")
    assert (recording["status"], "crashed" in recording["error"]) == ("failed", True)
    assert stored_bytes(clinic, recording_id) == timing_series()


def test_an_assessment_that_keeps_crashing_says_so_until_one_succeeds(patient, phone, monkeypatch):
    phone.upload(timing_series())
    monkeypatch.setattr(services, "analyse", crash)
    keep_trying(MAX_ATTEMPTS)
    assert "crashed" in patient.get("assessment")["error"]
    monkeypatch.undo()
    phone.post_readings(*readings_around())
    run_workers()
    assert (patient.get("assessment")["error"], patient.get("assessment")["nights_used"]) == (None, 1)


def test_a_long_outage_of_the_store_fails_no_recording(patient, phone, tmp_path):
    phone.upload(timing_series())
    (tmp_path / "objects").rename(tmp_path / "away")
    keep_trying(MAX_ATTEMPTS + 2)
    assert status(patient) == "processing"
    (tmp_path / "away").rename(tmp_path / "objects")
    sweep(60)
    run_workers()
    assert status(patient) == "done"


def test_a_recording_whose_bytes_stay_missing_asks_to_be_sent_again(patient, phone, tmp_path):
    phone.upload(timing_series())
    (tmp_path / "objects").rename(tmp_path / "away")
    with later(hours=7):
        run_workers()
    assert "send the file again" in patient.list("recordings")[0]["error"]


@pytest.mark.parametrize("kind", ["extract", "assess"])
def test_a_job_that_names_the_wrong_clinic_does_nothing(other_clinic, phone, monkeypatch, kind):
    sync_night(phone)
    with dispatcher_scope():
        job = Job.awaited.get(kind=kind)
    monkeypatch.setattr(extracting, "extract", crash)
    monkeypatch.setattr(services, "analyse", crash)
    steps.run(Job(id=job.id, kind=kind, clinic_id=other_clinic.id))
    with pytest.raises(MemoryError):
        steps.run(job)
