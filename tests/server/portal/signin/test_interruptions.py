"""What a person sees when something comes between them and a page."""

from uuid import uuid4

import pytest
from django.db import OperationalError, connection

from server.core.errors import ObjectMissingError
from tests.support.objects import stored_files
from tests.support.portal import Visitor


@pytest.mark.parametrize(("error", "status"), [(OperationalError, 503), (ZeroDivisionError, 500)])
def test_an_outage_is_told_apart_from_a_fault_and_signs_nobody_out(clinic, error, status):
    def fail(*query):
        raise error

    visitor = Visitor(clinic)
    visitor.client.raise_request_exception = False
    with connection.execute_wrapper(fail):
        page = visitor.get("worklist")
    assert (page.status_code, "Retry-After" in page) == (status, status == 503)
    assert page["Content-Type"].startswith("text/html")
    assert page["X-Request-ID"] in page.text
    assert visitor.get("worklist").status_code == 200


def test_a_refusal_shows_the_id_that_finds_it_in_the_log(clinic, patient, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 1
    visitor = Visitor(clinic)
    pages = [
        visitor.get("members"),
        visitor.get("patient", uuid4()),
        visitor.get("report", patient.id, to="yesterday"),
        visitor.get("worklist", reason="", page=1),
    ]
    assert [page.status_code for page in pages] == [403, 404, 400, 400]
    for page in pages:
        assert f"<code>{page['X-Request-ID']}</code>" in page.text


def test_a_download_that_the_store_fails_leaves_its_cause_in_the_log(
    clinic, patient, phone, tmp_path, caplog
):
    visitor, recording = Visitor(clinic), phone.upload(b"time,timing_ms")
    visitor.client.raise_request_exception = False
    for stored in stored_files(tmp_path):
        stored.unlink()
    page = visitor.get("original", patient.id, recording)
    assert (page.status_code, "Retry-After" in page) == (503, True)
    assert [line.exc_info[0] for line in caplog.records if line.exc_info] == [ObjectMissingError]


def test_a_large_form_that_comes_after_the_session_ended_gets_a_page(clinic, patient, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100
    visitor = Visitor(clinic)
    visitor.client.logout()
    page = visitor.post("import", patient.id, file="x" * 200)
    assert page.status_code == 413
    assert "You are signed out" in page.text


def test_a_form_held_back_for_the_second_factor_leads_on_to_the_worklist(clinic, patient):
    visitor = Visitor(clinic)
    clinic.api.patch("/api/v1/clinic/", {"requires_totp": True}, format="json")
    assert visitor.post("devices", patient.id).url == f"/account/two-step/?next={visitor.url('worklist')}"
    assert visitor.get("devices", patient.id).url.endswith("/devices/")
