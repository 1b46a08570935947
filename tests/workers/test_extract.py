import hashlib
import random

import pytest

from tests.support.objects import stored_bytes
from tests.support.samples import sync_night, timing_series
from tests.support.work import run_workers, take_messages


def test_a_recording_is_done_only_when_its_results_are_there(patient, phone):
    recording_id = sync_night(phone)
    assert patient.windows(recording_id) == []
    run_workers(["extract"])
    assert patient.list("recordings")[0]["status"] == "processing"
    run_workers(["assess"])
    (recording,) = patient.list("recordings")
    assert (recording["status"], recording["error"]) == ("done", None)
    assert recording["sha256"] == hashlib.sha256(timing_series()).hexdigest()
    assert patient.windows(recording_id)[10]["systolic"]["value"] == pytest.approx(130, abs=3)


@pytest.mark.parametrize("content", [b"", b"not a recording", random.Random(0).randbytes(5000)], ids=len)
def test_an_unreadable_upload_fails_with_its_cause_and_keeps_its_bytes(clinic, patient, phone, content):
    recording_id = phone.upload(content, chunk_bytes=2000)
    run_workers()
    (recording,) = patient.list("recordings")
    assert recording["status"] == "failed"
    assert recording["error"]
    assert "crashed" not in recording["error"]
    assert stored_bytes(clinic, recording_id) == content


@pytest.mark.parametrize(("digested", "status"), [(timing_series(), "done"), (b"other", "failed")], ids=len)
def test_a_stated_digest_is_checked(patient, phone, digested, status):
    phone.upload(timing_series(), sha256=hashlib.sha256(digested).hexdigest().upper())
    run_workers()
    assert patient.list("recordings")[0]["status"] == status


def test_the_parts_become_one_object_with_the_same_bytes(phone, tmp_path):
    phone.upload(timing_series(), chunk_bytes=3000)
    run_workers()
    objects = [path for path in (tmp_path / "objects").rglob("*") if path.is_file()]
    assert [path.read_bytes() for path in objects] == [timing_series()]


def test_the_same_recording_under_another_name_counts_once(patient, phone):
    first = sync_night(phone)
    second = phone.upload(timing_series(), filename="copy.csv")
    run_workers()
    assert [(row["status"], row["duplicate_of"]) for row in patient.list("recordings")] == [
        ("done", None),
        ("done", first),
    ]
    (night,) = patient.list("nights")
    assert [row["id"] for row in night["inputs"]["recordings"]] == [first]
    assert patient.windows(second) == patient.windows(first)


def test_the_same_bytes_with_other_metadata_correct_the_first_upload(patient, phone):
    content = timing_series().replace(b"+00:00", b"")
    wrong = phone.upload(content, timezone="America/New_York")
    run_workers()
    right = phone.upload(content, timezone="UTC")
    run_workers()
    assert [row["duplicate_of"] for row in patient.list("recordings")] == [right, None]
    (night,) = patient.list("nights")
    assert [row["id"] for row in night["inputs"]["recordings"]] == [right]
    assert patient.windows(wrong) == patient.windows(right)


def test_of_two_files_with_one_span_the_later_counts(clinic):
    dips = set()
    faulty = timing_series().replace(b",22", b",20")
    for earlier in ([], [faulty], [faulty], [faulty]):
        patient = clinic.add_patient()
        phone = patient.enrol()
        for content in earlier:
            phone.upload(content)
        sync_night(phone)
        run_workers()
        dips.add(patient.list("nights")[0]["dip_percent"]["value"])
    assert len(dips) == 1


def test_the_uploads_start_and_zone_place_a_recording_that_has_neither(patient, phone):
    content = b"time,timing_ms\n" + b"\n".join(b"%d,200" % second for second in range(0, 600, 5))
    recording_id = phone.upload(content, start="2026-03-03T23:00:00", timezone="Asia/Tokyo")
    run_workers()
    assert patient.windows(recording_id)[0]["time"] == "2026-03-03T23:00:15+09:00"


def test_messages_name_only_their_queue(phone):
    sync_night(phone)
    messages = take_messages("extract") + take_messages("assess")
    assert [arguments for _, arguments in messages] == [{"queue": "extract"}, {"queue": "assess"}]
