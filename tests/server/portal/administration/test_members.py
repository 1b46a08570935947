from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import OperationalError, connection
from django_otp.plugins.otp_totp.models import TOTPDevice

from server.access.accounts import members
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.portal import Visitor, add_member


def listed(clinic):
    return {member["email"]: member for member in expect(200, clinic.api.get("/api/v1/members/"))["results"]}


def member_id(clinic, user):
    return listed(clinic)[user.email]["id"]


def test_members_are_listed_with_their_second_factor_and_last_sign_in(clinic, other_clinic):
    administrator, careful = Visitor(clinic, "administrator"), add_member(clinic)
    outsider = add_member(other_clinic)
    TOTPDevice.objects.create(user=careful, confirmed=True)
    TOTPDevice.objects.create(user=administrator.user, confirmed=False)
    assert {
        email: (m["role"], m["has_totp"], bool(m["last_sign_in"])) for email, m in listed(clinic).items()
    } == {
        administrator.user.email: ("administrator", False, True),
        careful.email: ("clinician", True, False),
    }
    page = administrator.read("members")
    assert careful.email in page
    assert outsider.email not in page


@pytest.mark.parametrize("page", ["members", "api-keys", "settings"])
def test_a_clinician_can_neither_read_nor_post_to_the_pages(clinic, page):
    clinician = Visitor(clinic)
    assert Visitor(clinic, "administrator").get(page).status_code == 200
    assert clinician.get(page).status_code == clinician.post(page).status_code == 403


def test_a_role_change_and_a_removal_take_effect_at_once_and_in_one_clinic(clinic, other_clinic):
    administrator, colleague = Visitor(clinic, "administrator"), Visitor(clinic)
    add_member(other_clinic, "read-only", colleague.user)
    id = member_id(clinic, colleague.user)
    assert Visitor(other_clinic, "administrator").post("remove-member", id).status_code == 404
    administrator.post("member-role", id, role="administrator")
    assert colleague.user.email in administrator.read("remove-member", id)  # only asks
    assert colleague.get("members").status_code == 200
    administrator.post("remove-member", id)
    assert colleague.get("members").status_code == 404
    assert listed(other_clinic)[colleague.user.email]["role"] == "read-only"


def test_the_last_administrator_stays(clinic):
    last, colleague = Visitor(clinic, "administrator"), add_member(clinic)
    id = member_id(clinic, last.user)
    url = f"/api/v1/members/{id}/"
    expect(409, clinic.api.delete(url))
    expect(409, clinic.api.patch(url, {"role": "clinician"}, format="json"))
    expect(400, clinic.api.patch(url, {"role": "owner"}, format="json"))
    assert "last administrator" in last.post("remove-member", id).text
    assert "last administrator" in last.post("member-role", id, role="read-only").text
    successor = f"/api/v1/members/{member_id(clinic, colleague)}/"
    expect(200, clinic.api.patch(successor, {"role": "administrator"}, format="json"))
    expect(204, clinic.api.delete(url))
    assert list(listed(clinic)) == [colleague.email]


def test_two_administrators_who_leave_at_once_take_turns(clinic):
    first, second = add_member(clinic, "administrator"), add_member(clinic, "administrator")

    def leave_without_waiting():
        try:
            with clinic_scope(clinic.id), connection.cursor() as cursor:
                cursor.execute("SET LOCAL lock_timeout = 1")
                members.remove(member=members.members().get(user=second))
        finally:
            connection.close()

    with clinic_scope(clinic.id), ThreadPoolExecutor() as pool:
        members.remove(member=members.members().get(user=first))
        with pytest.raises(OperationalError, match="lock timeout"):
            pool.submit(leave_without_waiting).result()
    assert list(listed(clinic)) == [second.email]
