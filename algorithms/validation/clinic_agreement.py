"""How one kind of sensor agrees with the cuff over many patients' paired nights.

A patient's nights share their errors, so in every figure each patient has the same weight. The limits of
agreement are Bland and Altman's for repeated measurements: the variance between patients' means plus that
within patients.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from enum import StrEnum
from statistics import fmean
from typing import TypedDict, cast

import numpy as np
from scipy.special import stdtrit

from algorithms.assessment.posterior import INTERVAL
from algorithms.validation.agreement import AGREEMENT_Z
from algorithms.validation.document import FEW_READINGS, LEAST_GAIN_MMHG
from algorithms.validation.paired_nights import Compared
from algorithms.validation.patient_agreement import (
    ClassCountsDocument,
    Finding,
    FindingAgreementDocument,
    MeanErrorsDocument,
    MethodsDocument,
    PatientAgreementDocument,
)
from algorithms.windows import Floats

LEAST_NIGHTS = FEW_READINGS
LEAST_PATIENTS = 10  # a judgement: even then an SD between patients is uncertain by 40%, at 90%
DECIMALS = 2


class Standing(StrEnum):
    """Of the sensor against the baseline."""

    BETTER = "better"
    WORSE = "worse"
    UNDETERMINED = "undetermined"


class LimitsDocument(TypedDict):
    low: float
    high: float


class ErrorsDocument(MeanErrorsDocument):
    limits_of_agreement: LimitsDocument | None  # None with too few


class FigureAgreementDocument(TypedDict):
    sensor: ErrorsDocument
    baseline: ErrorsDocument
    against_baseline: str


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


def agreement_document(device: str, patients: Sequence[PatientAgreementDocument]) -> AgreementDocument:
    scored = [patient["errors"] for patient in patients if patient["errors"]]
    nights_scored = sum(patient["nights_scored"] for patient in patients)
    too_few = nights_scored < LEAST_NIGHTS or len(scored) < LEAST_PATIENTS

    def figure(name: Compared) -> FigureAgreementDocument | None:
        return _figure([errors[name] for errors in scored], too_few=too_few) if scored else None

    def finding(name: Finding) -> FindingAgreementDocument:
        each = [patient["findings"][name] for patient in patients]
        return {
            "present": _sum(one["present"] for one in each),
            "absent": _sum(one["absent"] for one in each),
        }

    return {
        "device": device,
        "nights": sum(patient["nights"] for patient in patients),
        "patients": len(patients),
        "nights_scored": nights_scored,
        "patients_scored": len(scored),
        "too_few": too_few,
        "systolic": figure("systolic"),
        "diastolic": figure("diastolic"),
        "dip_percent": figure("dip_percent"),
        "reduced_dip": finding("dipping"),
        "nocturnal_hypertension": finding("nocturnal_hypertension"),
    }


def _figure(patients: Sequence[MethodsDocument], *, too_few: bool) -> FigureAgreementDocument:
    lead = np.array([one["baseline"]["rmse"] - one["sensor"]["rmse"] for one in patients])
    return {
        "sensor": _errors([one["sensor"] for one in patients], too_few=too_few),
        "baseline": _errors([one["baseline"] for one in patients], too_few=too_few),
        "against_baseline": (Standing.UNDETERMINED if too_few else _standing(lead)).value,
    }


def _errors(patients: Sequence[MeanErrorsDocument], *, too_few: bool) -> ErrorsDocument:
    bias, rmse = np.array([(one["bias"], one["rmse"]) for one in patients]).T
    return {
        "bias": _rounded(bias.mean()),
        "rmse": _rounded(np.sqrt(np.mean(rmse**2))),
        "limits_of_agreement": None if too_few else _limits(bias, rmse),
        "mean_interval_width": _rounded(fmean(one["mean_interval_width"] for one in patients)),
        "coverage_percent": _rounded(fmean(one["coverage_percent"] for one in patients)),
        "widened_coverage_percent": _rounded(fmean(one["widened_coverage_percent"] for one in patients)),
    }


def _limits(bias: Floats, rmse: Floats) -> LimitsDocument:
    within = np.maximum(rmse**2 - bias**2, 0).mean()
    reach = AGREEMENT_Z * np.sqrt(bias.var(ddof=1) + within)
    return {"low": _rounded(bias.mean() - reach), "high": _rounded(bias.mean() + reach)}


def _standing(lead: Floats) -> Standing:
    """By the 90% interval of the patients' mean lead in RMSE."""
    margin = stdtrit(len(lead) - 1, INTERVAL[1]) * lead.std(ddof=1) / np.sqrt(len(lead))
    if abs(lead.mean()) < max(margin, LEAST_GAIN_MMHG):
        return Standing.UNDETERMINED
    return Standing.BETTER if lead.mean() > 0 else Standing.WORSE


def _sum(patients: Iterable[ClassCountsDocument]) -> ClassCountsDocument:
    total: Counter[str] = Counter()
    for counts in patients:
        total.update(counts)
    return cast(ClassCountsDocument, dict(total))


def _rounded(value: float) -> float:
    return round(float(value), DECIMALS) + 0.0  # which drops the sign of a zero
