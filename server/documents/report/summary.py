"""The part of a report that is never left out: whose it is, and what the assessment says."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import date, datetime
from typing import Any

from algorithms.assessment.metrics import DIP, FURTHER_METRICS, METRICS, MetricSpec
from algorithms.assessment.night import Source
from algorithms.commands.wording import counted
from algorithms.documents import value_of
from server.clinical.overview import Overview
from server.clinical.results.figures import Figure, day, days, metric, pressure
from server.clinical.results.wording import CAVEAT, TRACKING
from server.documents.charts.nights import nights_chart
from server.documents.report.fonts import preferred_families
from server.documents.report.text import shortened
from server.documents.report.typesetting import set_name

KEY = (
    "Slanted figures with ≈ are estimates. Upright bold figures come from measurements. "
    "Brackets hold 90% intervals."
)
LONGEST_ERROR = 200
KEY_METRICS = (DIP, METRICS["morning_surge"], METRICS["above_threshold_percent"])


def summary(overview: Overview, made_at: datetime) -> dict[str, Any]:
    patient = overview.patient
    fonts = preferred_families(patient.timezone)
    sections = {
        "Home readings, measured": _home_readings(overview),
        "Tracking and calibration": _tracking(overview),
    }
    return {
        "fonts": fonts,
        "caveat": CAVEAT,
        "clinic": set_name(patient.clinic.name, 10, fonts),
        "patient": set_name(patient.name or "No name recorded", 16, fonts),
        "patient_id": set_name(patient.external_id, 10, fonts),
        "facts": _facts(overview, made_at.astimezone(patient.zone)),
        "warnings": _warnings(overview),
        "headline": asdict(overview.headline),
        "notes": [*overview.further_advice, *overview.assessment["notes"]],
        "key_figures": _labelled(_pressures(overview) | _metrics(overview, KEY_METRICS)),
        "more_figures": _labelled(
            _metrics(overview, (one for one in FURTHER_METRICS if one not in KEY_METRICS))
        ),
        "key": KEY if _has_figures(overview) else None,
        "chart": nights_chart(overview) if _has_figures(overview) else None,
        "summaries": [{"title": title, "lines": lines} for title, lines in sections.items() if lines],
    }


def _has_figures(overview: Overview) -> bool:
    return any(night.usable for night in overview.nights)


def _facts(overview: Overview, made_at: datetime) -> list[tuple[str, str]]:
    assessment, limit = overview.assessment, overview.guideline.night
    return [
        *([("Born", day(born))] if (born := overview.patient.birth_date) else []),
        _period(overview),
        ("Guideline", f"{overview.guideline.name}, asleep limit {limit.systolic:g}/{limit.diastolic:g}"),
        (f"Made ({overview.patient.timezone})", f"{day(made_at)}, {made_at:%H:%M}"),
        ("Algorithm version", str(assessment["algorithm_version"])),
    ]


def _period(overview: Overview) -> tuple[str, str]:
    """An open period is dated by its nights alone, and the home readings have dates of their own."""
    if overview.home_dates and not (overview.nights or overview.period.first):
        return "Home readings", overview.home_dates
    dates = days(overview.assessment["from"], overview.assessment["to"])
    return "Period" if overview.period.last else "Nights", dates[0].upper() + dates[1:]


def _warnings(overview: Overview) -> list[dict[str, str]]:
    assessment, warnings = overview.assessment, {}
    if error := assessment["error"]:
        warnings["The last assessment failed."] = (
            f"What follows may lack the newest data. {shortened(error, LONGEST_ERROR)}"
        )
    if assessment["pending"]:
        warnings["New data is still being analysed."] = (
            "What follows may change. Make the report again later."
        )
    if overview.is_silent:
        warnings["No sync for three days or more."] = "Newer nights and readings may be missing."
    if overview.has_failure:
        warnings["A recent recording failed."] = "It is not in these results."
    return [{"title": title, "text": text} for title, text in warnings.items()]


def _pressures(overview: Overview) -> dict[str, Figure | None]:
    assessment, measured = overview.assessment, overview.is_measured
    return {
        "Asleep, mmHg": pressure(assessment["asleep"], measured=measured),
        "Awake, mmHg": pressure(assessment["awake"], measured=measured, state="awake"),
    }


def _metrics(overview: Overview, specs: Iterable[MetricSpec]) -> dict[str, Figure | None]:
    assessment, measured = overview.assessment, overview.is_measured
    return {spec.heading: metric(spec, value_of(assessment, spec), measured=measured) for spec in specs}


def _labelled(figures: dict[str, Figure | None]) -> list[dict[str, Any]]:
    return [{"label": label, "figure": known} for label, known in figures.items() if known]


def _home_readings(overview: Overview) -> list[str]:
    if not overview.home_means:
        return ["None in this period."]
    means = (
        f"{mean.label}: {mean.written} mmHg (mean of {counted(mean.count, 'reading')})."
        for mean in overview.home_means
    )
    limit = overview.guideline.day
    return [
        f"Taken {overview.home_dates}.",
        *means,
        f"The limit at home is {limit.systolic:g}/{limit.diastolic:g} ({overview.guideline.name}). "
        "Readings made in sleep or during a calibration are left out.",
    ]


def _tracking(overview: Overview) -> list[str]:
    if not overview.of_source(Source.WEARABLE):
        return []
    assessment = overview.assessment
    sentences = [TRACKING[assessment["tracking"] or "unproven"]]
    if due_on := assessment["recalibration_date"]:
        verb = "has been due since" if assessment["recalibration_due"] else "is due on"
        sentences.append(f"Recalibration {verb} {day(date.fromisoformat(due_on))}.")
    return sentences
