import pytest

from server.core.configuration import ConfigurationError
from server.core.environment import site_url
from tests.support.care_team import Member, mail_state
from tests.support.clinics import expect
from tests.support.forms import open_form


def test_only_an_administrator_sets_the_time_and_sees_the_others_mail(smtp, clinic, colleague):
    clinician = Member(clinic)
    assert clinician.post("escalation", escalate_after_minutes=5).status_code == 403
    assert colleague.post("escalation", escalate_after_minutes=0).status_code == 400
    assert colleague.post("escalation", escalate_after_minutes=45).status_code == 302
    assert expect(200, clinic.api.get("/api/v1/clinic/"))["escalate_after_minutes"] == 45
    from_an_old_page = {"escalate_after_minutes": 60, "initial-escalate_after_minutes": 30}
    assert "changed this to “45”" in colleague.post("escalation", **from_an_old_page).text
    assert clinician.user.name in colleague.read("mail")
    assert colleague.user.name not in clinician.read("mail")


def test_a_bad_choice_is_refused_and_changes_nothing(clinic, colleague):
    route = f"{colleague.route}mail/"
    for name, value in (("digest_hour", 24), ("timezone", "Mars/Olympus")):
        refusal = expect(400, clinic.api.patch(route, {"digest": True, name: value}, format="json"))
        assert name in str(refusal)
        form = {"digest": "on", "digest_hour": 7, "timezone": "UTC", name: value}
        assert colleague.post("mail", **form).status_code == 400
    assert expect(200, clinic.api.get(route))["digest"] is False


def test_an_old_page_does_not_turn_the_digest_off(clinic, colleague):
    route, form = f"{colleague.route}mail/", open_form(colleague, "mail")
    clinic.api.patch(route, {"digest": True}, format="json")
    assert form.send(digest_hour=5).status_code == 302
    assert {"digest": True, "digest_hour": 5}.items() <= expect(200, clinic.api.get(route)).items()


def test_a_test_mail_tells_the_cause_and_one_that_leaves_clears_the_warning_for_all(smtp, clinic, colleague):
    clinician = Member(clinic)
    with smtp.down():
        for _ in range(3):
            assert expect(200, clinic.api.post(f"{colleague.route}mail/test/"))["fault"] == "unreachable"
    assert mail_state(clinic) == "failing"
    clinician.post("test-mail")
    assert (smtp.take().keys(), mail_state(clinic)) == ({clinician.email}, "working")


@pytest.mark.parametrize(
    ("environment", "hosts", "expected"),
    [
        ({}, ["localhost", "[::1]"], "http://127.0.0.1:8000"),
        ({"NIGHTPULSE_UP_PORT": "8001"}, ["localhost", "ward.example"], "http://ward.example:8001"),
        ({"NIGHTPULSE_BEHIND_PROXY": "true"}, [".a.example", "b.example"], "https://a.example"),
        ({"NIGHTPULSE_URL": "https://B.example:8443/"}, ["a.example"], "https://b.example:8443"),
    ],
)
def test_links_lead_to_the_installations_address(monkeypatch, environment, hosts, expected):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert site_url(hosts) == expected


@pytest.mark.parametrize("url", ["a.example", "https://", "https://a.example/portal"])
def test_an_address_that_would_make_dead_links_is_refused(monkeypatch, url):
    monkeypatch.setenv("NIGHTPULSE_URL", url)
    with pytest.raises(ConfigurationError, match="NIGHTPULSE_URL"):
        site_url([])
