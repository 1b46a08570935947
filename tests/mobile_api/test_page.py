from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import pytest
from django.test import Client

from tests.support.clinics import enrol, expect


def test_the_page_allows_nothing_inline_or_from_another_host():
    policy = Client().get("/mobile/")["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert {source for rule in policy.split(";") for source in rule.split()[1:]} == {
        "'none'",
        "'self'",
        "'script'",
    }


def test_an_unchanged_file_is_not_sent_again():
    first = Client().get("/mobile/static/tus.js")
    headers = {"If-None-Match": first["ETag"]}
    assert Client().get("/mobile/static/tus.js", headers=headers).status_code == 304
    assert Client().get("/mobile/static/main.js", headers=headers).status_code == 200


@pytest.mark.parametrize("name", ["absent.js", "..", "..%2Fviews.py"])
def test_only_the_files_of_the_page_are_served(name):
    assert Client().get(f"/mobile/static/{name}").status_code == 404


def test_an_enrolment_link_carries_the_code_in_its_fragment_alone(clinic, patient):
    issued = expect(201, clinic.api.post(patient.url("enrolment-codes"), {"device": "bed"}, format="json"))
    link = urlsplit(issued["link"])
    assert (link.path, link.query) == ("/mobile/", "")
    assert parse_qs(link.fragment) == {"code": [issued["code"]], "device": ["bed"]}
    assert ElementTree.fromstring(issued["qr_svg"]).tag == "{http://www.w3.org/2000/svg}svg"
    expect(201, enrol(issued["code"]))


def test_a_link_need_not_name_a_device(patient):
    issued = patient.new_code()
    assert urlsplit(issued["link"]).fragment == f"code={issued['code']}"


def test_an_unknown_device_gets_no_code(clinic, patient):
    refusal = expect(400, clinic.api.post(patient.url("enrolment-codes"), {"device": "hat"}, format="json"))
    assert "shorts" in refusal["detail"]
    assert patient.list("enrolment-codes") == []
