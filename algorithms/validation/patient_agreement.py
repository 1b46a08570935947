"""One patient's paired nights with one kind of sensor, reduced to what a clinic's figures are made of."""

from collections.abc import Sequence
from typing import Literal, TypedDict

import numpy as np

from algorithms.assessment.rules import REDUCED, Dipping, Flag
from algorithms.documents import ENDS
from algorithms.validation.agreement import agreement
from algorithms.validation.paired_nights import COMPARED, Compared, PairedNightDocument, ScoresDocument
from algorithms.windows import Floats

Finding = Literal["dipping", "nocturnal_hypertension"]
PRESENT: dict[Finding, tuple[str, ...]] = {"dipping": REDUCED, "nocturnal_hypertension": (Flag.YES,)}

# For each figure and cuff: each night's mean of sensor and cuff, and the sensor less the cuff.
PointsDocument = dict[Compared, dict[str, list[list[float]]]]


class MeanErrorsDocument(TypedDict):
    """An error is the estimate less the cuff's figure."""

    bias: float
    rmse: float
    mean_interval_width: float
    coverage_percent: float
    widened_coverage_percent: float  # once each interval also allows for the cuff's own error


class MethodsDocument(TypedDict):
    sensor: MeanErrorsDocument
    baseline: MeanErrorsDocument


class ClassCountsDocument(TypedDict):
    """Of the nights that the cuff put on one side of a limit."""

    nights: int
    agreed: int  # these three are by the sensor's status
    disagreed: int
    undetermined: int
    value_agreed: int  # like the baseline, which is never undetermined
    baseline_agreed: int


class FindingAgreementDocument(TypedDict):
    present: ClassCountsDocument
    absent: ClassCountsDocument


class PatientAgreementDocument(TypedDict):
    nights: int
    nights_scored: int
    errors: dict[Compared, MethodsDocument]  # empty without a scored night
    findings: dict[Finding, FindingAgreementDocument]


def patient_agreement(nights: Sequence[PairedNightDocument]) -> PatientAgreementDocument:
    scores = [night["scores"] for night in nights if night["scores"]]
    return {
        "nights": len(nights),
        "nights_scored": len(scores),
        "errors": {name: _methods(scores, name) for name in COMPARED if scores},
        "findings": {
            name: {"present": _counts(scores, name, True), "absent": _counts(scores, name, False)}
            for name in PRESENT
        },
    }


def plotted_points(nights: Sequence[PairedNightDocument]) -> PointsDocument:
    points: PointsDocument = {name: {} for name in COMPARED}
    for night in nights:
        if scores := night["scores"]:
            for name in COMPARED:
                sensor, cuff = scores["sensor"][name]["value"], scores["cuff"][name]["value"]
                point = [round((sensor + cuff) / 2, 1), round(sensor - cuff, 1)]
                points[name].setdefault(night["source"], []).append(point)
    return points


def _methods(scores: Sequence[ScoresDocument], name: Compared) -> MethodsDocument:
    def table(method: Literal["cuff", "sensor", "baseline"]) -> Floats:
        return np.array([[night[method][name][end] for end in ENDS] for night in scores])

    cuff = table("cuff")
    return {"sensor": _errors(table("sensor"), cuff), "baseline": _errors(table("baseline"), cuff)}


def _errors(estimates: Floats, cuff: Floats) -> MeanErrorsDocument:
    """Both have a row for each night: the value, low and high."""
    value, cuff_margin = estimates[:, :1], (cuff[:, 2:] - cuff[:, 1:2]) / 2
    widened = value + np.array([0, -1, 1]) * np.hypot(estimates - value, cuff_margin)
    found = agreement(cuff[:, 0], estimates)
    return {
        "bias": found.bias,
        "rmse": found.rmse,
        "mean_interval_width": found.mean_interval_width or 0,
        "coverage_percent": found.coverage_percent or 0,
        "widened_coverage_percent": agreement(cuff[:, 0], widened).coverage_percent or 0,
    }


def _counts(scores: Sequence[ScoresDocument], name: Finding, present: bool) -> ClassCountsDocument:
    def agrees(found: str) -> bool:
        return (found in PRESENT[name]) == present

    nights = [night for night in scores if agrees(night["cuff"][name])]
    statuses = (night["status"][name] for night in nights)
    given = [agrees(one) for one in statuses if one not in (Dipping.UNDETERMINED, Flag.UNDETERMINED)]
    return {
        "nights": len(nights),
        "agreed": given.count(True),
        "disagreed": given.count(False),
        "undetermined": len(nights) - len(given),
        "value_agreed": sum(agrees(night["sensor"][name]) for night in nights),
        "baseline_agreed": sum(agrees(night["baseline"][name]) for night in nights),
    }
