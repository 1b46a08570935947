import io
import re
from smtplib import SMTPException
from unittest.mock import Mock

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from server.access.accounts import mail, password_reset
from tests.support.audit import entries
from tests.support.clinics import expect
from tests.support.portal import PASSWORD, add_member
from tests.support.signing_in import lands_on, set_up_app, sign_in

NEW = "another simulated phrase"


@pytest.fixture
def user(clinic):
    return add_member(clinic)


@pytest.fixture
def inbox(settings, mailoutbox):
    settings.EMAIL_HOST = "127.0.0.1"  # never reached: tests keep mail in memory
    return mailoutbox


def ask_for_link(email):
    page = Client().post("/reset/", {"email": email}, follow=True)
    password_reset.outbox.submit(lambda: None).result()
    return re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", page.text).replace(email, "")


def open_link(link, browser, **form):
    page, _, secret = link.partition("#")
    return browser.post(page, {"link": secret, **form}, follow=True)


def follow(link, browser):
    secret = re.search(r'name="link" value="([^"]+)"', open_link(link, browser).text)[1]
    return open_link(f"/reset/password/#{secret}", browser, new_password1=NEW, new_password2=NEW)


def change(browser, new, old=PASSWORD):
    return browser.post("/account/password/", {"password": old, "new_password1": new, "new_password2": new})


def lock(user):
    assert [sign_in(user, "wrong").answer.status_code for _ in range(5)][-1] == 429


def test_a_change_refuses_weak_passwords_and_ends_other_sessions(user):
    here, elsewhere = sign_in(user), sign_in(user)
    for weak, why in (("eleven char", "too short"), ("1qaz2wsx3edc", "too common"), (user.email, "similar")):
        assert why in change(here, weak).text
    assert "not your password" in change(here, NEW, old="wrong").text
    assert change(here, NEW).status_code == 302
    assert lands_on(here, "/account/") == "/account/"
    assert lands_on(elsewhere, "/account/") == "/sign-in/"
    assert sign_in(user, NEW).answer.status_code == 302


def test_a_link_works_once_unlocks_ends_sessions_and_leaves_the_second_factor(user, inbox):
    earlier, browser = sign_in(user), Client()
    set_up_app(earlier)
    lock(user)
    ask_for_link(user.email.upper())
    link = re.search(r"http://testserver(\S+)", inbox[0].body)[1]
    assert "Your password is changed" in follow(link, browser).text
    assert lands_on(browser, "/account/") == lands_on(earlier, "/account/") == "/sign-in/"
    assert lands_on(sign_in(user, NEW), "/account/") == "/sign-in/code/"
    assert "no longer works" in open_link(link, Client()).text


def test_an_unknown_address_gets_the_same_answers_and_the_same_limit(user, inbox):
    known = [ask_for_link(user.email) for _ in range(4)]
    assert known == [ask_for_link("nobody@clinic.example") for _ in range(4)]
    assert "3 times within an hour" in known[-1]
    assert [message.to for message in inbox] == [[user.email]] * 3


def test_a_link_keeps_its_secret_in_the_fragment_and_outlasts_a_weak_password(user):
    link = password_reset.link(site="http://testserver", user=user)
    assert link.startswith("http://testserver/reset/password/#")
    assert "secret_link.js" in Client().get(link).text
    assert user.email in Client().post("/reset/password/", {"link": link}).text  # pasted whole
    assert "too short" in open_link(link, Client(), new_password1="short", new_password2="short").text
    assert "Your password is changed" in follow(link, Client()).text


def test_a_mangled_link_says_so_and_changes_no_password(clinic, user):
    who, token = password_reset.link(site="", user=user).partition("#")[2].split(".")
    colleague = add_member(clinic).id.hex
    for secret in ("x.y", "é", who, f"{who}.é-é", f"{who}.{token[:-1]}", f"{colleague}.{token}"):
        page = open_link(f"/reset/password/#{secret}", Client(), new_password1=NEW, new_password2=NEW)
        assert "no longer works" in page.text, secret
    assert sign_in(user).answer.status_code == 302


def test_without_a_mail_server_the_page_says_so(user, mailoutbox):
    assert "no mail server" in ask_for_link(user.email)
    assert not mail.send(user.email, "Subject", "Text")
    assert mailoutbox == []


def test_a_failing_mail_server_is_reported(inbox, monkeypatch):
    assert mail.send("nurse@clinic.example", "Two\nlines", "Text")
    monkeypatch.setattr(mail, "send_mail", Mock(side_effect=SMTPException))
    assert not mail.send("nurse@clinic.example", "Subject", "Text")


@pytest.mark.parametrize(("flags", "page"), [([], "/sign-in/code/"), (["--second-factor"], "/account/")])
def test_an_operator_can_let_a_person_back_in(user, flags, page):
    browser = sign_in(user)
    set_up_app(browser)
    lock(user)
    assert sign_in(user).answer.status_code == 429
    link = call_command(
        "reset_account", user.email.upper(), *flags, url="http://testserver/", stdout=io.StringIO()
    )
    assert link.startswith("http://testserver/reset/")
    assert "Your password is changed" in follow(link, browser).text
    assert lands_on(sign_in(user, NEW), "/account/") == page


def test_removing_the_second_factor_lets_in_no_earlier_session_and_not_the_old_password(user):
    on_the_lost_phone = sign_in(user)
    set_up_app(on_the_lost_phone)
    waiting_at_the_code = sign_in(user)
    call_command("reset_account", user.email, "--second-factor", stdout=io.StringIO())
    for browser in (waiting_at_the_code, on_the_lost_phone, sign_in(user)):
        assert lands_on(browser, "/account/") == "/sign-in/"


@pytest.mark.parametrize(
    ("flags", "action"), [([], "reset account"), (["--second-factor"], "reset account and second factor")]
)
def test_an_operators_reset_is_logged_in_each_of_the_persons_clinics(
    clinic, other_clinic, user, flags, action
):
    def reset():
        call_command("reset_account", user.email, *flags, stdout=io.StringIO())

    reset()
    assert entries(other_clinic, action=action) == []
    add_member(other_clinic, user=user)
    reset()
    for one, resets in ((clinic, 2), (other_clinic, 1)):
        (member,) = expect(200, one.api.get("/api/v1/members/"))["results"]
        logged = [(entry.actor_kind, entry.object_id) for entry in entries(one, action=action)]
        assert logged == [("operator", member["id"])] * resets


def test_an_operator_is_told_of_an_unknown_address(backend):
    with pytest.raises(CommandError, match="no account"):
        call_command("reset_account", "nobody@clinic.example")
