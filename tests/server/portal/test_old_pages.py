"""A form is sent from a page that a colleague's change has outdated."""

from datetime import timedelta

from django.utils import timezone

from tests.support.clinics import expect
from tests.support.forms import open_form
from tests.support.portal import Visitor

CLINIC = "/api/v1/clinic/"


def change(clinic, url=CLINIC, **changes):
    return expect(200, clinic.api.patch(url, changes, format="json"))


def test_only_the_edited_setting_changes(clinic):
    change(clinic, retention_days=30)
    form = open_form(Visitor(clinic, "administrator"), "settings")
    theirs = change(
        clinic,
        guideline="aha-acc-2025",
        retention_days=None,
        urgent_message="Call us.\nAt once.",
        urgent_limits={"high_pulse": 140},
    )
    assert form.send(name="Renamed").status_code == 302
    assert change(clinic) == theirs | {"name": "Renamed"}


def test_a_change_made_while_another_waits_to_be_confirmed_stays(clinic):
    form = open_form(Visitor(clinic, "administrator"), "settings")
    form.go_on(form.send(guideline="aha-acc-2025"))
    change(clinic, name="Theirs")
    assert form.send(confirmed="").status_code == 302
    assert (change(clinic)["name"], change(clinic)["guideline"]) == ("Theirs", "aha-acc-2025")


def test_two_edits_of_one_field_are_a_conflict_that_saving_again_settles(clinic, patient):
    form, limits = open_form(Visitor(clinic), "limits", patient.id), patient.url("urgent-limits")
    theirs = change(clinic, limits, high_systolic=170, low_pulse=45)
    page = form.send(high_systolic="160")
    assert (page.status_code, "changed this to “170”" in page.text) == (400, True)
    assert patient.get("urgent-limits") == theirs
    assert form.go_on(page).send().status_code == 302
    assert {"high_systolic": 160, "low_pulse": 45}.items() <= patient.get("urgent-limits").items()


def test_a_webhook_that_a_colleague_turned_off_stays_off(clinic, settings):
    settings.WEBHOOK_ALLOWED_HOSTS = ["127.0.0.1"]
    administrator = Visitor(clinic, "administrator")
    open_form(administrator, "webhooks").send(url="http://127.0.0.1/never-called")
    (webhook,) = expect(200, clinic.api.get("/api/v1/webhooks/"))["results"]
    form, url = open_form(administrator, "edit-webhook", webhook["id"]), f"/api/v1/webhooks/{webhook['id']}/"
    kinds = webhook["event_types"][:2]
    change(clinic, url, enabled=False, event_types=kinds)
    assert form.send(url="http://127.0.0.1/moved").status_code == 302
    now = expect(200, clinic.api.get(url))
    assert (now["url"], now["enabled"], now["event_types"]) == ("http://127.0.0.1/moved", False, kinds)


def test_a_change_of_medication_stays_its_first_authors(clinic, patient):
    first, second = Visitor(clinic), Visitor(clinic)
    details = {"date": "2026-03-15", "description": "Dose doubled"}
    first.post("record-change", patient.id, **details)
    for days in (0, 7):
        page = second.post("record-change", patient.id, **details, settling_days=days)
        assert f"{first.user.email}) has already recorded" in page.text
    (stored,) = patient.list("medication-changes")
    assert (first.user.email in stored["recorded_by"], stored["settling_days"]) == (True, 0)


def test_a_change_may_be_planned_weeks_ahead_but_not_years(clinic, patient):
    far = {"date": timezone.localdate() + timedelta(days=400), "description": "Stopped"}
    assert "Check the year" in Visitor(clinic).post("record-change", patient.id, **far).text
    expect(400, clinic.api.post(patient.url("medication-changes"), far, format="json"))
    soon = far | {"date": timezone.localdate() + timedelta(weeks=8)}
    expect(201, clinic.api.post(patient.url("medication-changes"), soon, format="json"))


def test_excluding_a_reading_again_says_that_the_reason_was_not_saved(clinic, patient):
    reading = {"time": "2026-03-03T22:00:00Z", "systolic": 130, "diastolic": 80}
    clinic.api.post(patient.url("cuff-readings"), {"readings": [reading]}, format="json")
    route = patient.id, patient.list("cuff-readings", **{"from": "2026-03-01"})[0]["id"]
    assert Visitor(clinic).post("reading", *route, reason="Wrong arm").status_code == 302
    page = Visitor(clinic).post("reading", *route, reason="Talking")
    assert page.status_code == 400
    assert all(text in page.text for text in ("excluded already", "Wrong arm", 'value="Talking"'))
