from datetime import timedelta

from django.utils import timezone

from tests.server.clinical.alerts.test_alerts import alerts, assess
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.work import later


def post(clinic, route, status=201, **body):
    return expect(status, clinic.api.post(f"/api/v1/{route}/", body, format="json"))


def add_note(patient, status=201, **note):
    return post(patient.clinic, f"patients/{patient.id}/notes", status, **{"text": "Phoned", **note})


def write_diary(phone, day, **answers):
    expect(201, phone.api.put(f"/mobile/v1/diary/{day}/", answers, format="json"))


def test_everything_is_in_order_whatever_the_size_of_a_page(clinic, patient, phone):
    assess(patient, hypertension="yes")
    for day in (2, 3, 4):
        write_diary(phone, f"2026-03-0{day}", quality=day)
    for drug in "AB":
        post(clinic, f"patients/{patient.id}/medication-changes", date="2026-03-03", description=drug)
        add_note(patient, text=drug, kind="call", time="2026-03-04T10:00:00+01:00")
    add_note(clinic.add_patient())
    whole = patient.list("timeline")
    assert [entry["type"] for entry in whole] == [
        *("alert-event", "diary-entry", "note", "note"),
        *("medication-change", "medication-change", "diary-entry", "diary-entry"),
    ]
    assert (whole[1]["diary_entry"]["quality"], whole[1]["note"], whole[2]["note"]["text"]) == (4, None, "B")
    for limit in (1, 2, 3):
        seen, page = [], {"next": f"{patient.url('timeline')}?limit={limit}"}
        while page["next"]:
            page = expect(200, clinic.api.get(page["next"]))
            seen += page["results"]
        assert seen == whole
    for query in ({"cursor": "AAAA"}, {"type": "call"}, {"since": 1}):
        expect(400, clinic.api.get(patient.url("timeline"), query))


def test_a_note_sent_twice_is_one_but_tomorrows_is_another(patient):
    assert add_note(patient) == add_note(patient)
    with later(days=1):
        add_note(patient)
    assert len(patient.list("notes")) == 2


def test_a_bad_note_is_refused(patient):
    tomorrow = (timezone.now() + timedelta(days=1)).isoformat()
    for note in (
        {"text": " "},
        {"text": "a\0"},
        {"kind": "fax"},
        {"time": tomorrow},
        {"time": "2026-03-03T10:00"},
    ):
        add_note(patient, 400, **note)
    assert patient.list("notes") == []


def test_a_note_is_retracted_and_never_rewritten(clinic, patient):
    note = add_note(patient)
    route = f"notes/{note['id']}"
    for method in (clinic.api.patch, clinic.api.put, clinic.api.delete):
        expect(405, method(f"/api/v1/{route}/"))
    retracted = post(clinic, f"{route}/retraction", 200, reason="Another patient")
    assert (retracted["text"], retracted["retraction_reason"]) == ("Phoned", "Another patient")
    assert post(clinic, f"{route}/retraction", 200, reason="Another patient") == retracted
    refused = Visitor(clinic).post("retract-note", patient.id, note["id"], reason="Mine")
    assert (refused.status_code, "already retracted" in refused.text) == (400, True)
    assert "Entered in error" in Visitor(clinic).read("timeline", patient.id)


def test_an_alert_takes_any_number_of_notes_and_each_is_in_the_feed(clinic, patient):
    assess(patient, hypertension="yes")
    (alert,) = alerts(clinic)
    add_note(patient)
    post(clinic, f"alerts/{alert['id']}/notes", text="No answer")
    Visitor(clinic).post("alert-notes", patient.id, alert["id"], text="Reached")
    listed = expect(200, clinic.api.get(f"/api/v1/alerts/{alert['id']}/notes/"))["results"]
    assert [note["text"] for note in listed] == ["No answer", "Reached"]
    assert [one["type"] for one in patient.list("timeline", alert=alert["id"])] == [
        "note",
        "note",
        "alert-event",
    ]
    assert alerts(clinic) == [alert]
    changes = expect(200, clinic.api.get("/api/v1/changes/"))["results"]
    new = [change for change in changes if change["type"] in ("note", "alert-event")]
    assert [expect(200, clinic.api.get(one["url"]))["id"] for one in new] == [one["id"] for one in new]
    assert len(new) == 4


def test_the_portal_reads_a_time_on_the_patients_clock_and_keeps_a_refused_note(clinic, patient):
    clinician = Visitor(clinic)
    for time in ("2199-01-01T10:00", "0001-01-01T00:00", "noon"):
        refused = clinician.post("timeline", patient.id, text="<b>Dizzy</b>", time=time)
        assert (refused.status_code, "&lt;b&gt;Dizzy" in refused.text) == (400, True)
    clinician.post("timeline", patient.id, text="<b>Dizzy</b>", kind="visit", time="2025-10-26T02:30")
    page = clinician.read("patient", patient.id)
    assert "26 Oct 2025, 02:30" in page
    assert "&lt;b&gt;Dizzy" in page
    assert Visitor(clinic, "read-only").post("timeline", patient.id, text="Mine").status_code == 403
    assert [note["kind"] for note in patient.list("notes")] == ["visit"]


def test_a_diary_entry_with_no_recording_is_on_the_tab_which_pages(clinic, patient, phone, monkeypatch):
    monkeypatch.setattr("server.portal.timeline.views.ROWS", 1)
    write_diary(phone, "2026-03-03", notes="Woke with a headache", quality=2)
    add_note(patient)
    reader = Visitor(clinic, "read-only")
    first = reader.get("timeline", patient.id)
    assert "headache" not in first.text
    assert "headache" in reader.read("timeline", patient.id, cursor=first.context["timeline"].cursor)
    assert "2 of 10" in reader.read("timeline", patient.id, type="diary-entry")
    assert reader.get("timeline", patient.id, cursor="AAAA").status_code == 404
