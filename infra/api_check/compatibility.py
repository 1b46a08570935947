"""What a change to an OpenAPI document breaks for a client that was written against the old one."""

from collections.abc import Iterator

from infra.api_check.references import Node, inlined
from infra.api_check.values import Place, value_breaks

METHODS = ("get", "head", "options", "post", "put", "patch", "delete")


def breaking_changes(old: Node, new: Node) -> list[str]:
    old, new = inlined(old), inlined(new)
    breaks = [*_scheme_breaks(old, new), *_path_breaks(old["paths"], new["paths"], client_calls=True)]
    return list(dict.fromkeys(breaks))


def _scheme_breaks(old: Node, new: Node) -> Iterator[str]:
    before, after = (document.get("components", {}).get("securitySchemes", {}) for document in (old, new))
    for name, scheme in before.items():
        if any(after.get(name, {}).get(key) != scheme.get(key) for key in ("type", "scheme", "in", "name")):
            yield f"the security scheme {name} changed"


def _path_breaks(old: Node, new: Node, *, client_calls: bool) -> Iterator[str]:
    for path, item in old.items():
        for method in (method for method in METHODS if method in item):
            if method in new.get(path, {}):
                breaks = _operation_breaks(item[method], new[path][method], client_calls=client_calls)
                yield from (f"{method.upper()} {path}: {change}" for change in breaks)
            else:
                yield f"{method.upper()} {path} was removed"


def _operation_breaks(old: Node, new: Node, *, client_calls: bool) -> Iterator[str]:
    """In a callback the server calls, so the request is what the client reads."""
    if old.get("operationId") != new.get("operationId"):
        yield f"the operationId {old.get('operationId')}, which generated clients call, changed"
    yield from _security_breaks(old, new)
    yield from _named_breaks(_parameters(old), _parameters(new), Place("", client_calls))
    before, after = old.get("requestBody", {}), new.get("requestBody", {})
    if client_calls and after.get("required") and not before.get("required"):
        yield "a request body is now required"
    yield from _content_breaks(before, after, Place("request", client_calls))
    for status, response in old["responses"].items():
        if (successor := new["responses"].get(status)) is None:
            yield f"response {status} was removed"
            continue
        place = Place(f"response {status}", not client_calls)
        yield from _named_breaks(_headers(response), _headers(successor), place.at(" header "))
        yield from _content_breaks(response, successor, place)
    for name, paths in old.get("callbacks", {}).items():
        breaks = _path_breaks(paths, new.get("callbacks", {}).get(name, {}), client_calls=False)
        yield from (f"callback {name} {change}" for change in breaks)


def _security_breaks(old: Node, new: Node) -> Iterator[str]:
    before, after = (operation.get("security") or [{}] for operation in (old, new))
    if {} not in after and any(way not in after for way in before):
        yield "it needs other credentials"
    if new.get("x-scope") not in (None, old.get("x-scope")):
        yield f"it now needs the scope {new['x-scope']}"


def _parameters(operation: Node) -> Node:
    return {
        f"{it['in']} parameter {it['name'].lower() if it['in'] == 'header' else it['name']}": it
        for it in operation.get("parameters", [])
    }


def _headers(response: Node) -> Node:
    return {name.lower(): header for name, header in response.get("headers", {}).items()}


def _named_breaks(old: Node, new: Node, place: Place) -> Iterator[str]:
    """Of parameters or headers."""
    for name, before in old.items():
        if name not in new:
            yield f"{place.name}{name} was removed"
            continue
        if not place.is_input and before.get("required") and not new[name].get("required"):
            yield f"{place.name}{name} may now be absent"
        if _spelling(before) != _spelling(new[name]):
            yield f"{place.name}{name} is written in another style"
        yield from value_breaks(before["schema"], new[name]["schema"], place.at(name))
    for name, after in new.items():
        if place.is_input and after.get("required") and not old.get(name, {}).get("required"):
            yield f"{place.name}{name} is now required"


def _spelling(parameter: Node) -> tuple[str, bool]:
    style = parameter.get("style", "form" if parameter.get("in") == "query" else "simple")
    return style, parameter.get("explode", style == "form")


def _content_breaks(old: Node, new: Node, place: Place) -> Iterator[str]:
    for media_type, before in old.get("content", {}).items():
        if (after := new.get("content", {}).get(media_type)) is None:
            yield f"{place.name} as {media_type} was removed"
        else:
            yield from value_breaks(before.get("schema", {}), after.get("schema", {}), place.at(" body"))
