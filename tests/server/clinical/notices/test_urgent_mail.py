import re
from unittest import mock

import pytest

from server.access.accounts.models import User
from server.clinical.notices import urgent
from server.core.jobs.models import Job
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks.outbox import announced
from tests.support.care_team import Member, errands, mail_state, send_extreme, set_patient
from tests.support.clinics import expect
from tests.support.erasure import erase
from tests.support.work import later


def listed(clinic, route, **query):
    return expect(200, clinic.api.get(f"/api/v1/{route}/", query))["results"]


def act(clinic, action):
    for alert in listed(clinic, "alerts", open=True):
        route = f"/api/v1/alerts/{alert['id']}/{action}/"
        expect(200, clinic.api.post(route, {"note": "Phoned"}, format="json"))


def has_mail_job(clinic):
    with clinic_scope(clinic.id):
        return Job.of_all_kinds.filter(kind=Job.Kind.MAIL).exists()


def test_the_responsible_clinician_gets_one_link_at_once_and_the_others_after_the_clinics_time(
    smtp, clinic, other_clinic, patient, phone, responsible, colleague
):
    Member(clinic, "read-only"), Member(other_clinic)
    send_extreme(phone, pulse=171)
    assert len(listed(clinic, "alerts")) == 2
    errands()
    ((address, message),) = smtp.take().items()
    assert address == responsible.email
    link = responsible.url("patient", patient.id)
    assert f"https://nightpulse.clinic.example{link}" in message.get_content().split()
    words = re.sub(r"https://\S+", "", message["Subject"] + message.get_content())
    assert not re.search(r"\d|pressure|pulse\b(?<!Nightpulse)|Our clinic", words)
    assert expect(200, clinic.api.get(f"/api/v1/patients/{patient.id}/"))["name"] not in str(message)

    expect(200, clinic.api.patch("/api/v1/clinic/", {"escalate_after_minutes": 10}, format="json"))
    errands(minutes=9)
    assert not smtp.take()
    errands(minutes=10.1)
    ((address, message),) = smtp.take().items()
    assert (address, "not yet acknowledged" in message["Subject"]) == (colleague.email, True)
    assert not has_mail_job(clinic)
    for notice in listed(clinic, "notices", patient=patient.id):
        assert [one["member"] for one in notice["sent_to"]] == [str(responsible.id), str(colleague.id)]
    assert [one["type"] for one in listed(clinic, "changes")].count("notice") == 2
    assert [one["action"] for one in listed(clinic, "audit", patient=patient.id)].count(
        "mail urgent alert"
    ) == 2


def test_an_acknowledged_alert_goes_no_further_until_it_opens_again(
    smtp, clinic, phone, responsible, colleague
):
    send_extreme(phone)
    errands()
    first = smtp.take()[responsible.email]
    act(clinic, "acknowledgement")
    with later(minutes=25):
        send_extreme(phone, 230)
    errands(minutes=31)
    ((address, again),) = smtp.take().items()
    assert (address, again["Message-ID"] != first["Message-ID"]) == (responsible.email, True)
    act(clinic, "acknowledgement")
    errands(hours=2)
    assert (smtp.take(), has_mail_job(clinic)) == ({}, False)


@pytest.mark.parametrize("how", ["unassigned", "removed", "read-only", "deactivated"])
def test_all_are_mailed_at_once_if_nobody_responsible_can_act(
    smtp, clinic, patient, phone, responsible, colleague, how
):
    send_extreme(phone)
    if how == "unassigned":
        set_patient(patient, responsible=None)
    elif how == "removed":
        expect(204, clinic.api.delete(responsible.route))
    elif how == "read-only":
        expect(200, clinic.api.patch(responsible.route, {"role": how}, format="json"))
    else:
        User.objects.filter(id=responsible.user.id).update(is_active=False)
    errands()
    assert smtp.take().keys() == {colleague.email} | ({responsible.email} if how == "unassigned" else set())


def test_a_discharged_patients_alert_is_mailed_and_passes_on_when_their_clinician_leaves(
    smtp, clinic, patient, phone, responsible, colleague
):
    set_patient(patient, status="discharged")
    send_extreme(phone)
    errands()
    assert smtp.take().keys() == {responsible.email}
    expect(204, clinic.api.delete(responsible.route))
    errands(minutes=1.1)
    assert smtp.take().keys() == {colleague.email}


@pytest.mark.parametrize("how", ["acknowledgement", "closure", "erasure"])
def test_what_was_seen_to_before_its_mail_went_is_not_mailed(smtp, clinic, patient, phone, responsible, how):
    send_extreme(phone)
    if how == "erasure":
        erase(patient)
    else:
        act(clinic, how)
    errands()
    assert (smtp.take(), has_mail_job(clinic)) == ({}, False)


def test_mail_is_undone_with_its_alerts_transaction(smtp, clinic, phone, responsible):
    def fail(**_):
        assert has_mail_job(clinic)
        raise ZeroDivisionError

    announced.connect(fail)
    try:
        with pytest.raises(ZeroDivisionError):
            send_extreme(phone)
    finally:
        announced.disconnect(fail)
    assert (listed(clinic, "alerts"), listed(clinic, "notices"), has_mail_job(clinic)) == ([], [], False)


def test_a_server_that_is_down_for_hours_is_reported_and_loses_nothing(
    smtp, clinic, phone, responsible, colleague
):
    with smtp.down():
        send_extreme(phone)
        errands()
        assert mail_state(clinic) == "working"
        for seconds in (11, 22, 3600, 5 * 3600):
            assert errands(seconds=seconds) == ["mail"]
        assert mail_state(clinic) == "failing"
        assert "Mail keeps failing" in responsible.read("worklist")
        assert "cannot be reached" in colleague.read("mail")
    errands(hours=5, minutes=5.1)
    assert smtp.take().keys() == {responsible.email, colleague.email}
    assert mail_state(clinic) == "working"
    assert "About mail" not in responsible.read("worklist")


def test_a_refused_address_holds_up_no_other_and_is_reported(smtp, clinic, phone, responsible, colleague):
    smtp.refusals[responsible.email] = "550 No such user"
    send_extreme(phone)
    errands()
    assert (smtp.take().keys(), mail_state(clinic)) == ({colleague.email}, "refused")
    assert expect(200, clinic.api.get(f"{responsible.route}mail/"))["fault"] == "refused"
    assert errands(minutes=50) == []
    smtp.refusals.clear()
    errands(minutes=61)
    assert (smtp.take().keys(), mail_state(clinic)) == ({responsible.email}, "working")


@pytest.mark.parametrize(
    ("command", "reply", "fault", "state", "tell_all"),
    [
        ("RCPT", "451 Greylisted", "deferred", "working", False),
        ("MAIL", "553 Not your domain", "sender", "working", False),
        ("RCPT", "554 Relay denied", "refused", "failing", True),
        ("DATA", "554 Spam", "refused", "failing", True),
    ],
)
def test_whatever_the_server_refuses_is_soon_tried_again(
    smtp, clinic, phone, responsible, colleague, command, reply, fault, state, tell_all
):
    smtp.refusals[command] = reply
    send_extreme(phone)
    errands()
    assert expect(200, clinic.api.get(f"{responsible.route}mail/"))["fault"] == fault
    assert mail_state(clinic) == state
    smtp.refusals.clear()
    errands(seconds=15)
    assert smtp.take().keys() == {responsible.email} | ({colleague.email} if tell_all else set())


def test_a_worker_that_keeps_dying_after_sending_repeats_one_message_and_never_gives_up(
    smtp, clinic, phone, colleague
):
    send_extreme(phone)
    with mock.patch.object(urgent, "record", side_effect=ZeroDivisionError):
        for minutes in range(5):
            with pytest.raises(ZeroDivisionError):
                errands(minutes=minutes)
    errands(minutes=5)
    errands(minutes=11)
    assert len(smtp.inbox) == 6
    assert len({message["Message-ID"] for _, message in smtp.inbox}) == 1
    assert not has_mail_job(clinic)


def test_stopped_workers_are_reported(smtp, clinic, other_clinic, phone, colleague):
    send_extreme(phone)
    with later(minutes=6):
        assert (mail_state(clinic), mail_state(other_clinic)) == ("delayed", "working")


def test_without_mail_the_portal_says_so_and_nothing_is_queued(clinic, phone, colleague):
    send_extreme(phone)
    assert (mail_state(clinic), has_mail_job(clinic)) == ("not-set-up", False)
    assert "Mail is not set up" in colleague.read("worklist")
    assert "EMAIL_URL" in expect(409, clinic.api.post(f"{colleague.route}mail/test/"))["detail"]
