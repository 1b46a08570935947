"""Ranks and counts a whole clinic in one statement.

Under row policies Postgres can only guess how many rows it will find, and on a low guess it would join them
row by row. It cannot do that with a FULL JOIN, nor with an IN that is selected as a value: both take linear
time whatever it expects. Naming the clinic lets it check the clinic's policy once, and not on every row.
"""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db import connection
from django.utils import timezone

from server.clinical.worklist.reasons import (
    FAILURE_MEMORY,
    FILTERS,
    NEW_ALERT,
    SILENCE_LIMIT,
    Reason,
    Standing,
)
from server.core.patients.folding import folded
from server.core.tenancy.constraints import CURRENT_CLINIC

# What is true of a patient is one integer, with a bit for each filter.
BITS = {name: 1 << place for place, name in enumerate(FILTERS)}
_ORDER = (*Reason, Standing.UNDETERMINED, Standing.FINE)


def _bit(name: str, condition: str) -> str:
    return f"CASE WHEN {condition} THEN {BITS[name]} ELSE 0 END"


_SORT_NAME = "lower(coalesce(nullif(name, ''), external_id))"
_MATCHES = rf"""
    search_key LIKE ALL (ARRAY(
        SELECT '%%' || regexp_replace({folded("word")}, '[\\%%_]', '\\\&', 'g') || '%%'
        FROM unnest(%(words)s::text[]) word))
"""
_PATIENTS = f"""
    SELECT id, {_SORT_NAME} COLLATE "C" AS sort_name FROM patients_patient
    WHERE clinic_id = %(clinic)s AND {_MATCHES}
"""
_ASSESSMENTS = f"""
    SELECT patient_id,
        {_bit(Reason.NOCTURNAL_HYPERTENSION, "nocturnal_hypertension = 'yes'")}
        | {_bit(Reason.NOT_DIPPING, "dipping_status IN ('riser', 'non-dipper')")}
        | {_bit(Reason.STUDY_FINDING, "study_found_more")}
        | {_bit(Reason.POOR_TRACKING, "tracking = 'poor'")}
        | {_bit(Reason.RECALIBRATION_DUE, "recalibration_due")}
        | {_bit(Reason.FAILED_ASSESSMENT, "error <> ''")}
        | {_bit(Standing.FINE, "'undetermined' NOT IN (dipping_status, nocturnal_hypertension)")} AS findings
    FROM results_assessment WHERE clinic_id = %(clinic)s
"""
# Plain comparisons run before a row policy, which then checks only the rows that pass. A coalesce would not.
_WITH_A_SILENT_DEVICE = """
    SELECT patient_id FROM credentials_device WHERE clinic_id = %(clinic)s AND revoked_at IS NULL
        AND (last_sync_at <= %(silent_since)s OR last_sync_at IS NULL AND created_at <= %(silent_since)s)
"""
_IS_SILENT = f"""
    id IN (SELECT patient_id FROM credentials_device
        WHERE patient_id = ANY(ARRAY({_WITH_A_SILENT_DEVICE})) AND revoked_at IS NULL
        GROUP BY patient_id HAVING max(coalesce(last_sync_at, created_at)) <= %(silent_since)s)
    AND id NOT IN (SELECT patient_id FROM consent_consentrecord
        WHERE clinic_id = %(clinic)s AND in_force AND status = 'withdrawn')
"""
_HAS_NEW_ALERT = """
    id IN (SELECT patient_id FROM alerts_alert
        WHERE clinic_id = %(clinic)s AND closed_at IS NULL AND acknowledged_at IS NULL)
"""
_HAS_FAILURE = """
    id IN (SELECT patient_id FROM recordings_recording failed
        WHERE status = 'failed' AND created_at > %(failed_since)s AND NOT EXISTS (
            SELECT FROM recordings_recording later
            WHERE later.patient_id = failed.patient_id AND later.filename = failed.filename
                AND later.created_at > failed.created_at AND later.status = 'done'))
"""
_WITH_STANDING = f"""
    CASE WHEN bits & {sum(BITS[reason] for reason in Reason)} > 0
        THEN bits & ~{BITS[Standing.FINE]} | {BITS[Standing.ATTENTION]}
        ELSE bits | {_bit(Standing.UNDETERMINED, f"bits & {BITS[Standing.FINE]} = 0")} END
"""
_RANK = f"""
    CASE {" ".join(f"WHEN bits & {BITS[name]} > 0 THEN {2 * place}" for place, name in enumerate(_ORDER))} END
    + (bits & {BITS[NEW_ALERT]} = 0)::int
"""
_STATEMENT = f"""
    WITH facts AS (
        SELECT id, sort_name, coalesce(findings, 0) | {_bit(Reason.NO_SYNC, _IS_SILENT)}
            | {_bit(NEW_ALERT, _HAS_NEW_ALERT)} | {_bit(Reason.FAILED_RECORDING, _HAS_FAILURE)} AS bits
        FROM ({_PATIENTS}) patients FULL JOIN ({_ASSESSMENTS}) assessments ON id = patient_id
        OFFSET 0 -- or the WHERE below would turn this into a LEFT JOIN
    ), everyone AS MATERIALIZED (
        SELECT id, sort_name, {_WITH_STANDING} AS bits FROM facts WHERE id IS NOT NULL
    ), page AS (
        SELECT id, {_RANK} AS rank, bits, sort_name FROM everyone
        WHERE bits & %(wanted)s = %(wanted)s AND (%(after_id)s IS NULL OR ({_RANK}, sort_name, id) > (
            %(after_rank)s,
            coalesce((SELECT {_SORT_NAME} FROM patients_patient WHERE id = %(after_id)s), ''),
            %(after_id)s))
        ORDER BY rank, sort_name, id OFFSET %(skip)s LIMIT %(limit)s
    )
    SELECT
        ARRAY(SELECT ARRAY[bits, count(*)] FROM everyone GROUP BY bits),
        ARRAY(SELECT json_build_array(id, rank, bits) FROM page ORDER BY rank, sort_name, id)
"""


@dataclass(frozen=True)
class Position:
    """A place in the order. The name by which equals are sorted is looked up, so no cursor holds one."""

    rank: int
    patient_id: UUID


@dataclass(frozen=True)
class Ranked:
    position: Position
    filters: frozenset[str]  # those that find this patient


@dataclass(frozen=True)
class Ranking:
    page: list[Ranked]
    total: int  # these two follow the search, but not the filter
    counts: dict[str, int]


def is_silent_and_has_failure(patient_id: UUID) -> tuple[bool, bool]:
    """For one patient, by the same rules."""
    statement = f"SELECT {_IS_SILENT}, {_HAS_FAILURE} FROM patients_patient WHERE id = %(id)s"
    silent, failure = _one_row(statement, {"id": patient_id})
    return silent, failure


def rank_patients(*, only: str, words: list[str], after: Position | None, skip: int, limit: int) -> Ranking:
    parameters: dict[str, Any] = {
        "words": words,
        "wanted": BITS[only] if only else 0,
        "after_rank": after.rank if after else None,
        "after_id": after.patient_id if after else None,
        "skip": skip,
        "limit": limit,
    }
    tallies, page = _one_row(_STATEMENT, parameters)
    return Ranking(
        page=[_ranked(*row) for row in page],
        total=sum(count for _, count in tallies),
        counts={name: sum(count for bits, count in tallies if bits & bit) for name, bit in BITS.items()},
    )


def _ranked(id: str, rank: int, bits: int) -> Ranked:
    return Ranked(
        position=Position(rank, UUID(id)),
        filters=frozenset(name for name, bit in BITS.items() if bits & bit),
    )


def _one_row(statement: str, parameters: dict[str, Any]) -> Any:
    now = timezone.now()
    since = {"silent_since": now - SILENCE_LIMIT, "failed_since": now - FAILURE_MEMORY}
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {CURRENT_CLINIC}")
        cursor.execute(statement, {**parameters, **since, "clinic": cursor.fetchone()[0]})
        return cursor.fetchone()
