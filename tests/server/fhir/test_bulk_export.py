import json
from datetime import datetime, timedelta
from unittest import mock

import pytest
from django.db import connections
from django.utils import timezone

from server.clinical.results.models import Night
from server.core.errors import StoreUnavailableError
from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.documents.bulk import services
from server.documents.bulk.models import Export
from server.fhir.bulk import stages, writing
from server.records.recordings import store
from tests.support.clinics import bearer, expect
from tests.support.samples import sync_night
from tests.support.work import later, run_message, run_workers, sweep, take_messages

ASYNC = {"Prefer": "respond-async", "Accept": "application/fhir+json"}


def kick_off(api, **query):
    response = api.get("/fhir/$export", query, headers=ASYNC)
    expect(202, response)
    return response["Content-Location"]


def finished(api, status):
    run_workers()
    return expect(200, api.get(status))


def resources(api, files):
    found = []
    for file in files:
        response = api.get(file["url"], headers={"Accept": "application/fhir+ndjson"})
        assert response["Content-Type"] == "application/fhir+ndjson"
        lines = [json.loads(line) for line in response.getvalue().splitlines()]
        assert [line["resourceType"] for line in lines] == [file["type"]] * file["count"]
        found += lines
    return found


def exported_ids(api, status):
    return sorted(each["id"] for each in resources(api, finished(api, status)["output"]))


def addresses(found):
    return {f"{each['resourceType']}/{each['id']}" for each in found}


def step():
    (message,) = take_messages("errands")
    run_message(message)


@pytest.fixture
def stored(tmp_path):
    return lambda: list(tmp_path.glob("objects/*/exports/*/*"))


@pytest.fixture
def small_files(monkeypatch):
    monkeypatch.setattr(stages, "BATCH_ROWS", 2)
    monkeypatch.setattr(writing, "FILE_BYTES", 1)


def test_an_export_holds_what_reading_gives_and_a_later_one_what_is_gone(clinic, other_clinic, phone):
    other_clinic.add_patient()
    sync_night(phone)
    run_workers()
    status = kick_off(clinic.api)
    waiting = clinic.api.get(status)
    assert (waiting.status_code, waiting["X-Progress"], waiting["Retry-After"]) == (
        202,
        "0 resources written",
        "2",
    )
    manifest = finished(clinic.api, status)
    assert manifest["request"] == "http://testserver/fhir/$export"
    assert (manifest["requiresAccessToken"], manifest["error"], manifest["deleted"]) == (True, [], [])
    before = resources(clinic.api, manifest["output"])
    assert {each["resourceType"] for each in before} == {
        "Patient",
        "Device",
        "Observation",
        "DiagnosticReport",
    }
    for each in before:
        assert expect(200, clinic.api.get(f"/fhir/{each['resourceType']}/{each['id']}")) == each
    expect(404, other_clinic.api.get(manifest["output"][0]["url"]))

    with clinic_scope(clinic.id):
        Night.objects.all().delete()
    after = resources(clinic.api, finished(clinic.api, kick_off(clinic.api))["output"])
    changes = finished(clinic.api, kick_off(clinic.api, _since=manifest["transactionTime"]))
    bundles = resources(clinic.api, changes["deleted"])
    deleted = {entry["request"]["url"] for bundle in bundles for entry in bundle["entry"]}
    assert deleted == addresses(before) - addresses(after) != set()


def test_a_key_that_only_reads_may_post_parameters_and_cancel(clinic):
    made = clinic.api.post("/api/v1/api-keys/", {"name": "Reader", "scopes": ["read"]}, format="json")
    api = bearer(expect(201, made)["key"])
    clinic.add_patient()
    since, new = timezone.now(), clinic.add_patient()
    asked = [
        {"name": "_type", "valueString": "Patient"},
        {"name": "_since", "valueInstant": since.isoformat()},
    ]
    body = json.dumps({"resourceType": "Parameters", "parameter": asked})
    started = api.post("/fhir/Patient/$export", body, content_type="application/fhir+json", headers=ASYNC)
    assert exported_ids(api, started["Content-Location"]) == [str(new.id)]
    expect(202, api.delete(started["Content-Location"]))


def test_transaction_time_precedes_a_transaction_that_is_still_open(clinic, monkeypatch):
    monkeypatch.setattr(services, "CLOCK_MARGIN", timedelta())
    patient, writer = clinic.add_patient(), connections.create_connection("default")
    with writer.cursor() as cursor:
        cursor.execute("BEGIN")
        cursor.execute("SELECT set_config('nightpulse.clinic', %s, true)", [str(clinic.id)])
        cursor.execute("UPDATE patients_patient SET name = 'Simulated other', updated_at = clock_timestamp()")
        manifest = finished(clinic.api, kick_off(clinic.api, _type="Patient"))
        cursor.execute("COMMIT")
    writer.close()
    assert resources(clinic.api, manifest["output"])[0]["name"] == [{"text": "Simulated patient"}]
    with clinic_scope(clinic.id):
        assert datetime.fromisoformat(manifest["transactionTime"]) < Patient.objects.get().updated_at
    assert exported_ids(clinic.api, kick_off(clinic.api, _since=manifest["transactionTime"])) == [
        str(patient.id)
    ]


def test_a_crash_or_an_outage_repeats_no_resource_and_all_is_gone_after_a_day(clinic, small_files, stored):
    ids = sorted(str(clinic.add_patient().id) for _ in range(5))
    status = kick_off(clinic.api, _type="Patient")
    step()
    with mock.patch.object(writing, "_commit", side_effect=MemoryError), pytest.raises(MemoryError):
        step()
    with mock.patch.object(store, "put", side_effect=StoreUnavailableError):
        for attempt in range(MAX_ATTEMPTS + 1):
            sweep(minutes_later=1 + attempt)
            step()
    sweep(minutes_later=60)
    assert exported_ids(clinic.api, status) == ids
    assert len(stored()) == 4  # three, and the crashed run's
    with later(hours=24, minutes=1):
        expect(404, clinic.api.get(status))
        sweep(minutes_later=0)
        run_workers()
    assert stored() == []
    with clinic_scope(clinic.id):
        assert not Export.objects.exists()
        assert not Job.of_all_kinds.filter(kind=Job.Kind.EXPORT).exists()


def test_an_export_that_keeps_crashing_fails_and_keeps_no_file(clinic, patient, stored):
    status = kick_off(clinic.api)
    step()
    assert stored()
    with mock.patch.object(writing, "_write_file", side_effect=ValueError):
        for attempt in range(MAX_ATTEMPTS):
            with pytest.raises(ValueError):  # noqa: PT011
                step()
            sweep(minutes_later=1 + attempt)
        step()
    assert "crashed" in expect(500, clinic.api.get(status))["issue"][0]["diagnostics"]
    assert stored() == []


def test_a_clinic_runs_two_at_once_and_discarding_ends_finished_and_running_ones(
    clinic, other_clinic, patient, stored
):
    done = kick_off(clinic.api)
    file = finished(clinic.api, done)["output"][0]["url"]
    cancelled, running = kick_off(clinic.api), kick_off(clinic.api)
    refused = clinic.api.get("/fhir/$export", headers=ASYNC)
    assert (refused.status_code, refused["Retry-After"]) == (429, "30")
    theirs = kick_off(other_clinic.api)
    expect(202, clinic.api.delete(cancelled))
    kick_off(clinic.api)

    def put_then_discard(prefix, content, put=store.put):
        with clinic_scope(clinic.id):
            services.discard_exports()
        return put(prefix, content)

    with mock.patch.object(store, "put", put_then_discard):
        finished(other_clinic.api, theirs)
    for address in (done, file, cancelled, running):
        expect(404, clinic.api.get(address))
    assert stored() == []


def test_what_cannot_be_done_is_refused_unless_the_request_is_lenient(clinic):
    def cause(response):
        return expect(400, response)["issue"][0]["diagnostics"]

    assert "respond-async" in cause(clinic.api.get("/fhir/$export"))
    for name, value, named in (
        *(("_since", time, "_since") for time in ("2026-03-03T10:00", "0001-01-01T00:00:00+14:00", "\0")),
        ("_type", "Patient,Claim", "Claim"),
        ("_outputFormat", "text/csv", "_outputFormat"),
        ("_typeFilter", "Patient?name=x", "_typeFilter"),
    ):
        assert named in cause(clinic.api.get("/fhir/$export", {name: value}, headers=ASYNC))
    for body in ([1], {"resourceType": "Parameters", "parameter": [1]}):
        assert "Parameters" in cause(clinic.api.post("/fhir/$export", body, format="json", headers=ASYNC))
    lenient = {"Prefer": "respond-async, handling=lenient"}
    started = clinic.api.get(
        "/fhir/$export?_type=Cl%00aim&_outputFormat=application/fhir+ndjson", headers=lenient
    )
    (warning,) = resources(clinic.api, finished(clinic.api, started["Content-Location"])["error"])
    assert "aim" in warning["issue"][0]["diagnostics"]
