"""Figures and dates as the portal and the report write them. A figure carries its interval and its kind."""

from datetime import date, datetime
from typing import TypedDict

from algorithms.assessment.metrics import PERCENT, MetricSpec
from algorithms.commands.wording import pair_intervals, pair_values
from algorithms.documents import ENDS, EstimateDocument, PairDocument, State


class Figure(TypedDict):
    value: str
    interval: str
    measured: bool


def metric(spec: MetricSpec, found: EstimateDocument | float | None, *, measured: bool) -> Figure | None:
    """It goes under the metric's heading. What has no interval was measured, by whichever instrument."""
    if found is None:
        return None
    unit = PERCENT if spec.unit == PERCENT else ""
    if not isinstance(found, dict):
        return Figure(value=_true_minus(spec.written(found)) + unit, interval="", measured=True)
    value, interval = spec.written(found["value"]), spec.written_interval(found["low"], found["high"])
    return Figure(value=_true_minus(value) + unit, interval=_true_minus(interval), measured=measured)


def pressure(pair: PairDocument, *, measured: bool, state: State = "asleep") -> Figure | None:
    if not (pair["systolic"] and pair["diastolic"]):
        return None
    interval = " / ".join(pair_intervals(pair, state, "\N{EN DASH}"))
    return Figure(value=pair_values(pair, state), interval=interval, measured=measured)


def figure(estimate: EstimateDocument | None, form: str, unit: str = "", *, measured: bool) -> Figure | None:
    """For what is no metric and decides no status, such as a change."""
    if not estimate:
        return None
    unsigned_zero = form if "z" in form else form.replace(".", "z.")
    value, low, high = (_true_minus(format(estimate[end], unsigned_zero)) for end in ENDS)
    return Figure(value=value + unit, interval=f"{low} to {high}", measured=measured)


def day(when: date) -> str:
    return f"{when.day} {when:%b %Y}"


def iso_day(stored: str) -> str:
    """Of a date or a time, as a document holds it."""
    return day(datetime.fromisoformat(stored))


def _true_minus(text: str) -> str:
    return text.replace("-", "\N{MINUS SIGN}")


def days(first: date | None, last: date | None) -> str:
    """Both are included, and None leaves that end open."""
    if first and last:
        return day(first) if first == last else f"{day(first)} to {day(last)}"
    if first:
        return f"from {day(first)}"
    return f"up to {day(last)}" if last else "all dates"
