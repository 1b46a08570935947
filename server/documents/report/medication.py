"""The newest medication changes up to the period's end, each with its comparison."""

from typing import Any

from algorithms.assessment.display import CHANGE_FORM
from algorithms.commands.wording import counted
from server.clinical.overview import Overview
from server.clinical.results.comparison import PeriodDifference, change_difference
from server.clinical.results.figures import day, days, figure
from server.clinical.results.selectors import Dates
from server.clinical.results.wording import comparison_sentence, differences, is_measured
from server.documents.report.text import shortened
from server.records.medication.models import MedicationChange


def compared_changes(overview: Overview, most: int) -> list[dict[str, Any]]:
    numbered = [pair for pair in enumerate(overview.changes, 1) if pair[1].date <= overview.period.span[1]]
    return [
        # The number is that of the change's flag on the chart.
        {"date": f"({number}) {day(change.date)}", "description": change.description}
        | _outcome(_comparison(overview, change))
        for number, change in numbered[-most:]
    ]


def medication(
    overview: Overview, compared: list[dict[str, Any]], most: int, text_length: int
) -> dict[str, Any]:
    shown = [one | {"description": shortened(one["description"], text_length)} for one in compared[-most:]]
    later = sum(change.date > overview.period.span[1] for change in overview.changes)
    earlier = len(overview.changes) - later - len(shown)
    omissions = [
        *([f"Left out for lack of room: {counted(earlier, 'earlier change')}."] if earlier else []),
        *([f"Not listed: {counted(later, 'change')} after this period."] if later else []),
    ]
    return {"changes": shown, "left_out": " ".join(omissions) or None}


def _comparison(overview: Overview, change: MedicationChange) -> PeriodDifference:
    if overview.comparison and change == overview.compared_change:
        return overview.comparison
    return change_difference(overview.patient, change)


def _dates(period: Dates) -> str:
    return days(period["from"], period["to"])


def _outcome(compared: PeriodDifference) -> dict[str, Any]:
    sentence = comparison_sentence(compared)
    if not compared["comparable"]:
        return {"sentence": sentence, "differences": [], "basis": " ".join(compared["reasons"])}
    measured = is_measured(compared["instrument"])
    counts = compared["nights_compared"]
    before, after = counted(counts["before"], "night"), counted(counts["after"], "night")
    earlier, later = _dates(compared["periods"]["before"]), _dates(compared["periods"]["after"])
    basis = f"From {before} before ({earlier}) to {after} after ({later}). The change need not be the cause."
    return {
        "sentence": sentence,
        "differences": [
            {"label": label, "figure": figure(estimate, CHANGE_FORM, measured=measured)}
            for label, estimate in differences(compared).items()
        ],
        "basis": " ".join([basis, *compared["notes"]]),
    }
