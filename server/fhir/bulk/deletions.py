"""The change feed's tombstones, as the transactions that Bulk Data wants for deleted resources."""

from collections.abc import Iterator, Sequence
from functools import partial

from django.db.models import F, QuerySet

from server.changes.models import Change
from server.fhir.elements import Resource
from server.fhir.source import Source


def deletions(types: Sequence[str]) -> Source:
    return Source(_tombstones, partial(_bundles, types))


def _tombstones() -> QuerySet[Change]:
    return Change.objects.filter(action=Change.Action.DELETED).annotate(updated_at=F("created_at"))


def _bundles(types: Sequence[str], tombstones: Sequence[Change]) -> list[Resource]:
    entries = (
        [
            {"request": {"method": "DELETE", "url": f"{type}/{id}"}}
            for type, id in _gone(each)
            if type in types
        ]
        for each in tombstones
    )
    return [{"resourceType": "Bundle", "type": "transaction", "entry": entry} for entry in entries if entry]


def _gone(tombstone: Change) -> Iterator[tuple[str, object]]:
    match tombstone.type:
        case Change.Type.PATIENT:
            yield "Patient", tombstone.subject_id
        case Change.Type.CUFF_READING:
            yield "Observation", tombstone.subject_id
