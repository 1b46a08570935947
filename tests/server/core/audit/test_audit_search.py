from datetime import timedelta
from io import StringIO
from uuid import uuid4

from django.core.management import call_command
from django.db import connection

from server.core.audit.log import OPERATOR, SYSTEM, record
from server.core.audit.models import AuditEntry
from server.core.audit.selectors import search
from server.core.tenancy.scope import clinic_scope
from tests.support.audit import entries, newest
from tests.support.clinics import expect
from tests.support.erasure import erase
from tests.support.keys import client_with_key
from tests.support.portal import Visitor

AUDIT = "/api/v1/audit/"


def actions(clinic, **query):
    page = expect(200, clinic.api.get(AUDIT, {"limit": 2, **query}))
    found = page["results"]
    while page["next"]:
        page = expect(200, clinic.api.get(page["next"]))
        found += page["results"]
    return [entry["action"] for entry in found if not entry["action"].endswith(AUDIT)]


def test_each_filter_finds_its_entries_newest_first_across_pages(clinic, patient, phone):
    clinic.add_patient()
    clinic.api.get("/api/v1/nights.csv")
    record(clinic_id=clinic.id, actor=SYSTEM, action="expire", patient_ids=[patient.id])
    today = newest(clinic).created_at.date()
    download, enrolment = "GET /api/v1/nights.csv", "POST /mobile/v1/enrol/"
    assert actions(clinic, patient=patient.id) == [
        *("expire", download, enrolment),
        *("POST /api/v1/patients/{patient_id}/enrolment-codes/", "POST /api/v1/patients/"),
    ]
    assert actions(clinic, patient=patient.id, interface="worker") == ["expire"]
    assert actions(clinic, actor=phone.id) == actions(clinic, interface="mobile") == [enrolment]
    assert actions(clinic, access="read") == [download]
    assert actions(clinic, interface="worker", **{"from": today, "to": today}) == ["expire"]
    assert actions(clinic, to=today - timedelta(days=2)) == []
    assert actions(clinic, **{"from": today + timedelta(days=2)}) == []


def rows_read():
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class WHERE relname LIKE 'audit%'"
        )
        return cursor.fetchone()[0]


def test_a_search_for_a_rare_change_does_not_read_through_the_rest(clinic):
    reader, writer, read, changed = (uuid4() for _ in range(4))
    common = {"clinic_id": clinic.id, "interface": "rest", "all_patients": False}
    with clinic_scope(clinic.id):
        AuditEntry.objects.bulk_create(
            AuditEntry(actor_id=actor, access=access, patient_ids=[patient], **common)
            for actor, access, patient in [
                (reader, "change", read),
                *[(reader, "read", read), (writer, "change", changed)] * 100,
            ]
        )
        for asked in ({"actor": reader}, {"patient": read}):
            before = rows_read()
            assert len(search(asked | {"access": "change"}, limit=5).entries) == 1
            assert 0 < rows_read() - before < 50


def test_whatever_asks_for_an_erased_patient_is_found_by_their_id(clinic, patient):
    administrator, reader = Visitor(clinic, "administrator"), client_with_key(clinic, scopes=["read"])
    erase(patient)
    patient.get("erasure")
    administrator.read("erasure", patient.id)
    expect(403, reader.get(patient.url("erasure")))
    expect(404, reader.get(patient.url("nights")))
    found = expect(200, clinic.api.get(AUDIT, {"patient": patient.id, "access": "read"}))["results"]
    assert [entry["status"] for entry in found] == [404, 403, 200, 200]
    assert newest(clinic).patient_ids == [patient.id]


def test_only_administrators_search_and_that_is_logged(clinic, patient):
    assert client_with_key(clinic, scopes=["read", "write"]).get(AUDIT).status_code == 403
    expect(200, clinic.api.get(AUDIT, {"patient": patient.id}))
    assert (newest(clinic).action, newest(clinic).patient_ids) == (f"GET {AUDIT}", [patient.id])
    assert "Audit log" not in Visitor(clinic).read("patient", patient.id)
    assert f"audit/?patient={patient.id}" in Visitor(clinic, "administrator").read("patient", patient.id)


def test_a_bad_search_is_refused(clinic):
    administrator = Visitor(clinic, "administrator")
    for query in ({"patient": "\0"}, {"actor": "x"}, {"cursor": "é"}, {"to": "9999-12-31"}, {"access": "x"}):
        assert clinic.api.get(AUDIT, query).status_code == 400, query
        assert administrator.get("audit", **query).status_code == 400, query


def test_the_page_finds_a_patient_by_their_id_and_keeps_it_out_of_the_address(clinic, patient):
    administrator, erased = Visitor(clinic, "administrator"), uuid4()
    record(clinic_id=clinic.id, actor=OPERATOR, action="erase", patient_ids=[erased])
    external_id = expect(200, clinic.api.get(f"/api/v1/patients/{patient.id}/"))["external_id"]
    address = administrator.post("audit", patient=external_id)["Location"]
    assert address == f"{administrator.url('audit')}?patient={patient.id}"
    page = administrator.client.get(address).text
    assert "Simulated patient" in page
    assert "Erased patient" not in page
    assert f"Erased patient {erased.hex[:8]}" in administrator.read("audit", patient=erased)


def test_the_operators_commands_that_give_access_are_logged(clinic):
    call_command("invite", str(clinic.id), "administrator@clinic.example", stdout=StringIO())
    for _ in range(2):
        call_command("create_api_key", str(clinic.id), "--revoke-others", stdout=StringIO())
    assert [entry.action for entry in entries(clinic, actor_kind="operator")] == [
        *("create clinic", "create API key", "invite"),
        *["revoke API key", "create API key"] * 2,
    ]
