"""A comparison's figures as JSON. The readable report is made from the same document."""

from dataclasses import asdict
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.readings import CuffReading
from algorithms.validation.agreement import agreement, awake_to_asleep
from algorithms.validation.baselines import BASELINES
from algorithms.validation.comparison import OURS, PRESSURE_NAMES, Comparison
from algorithms.versions import ASSESSMENT_VERSION, EXTRACTION_VERSION

Document = dict[str, Any]

LEAST_GAIN_MMHG = 0.1  # the report's precision: a smaller lead in RMSE is a tie
FEW_READINGS = 20  # below this an RMSE is uncertain by a quarter or more, at 90%
VERDICTS = ("bhs_grade", "within_iso_81060_2_limits", "ieee_1708_grade")  # withheld below FEW_READINGS
FEW_NOTE = (
    f"With fewer than {FEW_READINGS} scored readings, every figure is very uncertain, so the BHS, ISO and "
    "IEEE columns and the verdict against the baselines are withheld."
)
PROTOCOL_NOTE = (
    "The BHS, ISO 81060-2 and IEEE 1708 columns are figures only. A run on one patient is not those "
    "standards' protocol, and shows neither compliance nor clinical validation."
)
MEAN_NOTE = "The reference's mean pressure is its diastolic plus a third of its pulse pressure."


def validation_document(comparison: Comparison, timezone: ZoneInfo) -> Document:
    methods = {
        method: {name: _figures(comparison, method, column) for column, name in enumerate(PRESSURE_NAMES)}
        for method in comparison.estimates
    }
    scored = len(comparison.readings)
    few = scored < FEW_READINGS
    return {
        "readings_scored": scored,
        "methods": methods,
        "beats_baselines": None if few else _beats_baselines(methods),
        "not_scored": [method for method in comparison.unfitted if method not in methods],
        "unfitted": {method: dict(causes) for method, causes in comparison.unfitted.items() if causes},
        "scored": [_scored(comparison, index, timezone) for index in range(scored)],
        "left_out": [_reading(reading, timezone) | {"reason": why} for reading, why in comparison.left_out],
        "notes": [*([FEW_NOTE] if few else []), MEAN_NOTE, PROTOCOL_NOTE],
        "versions": {"extraction": EXTRACTION_VERSION, "assessment": ASSESSMENT_VERSION},
    }


def _beats_baselines(methods: Document) -> Document:
    return {
        name: {
            baseline: methods[OURS][name]["rmse"] <= methods[baseline][name]["rmse"] - LEAST_GAIN_MMHG
            for baseline in BASELINES
        }
        for name in PRESSURE_NAMES
    }


def _figures(comparison: Comparison, method: str, column: int) -> Document:
    """Empty for a pressure that the method does not estimate."""
    reference, estimates = comparison.reference[:, column], comparison.estimates[method][:, column]
    if np.isnan(estimates[:, 0]).any():
        return {}
    change = awake_to_asleep(reference, estimates[:, 0], comparison.asleep, comparison.night)
    figures = asdict(agreement(reference, estimates))
    if len(reference) < FEW_READINGS:
        figures |= dict.fromkeys(VERDICTS)
    return figures | {"awake_to_asleep": asdict(change) if change else None}


def _scored(comparison: Comparison, index: int, timezone: ZoneInfo) -> Document:
    asleep = comparison.asleep[index]
    return _reading(comparison.readings[index], timezone) | {
        "mean": _number(comparison.reference[index, 2]),
        "asleep": None if np.isnan(asleep) else bool(asleep),
        "estimates": {
            method: {
                name: dict(zip(("value", "low", "high"), map(_number, estimate), strict=True))
                for name, estimate in zip(PRESSURE_NAMES, estimates[index], strict=True)
            }
            for method, estimates in comparison.estimates.items()
        },
    }


def _reading(reading: CuffReading, timezone: ZoneInfo) -> Document:
    time = reading.time.astimezone(timezone).isoformat()
    return {"time": time, "systolic": reading.systolic, "diastolic": reading.diastolic}


def _number(value: float) -> float | None:
    return None if np.isnan(value) else round(float(value), 2)
