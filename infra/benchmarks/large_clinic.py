"""Fills a throwaway database with one large clinic: a few assessed patients, and copies of their rows.

A copy's ids end in its number. Only the first copies are whole; windows for all would take tens of gigabytes.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import ceil
from typing import Any
from uuid import UUID

from django.db import connection, connections
from django.db.models import Field, GeneratedField, Model

from infra.benchmarks.assessed_patients import add_assessed_patient
from server.access.credentials.models import Device
from server.clinical.alerts.models import Alert
from server.clinical.results.models import Assessment, Night, WindowPressures
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.services import create_clinic
from server.records.cuff.models import CuffReading
from server.records.medication.models import MedicationChange
from server.records.recordings.models import Extraction, Recording

NIGHTS = 30
# Each profile with its sensor's gain. With none, the sensor does not follow the pressure.
ORIGINALS = (
    ("dipper", 1.0),
    ("non-dipper", 1.0),
    ("riser", 1.0),
    ("nocturnal-hypertension", 1.0),
    ("dipper", 0.0),
)
WHOLE_COPIES = 10

_ORIGINAL_IDS = ", ".join(f"'{profile}-{gain}'" for profile, gain in ORIGINALS)
_ENDING = "lpad(to_hex(copy), 8, '0')"
_IS_WHOLE = f"copy <= {WHOLE_COPIES}"
_INPUTS = rf"""CASE WHEN {_IS_WHOLE}
    THEN regexp_replace(inputs::text, '(-[0-9a-f]{{4}})[0-9a-f]{{8}}"', '\1' || {_ENDING} || '"', 'g')::jsonb
    ELSE inputs END"""
_FAILS = "copy % 50 = 49 AND purpose = 'calibration'"


@dataclass(frozen=True)
class Copying:
    """Both are SQL, in which `copy` is the copy's number."""

    model: type[Model]
    where: str = "true"
    changes: dict[str, str] = field(default_factory=dict)


COPYINGS = (
    Copying(
        Patient,
        changes={
            "external_id": "external_id || '-' || copy",
            # Search has more to do on names beyond ASCII.
            "name": "concat_ws(' ', name, CASE WHEN copy % 4 = 0 THEN 'Ασθενής' END, to_hex(copy))",
        },
    ),
    Copying(
        Device,
        changes={
            "secret_hash": "md5(id::text || copy)",
            "last_sync_at": "now() - CASE WHEN copy % 20 = 19 THEN 120 ELSE copy % 24 END * interval '1 h'",
        },
    ),
    Copying(Recording, changes={"status": f"CASE WHEN {_FAILS} THEN 'failed' ELSE status END"}),
    Copying(CuffReading),
    Copying(Night, changes={"inputs": _INPUTS}),
    Copying(Assessment, changes={"inputs": _INPUTS}),
    Copying(Alert, changes={"acknowledged_at": "CASE WHEN copy % 5 > 0 THEN now() END"}),
    Copying(MedicationChange, where="copy % 2 = 0"),
    Copying(Extraction, where=_IS_WHOLE),
    Copying(WindowPressures, where=_IS_WHOLE, changes={"inputs": _INPUTS}),
)


@dataclass(frozen=True)
class LargeClinic:
    id: UUID
    whole_patients: list[UUID]  # those with windows


def seed_clinic(patients: int, copyings: Sequence[Copying] = COPYINGS) -> LargeClinic:
    """`patients` is rounded up to a multiple of the originals."""
    clinic = create_clinic(name="Simulated large clinic")
    for profile, gain in ORIGINALS:
        add_assessed_patient(clinic.id, profile=profile, gain=gain, nights=NIGHTS)
    grow_clinic(clinic.id, patients, copyings)
    with clinic_scope(clinic.id):
        whole = list(Extraction.objects.values_list("patient_id", flat=True).distinct())
    return LargeClinic(clinic.id, whole)


def grow_clinic(clinic_id: UUID, patients: int, copyings: Sequence[Copying]) -> None:
    with _without_foreign_keys(), clinic_scope(clinic_id), connection.cursor() as cursor:
        copies = range(Patient.objects.count() // len(ORIGINALS), ceil(patients / len(ORIGINALS)))
        for copying in copyings:
            cursor.execute(_statement(copying, copies))
    with connections["owner"].cursor() as cursor:
        cursor.execute(f"VACUUM ANALYZE {', '.join(copying.model._meta.db_table for copying in COPYINGS)}")


def _statement(copying: Copying, copies: range) -> str:
    patient = "id" if copying.model is Patient else "patient_id"
    originals = f"SELECT id FROM patients_patient WHERE external_id IN ({_ORIGINAL_IDS})"
    table = copying.model._meta.db_table
    fields = [each for each in copying.model._meta.concrete_fields if not isinstance(each, GeneratedField)]
    columns = ", ".join(f'"{each.column}"' for each in fields)
    values = ", ".join(copying.changes.get(each.name) or _copied(each) for each in fields)
    return f"""
        WITH original AS MATERIALIZED (SELECT * FROM {table} WHERE {patient} IN ({originals}))
        INSERT INTO {table} ({columns})
        SELECT {values} FROM generate_series({copies.start}, {copies.stop - 1}) copy,
            LATERAL (SELECT * FROM original WHERE {copying.where} OFFSET 0) rows
    """


def _copied(column: "Field[Any, Any]") -> str:
    if column.primary_key or (column.is_relation and column.name != "clinic"):
        return f"(left({column.column}::text, 28) || {_ENDING})::uuid"
    return f'"{column.column}"'


@contextmanager
def _without_foreign_keys() -> Iterator[None]:
    """Checking millions of copied rows one by one would take longer than all the rest."""
    with connections["owner"].cursor() as cursor:
        cursor.execute(
            "SELECT conrelid::regclass, conname, pg_get_constraintdef(oid) FROM pg_constraint "
            "WHERE contype = 'f' AND conrelid = ANY(%s::regclass[])",
            [[copying.model._meta.db_table for copying in COPYINGS]],
        )
        keys = cursor.fetchall()
        for table, name, _ in keys:
            cursor.execute(f'ALTER TABLE {table} DROP CONSTRAINT "{name}"')
        yield
        for table, name, definition in keys:
            cursor.execute(f'ALTER TABLE {table} ADD CONSTRAINT "{name}" {definition} NOT VALID')
