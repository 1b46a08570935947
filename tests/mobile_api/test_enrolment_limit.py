from rest_framework.test import APIClient

from mobile_api.enrolment import MOST_FAILURES
from tests.support.clinics import enrol, expect


def attempt(code, **request):
    return APIClient().post("/mobile/v1/enrol/", {"code": code, "device": "bed"}, format="json", **request)


def test_after_many_wrong_codes_an_address_waits_and_no_code_is_spent(patient):
    code = patient.new_code()["code"]
    for _ in range(MOST_FAILURES):
        expect(400, attempt("wrong"))
    response = attempt(code, headers={"X-Forwarded-For": "127.0.0.3"})  # not believed without a proxy
    assert "Too many wrong codes" in expect(429, response)["detail"]
    assert 0 < int(response["Retry-After"]) <= 600
    expect(201, attempt(code, REMOTE_ADDR="127.0.0.2"))


def test_right_codes_do_not_count(patient):
    for _ in range(MOST_FAILURES + 1):
        expect(201, enrol(patient.new_code()["code"]))


def test_behind_a_proxy_the_address_that_it_saw_counts(backend, settings):
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    for number in range(MOST_FAILURES):
        attempt("wrong", headers={"X-Forwarded-For": f"127.0.1.{number}, 127.0.0.2"})
    expect(429, attempt("wrong", headers={"X-Forwarded-For": "127.0.0.2"}))
    expect(400, attempt("wrong", headers={"X-Forwarded-For": "127.0.0.3"}))
