"""What a kick-off asks for, in its query string or in a Parameters resource."""

import re
from collections import defaultdict
from datetime import datetime
from typing import Any

from rest_framework.exceptions import ValidationError
from rest_framework.request import Request

from algorithms.errors import InputError
from server.documents.bulk.services import Order
from server.fhir.sources import SOURCES
from server.web.fields import InstantField

NDJSON = "application/fhir+ndjson"
FORMATS = (NDJSON, "application/ndjson", "ndjson")
KNOWN = ("_type", "_since", "_outputFormat", "_format")


def read_order(request: Request) -> Order:
    preferences = re.split("[,;]", re.sub(r'[\s"]', "", request.headers.get("Prefer", "").lower()))
    if "respond-async" not in preferences:
        raise InputError("An export needs the header `Prefer: respond-async`.")
    given = _given(request)
    if any(_with_plus(name) not in FORMATS for name in given.get("_outputFormat", [])):
        raise InputError(f"_outputFormat must be {NDJSON}.")
    types = {name.strip() for names in given.get("_type", SOURCES) for name in names.split(",")}
    ignored = [f"The parameter {name[:100]!a} is not supported." for name in given if name not in KNOWN]
    ignored += [
        f"The type {name[:100]!a} is not one of {', '.join(SOURCES)}."
        for name in sorted(types - set(SOURCES))
    ]
    if ignored and "handling=lenient" not in preferences:
        raise InputError(f"{ignored[0]} `Prefer: handling=lenient` would ignore it.")
    return Order([name for name in SOURCES if name in types], _since(given.get("_since", [])), ignored)


def _given(request: Request) -> dict[str, list[str]]:
    given = defaultdict(list, request.query_params.lists())
    if request.method == "POST" and request.data:
        for name, value in _parameters(request.data):
            given[name].append(value)
    return given


def _parameters(body: Any) -> list[tuple[str, str]]:
    is_parameters = isinstance(body, dict) and body.get("resourceType") == "Parameters"
    entries = body.get("parameter", []) if is_parameters else None
    if not isinstance(entries, list) or not all(
        isinstance(each, dict) and "name" in each for each in entries
    ):
        raise InputError("The body must be a Parameters resource, with a name in each parameter.")
    return [
        (str(each["name"]), str(each.get("valueString", each.get("valueInstant", "")))) for each in entries
    ]


def _since(values: list[str]) -> datetime | None:
    if len(values) > 1:
        raise InputError("Give _since only once.")
    try:
        return InstantField().to_internal_value(_with_plus(values[0])) if values else None
    except ValidationError:
        raise InputError("_since must be a time with an offset, as in 2026-03-03T22:10:00Z.") from None


def _with_plus(value: str) -> str:
    """An unescaped plus in a query string arrives as a space."""
    return value.replace(" ", "+")
