from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from uuid import UUID

from django.db.models import Count, F, Max, Q
from django.utils import timezone

from algorithms.documents import (
    ChangePointDocument,
    CuffMeanDocument,
    EstimateDocument,
    LastKnownDocument,
    PairDocument,
    UnusableNightsDocument,
)
from server.access.credentials.models import Device
from server.clinical.alerts.models import Alert, Severity
from server.clinical.results.models import MEASURED, Assessment
from server.clinical.worklist.ranking import Position, Ranked, rank_patients
from server.clinical.worklist.reasons import FILTERS, NEW_ALERT, STALE, Reason, Standing
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.records.consent.selectors import withdrawals

LONGEST_SEARCH = 400  # a name and an ID


@dataclass(frozen=True)
class Entry:
    patient: Patient
    standing: Standing
    reasons: list[Reason]
    new_alert: bool
    consent_withdrawn: bool
    enrolled: bool = False
    last_sync_at: datetime | None = None
    # Until the first assessment, nothing is known.
    dipping: str = "undetermined"
    nocturnal_hypertension: str = "undetermined"
    asleep: PairDocument | None = None
    dip_percent: EstimateDocument | None = None
    nights_used: int = 0
    measured: bool = False  # the figures come from cuffs alone
    newest_night: date | None = None
    stale: bool = False
    change: ChangePointDocument | None = None
    last_known: LastKnownDocument | None = None
    home: CuffMeanDocument | None = None
    ambulatory_day: CuffMeanDocument | None = None
    unusable_nights: UnusableNightsDocument | None = None
    alerts: Sequence[Alert] = ()  # the open ones, the most pressing first
    put_off: Sequence[Alert] = ()  # open too, and not among those

    @property
    def put_off_until(self) -> date | None:
        return min(filter(None, (alert.put_off_until for alert in self.put_off)), default=None)

    @property
    def severity(self) -> Severity | None:
        return self.alerts[0].severity if self.alerts else None


@dataclass(frozen=True)
class Worklist:
    entries: list[Entry]
    next: Position | None
    total: int  # these two follow the search, but not the filter
    counts: dict[str, int]
    discharged: int = 0  # of those who fit the search, listed or not


def worklist(
    *,
    limit: int,
    reason: str = "",
    search: str = "",
    after: Position | None = None,
    skip: int = 0,
    status: str = "",
    responsible: UUID | None = None,
) -> Worklist:
    """A page of the clinic in scope. Each word of `search` must be part of a patient's name or ID.

    Without a `status`, discharged patients are left out unless they have an open urgent alert.
    """
    if "\0" in search:  # Postgres stores none, and takes none in a query
        return Worklist([], None, 0, dict.fromkeys(FILTERS, 0))
    ranking = rank_patients(
        only=reason,
        words=search.split(),
        after=after,
        skip=skip,
        limit=limit + 1,
        status=status,
        responsible=responsible,
    )
    page = ranking.page[:limit]
    following = page[-1].position if len(ranking.page) > limit else None
    return Worklist(_entries(page), following, ranking.total, ranking.counts, ranking.discharged)


def _entries(page: list[Ranked]) -> list[Entry]:
    ids = [ranked.position.patient_id for ranked in page]
    people = patients().in_bulk(ids)
    findings, contact = _findings(ids), _contact(ids)
    standing = Alert.objects.filter(patient_id__in=ids, closed_at=None)
    alerts = sorted(standing, key=lambda alert: Alert.Kind.values.index(alert.kind))
    put_off = [one for one in alerts if one.patient_id in people and _is_put_off(one, people[one.patient_id])]
    withdrawn = set(withdrawals().filter(patient_id__in=ids).values_list("patient_id", flat=True))
    return [
        Entry(
            patient=people[id],
            standing=next(standing for standing in Standing if standing in ranked.filters),
            reasons=[reason for reason in Reason if reason in ranked.filters],
            new_alert=NEW_ALERT in ranked.filters,
            consent_withdrawn=id in withdrawn,
            stale=STALE in ranked.filters,
            alerts=[alert for alert in alerts if alert.patient_id == id and alert not in put_off],
            put_off=[alert for alert in put_off if alert.patient_id == id],
            **contact.get(id, {}),
            **findings.get(id, {}),
        )
        for id, ranked in zip(ids, page, strict=True)
        if id in people  # unless deleted since the ranking
    ]


def _is_put_off(alert: Alert, patient: Patient) -> bool:
    until = alert.put_off_until if alert.severity != Severity.URGENT else None
    return until is not None and until > timezone.localdate(timezone=patient.zone)


def _contact(ids: list[UUID]) -> dict[UUID, dict[str, Any]]:
    devices = Device.objects.filter(patient_id__in=ids).values("patient_id")
    rows = devices.annotate(standing=Count("id", filter=Q(revoked_at=None)), synced=Max("last_sync_at"))
    return {
        row["patient_id"]: {"enrolled": row["standing"] > 0, "last_sync_at": row["synced"]} for row in rows
    }


def _findings(ids: list[UUID]) -> dict[UUID, dict[str, Any]]:
    """Postgres picks the few figures from each document: decoding whole ones would take most of the time."""
    rows = Assessment.objects.filter(patient_id__in=ids).values(
        "patient_id",
        "nocturnal_hypertension",
        "nights_used",
        "newest_night",
        dipping=F("dipping_status"),
        asleep=F("document__asleep"),
        dip_percent=F("document__dip_percent"),
        **{
            key: F(f"document__{key}")
            for key in ("change", "last_known", "home", "ambulatory_day", "unusable_nights")
        },
        measured=MEASURED,
    )
    return {row.pop("patient_id"): row for row in map(dict[str, Any], rows)}
