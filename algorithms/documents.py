"""Results as the JSON that the API and the command line both give. What is unknown is null."""

import math
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.assessment.belief import Figure
from algorithms.assessment.night import Night
from algorithms.assessment.period import Assessment
from algorithms.assessment.rules import CLASSES
from algorithms.assessment.summary import Summary
from algorithms.calibration.pressures import WindowPressures
from algorithms.readings import CuffReading
from algorithms.windows import Extraction, Floats, Labels

Document = dict[str, Any]

PRESSURE_DECIMALS = 1
DIP_DECIMALS = 2  # so that a measured dip of 9.96% does not read as 10.0 beside "non-dipper"
PROBABILITY_DECIMALS = 3


def night_document(night: Night) -> Document:
    return {
        "date": night.date.isoformat(),
        "source": night.source.value,
        "usable": night.usable,
        "reasons": list(night.reasons),
        "notes": list(night.notes),
        "awake_reference": night.awake_reference.value if night.awake_reference else None,
        **_summary_document(night.summary),
    }


def assessment_document(assessment: Assessment) -> Document:
    return {
        "nights_used": assessment.nights_used,
        "tracking": assessment.tracking.value,
        "advice": list(assessment.advice),
        "notes": list(assessment.notes),
        "guideline": assessment.guideline.key,
        **_summary_document(assessment.summary),
    }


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


def _summary_document(summary: Summary) -> Document:
    def estimate(figure: Figure, decimals: int = PRESSURE_DECIMALS) -> Document | None:
        known = summary.estimates.get(figure)
        return {name: round(value, decimals) for name, value in vars(known).items()} if known else None

    return {
        "awake": {"systolic": estimate(Figure.AWAKE_SYSTOLIC), "diastolic": estimate(Figure.AWAKE_DIASTOLIC)},
        "asleep": {
            "systolic": estimate(Figure.ASLEEP_SYSTOLIC),
            "diastolic": estimate(Figure.ASLEEP_DIASTOLIC),
        },
        "dip_percent": estimate(Figure.DIP_PERCENT, DIP_DECIMALS),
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
    }


def _probability(value: float | None) -> float | None:
    return None if value is None else round(value, PROBABILITY_DECIMALS)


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
