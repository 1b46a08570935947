"""A patient's rows as they are stored, as one JSON array for each table."""

import json
from base64 import b64encode
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from django.db.models import BinaryField, QuerySet

from server.core.audit.models import AuditEntry
from server.core.audit.selectors import search
from server.core.changes.models import Change
from server.core.patients.models import Patient
from server.core.patients.selectors import patient_tables
from server.core.tenancy.scope import clinic_scope
from server.privacy.takeout.archive import Member

# Hashes of secrets, and ciphertext that only the original caller can open.
LEFT_OUT = {
    "credentials_device": {"secret_hash"},
    "credentials_enrolmentcode": {"secret_hash"},
    "idempotency_storedresponse": {"lookup", "sealed"},
}
BATCH_ROWS = 200
BATCH_ENTRIES = 1000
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
    values = rows.values(*(field.attname for field in fields))
    return f"tables/{table.db_table}.json", _array(_in_batches(patient, values, size))


def _audit_entries(patient: Patient) -> Iterator[Row]:
    """Those that name the patient, and those about the whole clinic in their time. None names another."""
    cursor = None
    while True:
        with clinic_scope(patient.clinic_id):
            page = search({"patient": patient.id, "cursor": cursor}, limit=BATCH_ENTRIES)
        for entry in page.entries:
            if not entry.all_patients or entry.created_at >= patient.created_at:
                row = {field.attname: getattr(entry, field.attname) for field in entry._meta.fields}
                yield row | {"patient_ids": [patient.id]}
        if not (cursor := page.cursor):
            return


def _in_batches(patient: Patient, rows: QuerySet[Any, Any], size: int) -> Iterator[Row]:
    """Each has its own short transaction, so a slow reader holds none."""
    remaining = ordered = rows.order_by("created_at", "id")
    while True:
        with clinic_scope(patient.clinic_id):
            batch = list(remaining[:size])
        yield from batch
        if len(batch) < size:
            return
        time, last = batch[-1]["created_at"], batch[-1]["id"]
        remaining = ordered.filter(created_at__gte=time).exclude(created_at=time, id__lte=last)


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
