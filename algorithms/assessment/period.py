"""Pools the nights of a period into one assessment."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from statistics import fmean

from algorithms.assessment.advice import advise
from algorithms.assessment.measured import CuffMean
from algorithms.assessment.metrics import Metric, Metrics
from algorithms.assessment.night import Night, Recalibration, Shortfall, Source
from algorithms.assessment.night_cuff import are_enough
from algorithms.assessment.posterior import Estimate, Figure
from algorithms.assessment.rules import (
    Dipping,
    dipping_class,
)
from algorithms.assessment.signs import SignSeen, signs_in
from algorithms.assessment.status import pool_nights
from algorithms.assessment.summary import Summary
from algorithms.assessment.trend import Trend, fit_trend
from algorithms.calibration.pooling import Tracking
from algorithms.change_points import ChangePoint
from algorithms.guidelines import Guideline

PRECEDENCE = (Source.NIGHT_CUFF, Source.WEARABLE, Source.AMBULATORY)  # the last wins


@dataclass(frozen=True)
class UnusableNights:
    count: int
    among: int  # the newest nights
    cause: Shortfall  # the commonest


@dataclass(frozen=True)
class Assessment:
    nights_used: int
    tracking: Tracking
    advice: tuple[str, ...]
    summary: Summary
    guideline: Guideline
    notes: tuple[str, ...]
    metrics: Metrics
    nights_by_class: Mapping[Dipping, int]  # by each night's best estimate
    nights_by_status: Mapping[Dipping, int]
    trend: Trend | None
    recalibration: Recalibration
    last_night: date | None = None  # the newest that it uses
    ambulatory_day: CuffMean | None = None  # of the newest study that has one
    # These take more than the period's nights; see current.py.
    home: CuffMean | None = None
    change: ChangePoint | None = None
    last_known: "Assessment | None" = None
    unusable_nights: UnusableNights | None = None
    has_worsened: bool = False  # pressure asleep is higher since a detected change, and a status is open
    signs: tuple[SignSeen, ...] = ()
    nights_by_source: Mapping[Source, int] = field(default_factory=dict)  # of those used
    asleep_readings: int = 0  # of a night cuff, also on dates that a sensor's night stands for


def assess_period(nights: Sequence[Night], guideline: Guideline) -> Assessment:
    nights = sorted(
        (night for night in nights if not night.excluded), key=lambda night: (night.date, night.source)
    )
    usable = _one_per_date(nights)
    dips = [night.belief.expected(Figure.DIP_PERCENT) for night in usable if night.belief and night.has_dip]
    summary, notes = pool_nights(usable, nights, guideline) if usable else (Summary(), [])
    if usable and not dips:
        summary = summary.asleep_only()
    tracking, recalibration = calibration_of(nights)
    return Assessment(
        nights_used=len(usable),
        tracking=tracking,
        advice=tuple(advise(nights, tracking, summary.verdict)),
        summary=summary,
        guideline=guideline,
        notes=tuple(notes),
        metrics=_with_oxygen_and_rhythm(_mean_metrics(usable, guideline), nights),
        signs=signs_in(nights),
        nights_by_class=Counter(map(dipping_class, dips)),
        nights_by_status=Counter(night.dipping for night in usable),
        nights_by_source=Counter(night.source for night in usable),
        asleep_readings=sum(night.asleep_readings for night in nights),
        trend=fit_trend([night for night in nights if night.usable]),
        recalibration=recalibration,
        last_night=usable[-1].date if usable else None,
        ambulatory_day=next(
            (night.ambulatory_day for night in reversed(nights) if night.ambulatory_day), None
        ),
    )


def count_nights(nights: Sequence[Night]) -> int:
    """Those that an assessment would use."""
    return len(_one_per_date(nights))


def _one_per_date(nights: Sequence[Night]) -> list[Night]:
    """The usable nights. A study stands for its date. A sensor's night holds its night cuff's readings."""
    usable = [night for night in nights if night.usable]
    if calibration_of(nights)[0] == Tracking.POOR and are_enough(usable):
        usable = [night for night in usable if night.source != Source.WEARABLE]
    ranked = sorted(usable, key=lambda night: (night.date, PRECEDENCE.index(night.source)))
    return list({night.date: night for night in ranked}.values())


def _mean_metrics(nights: Sequence[Night], guideline: Guideline) -> Metrics:
    """The intervals' ends are averaged too, as if all the error were shared, which errs on the wide side."""
    estimates = {
        metric: Estimate(*map(fmean, zip(*((e.value, e.low, e.high) for e in known), strict=True)))
        for metric in Metric
        if (known := _comparable_estimates(nights, metric, guideline))
    }
    surges = len(_comparable_estimates(nights, Metric.MORNING_SURGE, guideline))
    return Metrics(
        estimates,
        f"Nights with enough of the morning observed: {surges} of {len(nights)}." if nights else None,
        _mean_of_known(night.metrics.heart_rate_dip_percent for night in nights),
        _mean_of_known(night.metrics.timing_change_percent for night in nights),
    )


def _with_oxygen_and_rhythm(pooled: Metrics, nights: Sequence[Night]) -> Metrics:
    """Unusable nights count too, as these may be what spoiled them."""
    each = [night.metrics for night in nights]
    return replace(
        pooled,
        odi3_per_hour=_mean_of_known(one.odi3_per_hour for one in each),
        t90_percent=_mean_of_known(one.t90_percent for one in each),
        lowest_spo2_percent=min(filter(None, (one.lowest_spo2_percent for one in each)), default=None),
        irregular_rhythm_percent=_mean_of_known(one.irregular_rhythm_percent for one in each),
    )


def _comparable_estimates(nights: Sequence[Night], metric: Metric, guideline: Guideline) -> list[Estimate]:
    known = [night for night in nights if metric in night.metrics.estimates]
    if metric == Metric.ABOVE_THRESHOLD:
        known = [night for night in known if night.guideline.night == guideline.night]
    if metric in (Metric.SD, Metric.ARV):
        # Single cuff readings scatter more than ten-minute means, so the two are never mixed.
        known = [night for night in known if night.source == Source.WEARABLE] or known
    return [night.metrics.estimates[metric] for night in known]


def _mean_of_known(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None


def night_of_tracking(nights: Sequence[Night]) -> Night | None:
    """Each night's tracking already rests on all the evidence, so the newest usable one is taken."""
    calibrated = (night for night in nights if night.tracking)
    return max(calibrated, key=lambda night: (night.usable, night.date), default=None)


def calibration_of(nights: Sequence[Night]) -> tuple[Tracking, Recalibration]:
    """`nights` are oldest first."""
    night, calibrated = night_of_tracking(nights), [night for night in nights if night.tracking]
    tracking = (night.tracking if night else None) or Tracking.UNPROVEN
    return tracking, calibrated[-1].recalibration if calibrated else Recalibration()
