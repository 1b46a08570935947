"""Finds the steps in a patient's pressure or dip.

The nights are taken in order, and each asks whether the last few differ from those before them. A step is
dated when it first shows, so later nights never move it, and the work is linear in the number of nights.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise
from math import sqrt
from statistics import fmean, median, median_high, median_low

from scipy.special import ndtr, stdtrit

from algorithms.assessment.change import USUAL_SCATTER_NIGHTS
from algorithms.assessment.night_series import Measure, Series
from algorithms.calibration.observations import MAD_TO_SD
from algorithms.change_points import Basis, ChangePoint

LEAST_NIGHTS = 2  # on each side: one night may be odd
MOST_NIGHTS_AFTER = 10
MOST_NIGHTS = 30  # on both sides together
# Standard errors. Chosen on simulated patients, for false changes in well under 5% of steady fortnights.
LEAST_SCORE = 2.9
# Pressure also drifts from week to week, which more nights do not average away. This share of the nightly
# variance is a judgement. It keeps a step under about 8 mmHg from counting.
DRIFT_SHARE = 0.25
ODD_NIGHT_SDS = 3.0
# A drug may be begun a little before its recorded date, or take a little longer to act.
RECORDED_SLACK = timedelta(days=3)


@dataclass(frozen=True, order=True)
class Step:
    score: float  # its size in standard errors
    date: date
    worse: bool


@dataclass
class History:
    """One measure's values so far, oldest first."""

    usual_scatter: float
    dates: list[date] = field(default_factory=list)
    values: list[float] = field(default_factory=list)

    def step(self, since: date) -> Step | None:
        """The best split of the recent nights from `since` on, if its two sides clearly differ."""
        dates, recent = self.dates[-MOST_NIGHTS:], self.values[-MOST_NIGHTS:]
        first = bisect_left(dates, since)
        values = recent[first:]
        earliest = max(LEAST_NIGHTS, len(values) - MOST_NIGHTS_AFTER)
        if not (splits := range(len(values) - LEAST_NIGHTS, earliest - 1, -1)):
            return None
        split = min(
            splits, key=lambda at: _absolute_deviation(values[:at]) + _absolute_deviation(values[at:])
        )
        before, after = values[:split], values[split:]
        worse = median(after) > median(before)
        higher, lower = (after, before) if worse else (before, after)
        if _score(higher, lower, self.usual_scatter) < LEAST_SCORE:
            return None  # before the patient's own scatter, which costs more to work out
        scatter = _scatter(recent[:first], (before, after), self.usual_scatter)
        reach = ODD_NIGHT_SDS * sqrt(2) * scatter  # of one night from another
        score = _score(
            _near(higher, median_low(higher), reach), _near(lower, median_high(lower), reach), scatter
        )
        return Step(score, dates[first + split], worse) if score >= LEAST_SCORE else None


def find_changes(series: Series, recorded: Sequence[ChangePoint]) -> tuple[ChangePoint, ...]:
    """The recorded changes and the detected ones, oldest first."""
    by_date: dict[date, dict[Measure, float]] = defaultdict(dict)
    for measure, values in series.items():
        for day, value in values.items():
            by_date[day][measure] = value
    histories = {measure: History(measure.usual_scatter) for measure in series}
    since, changes = date.min, list(recorded)
    for day in sorted(by_date):
        since = max([since, *(change.settled for change in recorded if change.date <= day)])
        for measure, value in by_date[day].items():
            histories[measure].dates.append(day)
            histories[measure].values.append(value)
        if steps := [step for measure in by_date[day] if (step := histories[measure].step(since))]:
            step = max(steps)
            since = step.date
            if not _is_explained(step, recorded):
                changes.append(ChangePoint(step.date, Basis.DETECTED))
    return tuple(sorted(changes, key=lambda change: (change.date, change.settled)))


def _is_explained(step: Step, recorded: Sequence[ChangePoint]) -> bool:
    """A worsening outside the settling days never is: the better nights before it would hide it."""
    return not step.worse and any(
        change.date - step.date <= RECORDED_SLACK and step.date - change.settled <= RECORDED_SLACK
        for change in recorded
    )


def _absolute_deviation(values: Sequence[float]) -> float:
    """The sum of the distances from the median."""
    ordered, half = sorted(values), len(values) // 2
    return sum(ordered[-half:]) - sum(ordered[:half])


def _near(values: Sequence[float], centre: float, reach: float) -> list[float]:
    return [value for value in values if abs(value - centre) <= reach]


def _score(higher: Sequence[float], lower: Sequence[float], scatter: float) -> float:
    """From the means or, if less, the nearer medians: most nights on both sides agree."""
    if min(len(higher), len(lower)) < LEAST_NIGHTS:
        return 0.0
    size = min(_winsorised_mean(higher) - _winsorised_mean(lower), median_low(higher) - median_high(lower))
    return size / (scatter * sqrt(1 / len(higher) + 1 / len(lower) + DRIFT_SHARE))


def _winsorised_mean(values: Sequence[float]) -> float:
    """The highest and the lowest night count as their neighbours."""
    ordered = sorted(values)
    return fmean([ordered[1], *ordered[1:-1], ordered[-2]])


def _scatter(earlier: Sequence[float], sides: Sequence[Sequence[float]], usual: float) -> float:
    """The patient's SD from night to night, without odd nights, and never below the usual one.

    Nights before the latest change may hold steps, so only their successive differences count.
    """
    residuals = [(second - first) / sqrt(2) for first, second in pairwise(earlier)]
    for side in sides:
        centre = median(side)
        residuals += [value - centre for value in side]
    limit = ODD_NIGHT_SDS * max(usual, MAD_TO_SD * median(map(abs, residuals)))
    squares = [residual**2 for residual in residuals if abs(residual) <= limit]
    degrees = len(squares) - len(sides) + USUAL_SCATTER_NIGHTS
    variance = (sum(squares) + USUAL_SCATTER_NIGHTS * usual**2) / degrees
    widening = float(stdtrit(degrees, ndtr(LEAST_SCORE))) / LEAST_SCORE  # Student's tail for a Gaussian one
    return max(usual, widening * sqrt(variance))
