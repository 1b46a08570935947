"""Forms that are sent twice or late."""

import re
from copy import deepcopy

import pytest
from django.test import Client

from server.portal.late_forms import NOT_SAVED
from server.portal.resubmission import SENT_TWICE
from tests.support.audit import entries
from tests.support.clinics import expect
from tests.support.forms import OpenForm, open_form
from tests.support.portal import PASSWORD, Visitor, add_member
from tests.support.signing_in import app_code, key_on, lands_on, recovery_codes_on, set_up_app, sign_in
from tests.support.threads import Callers


def twin(browser):
    """The browser as it is if the next answer never reaches it."""
    other = Client(enforce_csrf_checks=True)
    other.cookies = deepcopy(browser.cookies)
    return other


def keys(clinic):
    return [key["name"] for key in expect(200, clinic.api.get("/api/v1/api-keys/"))["results"]]


def test_a_key_asked_for_twice_at_once_is_made_once_and_a_new_page_makes_another(clinic):
    administrator = Visitor(clinic, "administrator")
    form = open_form(administrator, "api-keys")
    with Callers() as callers:
        clicks = [callers.submit(form.send, twin(form.client), name="Import") for _ in range(2)]
    first, second = (click.result() for click in clicks)
    assert (first.status_code, first.text, second["Cache-Control"]) == (200, second.text, "no-store")
    assert keys(clinic).count("Import") == 1
    assert len(entries(clinic, interface="portal", access="change")) == 1
    form.send(name="Other")
    open_form(administrator, "api-keys").send(name="Import")
    assert (keys(clinic).count("Import"), keys(clinic).count("Other")) == (2, 1)


def test_a_stored_answer_is_for_its_sender_alone_and_only_while_they_may_see_it(clinic):
    administrator, colleague = Visitor(clinic, "administrator"), Visitor(clinic, "administrator")
    form = open_form(administrator, "members")
    link = re.search(r"#npi_[\w-]+", form.send(email="new@clinic.example").text)[0]
    assert link in form.send(email="new@clinic.example").text
    assert link not in form.send(colleague.client, email="new@clinic.example").text
    members = expect(200, clinic.api.get("/api/v1/members/"))["results"]
    (own,) = [member["id"] for member in members if member["email"] == administrator.user.email]
    expect(200, clinic.api.patch(f"/api/v1/members/{own}/", {"role": "clinician"}, format="json"))
    assert form.send(email="new@clinic.example").status_code == 403


def test_a_removal_sent_twice_tells_its_outcome_again(clinic, patient):
    visitor, details = Visitor(clinic), {"date": "2026-03-15", "description": "Dose doubled"}
    change = expect(201, clinic.api.post(patient.url("medication-changes"), details, format="json"))
    form = open_form(visitor, "remove-change", patient.id, change["id"])
    visitor.client.get(form.send()["Location"])
    page = visitor.client.get(form.send()["Location"]).text
    assert (page.count("The medication change is removed."), page.count(SENT_TWICE)) == (1, 1)


def test_an_erasure_sent_twice_leads_to_its_progress(clinic, patient):
    form = open_form(Visitor(clinic, "administrator"), "erase", patient.id)
    typed = expect(200, clinic.api.get(f"/api/v1/patients/{patient.id}/"))["external_id"]
    for _ in range(2):
        assert form.send(external_id=typed)["Location"].endswith(f"/erasures/{patient.id}/")


@pytest.mark.parametrize("answer_arrived", [False, True])
def test_turning_on_two_step_twice_shows_the_codes_and_stays_signed_in(clinic, answer_arrived):
    browser = sign_in(add_member(clinic))
    form = OpenForm(browser, "/account/two-step/")
    typed = {"code": app_code(key_on(browser.get(form.url))), "password": PASSWORD}
    before = twin(browser)
    codes = recovery_codes_on(form.send(**typed))
    again = twin(browser) if answer_arrived else before
    assert recovery_codes_on(form.send(again, **typed)) == codes != []
    assert lands_on(again, "/account/") == "/account/"


def test_a_code_sent_twice_signs_in_but_no_other_browser_and_not_after_signing_out(clinic):
    user = add_member(clinic)
    _, (code, *_) = set_up_app(sign_in(user))
    browser, thief = sign_in(user), sign_in(user)
    form = OpenForm(browser, "/sign-in/code/")
    second_click, later = twin(browser), twin(browser)
    form.send(code=code)
    form.send(second_click, code=code)
    assert lands_on(second_click, "/account/") == "/account/"
    form.send(thief, code=code)
    assert lands_on(thief, "/account/") == "/sign-in/code/"
    browser.post("/sign-out/")
    assert form.send(later, code=code).url.startswith("/sign-in/")


def test_a_late_form_is_said_to_be_unsaved_and_signing_in_leads_back_to_its_page(clinic, patient):
    visitor = Visitor(clinic)
    form, worklist = open_form(visitor, "record-change", patient.id), visitor.url("worklist")
    visitor.client.logout()
    for referrer, then in (
        (form.url, form.url),
        (visitor.url("record-consent", patient.id), worklist),  # which takes only a POST
        ("/account/", worklist),
        ("[", worklist),
    ):
        answer = form.send(headers={"Referer": f"http://testserver{referrer}"}, description="Dose doubled")
        assert answer.url == f"/sign-in/?next={then}"
        assert NOT_SAVED in visitor.client.get(answer.url).text
    assert NOT_SAVED not in visitor.client.get(visitor.post("worklist", text="a").url).text


def test_an_older_tab_signs_out_and_another_site_cannot(clinic):
    visitor = Visitor(clinic)
    visitor.read("worklist")
    browser, outdated = twin(visitor.client), {"csrfmiddlewaretoken": "a" * 64}
    assert browser.post("/sign-out/", outdated, headers={"Origin": "http://other.example"}).status_code == 403
    assert browser.post("/account/", outdated | {"name": "Changed"}).status_code == 403
    assert lands_on(browser, "/account/") == "/account/"
    assert browser.post("/sign-out/", outdated, headers={"Origin": "http://testserver"}).url == "/sign-in/"
    assert lands_on(browser, "/account/") == "/sign-in/"
