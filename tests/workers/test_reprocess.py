"""A release with new version constants, whose algorithms really give other results."""

import io
import re
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from uuid import uuid4

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from algorithms import versions
from algorithms.errors import InputError
from server.clinical.reprocessing import reextraction
from server.clinical.reprocessing.management.commands import reprocess as command
from server.clinical.results import services, storing
from server.clinical.results.models import EarlierResult, Night
from server.clinical.results.selectors import OLDER_FORMAT
from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.tenancy.scope import clinic_scope
from server.privacy.retention import expiry
from server.records.recordings import extracting
from server.records.recordings.models import Recording
from tests.infra.launcher import eventually
from tests.support.audit import entries
from tests.support.clinics import expect
from tests.support.objects import stored_files
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading, sync_night, timing_series
from tests.support.threads import Callers
from tests.support.work import later, run_message, run_workers, sweep, take_messages
from workers import steps

BRIEF = timing_series(minutes=3)


@pytest.fixture
def brief(phone):
    phone.upload(BRIEF)
    run_workers()


@pytest.fixture
def night(patient, phone):
    sync_night(phone)
    run_workers()
    return patient.list("nights")[0]


@pytest.fixture
def reprocess(clinic, monkeypatch):
    """The workers work while the command waits."""
    monkeypatch.setattr(command, "sleep", lambda seconds: run_workers())

    def run(*arguments, out=None):
        out = out or io.StringIO()
        call_command("reprocess", "--clinic", str(clinic.id), *arguments, stdout=out)
        return out.getvalue()

    return run


def release_extraction(monkeypatch, extract=None):
    """Unless another is given, one that reads the same file as a shorter night with a shallower dip."""
    real = extracting.extract

    def shallower(path, **terms):
        path.write_bytes(timing_series(minutes=440).replace(b",22", b",21"))
        return real(path, **terms)

    monkeypatch.setattr(versions, "EXTRACTION_VERSION", "next")
    monkeypatch.setattr(extracting, "extract", extract or shallower)


def release_assessment(monkeypatch):
    real = services.analyse

    def higher(evidence):
        readings = tuple(replace(one, systolic=one.systolic + 5) for one in evidence.cuff_readings)
        return real(replace(evidence, cuff_readings=readings))

    for module in (versions, storing):
        monkeypatch.setattr(module, "ASSESSMENT_VERSION", "next")
    monkeypatch.setattr(services, "analyse", higher)


def versions_of(clinic, night):
    return expect(200, clinic.api.get(f"/api/v1/nights/{night['id']}/versions/"))["results"]


def kept(clinic):
    with clinic_scope(clinic.id):
        return sorted(EarlierResult.objects.values_list("kind", flat=True))


def test_a_new_extraction_replaces_the_results_quietly_and_keeps_the_earlier(
    clinic, patient, night, reprocess, monkeypatch
):
    recording_id = night["inputs"]["recordings"][0]["id"]
    windows, assessment, announced = patient.windows(recording_id), patient.get("assessment"), []
    release_extraction(monkeypatch)
    monkeypatch.setattr(services, "announce", announced.extend)
    assert "Recordings to extract again: 1" in reprocess("--dry-run")
    assert run_workers() == []
    reprocess("--no-wait")
    reprocess("--no-wait")
    assert run_workers(["extract"]) == ["reextract"]
    assert (patient.get("assessment"), patient.windows(recording_id)) == (assessment, windows)
    assert patient.list("recordings")[0]["status"] == "done"
    assert reprocess().endswith("Left: recordings 0, patients 1\nDone.\n")

    assert len(patient.windows(recording_id)) < len(windows)
    (now,), (earlier,) = patient.list("nights"), versions_of(clinic, night)
    assert now["dip_percent"]["value"] < night["dip_percent"]["value"] - 1
    assert (earlier["dip_percent"], earlier["version"]) == (night["dip_percent"], night["version"])
    assert (earlier["evidence"], earlier["cause"]) == (night["inputs"]["evidence"], "reprocessed")
    assert earlier["shown_from"] == night["updated_at"] < earlier["shown_until"]
    assert kept(clinic) == ["assessment", "night", "pressures", "windows"]
    assert [event.type for event in announced] == ["assessment.changed"]
    assert "Patients to assess again: 0" in reprocess()


def test_a_new_assessment_needs_no_original(clinic, other_clinic, patient, night, reprocess, monkeypatch):
    before = patient.get("assessment")
    release_assessment(monkeypatch)
    reprocess("--patient", str(clinic.add_patient().id))
    assert patient.get("assessment") == before
    reprocess("--patient", str(patient.id), "--no-wait")
    assert run_workers() == ["assess"]
    after, (earlier,) = patient.get("assessment"), patient.list("assessment/versions")
    assert after["algorithm_version"] == "next"
    assert after["awake"]["systolic"]["value"] == pytest.approx(
        before["awake"]["systolic"]["value"] + 5, abs=1
    )
    assert all(earlier[name] == before[name] for name in ("awake", "version", "algorithm_version", "from"))
    assert kept(clinic) == ["assessment", "night", "pressures"]
    expect(404, other_clinic.api.get(f"/api/v1/nights/{night['id']}/versions/"))
    visitor = Visitor(clinic)
    assert "Earlier results" in visitor.read("patient", patient.id)
    for page in ("earlier-results", "earlier-nights"):
        assert f"≈{night['asleep']['systolic']['value']:.0f}/" in visitor.read(page, patient.id)


def test_a_patient_is_assessed_once_after_the_last_recording_and_new_uploads_go_first(
    patient, phone, night, reprocess
):
    phone.upload(timing_series(BEDTIME + timedelta(days=1), minutes=5))
    run_workers()
    before = patient.get("assessment")
    reprocess("--all", "--no-wait")
    phone.upload(b"not a recording")
    ran = [name for _ in range(2) for name in run_message(take_messages("extract")[0])]
    assert (ran, run_workers(["assess"])) == (["extract", "reextract"], [])
    assert run_workers() == ["reextract", "assess"]
    assert patient.get("assessment") == before


@pytest.mark.parametrize(("error", "cause"), [(InputError("no pulse"), "no pulse"), (MemoryError, "crashed")])
def test_a_failure_keeps_the_windows_and_is_reported(patient, night, reprocess, monkeypatch, error, cause):
    def fail(*args, **kwargs):
        raise error

    def keep_trying(seconds):
        for _ in range(MAX_ATTEMPTS + 1):
            sweep(1)
            with suppress(MemoryError):
                run_workers()

    (recording,), out = patient.list("recordings"), io.StringIO()
    windows = patient.windows(recording["id"])
    with monkeypatch.context() as patch:
        release_extraction(patch, fail)
        patch.setattr(command, "sleep", keep_trying)
        with pytest.raises(CommandError, match="earlier results kept: 1"):
            reprocess(out=out)
    assert re.search(f"Recording {recording['id']} failed: .*{cause}", out.getvalue())
    assert (patient.list("recordings"), patient.windows(recording["id"])) == ([recording], windows)
    release_extraction(monkeypatch)
    assert reprocess().endswith("Done.\n")


def test_an_expired_original_is_counted_and_keeps_its_windows(clinic, patient, night, reprocess, monkeypatch):
    with clinic_scope(clinic.id):
        Recording.objects.update(original_deleted_at=timezone.now())
    release_extraction(monkeypatch)
    assert "original expired: 1" in reprocess()
    assert (patient.list("nights"), kept(clinic)) == ([night], [])


def test_an_expired_original_that_was_sent_again_is_extracted_again(
    clinic, patient, phone, brief, reprocess, monkeypatch
):
    expect(200, clinic.api.patch("/api/v1/clinic/", {"retention_days": 7}, format="json"))
    monkeypatch.setattr(expiry, "all_clinic_ids", lambda: [clinic.id])
    with later(days=8):
        expiry.expire_originals()
    phone.upload(BRIEF)
    run_workers()
    release_extraction(monkeypatch, extracting.extract)
    assert "original expired: 0" in reprocess()
    counted, _ = patient.list("recordings")
    assert counted["original_deleted_at"]
    assert (counted["algorithm_version"], counted["duplicate_of"]) == ("next", None)


@pytest.mark.slow
def test_lost_bytes_are_tried_again_by_any_run_and_a_copy_stands_in(phone, brief, reprocess, tmp_path):
    (original,) = stored_files(tmp_path)
    original.unlink()
    with pytest.raises(CommandError, match="earlier results kept: 1"):
        reprocess("--all")
    phone.upload(BRIEF)
    run_workers()
    assert reprocess().endswith("Done.\n")


@pytest.mark.slow
def test_a_failure_is_forgotten_once_a_corrected_upload_counts_instead(phone, brief, reprocess, tmp_path):
    (original,) = stored_files(tmp_path)
    original.write_bytes(original.read_bytes().swapcase())
    with pytest.raises(CommandError, match="earlier results kept: 1"):
        reprocess("--all")
    phone.upload(BRIEF, clock_error="3600")
    run_workers()
    assert reprocess().endswith("Done.\n")


def someone_waits_for_us():
    with connection.cursor() as cursor:
        cursor.execute("SELECT FROM pg_locks WHERE pg_backend_pid() = ANY (pg_blocking_pids(pid))")
        return cursor.rowcount > 0


def test_a_copy_that_is_extracted_meanwhile_waits_its_turn(
    clinic, phone, brief, reprocess, monkeypatch, caplog
):
    phone.upload(BRIEF)
    release_extraction(monkeypatch, extracting.extract)
    reprocess("--no-wait")
    with clinic_scope(clinic.id):
        jobs = {job.kind: job for job in Job.of_all_kinds.all()}
    request_assessments, begun = reextraction.request_assessments, []

    def as_the_copy_is_stored(**terms):
        begun.append(callers.submit(steps.run, jobs["extract"]))
        eventually(someone_waits_for_us)
        request_assessments(**terms)

    monkeypatch.setattr(reextraction, "request_assessments", as_the_copy_is_stored)
    with Callers() as callers:
        steps.run(jobs["reextract"])
        begun[0].result()
    assert not [record for record in caplog.records if record.levelname == "ERROR"]


def test_a_run_is_in_the_audit_log_and_a_dry_run_is_not(clinic, patient, reprocess):
    for arguments in (["--dry-run"], ["--patient", str(patient.id)], []):
        reprocess(*arguments)
    logged = entries(clinic, action="reprocess", actor_kind="operator")
    assert [(entry.patient_ids, entry.all_patients) for entry in logged] == [
        ([patient.id], False),
        ([], True),
    ]


@pytest.mark.parametrize("option", ["--clinic", "--patient"])
def test_an_unknown_id_is_named(reprocess, option):
    with pytest.raises(CommandError, match=f"There is no {option[2:]}"):
        reprocess(option, str(uuid4()))


def test_nights_in_an_older_format_say_so_until_they_are_reprocessed(
    clinic, patient, phone, night, reprocess
):
    with clinic_scope(clinic.id):
        Night.objects.update(state={"format": 1}, algorithm_version="0")
    period, change = {"from": "2026-03-01"}, {"date": "2026-03-05", "description": "New"}
    change = expect(201, clinic.api.post(patient.url("medication-changes"), change, format="json"))
    assert patient.get("assessment", **period)["error"] == OLDER_FORMAT
    compared = expect(200, clinic.api.get(f"/api/v1/medication-changes/{change['id']}/comparison/"))
    assert compared["reasons"] == [OLDER_FORMAT]
    visitor = Visitor(clinic)
    assert visitor.read("patient", patient.id)
    assert visitor.read("night", patient.id, night["id"])
    expect(200, phone.api.get("/mobile/v1/nights/"))
    reprocess("--all")
    assert patient.get("assessment", **period)["nights_used"] == 1


def test_a_drift_keeps_only_the_assessment_and_a_deleted_night_stays_readable(clinic, patient, phone, night):
    expect(201, phone.post_readings(reading(BEDTIME - timedelta(minutes=9), systolic=133)))
    run_workers()
    (drifted,) = patient.list("nights")
    assert (drifted["version"], kept(clinic)) == (2, ["assessment"])
    phone.upload(timing_series(), clock_error="172800")
    run_workers()
    expect(404, clinic.api.get(f"/api/v1/nights/{night['id']}/"))
    (earlier,) = versions_of(clinic, night)
    assert (earlier["cause"], earlier["asleep"]) == ("deleted", drifted["asleep"])
    assert [row["version"] for row in patient.list("assessment/versions")] == [2, 1]
