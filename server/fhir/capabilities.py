from server.fhir.cuff_readings import BP_PROFILE
from server.fhir.elements import Resource, present
from server.fhir.search.parameters import PARAMETERS
from server.web.outcomes import FHIR_JSON

REVISED_ON = "2026-12-21"
READ, SEARCH = {"code": "read"}, {"code": "search-type"}
BULK_DATA = "http://hl7.org/fhir/uv/bulkdata/OperationDefinition"


def capability_statement(base_url: str) -> Resource:
    code_system = {
        "type": "CodeSystem",
        "interaction": [READ, SEARCH],
        "searchParam": [{"name": "url", "type": "uri"}],
    }
    server = {
        "mode": "server",
        "security": {"description": "Send a clinic's API key as `Authorization: Bearer KEY`."},
        "resource": [*map(_searchable, PARAMETERS), {"type": "Binary", "interaction": [READ]}, code_system],
        "operation": [_export("export")],
    }
    return {
        "resourceType": "CapabilityStatement",
        "name": "Nightpulse",
        "status": "active",
        "date": REVISED_ON,
        "description": "Blood pressure during sleep. The cuffless estimates are not clinically validated.",
        "kind": "instance",
        "software": {"name": "Nightpulse"},
        "implementation": {"description": "Nightpulse", "url": base_url.removesuffix("/")},
        "fhirVersion": "4.0.1",
        "format": [FHIR_JSON, "json"],
        "rest": [server],
    }


def _searchable(type: str) -> Resource:
    return present(
        type=type,
        supportedProfile=[BP_PROFILE] if type == "Observation" else None,
        interaction=[READ, SEARCH],
        versioning="versioned",
        readHistory=False,
        conditionalRead="not-match",
        searchParam=[{"name": name, "type": parameter.type} for name, parameter in PARAMETERS[type].items()],
        operation=[_export("patient-export")] if type == "Patient" else None,
    )


def _export(definition: str) -> Resource:
    return {"name": "export", "definition": f"{BULK_DATA}/{definition}"}
