from smtplib import SMTPException
from types import SimpleNamespace
from unittest.mock import Mock
from uuid import uuid4

import pytest
from django.core.mail.backends.locmem import EmailBackend
from django.test import Client

from server.access.accounts import invitations, password_reset
from server.access.accounts.addresses import spellings
from tests.support.clinics import expect
from tests.support.portal import PASSWORD, add_member
from tests.support.signing_in import sign_in


def ask_for_link(email):
    answer = Client().post("/reset/", {"email": email})
    password_reset.outbox.submit(lambda: None).result()
    return answer.status_code


def invite(clinic, email):
    return clinic.api.post("/api/v1/invitations/", {"email": email, "role": "clinician"}, format="json")


def test_either_spelling_of_a_domain_finds_the_account(clinic, settings, mailoutbox):
    mailbox = uuid4().hex
    typed, sent = f"{mailbox}@Münster.example", f"{mailbox}@xn--mnster-3ya.example"
    invitation = invitations.find(expect(201, invite(clinic, typed))["link"].partition("#")[2])
    invitations.accept(invitation=invitation, name="Simulated nurse", password=PASSWORD)
    assert [sign_in(SimpleNamespace(email=email)).answer.status_code for email in (typed, sent)] == [302, 302]
    expect(409, invite(clinic, sent))
    settings.EMAIL_HOST = "127.0.0.1"  # never reached: tests keep mail in memory
    ask_for_link(sent)
    assert len(mailoutbox) == 1


@pytest.mark.parametrize(
    "email", ["a@strasse.example", "a@xn--.example", "a@xn--9999999999.example", "a", ""]
)
def test_no_other_address_is_taken_for_a_spelling(email):
    assert spellings(email) == {email}


def test_requests_that_the_mail_server_refused_do_not_count(clinic, settings, mailoutbox):
    settings.EMAIL_HOST = "127.0.0.1"  # never reached: tests keep mail in memory
    addresses = add_member(clinic).email, f"{uuid4().hex}@clinic.example"
    with pytest.MonkeyPatch.context() as patch:
        for step in ("open", "send_messages"):
            patch.setattr(EmailBackend, step, Mock(side_effect=SMTPException))
        assert {ask_for_link(email) for email in addresses * 4} == {302}
    for email in addresses:
        assert [ask_for_link(email) for _ in range(4)] == [302, 302, 302, 200]
    assert len(mailoutbox) == 3
