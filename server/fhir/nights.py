"""A night's Observations, and the cuff readings and the device behind them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import DateTimeField, ExpressionWrapper, OuterRef, Q, QuerySet
from django.db.models.fields.json import KT
from django.db.models.functions import Cast, Left

from algorithms.assessment import night
from algorithms.assessment.night_cuff import AROUND_S
from algorithms.calibration.cuffs import READING_REACH_S
from server.clinical.results.models import Night
from server.fhir import summaries
from server.fhir.elements import Resource, date_time, present, reference
from server.fhir.source import Source
from server.records.cuff.models import CuffReading
from server.records.recordings.models import Recording

METHODS = {
    night.Source.WEARABLE.value: summaries.CUFFLESS,
    night.Source.AMBULATORY.value: summaries.AMBULATORY,
    night.Source.NIGHT_CUFF.value: summaries.NIGHT_CUFF,
}
WITHOUT_OFFSET = len("2026-03-03T22:30:00")


def recording_ids(row: Night) -> list[str]:
    return [recording["id"] for recording in row.inputs["recordings"]]


def devices_by_recording(rows: Iterable[Night]) -> dict[str, UUID]:
    recordings = Recording.objects.filter(id__in={id for row in rows for id in recording_ids(row)})
    return {str(id): device_id for id, device_id in recordings.values_list("id", "device_id")}


def _rows() -> QuerySet[Any]:
    start, end = KT("document__start"), KT("document__end")
    return Night.objects.defer("state").alias(
        first_at=Cast(start, DateTimeField()),
        last_at=Cast(end, DateTimeField()),
        first_by_clock=Cast(Left(start, WITHOUT_OFFSET), DateTimeField()),
        last_by_clock=Cast(Left(end, WITHOUT_OFFSET), DateTimeField()),
    )


def _near(rows: Sequence[Night], source: night.Source, reach_s: float) -> dict[UUID, list[UUID]]:
    """For each night of that source, the readings near enough to count when its version was made."""
    reach = timedelta(seconds=reach_s)
    near = CuffReading.objects.filter(
        Q(withdrawn=False) | Q(updated_at__gt=OuterRef("updated_at")),
        patient=OuterRef("patient"),
        kind__in=CuffReading.Kind.values
        if source == night.Source.WEARABLE
        else [CuffReading.Kind.HOME],  # lets the index on kind and time serve
        time__gte=ExpressionWrapper(OuterRef("first_at") - reach, DateTimeField()),
        time__lte=ExpressionWrapper(OuterRef("last_at") + reach, DateTimeField()),
        created_at__lte=OuterRef("updated_at"),
    )
    chosen = _rows().filter(id__in=[row.id for row in rows if row.source == source])
    return dict(chosen.values_list("id", ArraySubquery(near.order_by("time", "id").values("id"))))


def _study_readings(rows: Sequence[Night]) -> dict[UUID, list[UUID]]:
    studies = {
        row.id: row.inputs["ambulatory_studies"] for row in rows if row.source == night.Source.AMBULATORY
    }
    readings = CuffReading.objects.filter(
        study_id__in={study for ids in studies.values() for study in ids}, withdrawn=False
    )
    by_study = defaultdict(list)
    for study_id, id in readings.order_by("time", "id").values_list("study_id", "id"):
        by_study[str(study_id)].append(id)
    return {night_id: [id for study in ids for id in by_study[study]] for night_id, ids in studies.items()}


def _observations(rows: Sequence[Night]) -> list[Resource]:
    readings = _near(rows, night.Source.WEARABLE, READING_REACH_S) | _near(
        rows, night.Source.NIGHT_CUFF, AROUND_S
    )
    readings, devices = readings | _study_readings(rows), devices_by_recording(rows)
    resources = []
    for row in rows:
        result = row.result
        anchors = [reference("Observation", id) for id in readings.get(row.id, ())]
        provenance = summaries.Provenance(
            category="night",
            method=METHODS[row.source],
            period=present(start=_time(result["start"]), end=_time(result["end"])),
            tracking=result["tracking"],
            why_no_values=" ".join(result["reasons"]),
            device_id=next(map(devices.get, recording_ids(row)), None),
            derived_from=dict.fromkeys(summaries.PARTS, anchors),
        )
        resources += summaries.observations(row, provenance)
    return resources


def _time(stored: str | None) -> str | None:
    return stored and date_time(datetime.fromisoformat(stored))


NIGHTS = Source(
    _rows,
    _observations,
    parts=summaries.PARTS,
    tokens=summaries.tokens(
        "night", {method: Q(source=source) for source, method in METHODS.items()}, has_values=Q(usable=True)
    ),
)
