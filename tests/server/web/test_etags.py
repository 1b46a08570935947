import time

import pytest
from django.db import connection
from django.http import JsonResponse, StreamingHttpResponse

from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.web.etags import tagged
from tests.support.clinics import bearer, expect
from tests.support.everything import patient_with_everything
from tests.support.routes import WITH_TOKEN, address
from tests.support.threads import Callers


def url(patient):
    return f"/api/v1/patients/{patient.id}/"


def rename(patient, name, etag):
    client = bearer(patient.clinic.api_key)
    return client.patch(url(patient), {"name": name}, format="json", headers={"If-Match": etag})


def someone_waits_for_us():
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))")
        return cursor.fetchone()


def test_every_json_get_revalidates_and_every_change_checks_the_etag(clinic):
    ids = patient_with_everything(clinic).ids
    calls = [(address(route, ids), method) for route, method in WITH_TOKEN if route.startswith("api/v1/")]
    answers = {path: clinic.api.get(path) for path, method in calls if method == "get"}
    etags = {
        path: answer["ETag"]
        for path, answer in answers.items()
        if answer["Content-Type"] == "application/json"
    }
    del etags["/api/v1/audit/"]  # reading it adds an entry, so it is never unchanged
    assert len(etags) > 20
    for path, etag in etags.items():
        again = clinic.api.get(path, headers={"If-None-Match": f'"other", W/{etag}'})
        assert (again.status_code, again.content, again["ETag"]) == (304, b"", etag), path
        assert again["Cache-Control"] == answers[path]["Cache-Control"] == "private, no-cache"
    for path, method in sorted(calls, key=lambda call: call[1] == "delete"):
        if method in ("patch", "delete"):
            change = getattr(clinic.api, method)
            assert change(path, headers={"If-Match": '"stale"'}).status_code == 412, path
            if path in etags:
                current = clinic.api.get(path)["ETag"]
                assert change(path, headers={"If-Match": current}).status_code in (200, 204, 400, 409), path


def test_a_change_outdates_the_etag(patient):
    api = patient.clinic.api
    first = api.get(url(patient))["ETag"]
    for unusable in (f"W/{first}", first.strip('"'), ""):
        expect(412, rename(patient, "Simulated other", unusable))
    second = rename(patient, "Simulated second", first)["ETag"]
    expect(412, rename(patient, "Simulated third", first))
    now = api.get(url(patient), headers={"If-None-Match": first})
    assert (expect(200, now)["name"], now["ETag"]) == ("Simulated second", second)
    expect(200, rename(patient, "Simulated third", "*"))


def test_an_etag_tells_another_clinic_nothing(patient, other_clinic):
    etag = patient.clinic.api.get(url(patient))["ETag"]
    expect(404, other_clinic.api.get(url(patient), headers={"If-None-Match": etag}))
    expect(404, other_clinic.api.patch(url(patient), headers={"If-Match": etag}))


def test_a_change_that_commits_while_the_request_runs_is_not_overwritten(patient):
    etag = patient.clinic.api.get(url(patient))["ETag"]
    with Callers() as callers, clinic_scope(patient.clinic.id):
        Patient.objects.update(name="Simulated first")
        second = callers.submit(rename, patient, "Simulated second", etag)
        while not (second.done() or someone_waits_for_us()):
            time.sleep(0.01)
    expect(412, second.result())


@pytest.mark.parametrize(
    ("response", "etag"),
    [
        (StreamingHttpResponse([b"{}"], content_type="application/json"), None),
        (JsonResponse({}, headers={"ETag": 'W/"3"'}), 'W/"3"'),
    ],
)
def test_a_stream_and_a_response_with_its_own_etag_are_left_alone(rf, response, etag):
    assert tagged(rf.get("/", headers={"If-None-Match": "*"}), response) is response
    assert response.get("ETag") == etag
