"""The change feed's tombstones, as the transactions that Bulk Data wants for deleted resources."""

from collections.abc import Sequence
from functools import partial

from django.db.models import F, QuerySet

from server.core.changes.models import Change
from server.fhir.cuff_readings import CUFF_READINGS
from server.fhir.elements import Resource
from server.fhir.nights import NIGHTS
from server.fhir.patients import PATIENTS
from server.fhir.source import Source, resource_id

# Devices and assessments go only with their patient.
RESOURCES: dict[str, tuple[str, Source]] = {
    Change.Type.PATIENT: ("Patient", PATIENTS),
    Change.Type.CUFF_READING: ("Observation", CUFF_READINGS),
    Change.Type.NIGHT: ("Observation", NIGHTS),
}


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


def _gone(tombstone: Change) -> list[tuple[str, str]]:
    if tombstone.type not in RESOURCES:
        return []
    type, source = RESOURCES[tombstone.type]
    return [(type, resource_id(tombstone.subject_id, part)) for part in source.parts]
