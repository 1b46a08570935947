"""A clinic attaches, replaces and removes a sleep laboratory's scoring, over HTTP and in the portal."""

import io
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from algorithms import versions
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, hypnogram, sync_night, timing_series
from tests.support.work import run_workers


@pytest.fixture
def recording(phone):
    recording = sync_night(phone)
    run_workers()
    return recording


def url(recording):
    return f"/api/v1/recordings/{recording}/hypnogram/"


def minutes_by_stage(patient):
    run_workers()
    (night,) = patient.list("nights")
    return night["stages"] and {row["stage"]: row["minutes"] for row in night["stages"]}


def test_attaching_replacing_and_removing_each_reassess_the_patient(clinic, patient, recording):
    assert minutes_by_stage(patient) is None
    assert expect(200, clinic.api.get(url(recording))) == {"hypnogram": None}

    attached = expect(201, patient.attach_hypnogram(recording, hypnogram()))
    assert expect(200, clinic.api.get(url(recording))) == {"hypnogram": attached}
    assert (attached["start"][:19], attached["end"][:19]) == ("2026-03-03T21:30:00", "2026-03-04T05:01:00")
    assert minutes_by_stage(patient) == {"W": 30.75, "N1": 0, "N2": 225, "N3": 60, "R": 135}
    assert patient.get("assessment")["inputs"]["hypnograms"] == [attached["id"]]

    expect(200, patient.attach_hypnogram(recording, hypnogram(asleep_min=45)))
    assert minutes_by_stage(patient)["N2"] == 195
    window = patient.windows(recording)[120]
    assert (window["stage"], window["asleep"]) == ("W", False)

    expect(204, clinic.api.delete(url(recording)))
    assert minutes_by_stage(patient) is None
    window = patient.windows(recording)[120]
    assert (window["stage"], window["asleep"]) == (None, True)
    expect(404, clinic.api.delete(url(recording)))


def test_a_file_that_cannot_be_used_is_refused_and_leaves_the_scoring_as_it_was(patient, recording):
    expect(201, patient.attach_hypnogram(recording, hypnogram()))
    elsewhere, numbered = b"time,stage\n2026-03-09 23:00,N2", hypnogram().replace(b"R", b"5")
    assert "overlaps no recording" in expect(400, patient.attach_hypnogram(recording, elsewhere))["detail"]
    assert "give the stage codes" in expect(400, patient.attach_hypnogram(recording, numbered))["detail"]
    assert minutes_by_stage(patient)["R"] == 135
    expect(200, patient.attach_hypnogram(recording, numbered, stage_codes="5=N1"))
    assert minutes_by_stage(patient)["N1"] == 135


def test_it_waits_for_the_recording_and_needs_consent(clinic, patient, phone):
    recording = sync_night(phone)
    expect(409, patient.attach_hypnogram(recording, hypnogram()))
    run_workers()
    expect(201, clinic.api.post(patient.url("consent"), {"status": "withdrawn"}, format="json"))
    expect(403, patient.attach_hypnogram(recording, hypnogram()))
    file = SimpleUploadedFile("stages.csv", hypnogram())
    assert (
        Visitor(clinic).post("hypnogram", patient.id, recording, file=file, timezone="UTC").status_code == 403
    )


def test_it_survives_reprocessing(clinic, patient, recording, monkeypatch):
    expect(201, patient.attach_hypnogram(recording, hypnogram()))
    before = minutes_by_stage(patient)
    monkeypatch.setattr(versions, "EXTRACTION_VERSION", "later")
    call_command("reprocess", "--clinic", str(clinic.id), "--no-wait", stdout=io.StringIO())
    assert minutes_by_stage(patient) == before
    assert patient.list("recordings")[0]["algorithm_version"] == "later"


def test_it_follows_a_recording_that_is_sent_again_with_its_clock_corrected(
    clinic, patient, phone, recording
):
    same_clock = f"time,stage\n{BEDTIME.isoformat()},W\n{(BEDTIME + timedelta(hours=1)).isoformat()},N2"
    expect(201, patient.attach_hypnogram(recording, same_clock.encode()))
    corrected = phone.upload(timing_series(), clock_error="600")
    assert minutes_by_stage(patient)["W"] == 59.75
    assert expect(200, clinic.api.get(url(corrected)))["hypnogram"]["start"][:19] == "2026-03-03T21:20:00"
    expect(200, patient.attach_hypnogram(corrected, same_clock.encode()))
    assert minutes_by_stage(patient)["W"] == 59.75


def test_a_clinician_manages_it_in_the_portal_and_the_night_shows_the_stages(clinic, patient, recording):
    visitor, reader, route = Visitor(clinic), Visitor(clinic, "read-only"), (patient.id, recording)

    def attach(visitor, content):
        return visitor.post("hypnogram", *route, file=SimpleUploadedFile("<b>.csv", content), timezone="UTC")

    def night_page():
        run_workers()
        return visitor.read("night", patient.id, patient.list("nights")[0]["id"])

    assert visitor.url("hypnogram", *route) in night_page()
    assert attach(reader, hypnogram()).status_code == 403
    refused = attach(visitor, b"seconds,stage\n0,<i>deep")
    assert (refused.status_code, "&lt;i&gt;deep" in refused.text) == (400, True)
    assert attach(visitor, hypnogram()).status_code == 302
    assert "&lt;b&gt;.csv" in reader.read("hypnogram", *route)
    assert all(words in night_page() for words in ("Pressure by sleep stage", "Scored stage", "<td>135</td>"))
    assert visitor.post("remove-hypnogram", *route).status_code == 302
    assert "stage" not in night_page()
