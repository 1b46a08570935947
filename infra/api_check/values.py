"""What a change to one value's schema breaks. A client may still send all it did, and gets all it got."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from infra.api_check.references import Node, merged

LOWER_LIMITS = ("minimum", "minLength", "minItems", "minProperties")
UPPER_LIMITS = ("maximum", "maxLength", "maxItems", "maxProperties")
RESTRICTIONS = ("exclusiveMinimum", "exclusiveMaximum", "format", "multipleOf", "pattern", "uniqueItems")


@dataclass(frozen=True)
class Place:
    name: str
    is_input: bool
    enclosing: frozenset[tuple[int, int]] = frozenset()  # ends the walk of a recursive schema

    def at(self, step: str) -> "Place":
        return replace(self, name=self.name + step)


def value_breaks(old: Node, new: Node, place: Place) -> Iterator[str]:
    if (id(old), id(new)) in place.enclosing:
        return
    place = replace(place, enclosing=place.enclosing | {(id(old), id(new))})
    old, new = merged(old), merged(new)
    sent, understood = (old, new) if place.is_input else (new, old)
    if sent.get("nullable") and not understood.get("nullable"):
        yield f"{place.name} {'no longer takes' if place.is_input else 'may now be'} null"
    if _alternatives(old) or _alternatives(new):
        yield from _alternative_breaks(old, new, place)
    elif not _type_fits(sent.get("type"), understood.get("type")):
        yield f"{place.name} changed its type from {old.get('type', 'any')} to {new.get('type', 'any')}"
    else:
        changes = _narrowings(old, new) if place.is_input else _lost_promises(old, new)
        yield from (f"{place.name} {change}" for change in changes)
        yield from _field_breaks(old, new, place)
        for keyword, step in (("items", "[]"), ("additionalProperties", ".*")):
            before, after = old.get(keyword, {}), new.get(keyword, {})
            if (before or after) and isinstance(before, dict) and isinstance(after, dict):
                yield from value_breaks(before, after, place.at(step))


def _type_fits(sent: str | None, understood: str | None) -> bool:
    return understood in (None, sent) or (sent, understood) == ("integer", "number")


def _alternatives(schema: Node) -> list[Node]:
    return list(schema.get("oneOf") or schema.get("anyOf") or [])


def _alternative_breaks(old: Node, new: Node, place: Place) -> Iterator[str]:
    """Each form that may be sent needs one that is understood. The nearest miss is the one reported."""
    olds, news = (_alternatives(schema) or [schema | {"nullable": False}] for schema in (old, new))
    table = [[list(value_breaks(before, after, place)) for after in news] for before in olds]
    for attempts in table if place.is_input else zip(*table, strict=True):
        yield from min(attempts, key=len)


def _narrowings(old: Node, new: Node) -> Iterator[str]:
    if "enum" in new and "enum" not in old:
        yield "now takes only listed values"
    elif "enum" in new:
        yield from (f"no longer takes {value!r}" for value in old["enum"] if value not in new["enum"])
    raised = [key for key in LOWER_LIMITS if new.get(key, -math.inf) > old.get(key, _floor(key))]
    lowered = [key for key in UPPER_LIMITS if new.get(key, math.inf) < old.get(key, math.inf)]
    added = [key for key in RESTRICTIONS if new.get(key) and new[key] != old.get(key)]
    yield from (f"is narrowed by {key}: {new[key]}" for key in raised + lowered + added)
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield "no longer takes unlisted fields"
    if "default" in old and new.get("default") != old["default"]:
        yield f"no longer defaults to {old['default']!r}"


def _floor(limit: str) -> float:
    return -math.inf if limit == "minimum" else 0


def _lost_promises(old: Node, new: Node) -> Iterator[str]:
    """A further value of an enum is an addition, which clients are told to expect."""
    if "format" in old and new.get("format") != old["format"]:
        yield f"is no longer in the format {old['format']}"
    if "enum" in old and "enum" not in new:
        yield "is no longer one of the listed values"
    elif "enum" in old:
        lost = [value for value in old["enum"] if value is not None and value not in new["enum"]]
        yield from (f"is never {value!r} any more" for value in lost)


def _field_breaks(old: Node, new: Node, place: Place) -> Iterator[str]:
    for name, field in old["properties"].items():
        if name not in new["properties"]:
            yield f"{place.name}.{name} was removed"
            continue
        if not place.is_input and name in old["required"] and name not in new["required"]:
            yield f"{place.name}.{name} may now be absent"
        yield from value_breaks(field, new["properties"][name], place.at(f".{name}"))
    if place.is_input:
        demanded = [name for name in new["required"] if name not in old["required"]]
        yield from (f"{place.name}.{name} is now required" for name in demanded)
