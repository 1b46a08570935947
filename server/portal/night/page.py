"""Gathers what the night's page shows."""

from typing import Any

from django.db.models import Q

from algorithms.assessment.display import gives_probabilities
from algorithms.assessment.metrics import DIP, FURTHER_METRICS, METRICS, MetricSpec
from algorithms.assessment.night import Source
from algorithms.assessment.stages import LEAST_TIMED_S
from algorithms.documents import NightDocument, value_of
from algorithms.guidelines import guideline_of
from server.clinical.results import selectors, wording
from server.clinical.results.exclusions import standing_exclusions
from server.clinical.results.models import Night
from server.core.patients.models import Patient
from server.portal.night import tables
from server.portal.night.clock import Clock
from server.portal.night.timeline import chart_document, timeline
from server.portal.night.windows import NOT_RECORDED
from server.portal.timeline.diary import diary_answers
from server.records.diary.selectors import diary
from server.records.period import Period

KEY_METRICS = (DIP, METRICS["above_threshold_percent"])


def night_page(patient: Patient, night: Night) -> dict[str, Any]:
    line = timeline(patient, night)
    guideline = guideline_of(night.inputs)
    exclusion = standing_exclusions(patient).get((night.date, night.source))
    measured = wording.is_measured(night.source)
    assessment = selectors.assessment(patient, Period(night.date, night.date))
    result, shows_values = night.result, night.usable and not exclusion
    return {
        "night": night,
        "result": result,
        "measured": measured,
        "shows_values": shows_values,
        "why_unused": ("Excluded", []) if exclusion else wording.why_unused(result),
        "poor_tracking": not gives_probabilities(result["tracking"]),
        "chances": wording.chances(result),
        "key_metrics": [
            (spec, value_of(result, spec))
            for spec in KEY_METRICS
            if spec == DIP or night.source != Source.NIGHT_CUFF
        ],
        "more_metrics": _more_metrics(result, shows_values),
        "guideline": guideline,
        "assessment": assessment,
        "exclusion": exclusion,
        "chart": chart_document(line, guideline.night),
        "clock_changes": line.clock.changes,
        "estimated": any(window.document["systolic"] for window in line.windows),
        "rejections": sorted({window.rejected for window in line.windows if window.rejected}),
        "interrupted": any(stretch.reason == NOT_RECORDED for stretch in line.stretches),
        "stages": tables.stage_rows(result),
        "least_stage_minutes": round(LEAST_TIMED_S / 60),
        "reasons": tables.reason_rows(line),
        "stretches": tables.stretch_rows(line),
        "readings": tables.reading_rows(line),
        "recordings": tables.recording_rows(line),
        **_diary(patient, night, line.clock),
        **_neighbours(patient, night),
    }


def _more_metrics(result: NightDocument, shows_values: bool) -> list[tuple[MetricSpec, object]]:
    """What was measured without a cuff is listed if it is known, even for a night that is not used."""
    found = ((spec, value_of(result, spec)) for spec in FURTHER_METRICS if spec not in KEY_METRICS)
    shows_values &= result["source"] != Source.NIGHT_CUFF  # whose few readings give none of these
    return [(spec, one) for spec, one in found if (shows_values if spec.has_interval else one is not None)]


def _diary(patient: Patient, night: Night, clock: Clock) -> dict[str, Any]:
    entry = diary(patient, Period(night.date, night.date)).first()
    if not entry:
        return {"diary": None}
    return {"diary": entry, "diary_answers": diary_answers(entry, lambda time: clock.read(time.timestamp()))}


def _neighbours(patient: Patient, night: Night) -> dict[str, Any]:
    """Nights of several sources can share a date."""
    rows = selectors.nights(patient, Period()).order_by("date", "source").values("id", "date", "source")
    return {
        "previous": rows.filter(Q(date__lt=night.date) | Q(date=night.date, source__lt=night.source)).last(),
        "next": rows.filter(Q(date__gt=night.date) | Q(date=night.date, source__gt=night.source)).first(),
    }
