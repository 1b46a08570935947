"""In Chromium, a second click cuts off the answer to the first."""

import time
from base64 import b32decode

import pytest
from django.views import View
from playwright.sync_api import expect

from tests.support import clinics
from tests.support.portal import PASSWORD, Visitor
from tests.support.signing_in import app_code


@pytest.fixture(params=["POST", "GET"])
def press_twice(request, monkeypatch, site):
    """The second click comes while the form is handled, or while the page that it leads to is."""
    dispatch, posts = View.dispatch, []

    def slowly(view, asked, *arguments, **route):
        time.sleep(0.8 if asked.method == request.param else 0)
        return dispatch(view, asked, *arguments, **route)

    def press_twice(name):
        button = site.page.get_by_role("button", name=name, exact=True)
        with site.page.expect_event("load"):
            button.evaluate("button => { button.click(); setTimeout(() => button.click(), 400); }")

    monkeypatch.setattr(View, "dispatch", slowly)
    site.page.on("request", lambda sent: sent.method == "POST" and posts.append(sent.url))
    yield press_twice
    assert len(posts) > len(set(posts))


def test_joining_setting_up_two_step_and_signing_in(site, clinic, press_twice):
    page, email = site.page, f"{clinic.id}@münster.example"
    invited = clinic.api.post("/api/v1/invitations/", {"email": email, "role": "clinician"}, format="json")
    page.goto(invited.json()["link"].removeprefix("http://testserver"))
    page.get_by_label("Your name").fill("Test clinician")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press_twice("Create account and join")
    expect(page.get_by_role("link", name="Worklist")).to_be_visible()

    page.goto("/account/two-step/")
    key = b32decode(page.locator("code").inner_text().replace(" ", ""))
    page.get_by_label("Code").last.fill(app_code(key))
    page.get_by_label("Current password").fill(PASSWORD)
    press_twice("Turn on")
    expect(page.locator(".codes li")).to_have_count(10)
    code = page.locator(".codes li").first.inner_text()

    older_tab = page.context.new_page()
    older_tab.goto("/")
    page.goto("/")
    press_twice("Sign out")
    page.get_by_label("E-mail address").fill(email)
    page.get_by_label("Password").fill(PASSWORD)
    press_twice("Sign in")
    page.get_by_label("Code").fill(code)
    press_twice("Continue")
    expect(page.get_by_role("link", name="Worklist")).to_be_visible()

    older_tab.get_by_role("button", name="Sign out").click()
    expect(older_tab.get_by_role("heading", name="Sign in")).to_be_visible()
    page.reload()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()


def test_a_new_key_outlasts_a_second_click_and_a_reload(site, clinic, press_twice):
    page = site.open(Visitor(clinic, "administrator"), "api-keys")
    page.get_by_label("Name").fill("Import")
    press_twice("Create key")
    shown = page.content()
    page.reload()
    assert page.content() == shown
    keys = clinics.expect(200, clinic.api.get("/api/v1/api-keys/"))["results"]
    assert [key["name"] for key in keys].count("Import") == 1
