"""A patient's rows as they are stored, as one JSON array for each table."""

import json
from base64 import b64encode
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import chain
from typing import Any

from django.db.models import BinaryField, QuerySet

from server.audit.models import EVERY_PATIENT, AuditEntry, AuditMention
from server.changes.models import Change
from server.patients.models import Patient
from server.patients.tables import patient_tables
from server.takeout.archive import Member
from server.tenancy.scope import clinic_scope

# Hashes of secrets, and ciphertext that only the original caller can open.
LEFT_OUT = {
    "credentials_device": {"secret_hash"},
    "credentials_enrolmentcode": {"secret_hash"},
    "idempotency_storedresponse": {"lookup", "sealed"},
}
BATCH_ROWS = 200
BATCH_BINARY_ROWS = 20  # each may hold a night's windows

Row = dict[str, Any]


def table_members(patient: Patient) -> Iterator[Member]:
    yield _table(patient, Patient.objects.filter(id=patient.id))
    for model in patient_tables():
        yield _table(patient, model._base_manager.filter(patient=patient))
    yield _table(patient, Change.objects.filter(patient_id=patient.id))
    yield f"tables/{AuditEntry._meta.db_table}.json", _array(_audit_entries(patient))


def _table(patient: Patient, rows: QuerySet[Any]) -> Member:
    table = rows.model._meta
    fields = [field for field in table.fields if field.column not in LEFT_OUT.get(table.db_table, ())]
    size = BATCH_BINARY_ROWS if any(isinstance(field, BinaryField) for field in fields) else BATCH_ROWS
    batches = _batches(patient, rows.values(*(field.attname for field in fields)), key="id", size=size)
    return f"tables/{table.db_table}.json", _array(chain.from_iterable(batches))


def _audit_entries(patient: Patient) -> Iterator[Row]:
    """Those that name the patient, then those about the whole clinic in their time. None names another."""
    own = AuditMention.objects.filter(patient_id=patient.id)
    shared = AuditMention.objects.filter(patient_id=EVERY_PATIENT, created_at__gte=patient.created_at)
    for mentions in (own, shared):
        for batch in _batches(patient, mentions.values("created_at", "entry_id"), "entry_id", BATCH_ROWS):
            named = AuditEntry.objects.filter(id__in=[mention["entry_id"] for mention in batch])
            with clinic_scope(patient.clinic_id):
                entries = list(named.order_by("created_at", "id").values())
            yield from ({**entry, "patient_ids": [patient.id]} for entry in entries)


def _batches(patient: Patient, rows: QuerySet[Any, Any], key: str, size: int) -> Iterator[list[Row]]:
    """Each has its own short transaction, so a slow reader holds none."""
    remaining = ordered = rows.order_by("created_at", key)
    while True:
        with clinic_scope(patient.clinic_id):
            batch = list(remaining[:size])
        yield batch
        if len(batch) < size:
            return
        time, last = batch[-1]["created_at"], batch[-1][key]
        remaining = ordered.filter(created_at__gte=time).exclude(created_at=time, **{f"{key}__lte": last})


def _array(rows: Iterator[Row]) -> Iterator[bytes]:
    yield b"["
    for number, row in enumerate(rows):
        yield (b",\n" if number else b"\n") + json.dumps(row, ensure_ascii=False, default=_plain).encode()
    yield b"\n]\n"


def _plain(value: object) -> object:
    match value:
        case bytes() | memoryview():
            return b64encode(value).decode()
        case date():
            return value.isoformat()
        case timedelta():
            return value.total_seconds()
    return str(value)
