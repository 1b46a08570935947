from copy import deepcopy

import pytest

from infra.api_check.compatibility import breaking_changes

GONE = object()


def ref(name):
    return {"$ref": f"#/components/schemas/{name}"}


def body(name):
    return {"content": {"application/json": {"schema": ref(name)}}}


def either():
    return {"oneOf": [{"type": "string"}, {"type": "boolean"}]}


DOCUMENT = {
    "paths": {
        "nights": {
            "get": {"responses": {}},
            "post": {
                "operationId": "create_night",
                "security": [{"ApiKey": []}],
                "x-scope": "write",
                "parameters": [{"in": "query", "name": "limit", "schema": {"type": "integer", "maximum": 9}}],
                "requestBody": body("In"),
                "responses": {
                    "201": {**body("Out"), "headers": {"ETag": {"required": True, "schema": {}}}},
                    "409": {},
                },
                "callbacks": {"event": {"url": {"post": {"requestBody": body("Event"), "responses": {}}}}},
            },
        }
    },
    "components": {
        "securitySchemes": {"ApiKey": {"type": "http", "scheme": "bearer"}},
        "schemas": {
            "In": {
                "properties": {
                    "kind": {"type": "string", "enum": ["home", "ambulatory"], "default": "home"},
                    "note": {"type": "string", "maxLength": 100, "nullable": True},
                    "count": {"type": "integer"},
                    "either": either(),
                }
            },
            "Out": {
                "required": ["id"],
                "properties": {
                    "id": {"type": "string", "format": "uuid"},
                    "state": {"type": "string", "enum": ["queued", "done"]},
                    "dips": {"type": "array", "items": {"allOf": [ref("Estimate")], "nullable": True}},
                    "either": either(),
                    "previous": ref("Out"),
                },
            },
            "Estimate": {"type": "object", "properties": {"low": {"type": "integer"}}},
            "Event": {"properties": {"type": {"type": "string"}}},
        },
    },
}
POST, SCHEMAS = "paths nights post", "components schemas"
IN, OUT = f"{SCHEMAS} In properties", f"{SCHEMAS} Out properties"
NEW_PARAMETER = {"in": "header", "name": "Reason", "schema": {"type": "string"}}


def after(where, value):
    """What breaks when the value at that place is replaced, added or removed."""
    node = changed = deepcopy(DOCUMENT)
    *parents, last = where.split()
    for key in parents:
        node = node[int(key) if isinstance(node, list) else key]
    if isinstance(node, list):
        node[int(last) : int(last) + 1] = [] if value is GONE else [value]
    elif value is GONE:
        del node[last]
    else:
        node[last] = value
    return breaking_changes(DOCUMENT, changed)


@pytest.mark.parametrize(
    ("where", "value", "complaint"),
    [
        ("paths nights", GONE, "POST nights was removed"),
        ("paths nights get", GONE, "GET nights was removed"),
        (f"{POST} operationId", "add_night", "operationId create_night"),
        (f"{POST} parameters 0", GONE, "query parameter limit was removed"),
        (f"{POST} parameters 0 required", True, "limit is now required"),
        (f"{POST} parameters 0 explode", False, "limit is written in another style"),
        (f"{POST} parameters 0 schema maximum", 8, "limit is narrowed by maximum: 8"),
        (f"{POST} parameters 0 schema minimum", 0, "limit is narrowed by minimum: 0"),
        (f"{POST} parameters 1", NEW_PARAMETER | {"required": True}, "parameter reason is now required"),
        (f"{POST} requestBody required", True, "a request body is now required"),
        (f"{POST} requestBody", GONE, "request as application/json was removed"),
        (f"{POST} responses 409", GONE, "response 409 was removed"),
        (f"{POST} responses 201 content", {"text/csv": {}}, "201 as application/json was removed"),
        (f"{POST} responses 201 headers ETag", GONE, "header etag was removed"),
        (f"{POST} responses 201 headers ETag required", False, "header etag may now be absent"),
        (f"{POST} security", [{"Device": []}], "needs other credentials"),
        (f"{POST} x-scope", "admin", "needs the scope admin"),
        (f"{POST} callbacks", GONE, "callback event POST url was removed"),
        ("paths nights get security", [{"ApiKey": []}], "needs other credentials"),
        ("components securitySchemes ApiKey scheme", "basic", "security scheme ApiKey changed"),
        (f"{SCHEMAS} In required", ["note"], "request body.note is now required"),
        (f"{SCHEMAS} In additionalProperties", False, "no longer takes unlisted fields"),
        (f"{IN} note", GONE, "request body.note was removed"),
        (f"{IN} note nullable", False, "note no longer takes null"),
        (f"{IN} note maxLength", 99, "note is narrowed by maxLength"),
        (f"{IN} note pattern", "^a", "note is narrowed by pattern"),
        (f"{IN} note enum", ["a"], "note now takes only listed values"),
        (f"{IN} kind enum", ["home"], "kind no longer takes 'ambulatory'"),
        (f"{IN} kind default", "ambulatory", "kind no longer defaults to 'home'"),
        (f"{IN} count type", "string", "count changed its type from integer to string"),
        (f"{IN} either oneOf 1", GONE, "either changed its type from boolean"),
        (f"{SCHEMAS} Out required", [], "201 body.id may now be absent"),
        (f"{OUT} state", GONE, "201 body.state was removed"),
        (f"{OUT} state enum", ["queued", "finished"], "state is never 'done' any more"),
        (f"{OUT} id nullable", True, "id may now be null"),
        (f"{OUT} id format", GONE, "id is no longer in the format uuid"),
        (f"{OUT} either oneOf 2", {"type": "array"}, "to array"),
        (f"{SCHEMAS} Estimate properties low", GONE, "body.dips[].low was removed"),
        (f"{SCHEMAS} Estimate properties low type", "number", "low changed its type from integer to number"),
        (f"{SCHEMAS} Event properties type nullable", True, "request body.type may now be null"),
    ],
)
def test_a_breaking_change_is_named(where, value, complaint):
    assert complaint in "\n".join(after(where, value))


@pytest.mark.parametrize(
    ("where", "value"),
    [
        ("paths patients", {"get": {"responses": {}}}),
        ("paths nights delete", {"responses": {}}),
        (f"{POST} summary", "Other words"),
        (f"{POST} parameters 1", NEW_PARAMETER),
        (f"{POST} parameters 0 schema maximum", 10),
        (f"{POST} responses 429", {}),
        (f"{POST} security 1", {"Device": []}),
        (f"{IN} reason", {"type": "string"}),
        (f"{IN} kind enum 2", "office"),
        (f"{IN} count type", "number"),
        (f"{IN} count nullable", True),
        (f"{IN} note minLength", 0),
        (f"{IN} either oneOf 2", {"type": "array"}),
        (f"{OUT} version", {"type": "integer"}),
        (f"{OUT} state enum 2", "failed"),
        (f"{OUT} dips items", ref("Estimate")),
        (f"{SCHEMAS} Out required 1", "state"),
        (f"{SCHEMAS} Event required", ["type"]),
    ],
)
def test_an_addition_passes(where, value):
    assert after(where, value) == []
