"""The straight-line trend of a period's figures."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.assessment.change import Change, by_instrument, fit_change
from algorithms.assessment.night import Night
from algorithms.assessment.posterior import Estimate

LEAST_TREND_NIGHTS = 3  # two always lie on a line
WEEK_DAYS = 7


@dataclass(frozen=True)
class Trend:
    instrument: str
    nights_used: int
    per_week: Change


def fit_trend(nights: Sequence[Night]) -> Trend | None:
    """Over the nights of whichever instrument has the most."""
    groups = sorted(by_instrument(nights).items())
    instrument, used = max(groups, key=lambda group: len(group[1]), default=("", []))
    if len({night.date for night in used}) < LEAST_TREND_NIGHTS:
        return None
    weeks = np.array([(night.date - used[0].date).days for night in used]) / WEEK_DAYS
    span = float(weeks[-1])
    per_week = {
        figure: Estimate(total.value / span, total.low / span, total.high / span)
        for figure, total in fit_change(used, weeks / span).items()
    }
    return Trend(instrument, len(used), per_week)
