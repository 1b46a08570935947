from datetime import timedelta
from importlib import import_module

import pytest
from django.db import connections, transaction
from django.utils import timezone

from server.clinical.alerts.models import Alert, AlertEvent
from server.clinical.alerts.services import Finding, clear_alert, open_alert, reopen_alert
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.server.clinical.alerts.test_alerts import acknowledge, alerts, assess
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import reading
from tests.support.work import later


def in_days(days):
    return str(timezone.localdate() + timedelta(days=days))


def act(clinic, alert, action, status=200, **body):
    return expect(status, clinic.api.post(f"/api/v1/alerts/{alert['id']}/{action}/", body, format="json"))


def put_off(clinic, alert, status=200, **body):
    return act(clinic, alert, "put-off", status, **{"until": in_days(14), "reason": "New dose", **body})


def history(patient):
    return [entry["alert_event"] for entry in reversed(patient.list("timeline", type="alert-event"))]


def actions(patient):
    return [event["action"] for event in history(patient)]


@pytest.fixture
def alert(clinic, patient):
    assess(patient, hypertension="yes")
    return alerts(clinic)[0]


def test_an_alert_is_put_off_and_taken_up_once_however_often_it_is_asked(clinic, patient, alert):
    assert put_off(clinic, alert) == put_off(clinic, alert) == alert | {"put_off_until": in_days(14)}
    assert act(clinic, alert, "resumption") == act(clinic, alert, "resumption") == alert
    put_off(clinic, alert)
    assert act(clinic, alert, "closure", note="Known")["put_off_until"] is None
    put_off(clinic, alert, 409)
    assert actions(patient) == ["opened", "put-off", "resumed", "put-off", "closed"]
    assert (history(patient)[1]["until"], history(patient)[1]["text"]) == (in_days(14), "New dose")


def test_a_day_that_is_past_or_far_off_or_a_missing_reason_is_refused(clinic, other_clinic, alert):
    for body in ({"until": in_days(-1)}, {"until": in_days(400)}, {"until": "soon"}, {"reason": " "}):
        put_off(clinic, alert, 400, **body)
    put_off(other_clinic, alert, 404)
    assert alerts(clinic) == [alert]


def test_an_urgent_alert_cannot_be_put_off(clinic, patient, phone):
    expect(201, phone.post_readings(reading(timezone.now(), 210, 100)))
    (urgent,) = alerts(clinic)
    assert "urgent" in put_off(clinic, urgent, 409)["detail"]
    assert "Put off" not in Visitor(clinic).read("patient", patient.id)


@pytest.mark.parametrize(("course", "returns"), [([134], False), ([135], True), ([121, 132], True)])
def test_clear_worsening_ends_the_putting_off(clinic, patient, alert, course, returns):
    put_off(clinic, alert)
    for asleep in course:
        assess(patient, hypertension="yes", asleep=asleep)
    assert alerts(clinic)[0]["put_off_until"] == (None if returns else in_days(14))
    assert actions(patient) == ["opened", "put-off", *["reopened"] * returns]
    put_off(clinic, alert, 409, revision=alert["revision"])


def test_worsening_is_announced_and_counts_from_the_best_even_across_a_closure(clinic, patient):
    def home(excess):
        return Finding(Alert.Kind.HOME_HYPERTENSION, "High", None, excess)

    with clinic_scope(clinic.id):
        row = Patient.objects.get(id=patient.id)
        open_alert(patient=row, finding=home(15))
    put_off(clinic, alerts(clinic)[0])
    with clinic_scope(clinic.id):
        assert [event.type for event in open_alert(patient=row, finding=home(25))] == ["alert.opened"]
    expect(200, acknowledge(clinic, alerts(clinic)[0], "Seen"))
    with clinic_scope(clinic.id):
        clear_alert(alert=Alert.objects.get(), closed_as="normal")
        (event,) = reopen_alert(patient=row, alert=Alert.objects.get(), finding=home(2))
        assert (event.type, event.subject.note) == ("alert.opened", "Seen")
        (event,) = open_alert(patient=row, finding=home(12))
        assert event.subject.acknowledged_at is None
    assert actions(patient)[-4:] == ["acknowledged", "closed", "reopened", "reopened"]


def test_the_portal_puts_off_says_why_and_asks_again_on_the_day(clinic, patient, alert):
    clinician, route = Visitor(clinic), (patient.id, alert["id"])
    refused = clinician.post("put-off-alert", *route, until=in_days(-1), reason="On <holiday>")
    assert (refused.status_code, "On &lt;holiday&gt;" in refused.text) == (400, True)
    clinician.post("put-off-alert", *route, until=in_days(3), reason="On <holiday>")
    page = clinician.read("patient", patient.id)
    assert "Take up now" in page
    assert "On &lt;holiday&gt;" in page
    with later(days=4):
        assert "Take up now" not in Visitor(clinic).read("patient", patient.id)
    assert Visitor(clinic, "read-only").post("resume-alert", *route).status_code == 403
    clinician.post("resume-alert", *route)
    assert alerts(clinic) == [alert]


def test_alerts_from_before_the_events_get_their_history(clinic, patient, alert):
    expect(200, acknowledge(clinic, alert, "First"))
    assess(patient, hypertension="yes", asleep=150)
    expect(200, acknowledge(clinic, alert, "Second"))
    act(clinic, alert, "closure", note="Known")
    recorded = [(one["action"], one["author"], one["author"] and one["text"]) for one in history(patient)]
    with clinic_scope(clinic.id):
        AlertEvent.objects.all().delete()
    (fill,) = import_module("server.clinical.alerts.migrations.0009_fill_events").Migration.operations
    with transaction.atomic("owner"), connections["owner"].cursor() as cursor:
        for statement in fill.sql:
            cursor.execute(statement)
    assert [(one["action"], one["author"], one["text"]) for one in history(patient)] == recorded
