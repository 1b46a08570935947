from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from uuid import UUID

from django.db.models import F, QuerySet

from algorithms.commands.wording import cuff_mean_values
from algorithms.documents import CuffMeanDocument, PairDocument
from server.clinical.alerts.models import Alert
from server.clinical.census.groups import Census, State
from server.clinical.census.models import DailyCount
from server.clinical.results.models import MEASURED, Assessment
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.records.period import Period


@dataclass(frozen=True)
class Entry:
    """A patient's state, with the figures of their current assessment."""

    patient: Patient
    state: State
    open_alerts: list[Alert.Kind]  # which count against normal figures
    asleep: PairDocument | None = None
    nights_used: int = 0
    measured: bool = False  # the figures come from cuffs alone
    status_date: date | None = None
    home: CuffMeanDocument | None = None

    @property
    def home_values(self) -> str:
        return cuff_mean_values(self.home) if self.home and self.home["readings"] else ""

    @property
    def home_date(self) -> date | None:
        last_at = self.home and self.home["last_at"]
        return datetime.fromisoformat(last_at).date() if last_at else None


def entries(states: Census, ids: Sequence[UUID]) -> list[Entry]:
    people = patients().in_bulk(ids)
    rows = Assessment.objects.filter(patient_id__in=ids).values(
        "patient_id",
        "nights_used",
        "status_date",
        asleep=F("document__asleep"),
        home=F("document__home"),
        measured=MEASURED,
    )
    figures = {row.pop("patient_id"): row for row in map(dict[str, Any], rows)}
    kinds = defaultdict(list)
    standing = Alert.objects.filter(patient_id__in=ids, closed_at=None).order_by("created_at")
    for id, kind in standing.values_list("patient_id", "kind"):
        kinds[id].append(Alert.Kind(kind))
    # A patient may have been erased since the census.
    return [Entry(people[id], states[id], kinds[id], **figures.get(id, {})) for id in ids if id in people]


def daily_counts(period: Period) -> QuerySet[DailyCount]:
    return DailyCount.objects.filter(date__range=period.span).order_by("date")
