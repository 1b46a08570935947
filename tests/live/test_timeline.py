"""Notes, alerts that are put off, and unsent text, in a real browser."""

from django.conf import settings
from playwright.sync_api import expect

from tests.live.test_portal import follow, press
from tests.server.clinical.alerts.test_alerts import assess
from tests.server.clinical.alerts.test_put_off import in_days
from tests.support.portal import Visitor


def test_a_clinician_puts_an_alert_off_notes_a_call_and_retracts_it(site, clinic, patient):
    assess(patient, hypertension="yes")
    page = site.open(Visitor(clinic), "patient", patient.id)
    follow(page, "Put off the alert: Nocturnal hypertension")
    page.get_by_label("Reason").fill("Second thoughts")
    follow(page, "Cancel")
    follow(page, "Put off the alert: Nocturnal hypertension")
    expect(page.get_by_label("Reason")).to_have_value("")
    page.get_by_label("Until").fill(in_days(14))
    page.get_by_label("Reason").fill("Waiting for the new dose")
    press(page, "Put off the alert")
    expect(page.locator(".alerts")).to_contain_text("Waiting for the new dose")

    follow(page, "Notes and history: Nocturnal hypertension")
    page.get_by_label("Note", exact=True).fill("Feels dizzy")
    page.get_by_label("Kind").select_option("call")
    press(page, "Add the note")
    press(page, "Take up now: Nocturnal hypertension")
    expect(page.locator(".alerts")).to_contain_text("Feels dizzy")

    follow(page, "Timeline")
    page.get_by_role("link", name="Retract the call").click()
    page.get_by_label("Reason").fill("Another patient")
    press(page, "Retract the note")
    expect(page.locator(".timeline s")).to_have_text("Feels dizzy")
    expect(page.locator(".timeline li")).to_have_count(4)


def test_unsent_text_outlives_another_form_but_not_its_sending_or_its_author(site, clinic, patient):
    assess(patient, "riser", "yes")
    clinician = Visitor(clinic)
    page = site.open(clinician, "patient", patient.id)
    riser, note = page.get_by_label("Note on the alert: Riser"), page.get_by_label("Note", exact=True)
    riser.fill("Half written")
    page.get_by_text("Add a note or a contact").click()
    note.fill("Phoned")
    page.get_by_label("Kind").select_option("call")
    page.get_by_label("Note on the alert: Nocturnal hypertension").fill("Seen")
    page.keyboard.press("Enter")
    expect(page.get_by_text("The alert is acknowledged.")).to_be_visible()
    expect(riser).to_have_value("Half written")
    press(page, "Add the note")
    expect(page.get_by_text("The note is added.")).to_be_visible()
    expect(page.get_by_text("Not sent yet")).to_have_count(1)
    expect(note).to_have_value("")
    assert [(one["kind"], one["text"]) for one in patient.list("notes")] == [("call", "Phoned")]

    site.open(Visitor(clinic), "patient", patient.id)
    expect(riser).to_have_value("")
    riser.fill("A colleague's")
    assert page.evaluate("sessionStorage.length") == 1
    press(page, "Sign out")
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert page.evaluate("sessionStorage.length") == 0


def test_a_note_sent_after_the_session_ended_is_there_after_signing_in(site, clinic, patient):
    clinician = Visitor(clinic)
    page = site.open(clinician, "timeline", patient.id)
    page.get_by_label("Note", exact=True).fill("A long call")
    page.context.clear_cookies(name=settings.SESSION_COOKIE_NAME)
    press(page, "Add the note")
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    site.open(clinician, "timeline", patient.id)
    expect(page.get_by_label("Note", exact=True)).to_have_value("A long call")
    assert patient.list("notes") == []
