"""What each resource type is made from. Search and `$export` both read through these."""

from server.fhir.elements import meta
from server.fhir.source import Source
from server.patients.selectors import patients

SOURCES: dict[str, tuple[Source, ...]] = {
    "Patient": (
        Source(
            patients,
            lambda rows: [
                {"resourceType": "Patient", "id": str(r.id), "meta": meta(r.updated_at)} for r in rows
            ],
            patient_column="id",
        ),
    ),
    "Device": (),
    "Observation": (),
    "DiagnosticReport": (),
}
