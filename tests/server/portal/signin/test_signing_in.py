from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.sessions.models import Session
from django.test import Client
from django.utils import timezone

from server.access.accounts import housekeeping
from server.access.accounts import settings as account_settings
from server.access.accounts.lockout import fingerprint
from server.access.accounts.models import Membership
from server.core.configuration import ConfigurationError
from server.core.tenancy.scope import clinic_scope
from tests.support.portal import PASSWORD, add_member
from tests.support.signing_in import lands_on, sign_in


@pytest.fixture
def user(clinic):
    return add_member(clinic)


@pytest.fixture
def wait(monkeypatch):
    def move_the_clock(minutes):
        later = timezone.now() + timedelta(minutes=minutes)
        for clock in ("django.utils.timezone.now", "axes.handlers.proxy.now"):
            monkeypatch.setattr(clock, lambda: later)

    return move_the_clock


def test_an_anonymous_visit_leads_to_the_form(backend):
    page = Client().get("/", follow=True)
    assert page.redirect_chain == [("/sign-in/", 302)]
    assert 'type="password"' in page.text
    assert "no-store" in page["Cache-Control"]


def test_home_is_the_only_clinic_or_a_choice(clinic, other_clinic, user):
    browser = sign_in(user)
    assert browser.get("/").url == f"/clinics/{clinic.id}/"
    assert "Another clinic" not in browser.get("/clinics/").text

    add_member(other_clinic, "read-only", user)
    page = browser.get("/", follow=True)
    assert all(text in page.text for text in ("Our clinic", "Another clinic", "Read-only"))
    assert "no-store" in page["Cache-Control"]

    for each in (clinic, other_clinic):
        with clinic_scope(each.id):
            Membership.objects.all().delete()
    assert "You are in no clinic" in browser.get("/", follow=True).text


@pytest.mark.parametrize(
    ("asked", "reached"),
    [("/account/", "/account/"), ("//elsewhere.example/", "/"), ("javascript:alert(1)", "/")],
)
def test_case_is_ignored_and_next_stays_on_the_site(user, asked, reached):
    form = {"username": f" {user.email.upper()} ", "password": PASSWORD}
    assert Client().post("/sign-in/", form, query_params={"next": asked}).url == reached


def test_the_form_sends_on_whoever_is_signed_in(user):
    assert sign_in(user).get("/sign-in/?next=/sign-in/").url == "/sign-in/"


@pytest.mark.parametrize("typed", ["", "a\0@clinic.example", "x" * 5000 + "@clinic.example"])
def test_odd_input_is_refused_on_the_form(backend, typed):
    assert "errorlist" in Client().post("/sign-in/", {"username": typed, "password": "\0"}).text


def test_signing_out_takes_a_post_and_ends_the_session_on_the_server(user):
    browser, same_cookie = sign_in(user), Client()
    same_cookie.cookies["sessionid"] = browser.cookies["sessionid"].value
    assert browser.get("/sign-out/").status_code == 405
    assert lands_on(same_cookie, "/account/") == "/account/"
    assert browser.post("/sign-out/").url == "/sign-in/"
    assert lands_on(same_cookie, "/account/") == "/sign-in/"


def test_five_wrong_passwords_lock_one_account_for_a_while(clinic, user, wait):
    answers = []
    for spelling in (str.lower, str.upper, str.title, str.lower, str.upper):
        answers.append(Client().post("/sign-in/", {"username": spelling(user.email), "password": "no"}))
    assert [answer.status_code for answer in answers] == [200, 200, 200, 200, 429]
    assert sign_in(add_member(clinic)).answer.status_code == 302
    wait(14)
    locked = sign_in(user)
    assert "Locked for now" in locked.answer.text
    assert lands_on(locked, "/account/") == "/sign-in/"
    wait(2)
    assert sign_in(user).answer.status_code == 302


def test_a_failure_keeps_nothing_that_was_typed(user, caplog):
    form = {"password": "typed-1", "new_password1": "typed-2", "new_password2": "typed-2"}
    assert "not your password" in sign_in(user).post("/account/password/?typed-3", form).text
    kept = str(AccessAttempt.objects.values().get(username=fingerprint(user.email))) + caplog.text
    assert "typed" not in kept
    assert user.email not in kept


def test_an_idle_session_ends_and_use_renews_it(user, wait):
    browser = sign_in(user)
    for minutes, page in ((14, "/account/"), (14, "/account/"), (16, "/sign-in/")):
        wait(minutes)
        assert lands_on(browser, "/account/") == page


def test_a_busy_session_ends_after_twelve_hours(user, wait, settings):
    settings.SESSION_COOKIE_AGE = 8 * 3600
    browser = sign_in(user)
    for minutes, page in ((360, "/account/"), (359, "/account/"), (2, "/sign-in/")):
        wait(minutes)
        assert lands_on(browser, "/account/") == page


def test_housekeeping_deletes_only_what_has_ended(user, wait):
    session = Session.objects.filter(session_key=sign_in(user).cookies["sessionid"].value)
    sign_in(user, "wrong")
    attempt = AccessAttempt.objects.filter(username=fingerprint(user.email))
    housekeeping.clear_expired()
    assert (session.count(), attempt.count()) == (1, 1)
    wait(16)
    housekeeping.clear_expired()
    assert (session.count(), attempt.count()) == (0, 0)


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_csrf_is_checked_with_and_without_a_tls_proxy(user, settings, scheme):
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    headers = {"Host": "testserver", "X-Forwarded-Proto": scheme, "Origin": f"{scheme}://testserver"}
    browser = Client(enforce_csrf_checks=True, headers=headers)
    token = browser.get("/sign-in/").cookies["csrftoken"].value
    form = {"username": user.email, "password": PASSWORD}
    assert browser.post("/sign-in/", form).status_code == 403
    assert browser.post("/sign-in/", form | {"csrfmiddlewaretoken": token}).status_code == 302


def test_a_name_is_saved_and_stays_text(user):
    browser = sign_in(user)
    assert "required" in browser.post("/account/", {"name": " "}).context["form"].errors["name"][0]
    assert "&lt;b&gt;Nurse" in browser.post("/account/", {"name": "<b>Nurse"}, follow=True).text


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("NIGHTPULSE_IDLE_MINUTES", "0", account_settings._idle_minutes),
        ("NIGHTPULSE_IDLE_MINUTES", "soon", account_settings._idle_minutes),
        ("EMAIL_URL", "mail.clinic.example", account_settings._mail_server),
        ("EMAIL_URL", "smtp://mail.clinic.example:port", account_settings._mail_server),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ConfigurationError, match=name):
        read()
