"""Compares the stored nights on the two sides of a change."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import TypedDict

from django.db.models import Q
from django.utils import timezone

from algorithms.assessment.change import by_instrument
from algorithms.assessment.comparison import Comparison, compare_periods, notes_on_distance
from algorithms.assessment.night import Source
from algorithms.documents import (
    ComparisonDocument,
    DifferenceDocument,
    assessment_document,
    difference_document,
)
from algorithms.versions import ASSESSMENT_VERSION
from server.clinical.results.models import Assessment
from server.clinical.results.selectors import OLDER_FORMAT, Dates, nights, restored_nights
from server.core.patients.models import Patient
from server.records.medication.models import MedicationChange
from server.records.medication.selectors import DAY, periods_around, reach_around
from server.records.period import Period

Sides = tuple[Period, Period]  # before and after
NOT_BEGUN = "The later period has not begun yet."


class ComparedPeriods(TypedDict):
    before: Dates
    after: Dates


class PeriodDifference(DifferenceDocument):
    periods: ComparedPeriods
    algorithm_version: str
    inputs: dict[str, object]


class PeriodComparison(PeriodDifference, ComparisonDocument):
    pass


def comparison(
    patient: Patient, before: Period, after: Period, reach: Period | None = None
) -> PeriodComparison:
    """The periods adjoin the change. With `reach`, each moves out to its nearest usable nights within it."""
    compared, found = _compared(patient, (before, after), reach)
    return {
        **found,
        "before": assessment_document(compared.before),
        "after": assessment_document(compared.after),
    }


def difference(
    patient: Patient, before: Period, after: Period, reach: Period | None = None
) -> PeriodDifference:
    """The comparison without each period's own assessment, and so much quicker."""
    return _compared(patient, (before, after), reach)[1]


def change_comparison(change: MedicationChange) -> PeriodComparison:
    return comparison(change.patient, *periods_around(change), reach_around(change.patient, change.date))


def change_difference(patient: Patient, change: MedicationChange) -> PeriodDifference:
    return difference(patient, *periods_around(change), reach_around(patient, change.date))


def _compared(patient: Patient, asked: Sides, reach: Period | None) -> tuple[Comparison, PeriodDifference]:
    before, after = _nearest_sides(patient, asked, reach) if reach else asked
    today = timezone.localdate(timezone=patient.zone)
    before, after = _so_far((before, after), today)
    earlier, later = restored_nights(patient, before), restored_nights(patient, after)
    readable = earlier is not None and later is not None
    if reach and earlier and later and not by_instrument(earlier).keys() & by_instrument(later).keys():
        before, after = _so_far(_like_sides(patient, asked, reach) or (before, after), today)
        earlier, later = restored_nights(patient, before), restored_nights(patient, after)
    compared = compare_periods(earlier or [], later or [], patient.guideline)
    document = difference_document(compared)
    if not readable:
        document["reasons"] = [OLDER_FORMAT]
    elif not later and after.span[0] > today:
        document["reasons"] = [NOT_BEGUN]
    if reach:
        document["notes"][:0] = notes_on_distance(compared, asked[0].span[1] + DAY, asked[1].span[0])
    evidence = Assessment.objects.filter(patient=patient).values_list("inputs__evidence", flat=True).first()
    return compared, {
        **document,
        "periods": {
            "before": {"from": before.first, "to": before.last},
            "after": {"from": after.first, "to": after.last},
        },
        "algorithm_version": ASSESSMENT_VERSION,
        "inputs": {"evidence": evidence},
    }


def _so_far(sides: Sides, today: date) -> Sides:
    """A side that is still running ends today."""
    before, after = (Period(side.first, today) if today in side else side for side in sides)
    return before, after


def _nearest_sides(patient: Patient, asked: Sides, reach: Period) -> Sides:
    dates = nights(patient, reach).filter(usable=True).order_by("date").values_list("date", flat=True)
    return _moved(asked, reach, *_nearest(list(dates), asked))


def _like_sides(patient: Patient, asked: Sides, reach: Period) -> Sides | None:
    """Those of the instrument whose nights on the two sides lie closest together, if any has both."""
    timed = Q(state__metrics__timing_change_percent__gte=-100)  # any number, and so neither null nor missing
    rows = nights(patient, reach).filter(~Q(source=Source.WEARABLE) | timed, usable=True).order_by("date")
    dates = defaultdict(list)
    for day, source, device in rows.values_list("date", "source", "state__device"):
        dates[device or source].append(day)
    nearest = (_nearest(days, asked) for days in dates.values())
    pairs = [(last, first) for last, first in nearest if last and first]
    return _moved(asked, reach, *min(pairs, key=lambda pair: pair[1] - pair[0])) if pairs else None


def _nearest(dates: Sequence[date], asked: Sides) -> tuple[date | None, date | None]:
    """Of sorted dates, the last before the change and the first once it has settled."""
    earlier = dates[: bisect_left(dates, asked[0].span[1] + DAY)]
    later = dates[bisect_left(dates, asked[1].span[0]) :]
    return earlier[-1] if earlier else None, later[0] if later else None


def _moved(asked: Sides, reach: Period, last: date | None, first: date | None) -> Sides:
    """A side that extends to the end of the reach already holds all that it may, and stays."""
    before, after = asked
    if last and before.first != reach.first:
        before = Period.ending(last).within(reach)
    if first and after.last != reach.last:
        after = Period.beginning(first).within(reach)
    return before, after
