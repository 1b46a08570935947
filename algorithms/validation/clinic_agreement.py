"""How one kind of sensor agrees with the cuff over many patients' paired nights.

A patient's nights share their errors, so in every figure each patient has the same weight. The limits of
agreement are Bland and Altman's for repeated measurements: the variance between patients' means plus that
within patients.
"""

from collections.abc import Hashable, Sequence
from enum import StrEnum
from typing import Literal, TypedDict

import numpy as np
from scipy.special import stdtrit

from algorithms.assessment.posterior import INTERVAL
from algorithms.assessment.rules import REDUCED, Dipping, Flag
from algorithms.documents import ENDS
from algorithms.validation.agreement import AGREEMENT_Z
from algorithms.validation.document import FEW_READINGS, LEAST_GAIN_MMHG
from algorithms.validation.paired_nights import Compared, PairedNightDocument, ScoresDocument
from algorithms.windows import Floats, Indices, Mask

LEAST_NIGHTS = FEW_READINGS
LEAST_PATIENTS = 10  # a judgement: even then an SD between patients is uncertain by 40%, at 90%
DECIMALS = 2

Finding = Literal["dipping", "nocturnal_hypertension"]
PRESENT: dict[Finding, tuple[str, ...]] = {"dipping": REDUCED, "nocturnal_hypertension": (Flag.YES,)}


class Standing(StrEnum):
    """Of the sensor against the baseline."""

    BETTER = "better"
    WORSE = "worse"
    UNDETERMINED = "undetermined"


class LimitsDocument(TypedDict):
    low: float
    high: float


class ErrorsDocument(TypedDict):
    """An error is the estimate less the cuff's figure."""

    bias: float
    rmse: float
    limits_of_agreement: LimitsDocument | None  # None with too few
    mean_interval_width: float
    coverage_percent: float
    widened_coverage_percent: float  # once each interval also allows for the cuff's own error


class FigureAgreementDocument(TypedDict):
    sensor: ErrorsDocument
    baseline: ErrorsDocument
    against_baseline: str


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


class AgreementDocument(TypedDict):
    device: str
    nights: int
    patients: int
    nights_scored: int
    patients_scored: int
    too_few: bool
    systolic: FigureAgreementDocument | None  # these three are None without a scored night
    diastolic: FigureAgreementDocument | None
    dip_percent: FigureAgreementDocument | None
    reduced_dip: FindingAgreementDocument
    nocturnal_hypertension: FindingAgreementDocument


def agreement_document(
    device: str, nights: Sequence[tuple[Hashable, PairedNightDocument]]
) -> AgreementDocument:
    """Each night comes with its patient."""
    numbers: dict[Hashable, int] = {}
    scores = [night["scores"] for _, night in nights if night["scores"]]
    patient = np.array(
        [numbers.setdefault(whose, len(numbers)) for whose, night in nights if night["scores"]]
    )
    too_few = len(scores) < LEAST_NIGHTS or len(numbers) < LEAST_PATIENTS

    def figure(name: Compared) -> FigureAgreementDocument | None:
        return _figure(scores, name, patient, too_few=too_few) if scores else None

    return {
        "device": device,
        "nights": len(nights),
        "patients": len({whose for whose, _ in nights}),
        "nights_scored": len(scores),
        "patients_scored": len(numbers),
        "too_few": too_few,
        "systolic": figure("systolic"),
        "diastolic": figure("diastolic"),
        "dip_percent": figure("dip_percent"),
        "reduced_dip": _finding(scores, "dipping"),
        "nocturnal_hypertension": _finding(scores, "nocturnal_hypertension"),
    }


def _figure(
    scores: Sequence[ScoresDocument], name: Compared, patient: Indices, *, too_few: bool
) -> FigureAgreementDocument:
    def table(method: Literal["cuff", "sensor", "baseline"]) -> Floats:
        return np.array([[night[method][name][end] for night in scores] for end in ENDS])

    cuff, sensor, baseline = table("cuff"), table("sensor"), table("baseline")
    standing = Standing.UNDETERMINED if too_few else _standing(sensor[0], baseline[0], cuff[0], patient)
    return {
        "sensor": _errors(sensor, cuff, patient, too_few=too_few),
        "baseline": _errors(baseline, cuff, patient, too_few=too_few),
        "against_baseline": standing.value,
    }


def _errors(estimate: Floats, cuff: Floats, patient: Indices, *, too_few: bool) -> ErrorsDocument:
    """`estimate` and `cuff` have a row each for the values, the lows and the highs."""

    def mean(values: Floats | Mask) -> float:
        return float(_by_patient(values, patient).mean())

    value, low, high = estimate
    error, cuff_margin = value - cuff[0], (cuff[2] - cuff[1]) / 2
    margin = np.where(error > 0, value - low, high - value)  # on the side where the cuff's figure lies
    return {
        "bias": _rounded(mean(error)),
        "rmse": _rounded(mean(error**2) ** 0.5),
        "limits_of_agreement": None if too_few else _limits(error, patient),
        "mean_interval_width": _rounded(mean(high - low)),
        "coverage_percent": _rounded(100 * mean((low <= cuff[0]) & (cuff[0] <= high))),
        "widened_coverage_percent": _rounded(100 * mean(np.abs(error) <= np.hypot(margin, cuff_margin))),
    }


def _limits(error: Floats, patient: Indices) -> LimitsDocument:
    means = _by_patient(error, patient)
    within = _by_patient((error - means[patient]) ** 2, patient).mean()
    reach = AGREEMENT_Z * np.sqrt(means.var(ddof=1) + within)
    return {"low": _rounded(means.mean() - reach), "high": _rounded(means.mean() + reach)}


def _standing(sensor: Floats, baseline: Floats, cuff: Floats, patient: Indices) -> Standing:
    """By the 90% interval of the mean difference between each patient's two RMSEs."""
    ours, theirs = (np.sqrt(_by_patient((value - cuff) ** 2, patient)) for value in (sensor, baseline))
    lead = theirs - ours
    margin = stdtrit(len(lead) - 1, INTERVAL[1]) * lead.std(ddof=1) / np.sqrt(len(lead))
    if abs(lead.mean()) < max(margin, LEAST_GAIN_MMHG):
        return Standing.UNDETERMINED
    return Standing.BETTER if lead.mean() > 0 else Standing.WORSE


def _finding(scores: Sequence[ScoresDocument], name: Finding) -> FindingAgreementDocument:
    def counts(present: bool) -> ClassCountsDocument:
        def agreeing(classes: Sequence[str]) -> int:
            return sum((one in PRESENT[name]) == present for one in classes)

        nights = [night for night in scores if (night["cuff"][name] in PRESENT[name]) == present]
        statuses = (night["status"][name] for night in nights)
        given = [status for status in statuses if status not in (Dipping.UNDETERMINED, Flag.UNDETERMINED)]
        return {
            "nights": len(nights),
            "agreed": agreeing(given),
            "disagreed": len(given) - agreeing(given),
            "undetermined": len(nights) - len(given),
            "value_agreed": agreeing([night["sensor"][name] for night in nights]),
            "baseline_agreed": agreeing([night["baseline"][name] for night in nights]),
        }

    return {"present": counts(True), "absent": counts(False)}


def _by_patient(values: Floats | Mask, patient: Indices) -> Floats:
    means: Floats = np.bincount(patient, values) / np.bincount(patient)
    return means


def _rounded(value: float) -> float:
    return round(float(value), DECIMALS) + 0.0  # which drops the sign of a zero
