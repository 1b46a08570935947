from uuid import UUID

from tests.support.audit import newest


def test_the_log_leads_from_a_callers_own_id_to_the_audit_entry(clinic, patient, log):
    clinic.api.get(patient.url("nights"), headers={"X-Request-ID": "their-own"})
    (line,) = log.lines(request_id="their-own")
    assert line["audit_request_id"] == str(UUID(newest(clinic).request_id))
