"""Composes an example for each request body and success response from the examples of its fields."""

from collections.abc import Iterator
from typing import Any

from server.api.openapi.components import Node
from server.api.openapi.simulated import BY_FIELD, BY_FORMAT, BY_MEDIA_TYPE, BY_TYPE
from server.api.openapi.tables import table_example

Trail = tuple[str, ...]  # the components and fields that lead to a value

PYTHON_TYPES = {"string": (str,), "integer": (int,), "number": (int, float), "boolean": (bool,)}


def add_examples(document: Node) -> None:
    composer = Composer(document["components"]["schemas"])
    for path, body in _bodies(document["paths"]):
        for media_type, content in body.get("content", {}).items():
            if "examples" in content:
                continue
            if media_type == "text/csv":
                content["example"] = table_example(path.rpartition("/")[2], composer.component)
            else:
                content["example"] = BY_MEDIA_TYPE.get(media_type) or composer.example(content["schema"], ())


def _bodies(paths: Node) -> Iterator[tuple[str, Node]]:
    for path, operations in paths.items():
        for operation in operations.values():
            yield path, operation.get("requestBody", {})
            yield from ((path, it) for status, it in operation["responses"].items() if status < "300")
            for callback in operation.get("callbacks", {}).values():
                yield from _bodies(callback)


class Composer:
    def __init__(self, components: Node) -> None:
        self.components = components

    def component(self, name: str) -> Any:
        return self.example(self.components[name], (name,))

    def example(self, schema: Node, trail: Trail) -> Any:
        if "example" in schema:
            return schema["example"]
        for value in _candidates(trail):
            if self._fits(value, schema):
                return value
        if "$ref" in schema:
            name = schema["$ref"].rpartition("/")[2]
            return self.example(self.components[name], (*trail, name))
        if parts := schema.get("allOf") or schema.get("oneOf") or schema.get("anyOf"):
            return self.example(parts[0], trail)
        if "properties" in schema:
            return {name: self.example(field, (*trail, name)) for name, field in schema["properties"].items()}
        if schema.get("type") == "array":
            return [self.example(schema["items"], trail)] * max(1, schema.get("minItems", 1))
        return _plain_value(schema)

    def _fits(self, value: Any, schema: Node) -> bool:
        """One name may mean several things: `systolic` is a number in a reading, and else an estimate."""
        if value is None:
            return bool(schema.get("nullable"))
        if target := schema.get("$ref") or schema.get("allOf", [{}])[0].get("$ref"):
            return self._fits(value, self.components[target.rpartition("/")[2]])
        if "enum" in schema:
            return value in schema["enum"]
        if isinstance(value, list):
            return schema.get("type") == "array" and all(self._fits(it, schema["items"]) for it in value)
        if isinstance(value, dict):
            if "properties" in schema:
                return set(value) == set(schema["properties"])
            return schema.get("type") == "object"
        return type(value) in PYTHON_TYPES.get(schema.get("type", ""), ())


def _candidates(trail: Trail) -> Iterator[Any]:
    """The most particular first: by component and field, then by ever fewer enclosing fields."""
    fields = [name for name in trail if not name[0].isupper()]
    owners = [name for name in trail if name[0].isupper()]
    keys = [f"{_stem(owner)}.{fields[-1]}" for owner in reversed(owners) if fields]
    keys += [".".join(fields[start:]) for start in range(len(fields))]
    for key in keys:
        if key in BY_FIELD:
            yield from BY_FIELD[key] if isinstance(BY_FIELD[key], tuple) else [BY_FIELD[key]]


def _stem(component: str) -> str:
    for prefix in ("Patched", "Issued", "Own"):
        component = component.removeprefix(prefix)
    return component.removesuffix("Request")


def _plain_value(schema: Node) -> Any:
    if "default" in schema:
        return schema["default"]
    if "enum" in schema:
        return schema["enum"][0]
    if schema.get("format") in BY_FORMAT:
        return BY_FORMAT[schema["format"]]
    value = BY_TYPE[schema.get("type", "object")]
    if schema.get("type") in ("integer", "number"):
        return min(max(value, schema.get("minimum", value)), schema.get("maximum", value))
    return value
