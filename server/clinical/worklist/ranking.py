"""Ranks and counts a whole clinic in one statement.

Under row policies Postgres can only guess how many rows it will find, and on a low guess it would join them
row by row. It cannot do that with a FULL JOIN, nor with an IN that is selected as a value: both take linear
time whatever it expects. Naming the clinic lets it check the clinic's policy once, and not on every row.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db import connection
from django.utils import timezone

from server.clinical.alerts.models import SEVERITIES, URGENT_KINDS, Alert, Severity
from server.clinical.worklist.reasons import (
    ALERT_REASONS,
    FAILURE_MEMORY,
    FILTERS,
    NEW_ALERT,
    SILENCE_LIMIT,
    STALE,
    Reason,
    Standing,
)
from server.core.patients.folding import folded
from server.core.patients.models import Patient
from server.core.tenancy.constraints import CURRENT_CLINIC

# What is true of a patient is one integer, with a bit for each filter.
BITS = {name: 1 << place for place, name in enumerate(FILTERS)}
_ORDER = (*Reason, Standing.UNDETERMINED, Standing.PUT_OFF, Standing.FINE)


def _bit(name: str, condition: str) -> str:
    return f"CASE WHEN {condition} THEN {BITS[name]} ELSE 0 END"


def _by_kind(values: Mapping[str, int]) -> str:
    return "CASE kind " + " ".join(f"WHEN '{kind}' THEN {value}" for kind, value in values.items()) + " END"


_SORT_NAME = "lower(coalesce(nullif(name, ''), external_id))"
_MATCHES = rf"""
    search_key LIKE ALL (ARRAY(
        SELECT '%%' || regexp_replace({folded("word")}, '[\\%%_]', '\\\&', 'g') || '%%'
        FROM unnest(%(words)s::text[]) word))
"""
_PATIENTS = f"""
    SELECT id, {_SORT_NAME} COLLATE "C" AS sort_name, status FROM patients_patient
    WHERE clinic_id = %(clinic)s AND (%(responsible)s::uuid IS NULL OR responsible_id = %(responsible)s)
        AND {_MATCHES}
"""
_IS_STALE = "status_date < %(today)s - %(stale_after_days)s"
_IS_SETTLED = f"'undetermined' NOT IN (dipping_status, nocturnal_hypertension) AND ({_IS_STALE}) IS NOT TRUE"
_ASSESSMENTS = f"""
    SELECT patient_id, dipping_status = 'riser' AS is_riser,
        {_bit(Reason.NOCTURNAL_HYPERTENSION, "nocturnal_hypertension = 'yes'")}
        | {_bit(Reason.NOT_DIPPING, "dipping_status IN ('riser', 'non-dipper')")}
        | {_bit(Reason.STUDY_FINDING, "study_found_more")}
        | {_bit(Reason.POOR_TRACKING, "tracking = 'poor'")}
        | {_bit(Reason.RECALIBRATION_DUE, "recalibration_due OR recalibration_date <= %(today)s")}
        | {_bit(Reason.HIGH_AT_HOME, "high_at_home")}
        | {_bit(Reason.HIGH_BY_DAY, "high_by_day")}
        | {_bit(Reason.LOW_AT_HOME, "low_at_home")}
        | {_bit(Reason.IRREGULAR_RHYTHM, "irregular_rhythm")}
        | {_bit(Reason.LOW_OXYGEN, "low_oxygen")}
        | {_bit(Reason.EXTREME_DIPPER, "dipping_status = 'extreme-dipper'")}
        | {_bit(Reason.WORSENED, "worsened")}
        | {_bit(Reason.UNUSABLE_NIGHTS, "often_unusable")}
        | {_bit(STALE, _IS_STALE)}
        | {_bit(Reason.FAILED_ASSESSMENT, "error <> ''")}
        | {_bit(Standing.FINE, _IS_SETTLED)} AS findings
    FROM results_assessment WHERE clinic_id = %(clinic)s
"""
# Plain comparisons run before a row policy, which then checks only the rows that pass. A coalesce would not.
_WITH_A_SILENT_DEVICE = """
    SELECT patient_id FROM credentials_device WHERE clinic_id = %(clinic)s AND revoked_at IS NULL
        AND (last_sync_at <= %(silent_since)s OR last_sync_at IS NULL AND created_at <= %(silent_since)s)
"""
_IS_SILENT = f"""
    status = '{Patient.Status.ACTIVE}' AND id IN (SELECT patient_id FROM credentials_device
        WHERE patient_id = ANY(ARRAY({_WITH_A_SILENT_DEVICE})) AND revoked_at IS NULL
        GROUP BY patient_id HAVING max(coalesce(last_sync_at, created_at)) <= %(silent_since)s)
    AND id NOT IN (SELECT patient_id FROM consent_consentrecord
        WHERE clinic_id = %(clinic)s AND in_force AND status = 'withdrawn')
"""
# An alert's place is by its severity, and then by how far beyond its limit it is. A dip is no pressure.
_PLACES_IN_A_SEVERITY = 1000
_SEVERITY = _by_kind({kind: Severity.values.index(severity) for kind, severity in SEVERITIES.items()})
_EXCESS = f"CASE WHEN kind IN ('{Alert.Kind.RISER}', '{Alert.Kind.NON_DIPPER}') THEN 0 ELSE excess END"
_IS_URGENT = f"kind IN {tuple(kind.value for kind in URGENT_KINDS)}"
_IS_PUT_OFF = f"""
    put_off_until IS NOT NULL AND NOT {_IS_URGENT}
    AND (put_off_until > %(today)s + 1 OR id = ANY(%(put_off_today)s::uuid[]))
"""
# An alert that is put off takes with it the reasons by which the assessment tells of the same finding.
_IN_A_STUDY = (Reason.NOCTURNAL_HYPERTENSION, Reason.NOT_DIPPING)
_SAME_FINDING = {
    kind: BITS[reason] | (BITS[Reason.STUDY_FINDING] if reason in _IN_A_STUDY else 0)
    for kind, reason in ALERT_REASONS.items()
}
_ALERTS = f"""
    SELECT patient_id AS alerted_id,
        bit_or({_by_kind({kind: BITS[reason] for kind, reason in ALERT_REASONS.items()})}
            | {_bit(NEW_ALERT, "acknowledged_at IS NULL")}) FILTER (WHERE NOT is_put_off) AS alerts,
        bit_or({_by_kind(_SAME_FINDING)}) FILTER (WHERE is_put_off) AS put_off,
        bool_or(kind = '{Alert.Kind.NON_DIPPER}') AS was_non_dipper,
        min(({_SEVERITY} + 1) * {_PLACES_IN_A_SEVERITY} - 1 - round({_EXCESS})::int)
            FILTER (WHERE NOT is_put_off) AS place
    FROM (SELECT patient_id, kind, excess, acknowledged_at, {_IS_PUT_OFF} AS is_put_off FROM alerts_alert
        WHERE clinic_id = %(clinic)s AND closed_at IS NULL OFFSET 0) standing
    GROUP BY patient_id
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
        WHEN put_off IS NOT NULL THEN bits & ~{BITS[Standing.FINE]} | {BITS[Standing.PUT_OFF]}
        ELSE bits | {_bit(Standing.UNDETERMINED, f"bits & {BITS[Standing.FINE]} = 0")} END
"""
_BY_REASON = " ".join(f"WHEN bits & {BITS[name]} > 0 THEN {place}" for place, name in enumerate(_ORDER))
_RANK = f"""
    2 * coalesce(place, {len(Severity) * _PLACES_IN_A_SEVERITY} + CASE {_BY_REASON} END)
    + (bits & {BITS[NEW_ALERT]} = 0)::int
"""
# Discharge does not hide an urgent alert, whether it opened before or after.
_IS_LISTED = f"""
    CASE WHEN %(status)s <> '' THEN status = %(status)s
        ELSE status <> '{Patient.Status.DISCHARGED}' OR bits & {BITS[Reason.URGENT]} > 0 END
"""
_STATEMENT = f"""
    WITH facts AS (
        SELECT id, sort_name, status, place, put_off,
            coalesce(findings, 0) & ~coalesce(put_off, 0) | coalesce(alerts, 0)
            | {_bit(Reason.NOT_DIPPING, "is_riser AND was_non_dipper")}
            | {_bit(Reason.NO_SYNC, _IS_SILENT)} | {_bit(Reason.FAILED_RECORDING, _HAS_FAILURE)} AS bits
        FROM ({_PATIENTS}) patients FULL JOIN ({_ASSESSMENTS}) assessments ON id = patient_id
            FULL JOIN ({_ALERTS}) alerted ON id = alerted_id
        OFFSET 0 -- or the WHERE below would turn this into a LEFT JOIN
    ), everyone AS MATERIALIZED (
        SELECT id, sort_name, place, {_WITH_STANDING} AS bits,
            {_IS_LISTED} AS is_listed, status = '{Patient.Status.DISCHARGED}' AS is_discharged
        FROM facts WHERE id IS NOT NULL
    ), page AS (
        SELECT id, {_RANK} AS rank, bits, sort_name FROM everyone
        WHERE is_listed AND bits & %(wanted)s = %(wanted)s
        AND (%(after_id)s IS NULL OR ({_RANK}, sort_name, id) > (
            %(after_rank)s,
            coalesce((SELECT {_SORT_NAME} FROM patients_patient WHERE id = %(after_id)s), ''),
            %(after_id)s))
        ORDER BY rank, sort_name, id OFFSET %(skip)s LIMIT %(limit)s
    )
    SELECT
        ARRAY(SELECT ARRAY[bits, count(*)] FROM everyone WHERE is_listed GROUP BY bits),
        ARRAY(SELECT json_build_array(id, rank, bits) FROM page ORDER BY rank, sort_name, id),
        (SELECT count(*) FROM everyone WHERE is_discharged)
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
    discharged: int = 0  # listed or not


def is_silent_and_has_failure(patient_id: UUID) -> tuple[bool, bool]:
    """For one patient, by the same rules."""
    statement = f"SELECT {_IS_SILENT}, {_HAS_FAILURE} FROM patients_patient WHERE id = %(id)s"
    silent, failure = _one_row(statement, {"id": patient_id})
    return silent, failure


def rank_patients(
    *,
    only: str,
    words: list[str],
    after: Position | None,
    skip: int,
    limit: int,
    status: str = "",
    responsible: UUID | None = None,
) -> Ranking:
    parameters: dict[str, Any] = {
        "words": words,
        "status": status,
        "responsible": responsible,
        "put_off_today": _put_off_near_their_end(),
        "wanted": BITS[only] if only else 0,
        "after_rank": after.rank if after else None,
        "after_id": after.patient_id if after else None,
        "skip": skip,
        "limit": limit,
    }
    tallies, page, discharged = _one_row(_STATEMENT, parameters)
    return Ranking(
        page=[_ranked(*row) for row in page],
        total=sum(count for _, count in tallies),
        counts={name: sum(count for bits, count in tallies if bits & bit) for name, bit in BITS.items()},
        discharged=discharged,
    )


def _put_off_near_their_end() -> list[UUID]:
    """The alerts for which the patient's own calendar decides. Postgres may not know every zone by name."""
    today = timezone.localdate()
    ending = Alert.objects.filter(closed_at=None, put_off_until__range=(today, today + timedelta(days=1)))
    return [
        id
        for id, until, zone in ending.values_list("id", "put_off_until", "patient__timezone")
        if until and until > timezone.localdate(timezone=ZoneInfo(zone))
    ]


def _ranked(id: str, rank: int, bits: int) -> Ranked:
    return Ranked(
        position=Position(rank, UUID(id)),
        filters=frozenset(name for name, bit in BITS.items() if bits & bit),
    )


def _one_row(statement: str, parameters: dict[str, Any]) -> Any:
    now = timezone.now()
    since = {"silent_since": now - SILENCE_LIMIT, "failed_since": now - FAILURE_MEMORY}
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT id, stale_after_days FROM tenancy_clinic WHERE id = {CURRENT_CLINIC}")
        clinic, days = cursor.fetchone() or (None, 0)
        terms = {"clinic": clinic, "stale_after_days": days, "today": timezone.localdate()}
        cursor.execute(statement, parameters | since | terms)
        return cursor.fetchone()


def stale_and_silent() -> tuple[set[UUID], set[UUID]]:
    """The ids of all such patients of the clinic in scope, by the same rules."""
    statement = f"""SELECT
        ARRAY(SELECT patient_id FROM results_assessment WHERE clinic_id = %(clinic)s AND {_IS_STALE}),
        ARRAY(SELECT id FROM (SELECT id, {_IS_SILENT} AS is_silent FROM patients_patient
            WHERE clinic_id = %(clinic)s OFFSET 0) everyone WHERE is_silent)
    """
    stale, silent = _one_row(statement, {})
    return set(stale), set(silent)
