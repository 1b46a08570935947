"""The tables of nights. Each source has one of its own."""

from dataclasses import asdict
from typing import Any

from algorithms.assessment.metrics import DIP
from algorithms.assessment.night import Source
from algorithms.documents import NightDocument
from server.clinical.overview import Overview
from server.clinical.results.figures import day, metric, pressure
from server.clinical.results.models import Night
from server.clinical.results.wording import dipping_finding, hypertension_finding, is_measured, why_unused
from server.documents.report.text import shortened

STUDY_FINDINGS = ["Pattern", "Nocturnal hypertension", "By day"]
NIGHTS_PER_STUDY = 3  # how the rows are shared when there are too many of both


def night_tables(overview: Overview, rows: int, text_length: int) -> list[dict[str, Any]]:
    worn, cuffed = overview.of_source(Source.WEARABLE), overview.of_source(Source.NIGHT_CUFF)
    study_rows = min(len(overview.studies), max(rows - len(worn) - len(cuffed), rows // NIGHTS_PER_STUDY))
    left = rows - study_rows
    cuff_rows = min(len(cuffed), max(left - len(worn), left // NIGHTS_PER_STUDY, 1))
    tables: tuple[tuple[str, list[str], list[Night], int], ...] = (
        ("Ambulatory studies, measured", STUDY_FINDINGS, overview.studies, study_rows),
        ("Nights with a night cuff, measured", [], cuffed, cuff_rows),
        ("Nights with the wearable, estimated", [], worn, max(left - cuff_rows, 1)),
    )
    return [
        {
            "title": title,
            "findings": findings,
            "rows": [_row(overview, night, text_length) for night in nights[-room:]],
            "left_out": _left_out(overview, nights[:-room]),
        }
        for title, findings, nights, room in tables
        if nights
    ]


def _row(overview: Overview, night: Night, text_length: int) -> dict[str, Any]:
    row, document = {"date": day(night.date), "reason": None}, night.result
    if exclusion := overview.exclusions.get(night.id):
        return row | {"state": "Excluded:", "reason": shortened(exclusion.reason, text_length)}
    if not night.usable:
        state, reasons = why_unused(document)
        return row | {"state": f"{state}:", "reason": shortened(" ".join(reasons), text_length)}
    measured = is_measured(night.source)
    return {
        **row,
        "figures": [
            pressure(document["asleep"], measured=measured),
            pressure(document["awake"], measured=measured, state="awake"),
            metric(DIP, document["dip_percent"], measured=measured),
        ],
        # One estimated night is weak evidence, and a column of ticks would outshout the assessment.
        "findings": _findings(document) if night.source == Source.AMBULATORY else [],
    }


def _findings(study: NightDocument) -> list[dict[str, str]]:
    """The columns' headings name the subject, so the cells need not."""
    hypertension = study["nocturnal_hypertension"]["status"]
    by_day = study["ambulatory_day"]["status"] if study["ambulatory_day"] else "unknown"
    dipping = dipping_finding(study["dipping"]["status"])
    return [
        asdict(dipping) | ({"label": "Undetermined"} if dipping.tone == "unknown" else {}),
        {"label": hypertension.capitalize(), "tone": hypertension_finding(hypertension).tone},
        {"label": by_day.capitalize(), "tone": {"high": "alarm", "normal": "fine"}.get(by_day, "unknown")},
    ]


def _left_out(overview: Overview, nights: list[Night]) -> str | None:
    if not nights:
        return None
    excluded = sum(night.id in overview.exclusions for night in nights)
    return (
        f"Left out of this table for lack of room: {len(nights)} earlier, up to {day(nights[-1].date)}, "
        f"of which {excluded} excluded. The assessment still counts every usable one in its period."
    )
