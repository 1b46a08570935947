from base64 import b64encode

import pytest
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema

from server.core.patients import services
from server.core.patients.models import Patient
from tests.support.clinics import expect


@pytest.mark.parametrize(
    ("method", "url", "body", "content_type", "status"),
    [
        ("GET", "/api/v1/nothing/", "", "application/json", 404),
        ("GET", "/api/v1/patients/not-an-id/", "", "application/json", 404),
        ("GET", f"/api/v1/patients/?cursor={b64encode(b'p=nonsense').decode()}", "", "application/json", 400),
        ("PUT", "/api/v1/patients/", "{}", "application/json", 405),
        ("POST", "/api/v1/patients/", "{", "application/json", 400),
        ("POST", "/api/v1/patients/", "[]", "application/json", 400),
        pytest.param("POST", "/api/v1/patients/", "[" * 100_000, "application/json", 400, id="deep"),
        pytest.param("POST", "/api/v1/patients/", " " * 2**21, "application/json", 413, id="large"),
        ("POST", "/api/v1/patients/", "name=x", "text/plain", 415),
    ],
)
def test_errors_are_problem_documents(clinic, method, url, body, content_type, status):
    response = clinic.api.generic(method, url, body, content_type)
    assert response["Content-Type"] == "application/problem+json"
    problem = expect(status, response)
    assert problem["status"] == status
    assert problem["title"]
    assert problem["detail"]


def test_a_crash_reveals_nothing_and_writes_nothing(clinic, monkeypatch):
    def write_then_crash(**details):
        Patient.objects.create(**details)
        raise RuntimeError("inner workings")

    monkeypatch.setattr(services, "create_patient", write_then_crash)
    clinic.api.raise_request_exception = False
    response = clinic.api.post("/api/v1/patients/", {"external_id": "1", "timezone": "UTC"}, format="json")
    assert "inner workings" not in str(expect(500, response))
    assert expect(200, clinic.api.get("/api/v1/patients/"))["results"] == []


def test_the_schema_is_valid_and_needs_no_guesses(client):
    schema = client.get("/api/schema/", headers={"Accept": "application/json"}).json()
    validate_schema(schema)
    assert "/api/v1/patients/{patient_id}/assessment/" in schema["paths"]
    assert not GENERATOR_STATS
