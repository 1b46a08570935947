"""Figures and dates as the template takes them. A figure always carries its interval and its kind."""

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
    value, low, high = (
        format(estimate[end], form).replace("-", "\N{MINUS SIGN}") for end in ("value", "low", "high")
    )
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
