import io
import re
from uuid import uuid4

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django_otp.plugins.otp_totp.models import TOTPDevice

from algorithms.errors import InputError
from server.access.accounts import invitations
from server.access.accounts.models import User
from tests.support.clinics import expect
from tests.support.portal import PASSWORD, Visitor, add_member
from tests.support.work import later

PAGE = "/invitation/"
ANOTHER_PASSWORD = "quite another simulated phrase"


@pytest.fixture
def email():
    return f"{uuid4().hex}@clinic.example"


def invite(clinic, email, role="clinician", status=201):
    return expect(
        status, clinic.api.post("/api/v1/invitations/", {"email": email, "role": role}, format="json")
    )


def open_link(client, link):
    return client.post(PAGE, {"link": link}, follow=True)


def accept(client, invitation, password=PASSWORD, **form):
    open_link(client, invitation["link"])
    newcomer = {"name": "New colleague", "password": password, "again": password}
    return client.post(PAGE, {"invitation": invitation["id"], **newcomer, **form})


def roles(clinic):
    return {m["email"]: m["role"] for m in expect(200, clinic.api.get("/api/v1/members/"))["results"]}


def test_a_new_person_joins_once_and_is_signed_in(clinic, email):
    invitation, client = invite(clinic, email.upper(), "administrator"), Client()
    assert accept(client, invitation)["Location"] == f"/clinics/{clinic.id}/"
    assert client.get(f"/clinics/{clinic.id}/members/").status_code == 200
    assert roles(clinic) == {email: "administrator"}
    assert User.objects.get(email=email).check_password(PASSWORD)
    assert "has been used" in open_link(Client(), invitation["link"]).text
    assert "already a member" in invite(clinic, email, status=409)["detail"]


@pytest.mark.parametrize(
    ("form", "cause"),
    [({"password": "short"}, "too short"), ({"again": "x"}, "differ"), ({"name": "a\0"}, "Null characters")],
)
def test_a_refused_form_does_not_spend_the_invitation(clinic, email, form, cause):
    invitation = invite(clinic, email)
    assert cause in accept(Client(), invitation, **form).text
    assert accept(Client(), invitation).status_code == 302
    assert email in roles(clinic)


def test_replaced_expired_and_revoked_links_admit_nobody(clinic, email):
    replaced, invitation, client = invite(clinic, email), invite(clinic, email), Client()
    assert "not known" in open_link(client, replaced["link"]).text
    with later(days=7):
        assert "expired" in open_link(Client(), invitation["link"]).text
    found = invitations.find(invitation["link"].partition("#")[2])
    assert "Create account" in open_link(client, invitation["link"]).text
    expect(204, clinic.api.delete(f"/api/v1/invitations/{invitation['id']}/"))
    assert "was revoked" in client.get(PAGE).text
    with pytest.raises(InputError, match="was revoked"):
        invitations.accept(invitation=found, name="Too late", password=PASSWORD)
    assert not User.objects.filter(email=email).exists()


def test_a_person_with_an_account_signs_in_first_and_keeps_their_password(clinic, other_clinic):
    user, client = add_member(other_clinic), Client()
    invitation = invite(clinic, user.email)
    assert "has an account already" in accept(client, invitation, ANOTHER_PASSWORD).text
    assert roles(clinic) == {}
    page = client.post(f"/sign-in/?next={PAGE}", {"username": user.email, "password": PASSWORD}, follow=True)
    assert "Accept and join" in page.text
    client.post(PAGE, {"invitation": invitation["id"]})
    assert roles(clinic) == {user.email: "clinician"}


def test_another_address_cannot_accept_and_may_sign_out_to_go_on(clinic, other_clinic, email):
    invitation, client = invite(clinic, email), Visitor(other_clinic).client
    accept(client, invitation)
    assert roles(clinic) == {}
    assert (
        "Create account"
        in client.post(PAGE, {"invitation": invitation["id"], "switch": ""}, follow=True).text
    )


def test_accepting_waits_for_the_second_factor(clinic, other_clinic):
    visitor = Visitor(other_clinic)
    TOTPDevice.objects.create(user=visitor.user, confirmed=True)
    assert accept(visitor.client, invite(clinic, visitor.user.email))["Location"].startswith("/sign-in/code/")
    assert roles(clinic) == {}


def test_an_account_made_from_one_clinics_link_gains_nothing_from_anothers(clinic, other_clinic, email):
    client = Client()
    accept(client, invite(clinic, email))
    elsewhere = invite(other_clinic, email)
    client.post(PAGE, {"invitation": elsewhere["id"]})
    assert roles(other_clinic) == {}


def test_the_link_looks_the_same_whether_or_not_the_address_has_an_account(clinic, other_clinic, email):
    def seen(address):
        page = open_link(Client(), invite(clinic, address)["link"]).text
        return re.sub(r'value="[^"]*"', "", page).replace(address, "")

    assert seen(email) == seen(add_member(other_clinic).email)


def test_a_mailed_link_is_not_shown_to_the_inviter(clinic, email, settings, mailoutbox):
    settings.EMAIL_HOST = "127.0.0.1"
    assert invite(clinic, email)["link"] is None
    administrator = Visitor(clinic, "administrator")
    assert administrator.post("members", email=email, role="read-only").status_code == 302
    assert "npi_" not in administrator.read("members")
    assert [message.to for message in mailoutbox] == [[email], [email]]
    link = re.search(r"http://testserver/invitation/#\S+", mailoutbox[1].body)[0]
    assert "read-only role" in open_link(Client(), link).text


def test_the_portal_shows_an_unmailed_link_once_and_revokes_it(clinic, email):
    administrator, client = Visitor(clinic, "administrator"), Client()
    secret = re.search(r"npi_[\w-]+", administrator.post("members", email=email, role="clinician").text)[0]
    assert "Create account" in open_link(client, secret).text
    listed = clinic.api.get("/api/v1/invitations/")
    kept = [
        listed.text,
        administrator.read("members"),
        dict(administrator.client.session),
        dict(client.session),
    ]
    assert secret not in str(kept)
    administrator.post("revoke-invitation", listed.json()["results"][0]["id"])
    assert "not known" in open_link(client, secret).text


def test_the_command_invites_a_first_administrator(clinic, email):
    link = call_command("invite", str(clinic.id), email, "--url=https://clinic.example", stdout=io.StringIO())
    assert link.startswith("https://clinic.example/invitation/#npi_")
    assert "administrator role" in open_link(Client(), link).text
    for arguments, cause in [
        ((uuid4(), email), "no clinic"),
        ((clinic.id, "nobody"), "not an e-mail address"),
        ((clinic.id, "a" * 250 + email), "at most 254"),
        ((clinic.id, email, "--url=clinic.example"), "portal's address"),
    ]:
        with pytest.raises(CommandError, match=cause):
            call_command("invite", *arguments)


def test_revoking_an_accepted_invitation_says_to_remove_the_member(clinic, email):
    issued = clinic.api.post(
        "/api/v1/invitations/", {"email": email, "role": "clinician"}, format="json"
    ).json()
    browser = Client()
    browser.post("/invitation/", {"link": issued["link"]})
    newcomer = {"name": "Test nurse", "password": PASSWORD, "again": PASSWORD}
    browser.post("/invitation/", {"invitation": issued["id"], **newcomer})
    refusal = clinic.api.delete(f"/api/v1/invitations/{issued['id']}/")
    assert refusal.status_code == 409
    assert "Remove the member" in refusal.json()["detail"]
    administrator = Visitor(clinic, "administrator")
    administrator.post("revoke-invitation", issued["id"])
    assert "Remove the member" in administrator.read("members")
