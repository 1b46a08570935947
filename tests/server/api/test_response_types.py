"""Real responses against the schema, with no field undeclared and none missing."""

from datetime import timedelta

import pytest
from jsonschema import Draft202012Validator

from server.api.openapi.document import document
from server.clinical.results.models import Assessment, Night
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.everything import patient_with_everything
from tests.support.samples import BEDTIME, ambulatory_study, timing_series
from tests.support.work import run_workers

TAGS = {"Patients", "Results", "Agreement", "Recordings", "Cuff readings", "Worklist and alerts", "Phone"}
MAPS = {"channels", "corrected_readings"}  # whose keys are data
QUERIES = {"/api/v1/patients/{patient_id}/comparison/": {"at": "2026-03-07"}}


def strict(schema, name=""):
    """As JSON Schema, closed. It fails on any part that would let everything through."""
    if "$ref" in schema:
        return strict(document()["components"]["schemas"][schema["$ref"].rpartition("/")[2]], name)
    assert "type" in schema or "allOf" in schema, name
    closed = dict(schema)
    if "allOf" in schema:
        closed["allOf"] = [strict(part, name) for part in schema["allOf"]]
    if "items" in schema:
        closed["items"] = strict(schema["items"], name)
    if schema.get("type") == "object" and name not in MAPS:
        assert set(schema["required"]) == set(schema["properties"]), name
        closed["properties"] = {key: strict(part, key) for key, part in schema["properties"].items()}
        closed["additionalProperties"] = False
    return {"anyOf": [closed, {"type": "null"}]} if schema.get("nullable") else closed


def json_reads():
    for path, operations in document()["paths"].items():
        read = operations.get("get", {"tags": []})
        if TAGS & set(read["tags"]) and "application/json" in read["responses"]["200"]["content"]:
            yield path, read["responses"]["200"]["content"]["application/json"]["schema"]


def check_reads(clinic, phone, ids, wanted=lambda path: True):
    reads = [(path, schema) for path, schema in json_reads() if wanted(path)]
    assert reads
    for path, schema in reads:
        api = phone.api if path.startswith("/mobile/") else clinic.api
        body = expect(200, api.get(path.format(**ids), QUERIES.get(path, {})))
        validator = Draft202012Validator(strict(schema), format_checker=Draft202012Validator.FORMAT_CHECKER)
        assert [(path, error.json_path, error.message) for error in validator.iter_errors(body)] == []


def test_a_patient_with_everything_is_described_exactly(clinic):
    everything = patient_with_everything(clinic)
    patient, phone, ids = everything.patient, everything.phone, everything.ids
    uncalibrated = phone.upload(timing_series(BEDTIME + timedelta(days=9), minutes=240))
    unread = phone.upload(b"nonsense")
    expect(201, patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=7)), "ambulatory"))
    run_workers()
    kinds = {(night["usable"], bool(night["exclusion"])) for night in patient.list("nights")}
    assert kinds == {(True, False), (False, False), (False, True)}
    assert patient.get("assessment", **{"from": "2026-03-01"})["trend"]
    assert patient.get("assessment")["change"]
    assert patient.get("comparison", at="2026-03-07")["comparable"]

    check_reads(clinic, phone, ids)
    for recording in (uncalibrated, unread):
        check_reads(clinic, phone, ids | {"recording_id": recording}, lambda path: "{recording_id}" in path)

    later = ("start", "end", "trough", "sd", "trend", "nights_by_class", "recalibration_due")
    with clinic_scope(clinic.id):
        for row in (*Night.objects.all(), *Assessment.objects.all()):
            row.inputs.pop("excluded_nights", None)
            del row.document["asleep"]["mean"], row.document["isolated_nocturnal_hypertension"]
            row.document = {name: value for name, value in row.document.items() if name not in later}
            row.save()
    check_reads(clinic, phone, ids, lambda path: "nights" in path or "assessment" in path)
    assert patient.list("nights")[0]["trough"] is None


def test_a_patient_with_nothing_is_described_exactly(clinic, patient, phone):
    check_reads(
        clinic, phone, {"patient_id": patient.id}, lambda path: "{" not in path.replace("{patient_id}", "")
    )


@pytest.mark.parametrize("method", ["post", "head", "patch"])
def test_tus_sends_the_headers_that_it_declares(phone, method):
    created = phone.create_upload(10)
    location = created["Location"]
    response = {"post": created, "head": phone.head(location), "patch": phone.patch(location, 0, b"12")}[
        method
    ]
    path = "/mobile/v1/uploads/" if method == "post" else "/mobile/v1/uploads/{recording_id}/"
    declared = document()["paths"][path][method]["responses"][str(response.status_code)]["headers"]
    sent = {name for name in response.headers if name.startswith(("Upload-", "Tus-Resumable", "Location"))}
    assert sent == set(declared) - {"Idempotent-Replayed"}
