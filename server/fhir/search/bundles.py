"""A search's answer."""

from collections.abc import Mapping, Sequence
from urllib.parse import urlencode
from uuid import uuid4

from algorithms.errors import InputError
from server.fhir.elements import Resource, present
from server.fhir.search import selectors
from server.fhir.search.cursors import Position, write_cursor
from server.fhir.search.query import CURSOR, Query
from server.web.outcomes import operation_outcome

LONGEST_LINK = 4000  # gunicorn refuses a request line of more than 4,094 bytes
MOST_COUNTED_UNASKED = 10_000  # counting a large clinic's readings takes far longer than a page of them


def search(query: Query, base_url: str) -> Resource:
    only_total = query.only_total or not query.count
    resources, end = ([], None) if only_total else selectors.page(query)
    links = {"self": _address(base_url, query, query.after)}
    if end:
        links["next"] = _address(base_url, query, end)
        if len(links["next"]) > LONGEST_LINK:
            raise InputError("The search is too long for a `next` link. Give fewer values, or raise _count.")
    bundle = searchset(resources, base_url, links, selectors.total(query) if only_total else _total(query))
    if query.ignored:
        warning = operation_outcome("warning", "not-supported", f"Ignored: {unknown_parameters(query)}")
        entry = {"fullUrl": uuid4().urn, "resource": warning, "search": {"mode": "outcome"}}
        bundle.setdefault("entry", []).append(entry)
    return bundle


def searchset(
    resources: Sequence[Resource], base_url: str, links: Mapping[str, str], total: int | None
) -> Resource:
    return present(
        resourceType="Bundle",
        type="searchset",
        total=total,
        link=[{"relation": relation, "url": url} for relation, url in links.items()],
        entry=[
            {
                "fullUrl": f"{base_url}{resource['resourceType']}/{resource['id']}",
                "resource": resource,
                "search": {"mode": "match"},
            }
            for resource in resources
        ],
    )


def unknown_parameters(query: Query) -> str:
    return f"{query.type} cannot be searched with {', '.join(map(repr, dict.fromkeys(query.ignored)))}."


def _total(query: Query) -> int | None:
    if query.total:
        return None if query.total == "none" else selectors.total(query)
    return None if query.after else selectors.total_up_to(MOST_COUNTED_UNASKED, query)


def _address(base_url: str, query: Query, after: Position | None) -> str:
    """It shows only what the caller put into a URL."""
    pairs = [pair for pair in query.used if pair not in query.posted and pair[0] != CURSOR]
    if after or query.posted:
        pairs.append((CURSOR, write_cursor(query.type, after, query.posted)))
    return f"{base_url}{query.type}?{urlencode(pairs)}".removesuffix("?")
