import io
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection

from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import bearer, enrol, expect, new_clinic
from tests.support.work import later


def test_no_secret_is_stored(clinic, patient, phone):
    code = patient.new_code()["code"]
    with clinic_scope(clinic.id):
        stored = str([list(model.objects.values()) for model in apps.get_models()])
    assert str(patient.id) in stored
    for secret in (clinic.api_key, phone.token, code, code.replace("-", "")):
        assert secret not in stored


def test_a_code_works_once(patient):
    code = patient.new_code()["code"]
    expect(201, enrol(code))
    assert "has been used" in expect(400, enrol(code))["detail"]


def test_phones_that_race_for_a_code_get_one_token(patient):
    code = patient.new_code()["code"]

    def attempt(_):
        try:
            return enrol(code).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(attempt, range(6))) == [201, 400, 400, 400, 400, 400]


def test_a_code_expires(patient):
    code = patient.new_code()["code"]
    with later(days=7, minutes=1):
        assert "expired" in expect(400, enrol(code))["detail"]
    with later(days=6):
        expect(201, enrol(code))


def test_a_code_may_be_typed_carelessly(patient):
    expect(201, enrol(patient.new_code()["code"].lower().replace("-", " ").replace("0", "o")))


def test_a_wrong_device_kind_does_not_spend_the_code(patient):
    code = patient.new_code()["code"]
    assert "shorts, glasses" in expect(400, enrol(code, "watch"))["detail"]
    expect(201, enrol(code))


def test_a_revoked_code_does_not_work(clinic, patient):
    issued = patient.new_code()
    expect(204, clinic.api.delete(f"/api/v1/enrolment-codes/{issued['id']}/"))
    expect(400, enrol(issued["code"]))


def test_a_revoked_device_is_shut_out_and_stays_listed(clinic, patient, phone):
    expect(200, phone.api.get("/mobile/v1/nights/"))
    expect(204, clinic.api.delete(f"/api/v1/devices/{phone.id}/"))
    expect(401, phone.api.get("/mobile/v1/nights/"))
    assert patient.list("devices")[0]["revoked_at"]


def test_a_revoked_api_key_is_shut_out_while_others_work(clinic):
    second = bearer(call_command("create_api_key", str(clinic.id), stdout=io.StringIO()))
    first = expect(200, clinic.api.get("/api/v1/api-keys/"))["results"][0]
    assert clinic.api_key.startswith(first["hint"])
    expect(204, second.delete(f"/api/v1/api-keys/{first['id']}/"))
    expect(401, clinic.api.get("/api/v1/patients/"))
    expect(200, second.get("/api/v1/patients/"))


def test_an_operator_can_replace_a_leaked_key(clinic):
    fresh = call_command("create_api_key", str(clinic.id), "--revoke-others", stdout=io.StringIO())
    expect(401, clinic.api.get("/api/v1/patients/"))
    expect(200, bearer(fresh).get("/api/v1/patients/"))


def test_a_clinic_needs_a_name(backend):
    with pytest.raises(CommandError, match="name"):
        new_clinic("  ")
