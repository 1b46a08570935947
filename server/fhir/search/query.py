"""Reads a request's parameters. What it knows but cannot read is refused, so no search widens by mistake."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from algorithms.errors import InputError
from server.fhir.search.cursors import Pairs, Position, read_cursor
from server.fhir.search.parameters import (
    PARAMETERS,
    PATIENT,
    PATIENT_IDENTIFIER,
    Caller,
    Condition,
    Parameter,
)
from server.fhir.search.values import alternatives

DEFAULT_COUNT, MOST_COUNT = 100, 1000
MOST_VALUES = 200
CURSOR = "_cursor"
CONTROLS = ("_count", "_sort", "_summary", "_total", "_format", CURSOR)


@dataclass
class Query:
    type: str
    clauses: list[list[Condition]] = field(default_factory=list)  # all must hold, each by any alternative
    count: int = DEFAULT_COUNT
    sort: str = "_id"
    descending: bool = False
    only_total: bool = False
    total: str | None = None
    after: Position | None = None
    used: list[tuple[str, str]] = field(default_factory=list)
    posted: list[tuple[str, str]] = field(default_factory=list)  # those used that no link may show
    ignored: list[str] = field(default_factory=list)


def parse_query(type: str, in_url: Pairs, posted: Pairs, caller: Caller) -> Query:
    query = Query(type)
    for name, text in (*in_url, *posted):
        _take(query, name, text, caller)
    query.posted += [pair for pair in posted if pair in query.used and pair[0] != CURSOR]
    return query


def _take(query: Query, name: str, text: str, caller: Caller) -> None:
    try:
        understood = (
            _control(query, name, text, caller) if name in CONTROLS else _clause(query, name, text, caller)
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if understood:
        query.used.append((name, text))
    else:
        query.ignored.append(name)


def _clause(query: Query, name: str, text: str, caller: Caller) -> bool:
    parameter = _parameter(query.type, name)
    if parameter is None:
        return False
    values = alternatives(text)
    if len(values) + sum(map(len, query.clauses)) > MOST_VALUES:
        raise InputError(f"A search takes at most {MOST_VALUES} values.")
    query.clauses.append([parameter.parse(value, caller) for value in values])
    return True


def _parameter(type: str, name: str) -> Parameter | None:
    stem = re.split("[:.]", name)[0]
    parameter, rest = PARAMETERS[type].get(stem), name.removeprefix(stem)
    if parameter is PATIENT:
        rest = rest.removeprefix(":Patient")
        if rest == ".identifier":
            return PATIENT_IDENTIFIER
    if parameter and rest:
        raise InputError("This modifier or chain is not supported.")
    return parameter


def _control(query: Query, name: str, text: str, caller: Caller) -> bool:
    if name != "_format" and name in dict(query.used):
        raise InputError("It is given twice.")
    if name == "_count":
        if not re.fullmatch("[0-9]{1,18}", text):
            raise InputError("It must be a whole number, 0 or more.")
        query.count = min(int(text), MOST_COUNT)
    elif name == "_sort":
        keys = [key for key in ("_id", "_lastUpdated", "date") if key in PARAMETERS[query.type]]
        query.sort, query.descending = _one_of(keys, text.removeprefix("-")), text.startswith("-")
    elif name == "_summary":
        query.only_total = _one_of(("true", "text", "data", "count", "false"), text) == "count"
        return text not in ("true", "text")
    elif name == "_total":
        query.total = _one_of(("none", "estimate", "accurate"), text)
    elif name == CURSOR:
        query.after, carried = read_cursor(query.type, text)
        query.posted += carried
        for pair in carried:
            _take(query, *pair, caller)
    return True


def _one_of(choices: Sequence[str], text: str) -> str:
    if text not in choices:
        raise InputError(f"It must be one of {', '.join(choices)}.")
    return text
