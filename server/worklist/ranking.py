"""Ranks and counts a whole clinic in one statement.

Row policies make Postgres expect a two-hundredth of the rows that it finds, so it would join these tables
row by row. Their facts are stacked and grouped instead, which takes linear time whatever it expects.
"""

from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db import connection
from django.utils import timezone

from server.worklist.reasons import FAILURE_MEMORY, FILTERS, NEW_ALERT, SILENCE_LIMIT, Reason, Standing

# What is true of a patient is one integer, with a bit for each filter.
BITS = {name: 1 << place for place, name in enumerate(FILTERS)}
_ORDER = (*Reason, Standing.UNDETERMINED, Standing.FINE)


def _bit(name: str, condition: str) -> str:
    return f"CASE WHEN {condition} THEN {BITS[name]} ELSE 0 END"


def _folded(text: str) -> str:
    """Without case or accents. Going down and then up unites both Greek sigmas, and Turkish dotted i."""
    plain = rf"regexp_replace(normalize({text}, NFKD), '[\u0300-\u036f]', '', 'g')"
    folded = f"upper(replace(lower({plain}), 'ß', 'ss'))"
    is_ascii = f"octet_length({text}) = length({text})"  # the common case, and far quicker
    return f"CASE WHEN {is_ascii} THEN upper({text}) ELSE {folded} END"


_SORT_NAME = "lower(coalesce(nullif(name, ''), external_id))"
_MATCHES = rf"""
    cardinality(%(words)s::text[]) = 0 OR {_folded("name || ' ' || external_id")} LIKE ALL (ARRAY(
        SELECT '%%' || regexp_replace({_folded("word")}, '[\\%%_]', '\\\&', 'g') || '%%'
        FROM unnest(%(words)s::text[]) word))
"""
_FACTS = f"""
    SELECT id, 0 AS bits, {_SORT_NAME} COLLATE "C" AS sort_name, NULL::timestamptz AS heard_at,
        NULL::timestamptz AS synced_at
    FROM patients_patient WHERE {_MATCHES}
    UNION ALL
    SELECT patient_id,
        {_bit(Reason.NOCTURNAL_HYPERTENSION, "nocturnal_hypertension = 'yes'")}
        | {_bit(Reason.NOT_DIPPING, "dipping_status IN ('riser', 'non-dipper')")}
        | {_bit(Reason.POOR_TRACKING, "tracking = 'poor'")}
        | {_bit(Reason.RECALIBRATION_DUE, "recalibration_due")}
        | {_bit(Reason.FAILED_ASSESSMENT, "error <> ''")}
        | {_bit(Standing.FINE, "'undetermined' NOT IN (dipping_status, nocturnal_hypertension)")},
        NULL, NULL, NULL
    FROM results_assessment
    UNION ALL
    SELECT patient_id, 0, NULL,
        CASE WHEN revoked_at IS NULL THEN coalesce(last_sync_at, created_at) END, last_sync_at
    FROM credentials_device
    UNION ALL
    SELECT patient_id, {BITS[NEW_ALERT]}, NULL, NULL, NULL
    FROM alerts_alert WHERE closed_at IS NULL AND acknowledged_at IS NULL
    UNION ALL
    SELECT patient_id, {BITS[Reason.FAILED_RECORDING]}, NULL, NULL, NULL
    FROM recordings_recording failed
    WHERE status = 'failed' AND created_at > %(failed_since)s AND NOT EXISTS (
        SELECT FROM recordings_recording later
        WHERE later.patient_id = failed.patient_id AND later.filename = failed.filename
            AND later.created_at > failed.created_at AND later.status = 'done')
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
    WITH grouped AS (
        SELECT id, max(sort_name) AS sort_name, max(synced_at) AS synced_at,
            max(heard_at) IS NOT NULL AS enrolled,
            bit_or(bits) | {_bit(Reason.NO_SYNC, "max(heard_at) <= %(silent_since)s")} AS bits
        FROM ({_FACTS}) facts GROUP BY id HAVING max(sort_name) IS NOT NULL
    ), everyone AS MATERIALIZED (
        SELECT id, sort_name, synced_at, enrolled, {_WITH_STANDING} AS bits FROM grouped
    ), page AS (
        SELECT id, {_RANK} AS rank, bits, enrolled, synced_at, sort_name FROM everyone
        WHERE bits & %(wanted)s = %(wanted)s AND (%(after_id)s IS NULL OR ({_RANK}, sort_name, id) > (
            %(after_rank)s,
            coalesce((SELECT {_SORT_NAME} FROM patients_patient WHERE id = %(after_id)s), ''),
            %(after_id)s))
        ORDER BY rank, sort_name, id OFFSET %(skip)s LIMIT %(limit)s
    )
    SELECT
        ARRAY(SELECT ARRAY[bits, count(*)] FROM everyone GROUP BY bits),
        ARRAY(SELECT json_build_array(id, rank, bits, enrolled, synced_at)
            FROM page ORDER BY rank, sort_name, id)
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
    enrolled: bool
    last_sync_at: datetime | None


@dataclass(frozen=True)
class Ranking:
    page: list[Ranked]
    total: int  # these two follow the search, but not the filter
    counts: dict[str, int]


def rank_patients(*, only: str, words: list[str], after: Position | None, skip: int, limit: int) -> Ranking:
    now = timezone.now()
    parameters: dict[str, Any] = {
        "words": words,
        "wanted": BITS[only] if only else 0,
        "silent_since": now - SILENCE_LIMIT,
        "failed_since": now - FAILURE_MEMORY,
        "after_rank": after.rank if after else None,
        "after_id": after.patient_id if after else None,
        "skip": skip,
        "limit": limit,
    }
    with connection.cursor() as cursor:
        cursor.execute(_STATEMENT, parameters)
        tallies, page = cursor.fetchone()
    return Ranking(
        page=[_ranked(*row) for row in page],
        total=sum(count for _, count in tallies),
        counts={name: sum(count for bits, count in tallies if bits & bit) for name, bit in BITS.items()},
    )


def _ranked(id: str, rank: int, bits: int, enrolled: bool, synced_at: str | None) -> Ranked:
    return Ranked(
        position=Position(rank, UUID(id)),
        filters=frozenset(name for name, bit in BITS.items() if bits & bit),
        enrolled=enrolled,
        last_sync_at=datetime.fromisoformat(synced_at) if synced_at else None,
    )
