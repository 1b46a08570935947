"""A stock FHIR client, over real HTTP."""

import pytest
from fhirpy import SyncFHIRClient
from fhirpy.base.exceptions import OperationOutcome, ResourceNotFound

from tests.support.fhir import valid
from tests.support.samples import sync_night
from tests.support.work import run_workers


def test_a_stock_client_pulls_a_patient_and_follows_every_reference(served, clinic, patient, phone):
    sync_night(phone)
    run_workers()
    client = SyncFHIRClient(f"{served}/fhir", authorization=f"Bearer {clinic.api_key}")
    assert valid(client.execute("metadata", method="get"))["kind"] == "instance"
    person = client.reference("Patient", str(patient.id)).to_resource()
    assert (
        client.resources("Patient").search(identifier=person["identifier"][0]["value"]).get().id == person.id
    )

    observations = client.resources("Observation").search(patient=person)
    found = {one.reference: valid(one.serialize()) for one in observations.limit(5).fetch_all()}
    assert len(found) == observations.count() == 19
    assert all(
        source["reference"] in found for one in found.values() for source in one.get("derivedFrom", [])
    )
    newest = observations.search(code="http://loinc.org|85354-9", date__ge="2026-03-04").sort("-date").first()
    assert newest["effectiveDateTime"] == "2026-03-04T04:58:00+00:00"

    report = client.resources("DiagnosticReport").search(patient=person).get()
    asleep = report["result"][0].to_resource()
    assert valid(asleep["device"].to_resource().serialize())["id"] == phone.id

    with pytest.raises(ResourceNotFound):
        client.reference("Patient", "nobody").to_resource()
    with pytest.raises(OperationOutcome, match="is not a date"):
        observations.search(date="yesterday").fetch()
