"""The search parameters. Each turns one value into a condition on the rows behind one part of a source."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial, reduce
from operator import or_
from uuid import UUID

from django.db.models import Q

from server.fhir.codes import ID_SYSTEM
from server.fhir.patients import clinic_system
from server.fhir.search.dates import parse_date
from server.fhir.search.values import parse_id, parse_token, unescaped
from server.fhir.source import EVERY_ROW, NO_ROW, Source, Span

Condition = Callable[[Source, str], Q]
UPDATED = Span("updated_at", "updated_at")


@dataclass(frozen=True)
class Caller:
    base_url: str
    clinic_id: UUID


@dataclass(frozen=True)
class Parameter:
    type: str
    parse: Callable[[str, Caller], Condition]


def any_of(conditions: Iterable[Q]) -> Q:
    possible = [condition for condition in conditions if condition != NO_ROW]
    return reduce(or_, possible) if possible else NO_ROW


def _id(text: str, caller: Caller) -> Condition:
    named = parse_id(text)
    return lambda source, part: Q(id=named[0]) if named and named[1] == part else NO_ROW


def _identifier(text: str, caller: Caller) -> Condition:
    token = parse_token(text)
    if token.allows(ID_SYSTEM) and token.code:
        return _id(token.code, caller)
    return lambda source, part: EVERY_ROW if token.allows(ID_SYSTEM) else NO_ROW


def _patient_identifier(path: str, text: str, caller: Caller) -> Condition:
    token = parse_token(text)
    found = []
    if token.allows(clinic_system(caller.clinic_id)):
        found.append(Q((f"{path}external_id", token.code)) if token.code else EVERY_ROW)
    if token.allows(ID_SYSTEM):
        found.append(_is_patient(f"{path}id", token.code) if token.code else EVERY_ROW)
    return lambda source, part: any_of(found)


def _patient(text: str, caller: Caller) -> Condition:
    id = text.removeprefix(caller.base_url).removeprefix("Patient/")
    return lambda source, part: _is_patient(source.patient_column, id)


def _is_patient(column: str, id: str) -> Q:
    named = parse_id(id)
    return Q((column, named[0])) if named and not named[1] else NO_ROW


def _token(names: tuple[str, ...], text: str, caller: Caller) -> Condition:
    asked = parse_token(text)
    return lambda source, part: any_of(
        token.rows
        for name in names
        for token in source.tokens.get(name, ())
        if token.part in (None, part) and asked.allows(token.coding.system)
        if asked.code in (None, token.coding.code)
    )


def _profile(text: str, caller: Caller) -> Condition:
    return lambda source, part: any_of(
        token.rows for token in source.tokens.get("_profile", ()) if token.coding.code == unescaped(text)
    )


def _date(text: str, caller: Caller) -> Condition:
    value = parse_date(text)
    return lambda source, part: value.matching(
        source.effective if value.has_offset else source.effective_by_own_clock
    )


def _last_updated(text: str, caller: Caller) -> Condition:
    rows = parse_date(text).matching(UPDATED)
    return lambda source, part: rows


def _coded(*names: str) -> Parameter:
    return Parameter("token", partial(_token, names))


PATIENT = Parameter("reference", _patient)
PATIENT_IDENTIFIER = Parameter("token", partial(_patient_identifier, "patient__"))
_COMMON = {
    "_id": Parameter("token", _id),
    "_lastUpdated": Parameter("date", _last_updated),
    "identifier": Parameter("token", _identifier),
}
_CLINICAL = {
    **_COMMON,
    "patient": PATIENT,
    "subject": PATIENT,
    "date": Parameter("date", _date),
    **{name: _coded(name) for name in ("category", "code", "status")},
}
PARAMETERS = {
    "Patient": {**_COMMON, "identifier": Parameter("token", partial(_patient_identifier, ""))},
    "Device": {**_COMMON, "patient": PATIENT, "status": _coded("status")},
    "Observation": {
        **_CLINICAL,
        "_profile": Parameter("uri", _profile),
        "method": _coded("method"),
        "component-code": _coded("component-code"),
        "combo-code": _coded("code", "component-code"),
    },
    "DiagnosticReport": _CLINICAL,
}
