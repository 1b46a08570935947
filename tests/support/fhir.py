"""Calls the FHIR API, and checks all that it gives against the FHIR models."""

from fhir.resources.R4B import get_fhir_model_class

from tests.support.clinics import expect


def valid(resource):
    get_fhir_model_class(resource["resourceType"]).model_validate(resource)
    assert not any(value in (None, "", [], {}) for value in _values(resource))
    return resource


def read(clinic, reference):
    return valid(expect(200, clinic.api.get(f"/fhir/{reference}")))


def matches(bundle):
    return [entry["resource"] for entry in bundle.get("entry", []) if entry["search"]["mode"] == "match"]


def search(clinic, query):
    """Every page's resources."""
    found, address = [], f"/fhir/{query}"
    while address:
        bundle = expect(200, clinic.api.get(address))
        found += matches(bundle)
        address = link(bundle, "next")
    return found


def link(bundle, relation):
    return next((one["url"] for one in bundle["link"] if one["relation"] == relation), None)


def codes(concept):
    return [coding["code"] for coding in concept["coding"]]


def components(observation):
    return {codes(component["code"])[0]: component for component in observation["component"]}


def refusal(status, response):
    outcome = valid(expect(status, response))
    assert (outcome["resourceType"], response["Content-Type"]) == (
        "OperationOutcome",
        "application/fhir+json",
    )
    return outcome["issue"][0]["diagnostics"]


def _values(element):
    yield element
    if isinstance(element, dict | list):
        for inner in element.values() if isinstance(element, dict) else element:
            yield from _values(inner)
