import pytest
import yaml
from drf_spectacular.drainage import GENERATOR_STATS
from jsonschema import Draft4Validator, FormatChecker
from openapi_spec_validator import OpenAPIV30SpecValidator

from infra.api_check.references import inlined
from server.api.openapi import document as generator
from server.api.openapi.document import document
from server.core.webhooks.models import EventType
from tests.support.routes import WITH_TOKEN


@pytest.fixture(scope="module")
def operations():
    paths = inlined(document())["paths"]
    return {f"{method.upper()} {path}": it for path, item in paths.items() for method, it in item.items()}


def json_schema(node):
    """JSON Schema has no `nullable`."""
    if isinstance(node, list):
        return [json_schema(item) for item in node]
    if not isinstance(node, dict):
        return node
    plain = {key: json_schema(value) for key, value in node.items()}
    return {"anyOf": [{"type": "null"}, plain]} if node.get("nullable") is True else plain


def contents(operation):
    for body in (operation.get("requestBody", {}), *operation["responses"].values()):
        yield from body.get("content", {}).values()
    for callback in operation.get("callbacks", {}).values():
        for item in callback.values():
            yield from contents(item["post"])


def test_the_document_is_valid_openapi_and_needed_no_guesses():
    OpenAPIV30SpecValidator(document()).validate()
    assert not GENERATOR_STATS


def test_every_route_is_described(operations):
    routes = [route for route, method in WITH_TOKEN if method != "head" and not route.startswith("fhir")]
    unlisted_by_the_walk = ["POST /mobile/v1/enrol/", "HEAD /mobile/v1/uploads/{recording_id}/"]
    assert len(operations.keys() - unlisted_by_the_walk) == len(routes)


def test_every_operation_has_names_and_problem_documents(operations):
    tags = {tag["name"] for tag in document()["tags"]}
    for name, operation in operations.items():
        assert operation["operationId"].isidentifier(), name
        assert not operation["operationId"][-1].isdigit(), name  # the generator's way out of a clash
        assert operation["summary"], name
        assert set(operation["tags"]) <= tags, f"{name} needs a tag in server/api/openapi/naming.py"
        assert ("x-scope" in operation) == ("/api/v1/" in name), name
        errors = [response for status, response in operation["responses"].items() if status >= "400"]
        assert {media for error in errors for media in error["content"]} == {"application/problem+json"}


def test_every_body_has_an_example_that_fits_its_schema(operations):
    distinct = {id(it): (name, it) for name, operation in operations.items() for it in contents(operation)}
    for name, content in distinct.values():
        examples = [example["value"] for example in content.get("examples", {}).values()]
        validator = Draft4Validator(json_schema(content["schema"]), format_checker=FormatChecker())
        for example in examples or [content["example"]]:
            assert example, name
            assert [error.message for error in validator.iter_errors(example)] == [], name


@pytest.mark.parametrize(
    ("name", "scope", "headers", "statuses"),
    [
        ("GET /api/v1/patients/", "read", {"If-None-Match"}, {"304", "401", "403", "429"}),
        ("POST /api/v1/patients/", "write", {"Idempotency-Key"}, {"409", "422"}),
        ("POST /api/v1/worklist/search/", "read", set(), {"400"}),
        ("PATCH /api/v1/clinic/", "admin", {"If-Match"}, {"412"}),
        ("GET /api/v1/changes/", "read", {"If-None-Match"}, {"410"}),
        ("GET /api/v1/nights.csv", "read", set(), {"429"}),
        ("POST /mobile/v1/cuff-readings/", None, {"Idempotency-Key"}, {"401", "422"}),
        ("POST /mobile/v1/enrol/", None, set(), {"429"}),
    ],
)
def test_an_operation_says_what_its_base_view_adds(operations, name, scope, headers, statuses):
    operation = operations[name]
    assert operation.get("x-scope") == scope
    assert {it["name"] for it in operation.get("parameters", []) if it["in"] == "header"} == headers
    assert statuses <= operation["responses"].keys()


def test_every_webhook_event_is_described(operations):
    [callback] = operations["POST /api/v1/webhooks/"]["callbacks"]["event"].values()
    examples = callback["post"]["requestBody"]["content"]["application/json"]["examples"]
    assert [example["value"]["type"] for example in examples.values()] == EventType.values


def test_it_is_served_as_yaml_and_json_without_being_built_again(client, monkeypatch):
    built = document()
    monkeypatch.delattr(generator.Generator, "get_schema")
    monkeypatch.delattr(generator.SchemaGenerator, "get_schema")
    as_yaml = client.get("/api/schema/")
    assert yaml.load(as_yaml.content, getattr(yaml, "CSafeLoader", yaml.SafeLoader)) == built
    assert client.get("/api/schema/?format=json").json() == built
    assert client.get("/api/schema/", headers={"Accept": "application/json"}).json() == built
    assert client.get("/api/schema/", headers={"If-None-Match": as_yaml["ETag"]}).status_code == 304


def test_only_the_reference_page_has_the_looser_policy(client):
    reference, other = (client.get(url)["Content-Security-Policy"] for url in ("/api/docs/", "/api/schema/"))
    assert set(reference.split("; ")) ^ set(other.split("; ")) == {
        "img-src 'self' data:",
        "img-src 'self'",
        "require-trusted-types-for 'script'",
    }
