from uuid import uuid4

from rest_framework.test import APIClient

from tests.support.clinics import expect


def test_only_the_phone_that_spent_a_code_gets_its_token_again_and_only_until_revoked(clinic, patient):
    asked = {"code": patient.new_code()["code"], "device": "bed", "retry_key": uuid4().hex, "consent": True}

    def enrol(**changes):
        return APIClient().post("/mobile/v1/enrol/", asked | changes, format="json")

    first = expect(201, enrol())
    assert expect(201, enrol()) == first
    assert "has been used" in expect(400, enrol(retry_key=uuid4().hex))["detail"]
    assert len(patient.list("devices")) == 1
    assert patient.get("consent")["status"] == "given"
    expect(204, clinic.api.delete(f"/api/v1/devices/{first['id']}/"))
    expect(400, enrol())
