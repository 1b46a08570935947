"""Results as the JSON that the API and the command line both give. What is unknown is null."""

import math
from collections.abc import Mapping
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.assessment.comparison import Comparison
from algorithms.assessment.metrics import Metric, Metrics
from algorithms.assessment.night import Night
from algorithms.assessment.period import Assessment
from algorithms.assessment.posterior import Estimate, Figure
from algorithms.assessment.rules import CLASSES, Dipping
from algorithms.assessment.summary import Summary
from algorithms.assessment.tracking_evidence import TrackingEvidence
from algorithms.assessment.trend import Trend
from algorithms.calibration.pairs import Origin, Pair
from algorithms.calibration.pooling import Tracking
from algorithms.calibration.pressures import WindowPressures
from algorithms.readings import CuffReading
from algorithms.windows import Extraction, Floats, Labels

Document = dict[str, Any]

PRESSURE_DECIMALS = 1
DIP_DECIMALS = 2  # so that a measured dip of 9.96% does not read as 10.0 beside "non-dipper"
SLOPE_DECIMALS = 2
TREND_DECIMALS = 2  # over months, a week's change is small
PROBABILITY_DECIMALS = 3


def night_document(night: Night) -> Document:
    return {
        "date": night.date.isoformat(),
        "source": night.source.value,
        **{name: time.isoformat() if time else None for name, time in vars(night.span).items()},
        "usable": night.usable,
        "reasons": list(night.reasons),
        "notes": list(night.notes),
        "awake_reference": night.awake_reference.value if night.awake_reference else None,
        **_summary_document(night.summary),
        **_metrics_document(night.metrics),
    }


def assessment_document(assessment: Assessment) -> Document:
    due_on = assessment.recalibration.due_on
    return {
        "nights_used": assessment.nights_used,
        "tracking": assessment.tracking.value,
        "advice": list(assessment.advice),
        "notes": list(assessment.notes),
        "guideline": assessment.guideline.key,
        "recalibration_due": assessment.recalibration.due,
        "recalibration_date": due_on.isoformat() if due_on else None,
        **_summary_document(assessment.summary),
        **_metrics_document(assessment.metrics),
        "nights_by_class": {name.value: assessment.nights_by_class.get(name, 0) for name in CLASSES},
        "nights_by_status": {name.value: assessment.nights_by_status.get(name, 0) for name in Dipping},
        "trend": _trend_document(assessment.trend) if assessment.trend else None,
    }


def difference_document(comparison: Comparison) -> Document:
    return {
        "comparable": not comparison.reasons,
        "reasons": list(comparison.reasons),
        "notes": list(comparison.notes),
        "instrument": comparison.instrument,
        "nights_compared": dict(zip(("before", "after"), comparison.nights_compared, strict=True)),
        "difference": _figures_document(comparison.difference, PRESSURE_DECIMALS),
    }


def comparison_document(comparison: Comparison) -> Document:
    return {
        **difference_document(comparison),
        "before": assessment_document(comparison.before),
        "after": assessment_document(comparison.after),
    }


def calibration_document(evidence: TrackingEvidence) -> Document:
    pairs = evidence.pairs
    return {
        "device": evidence.device.value,
        "date": evidence.date.isoformat(),
        "tracking": evidence.tracking.value,
        "slope": _estimate(evidence.slope, SLOPE_DECIMALS),
        "population_slope": _estimate(evidence.population_slope, SLOPE_DECIMALS),
        "counts": {
            **{origin.value: sum(pair.origin == origin for pair in pairs) for origin in Origin},
            "doubted": sum(pair.doubted for pair in pairs),
            "direct_recordings": evidence.direct_episodes,
            "recordings_shown": evidence.episodes_shown,
            "recordings_left_out": evidence.episodes_left_out,
        },
        "points": [_pair_document(pair) for pair in pairs],
    }


def no_calibration_document() -> Document:
    unknown = dict.fromkeys(("device", "date", "slope", "population_slope", "counts"))
    return {**unknown, "tracking": Tracking.UNPROVEN.value, "points": []}


def window_documents(
    extraction: Extraction,
    pressures: WindowPressures | None,
    timezone: ZoneInfo,
    asleep: Floats | None = None,
) -> list[Document]:
    """`asleep` replaces the extraction's own column: pass `Analysis.asleep.get(key)`."""
    windows, start_s = extraction.windows, extraction.start.timestamp()
    marks = windows.asleep if asleep is None else asleep
    unknown = np.full((len(windows), 3), np.nan)
    pressures = pressures or WindowPressures(unknown, unknown, unknown)
    columns: dict[str, list[Any]] = {
        "time": [
            datetime.fromtimestamp(start_s + s, timezone).isoformat() for s in windows.centre_s.tolist()
        ],
        "timing_ms": _numbers(windows.timing_ms, 2),
        "rejected": _labels(windows.rejected),
        "heart_rate_bpm": _numbers(windows.heart_rate_bpm, 1),
        "rmssd_ms": _numbers(windows.rmssd_ms, 1),
        "breathing_per_min": _numbers(windows.breathing_per_min, 1),
        "spo2_percent": _numbers(windows.spo2_percent, 1),
        "r_to_ejection_ms": _numbers(windows.r_to_ejection_ms, 1),
        "pose": _labels(windows.pose),
        "asleep": _flags(marks),
        "skin_temperature_c": _numbers(windows.skin_temperature_c, 2),
        "movement_s": _numbers(windows.movement_s, 0),
        "zero_crossings": _numbers(windows.zero_crossings, 0),
        "turned": _flags(windows.turned),
        "bridged": _flags(windows.bridged),
        "systolic": _estimates(pressures.systolic),
        "diastolic": _estimates(pressures.diastolic),
        "mean": _estimates(pressures.mean),
    }
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def cuff_reading_document(reading: CuffReading) -> Document:
    return {
        "time": reading.time.isoformat(),
        "systolic": round(reading.systolic, PRESSURE_DECIMALS),
        "diastolic": round(reading.diastolic, PRESSURE_DECIMALS),
        "pulse": None if reading.pulse is None else round(reading.pulse, 1),
    }


def _pair_document(pair: Pair) -> Document:
    return {
        "time": pair.time.isoformat(timespec="seconds"),
        "origin": pair.origin.value,
        "systolic_change": round(pair.systolic_change, PRESSURE_DECIMALS),
        "timing_change_percent": round(pair.timing_change_percent, DIP_DECIMALS),
        "doubted": pair.doubted,
    }


def _summary_document(summary: Summary) -> Document:
    figures = _figures_document(summary.estimates, PRESSURE_DECIMALS)
    figures["awake"]["mean"] = _estimate(summary.estimates.get(Figure.AWAKE_MEAN))
    figures["asleep"]["mean"] = _estimate(summary.estimates.get(Figure.ASLEEP_MEAN))
    return {
        **figures,
        "dipping": {
            "status": summary.verdict.dipping.value,
            "probabilities": {
                name.value: _probability(summary.class_probabilities.get(name)) for name in CLASSES
            },
        },
        "nocturnal_hypertension": {
            "status": summary.verdict.nocturnal_hypertension.value,
            "probability": _probability(summary.hypertension_probability),
        },
        "isolated_nocturnal_hypertension": {
            "status": summary.verdict.isolated_nocturnal_hypertension.value,
            "probability": _probability(summary.isolated_probability),
        },
    }


def _figures_document(estimates: Mapping[Figure, Estimate], decimals: int) -> Document:
    def pair(systolic: Figure, diastolic: Figure) -> Document:
        return {
            "systolic": _estimate(estimates.get(systolic), decimals),
            "diastolic": _estimate(estimates.get(diastolic), decimals),
        }

    return {
        "awake": pair(Figure.AWAKE_SYSTOLIC, Figure.AWAKE_DIASTOLIC),
        "asleep": pair(Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC),
        "dip_percent": _estimate(estimates.get(Figure.DIP_PERCENT), DIP_DECIMALS),
    }


def _metrics_document(metrics: Metrics) -> Document:
    return {
        **{metric.value: _estimate(metrics.estimates.get(metric)) for metric in Metric},
        "morning_surge_basis": metrics.surge_basis,
        "heart_rate_dip_percent": _rounded(metrics.heart_rate_dip_percent, DIP_DECIMALS),
        "timing_change_percent": _rounded(metrics.timing_change_percent, DIP_DECIMALS),
    }


def _trend_document(trend: Trend) -> Document:
    return {
        "instrument": trend.instrument,
        "nights_used": trend.nights_used,
        "per_week": _figures_document(trend.per_week, TREND_DECIMALS),
    }


def _estimate(known: Estimate | None, decimals: int = PRESSURE_DECIMALS) -> Document | None:
    return {name: round(value, decimals) for name, value in vars(known).items()} if known else None


def _probability(value: float | None) -> float | None:
    return _rounded(value, PROBABILITY_DECIMALS)


def _rounded(value: float | None, decimals: int) -> float | None:
    return None if value is None else round(value, decimals)


def _numbers(column: Floats, decimals: int) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in column.round(decimals).tolist()]


def _flags(column: Floats) -> list[bool | None]:
    return [None if math.isnan(mark) else bool(mark) for mark in column.tolist()]


def _labels(column: Labels) -> list[str | None]:
    return [label or None for label in column.tolist()]


def _estimates(table: Floats) -> list[Document | None]:
    return [
        {"value": value, "low": low, "high": high} if math.isfinite(value) else None
        for value, low, high in table.round(PRESSURE_DECIMALS).tolist()
    ]
