from datetime import datetime, timedelta
from itertools import pairwise
from unittest import mock

import pytest
from django.db import connections
from django.utils import timezone
from django.utils.http import http_date
from standardwebhooks import WebhookVerificationError

from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks import delivering, exchange, retries
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event, announce
from server.records.recordings.models import Recording
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.work import later, run_workers, sweep


def emit(patient, count=1):
    with clinic_scope(patient.clinic.id):
        owner = Patient.objects.get(id=patient.id)
        rows = [Recording(clinic_id=owner.clinic_id, patient=owner) for _ in range(count)]
        announce([Event(EventType.RECORDING_FAILED, row) for row in rows])


def jobs(clinic):
    with clinic_scope(clinic.id):
        return list(Job.of_all_kinds.filter(kind="deliver"))


def work_when_due(clinic):
    with mock.patch.object(timezone, "now", return_value=jobs(clinic)[0].ready_at):
        sweep(0)
        run_workers()


def test_a_refused_delivery_is_retried_for_three_days_and_can_then_be_replayed(
    clinic, patient, hook, receiver
):
    receiver.answer_with(500)
    emit(patient)
    run_workers()
    for _ in range(20):
        if hook.log(status="pending"):
            work_when_due(clinic)
    (failed,) = hook.log(status="failed")
    times = [datetime.fromisoformat(attempt["time"]) for attempt in failed["attempts"]]
    gaps = [after - before for before, after in pairwise(times)]
    assert gaps[:7] == sorted(gaps[:7])
    assert len(set(gaps)) == len(gaps) > 10
    assert abs(times[-1] - datetime.fromisoformat(failed["created_at"]) - timedelta(days=3)) < timedelta(
        minutes=1
    )
    assert (failed["error"], failed["next_attempt_at"]) == ("The receiver answered 500.", None)
    receiver.answer_with(200)
    assert hook.post("replay", since=times[1].isoformat()) == {"replayed": 0}
    assert hook.post("replay", since=failed["created_at"]) == {"replayed": 1}
    run_workers()
    delivered = expect(200, clinic.api.get(f"/api/v1/deliveries/{failed['id']}/"))
    assert (delivered["status"], delivered["attempts"][-1]["status"]) == ("delivered", 200)
    expect(202, clinic.api.post(f"/api/v1/deliveries/{failed['id']}/replay/"))
    run_workers()
    assert len(receiver.received) == len(times) + 2
    assert {request.headers["webhook-id"] for request in receiver.received} == {failed["id"]}
    assert all(request.verified(hook.secret) == failed["payload"] for request in receiver.received)


@pytest.mark.parametrize(
    ("header", "seconds"),
    [("600", 600), ("9" * 5000, 86400), ("soon", 5), ("-1", 5), ("Sun, 06 Nov 1994 08:49:37 GMT", 5)],
    ids=["seconds", "huge", "nonsense", "negative", "past"],
)
def test_retry_after_is_honoured_within_bounds(header, seconds):
    waited = retries.delay(1, exchange.Outcome(status=429, retry_after=header))
    assert waited.total_seconds() == pytest.approx(seconds, abs=1)


def test_an_overloaded_receiver_costs_one_attempt_for_its_whole_backlog(clinic, patient, hook, receiver):
    until = timezone.now().replace(microsecond=0) + timedelta(hours=1)
    receiver.answer_with(429, {"Retry-After": http_date(until.timestamp())})
    emit(patient, 100)
    run_workers()
    emit(patient)
    run_workers()
    (job,) = jobs(clinic)
    assert len(receiver.received) == 1
    assert abs(job.ready_at - until) < timedelta(minutes=1)
    with later(days=3, minutes=1):
        sweep(0)
        run_workers()
    assert (len(receiver.received), len(hook.log(status="failed"))) == (2, 101)


def test_a_backlog_gives_way_after_its_turn_and_a_ping_overtakes_it(
    clinic, other_clinic, patient, hook, subscribe, monkeypatch
):
    monkeypatch.setattr(delivering, "TURN_S", 0)
    emit(patient, 3)
    (other := subscribe(other_clinic)).post("ping")
    run_workers()
    assert (len(hook.log(status="pending")), other.log()[0]["status"]) == (2, "delivered")
    hook.post("ping")
    run_workers()
    assert (len(hook.log(status="pending")), hook.log()[0]["status"]) == (2, "delivered")
    work_when_due(clinic)
    work_when_due(clinic)
    assert hook.log(status="pending") == []


def test_a_clinic_that_holds_its_share_of_the_workers_gets_no_more(clinic, other_clinic, hook, subscribe):
    hook.post("ping")
    (other := subscribe(other_clinic)).post("ping")
    key = int.from_bytes(clinic.id.bytes[:4], signed=True)
    with connections["owner"].cursor() as other_workers:
        other_workers.execute("SELECT pg_advisory_lock(%s, 0), pg_advisory_lock(%s, 1)", [key, key])
        run_workers()
        other_workers.execute("SELECT pg_advisory_unlock_all()")
    assert (hook.log()[0]["status"], other.log()[0]["status"]) == ("pending", "delivered")
    work_when_due(clinic)
    assert hook.log()[0]["status"] == "delivered"


def test_gone_turns_the_webhook_off_until_someone_turns_it_on(patient, hook, receiver):
    receiver.answer_with(410)
    emit(patient, 2)
    run_workers()
    emit(patient)
    assert "410" in hook.get()["disabled_reason"]
    assert (len(receiver.received), [row["status"] for row in hook.log()]) == (1, ["failed"] * 2)
    hook.post("ping", 409)
    receiver.answer_with(200)
    assert hook.patch(enabled=True)["disabled_reason"] == ""
    hook.post("replay", since="2020-01-01T00:00:00Z")
    run_workers()
    assert len(hook.log(status="delivered")) == 2


def test_a_name_that_turns_out_internal_is_refused_and_a_corrected_url_takes_over(
    patient, hook, receiver, network
):
    hook.patch(url="https://hooks.clinic.example/")
    network.names["hooks.clinic.example"] = ["10.0.0.1"]
    emit(patient)
    run_workers()
    assert "not public" in hook.log(status="pending")[0]["attempts"][0]["cause"]
    hook.patch(url=receiver.url)
    run_workers()
    assert hook.log()[0]["status"] == "delivered"


def test_a_delivery_that_keeps_crashing_blocks_no_other(clinic, patient, hook):
    emit(patient, 2)
    with clinic_scope(clinic.id):
        Job.of_all_kinds.update(attempts=MAX_ATTEMPTS)
    run_workers()
    work_when_due(clinic)
    assert sorted(row["status"] for row in hook.log()) == ["delivered", "failed"]


def test_both_secrets_verify_for_a_day_after_a_rotation(hook, receiver):
    new = hook.post("secret", 200)["secret"]
    for hours in (23, 25):
        with later(hours=hours):
            hook.post("ping")
            run_workers()
    during, after = receiver.received
    assert during.verified(hook.secret)["type"] == during.verified(new)["type"] == after.verified(new)["type"]
    with pytest.raises(WebhookVerificationError):
        after.verified(hook.secret)
    assert "whsec_" not in str([hook.get(), hook.log(), hook.clinic.api.get("/api/v1/webhooks/").json()])


def test_a_ping_is_tried_once_and_the_log_is_cleared_after_thirty_days(clinic, hook, receiver):
    receiver.answer_with(404)
    hook.post("ping")
    run_workers()
    assert hook.log()[0]["status"] == "failed"
    assert timedelta(days=30) < jobs(clinic)[0].ready_at - timezone.now() < timedelta(days=31)
    work_when_due(clinic)
    assert (hook.log(), jobs(clinic)) == ([], [])


def test_a_deleted_webhook_gets_nothing_more(clinic, patient, hook, receiver):
    emit(patient)
    expect(204, clinic.api.delete(hook.url))
    run_workers()
    assert (receiver.received, jobs(clinic)) == ([], [])


def test_bad_details_are_refused_by_name(clinic, hook):
    for field, value in [
        *(("url", url) for url in ("https://10.0.0.1/", "https://a\0.example/", "", None)),
        *(("event_types", types) for types in ([], ["ping"], "alert.opened", [{}])),
    ]:
        assert field in expect(400, clinic.api.patch(hook.url, {field: value}, format="json"))["errors"]
    assert "offset" in hook.post("replay", 400, since="2026-03-03T10:00:00")["detail"]


def test_an_administrator_runs_a_webhook_from_the_portal(clinic, patient, receiver):
    visitor, form = Visitor(clinic, "administrator"), {"url": receiver.url, "event_types": "recording.failed"}
    assert "not public" in visitor.post("webhooks", **form | {"url": "https://10.0.0.1/"}).text
    created = visitor.post("webhooks", **form)
    webhook = created.context["webhook"]
    assert webhook.secret in created.text
    emit(patient)
    visitor.post("edit-webhook", webhook.id, **form)
    assert "turned off" in visitor.client.post(visitor.url("ping-webhook", webhook.id), follow=True).text
    visitor.post("edit-webhook", webhook.id, **form, enabled="on")
    visitor.post("replay-failed", webhook.id)
    visitor.post("ping-webhook", webhook.id)
    run_workers()
    visitor.post("replay-delivery", webhook.id, receiver.received[1].headers["webhook-id"])
    run_workers()
    log = visitor.read("webhook", webhook.id)
    assert (log.count("HTTP 204"), "whsec_" in log) == (3, False)
    assert webhook.secret not in visitor.post("rotate-webhook-secret", webhook.id).text
    visitor.post("remove-webhook", webhook.id)
    assert "No webhooks yet" in visitor.read("webhooks")
