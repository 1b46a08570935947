"""Figures and dates as the portal and the report write them. A figure carries its interval and its kind."""

from collections.abc import Mapping
from datetime import date
from typing import TypedDict

Estimate = Mapping[str, float]


class Figure(TypedDict):
    value: str
    interval: str
    measured: bool


def figure(estimate: Estimate | None, form: str, unit: str = "", *, measured: bool) -> Figure | None:
    if not estimate:
        return None
    value, low, high = (_number(estimate[end], form) for end in ("value", "low", "high"))
    return Figure(value=value + unit, interval=f"{low} to {high}", measured=measured)


def pressure(pair: Mapping[str, Estimate | None], *, measured: bool) -> Figure | None:
    systolic, diastolic = pair["systolic"], pair["diastolic"]
    if not (systolic and diastolic):
        return None
    return Figure(
        value=f"{systolic['value']:.0f}/{diastolic['value']:.0f}",
        interval=" / ".join(f"{one['low']:.0f}\N{EN DASH}{one['high']:.0f}" for one in (systolic, diastolic)),
        measured=measured,
    )


def day(when: date) -> str:
    return f"{when.day} {when:%b %Y}"


def _number(value: float, form: str) -> str:
    """With a true minus sign, and none before a zero."""
    return format(value, form.replace(".", "z.")).replace("-", "\N{MINUS SIGN}")
