"""Reads an OpenAPI document as if each `$ref` were written out in place."""

from typing import Any

Node = dict[str, Any]


def inlined(document: Node) -> Node:
    """A copy in which a reference is its target. Targets are shared, so a recursive schema is a cycle."""
    copies: dict[int, Node] = {}

    def copy(node: Any) -> Any:
        if isinstance(node, list):
            return [copy(item) for item in node]
        if not isinstance(node, dict):
            return node
        if isinstance(node.get("$ref"), str):
            return copy(_target(document, node["$ref"]))
        if id(node) not in copies:
            copies[id(node)] = {}
            copies[id(node)].update({key: copy(value) for key, value in node.items()})
        return copies[id(node)]

    return dict(copy(document))


def merged(schema: Node) -> Node:
    """The schema with the parts of its `allOf` folded in."""
    whole: Node = {}
    for part in [*map(merged, schema.get("allOf", [])), schema]:
        properties = whole.get("properties", {}) | part.get("properties", {})
        required = whole.get("required", []) + part.get("required", [])
        whole |= part | {"properties": properties, "required": required}
    whole.pop("allOf", None)
    return whole


def _target(document: Node, reference: str) -> Node:
    for key in reference.split("/")[1:]:
        document = document[key]
    return document
