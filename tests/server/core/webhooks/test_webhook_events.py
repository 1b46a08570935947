from unittest import mock

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from server.clinical.alerts.assessed import follow_assessment
from server.clinical.results import services as results
from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks.outbox import announce
from server.records.recordings import processing
from tests.support.clinics import recording_id
from tests.support.samples import ambulatory_study, sync_night
from tests.support.work import later, run_workers, sweep, take_messages


def job(clinic, kind):
    with clinic_scope(clinic.id):
        return Job.of_all_kinds.select_related("patient").get(kind=kind)


def test_a_night_is_announced_once_with_ids_alone_to_those_who_asked(
    clinic, other_clinic, patient, phone, hook, subscribe, receiver
):
    deaf = [
        subscribe(other_clinic),
        subscribe(clinic, event_types=["alert.opened"]),
        subscribe(clinic, enabled=False),
    ]
    recording = sync_night(phone)
    run_workers(["extract"])
    assert hook.log() == []
    assessing = job(clinic, "assess")
    run_workers()
    results.assess_patient(assessing)  # as after a worker died before it deleted the job
    run_workers()
    payloads = [request.verified(hook.secret) for request in receiver.received]
    changed, processed = sorted(payloads, key=lambda payload: payload["type"])
    owners = {"clinic_id": str(clinic.id), "patient_id": str(patient.id)}
    rest = {"timestamp": mock.ANY}
    assert processed == {"type": "recording.processed", "data": owners | {"recording_id": recording}, **rest}
    assert changed == {"type": "assessment.changed", "data": owners | {"assessment_id": mock.ANY}, **rest}
    assert [other.log() for other in deaf] == [[], [], []]


def test_an_event_is_rolled_back_with_its_change(clinic, patient, phone, hook):
    def announce_and_crash(events):
        announce(events)
        raise RuntimeError

    phone.upload(b"not a recording")
    with mock.patch.object(processing, "announce", announce_and_crash), pytest.raises(RuntimeError):
        run_workers()
    assert (patient.list("recordings")[0]["status"], hook.log(), take_messages("errands")) == (
        "processing",
        [],
        [],
    )


def test_each_way_to_fail_is_announced_once(clinic, phone, hook, receiver):
    crashing = phone.upload(b"crashes its worker")
    extracting = job(clinic, "extract")
    for _ in range(2):
        processing.give_up_extraction(extracting)
    unreadable, abandoned = phone.upload(b"not a recording"), recording_id(phone.create_upload(9)["Location"])
    run_workers()
    for days in (20, 21):
        sweep(days * 24 * 60)
        with later(days=days):
            run_workers()
    payloads = [request.verified(hook.secret) for request in receiver.received]
    assert [payload["data"]["recording_id"] for payload in payloads] == [crashing, unreadable, abandoned]
    assert hook.types() == ["recording.failed"] * 3


def test_an_assessment_that_is_given_up_is_announced_once(clinic, phone, hook):
    sync_night(phone)
    run_workers(["extract"])
    for _ in range(2):
        results.give_up_assessment(job(clinic, "assess"))
    assert hook.types() == ["assessment.changed", "recording.processed"]


def follow(patient, status):
    found = {"nights_used": 9, "dipping": {"status": status}, "nocturnal_hypertension": {"status": "no"}}
    return follow_assessment(patient=Patient.objects.get(id=patient.id), assessment=found)


def test_an_alert_is_announced_when_it_opens_closes_and_reopens(clinic, patient):
    statuses = ["riser", "riser", "undetermined", "dipper", "undetermined", "riser"]
    with clinic_scope(clinic.id):
        types = [[event.type for event in follow(patient, status)] for status in statuses]
    assert types == [["alert.opened"], [], [], ["alert.closed"], [], ["alert.opened"]]


def test_the_assessment_job_announces_its_alerts(clinic, patient, hook):
    with clinic_scope(clinic.id):
        (opened,) = follow(patient, "riser")
    patient.import_cuff(ambulatory_study(), "ambulatory")  # of a dipper
    run_workers(["extract", "assess"])
    (closed,) = hook.log(type="alert.closed")
    assert closed["payload"]["data"]["alert_id"] == str(opened.subject.id)


def test_a_clinic_without_webhooks_pays_one_query(clinic, patient):
    with clinic_scope(clinic.id):
        events = follow(patient, "riser") + follow(patient, "dipper")
        with CaptureQueriesContext(connection) as queries:
            announce(events)
    assert (len(events), len(queries)) == (2, 1)
