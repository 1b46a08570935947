"""How the assessments of many simulated weeks compare with their truths. Shares are of all patients."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from datetime import date
from typing import Self

import numpy as np

from algorithms.assessment.analysis import analyse
from algorithms.assessment.night import Night
from algorithms.assessment.period import assess_period
from algorithms.assessment.posterior import Estimate, Figure
from algorithms.assessment.rules import REDUCED, Dipping, Flag
from algorithms.evidence import Evidence
from algorithms.guidelines import ESC_2024
from algorithms.simulation.truth import Truth

NO_ESTIMATE = Estimate(np.nan, np.nan, np.nan)  # its interval holds nothing


@dataclass(frozen=True)
class Score:
    estimated: float  # has a usable night; errors are means over these patients
    error: float  # of the dip, in points
    covered: float
    asleep_error: float  # of the systolic mean, in mmHg
    asleep_covered: float
    status_given: float
    status_wrong: float  # on the wrong side of a 10% dip
    class_wrong: float  # any but the true one of the four
    called_reduced: float  # a non-dipper or a riser
    flag_given: float
    flag_wrong: float

    @classmethod
    def mean_of(cls, scores: Sequence[Self]) -> Self:
        return cls(*np.nanmean([astuple(each) for each in scores], axis=0).tolist())


def score(evidence: Evidence, truth: Truth) -> Score:
    """Of the nights from the latest change on, so that a false change costs what it would in use."""
    analysis = analyse(evidence)
    since = max((change.settled for change in analysis.changes), default=date.min)
    return score_nights([night for night in analysis.nights if night.date >= since], truth)


def score_nights(nights: Sequence[Night], truth: Truth) -> Score:
    summary = assess_period(nights, ESC_2024).summary
    dip, asleep = (
        summary.estimates.get(each, NO_ESTIMATE) for each in (Figure.DIP_PERCENT, Figure.ASLEEP_SYSTOLIC)
    )
    status, flag = summary.verdict.dipping, summary.verdict.nocturnal_hypertension
    classed, flagged = status != Dipping.UNDETERMINED, flag != Flag.UNDETERMINED
    return Score(
        estimated=dip is not NO_ESTIMATE,
        error=abs(dip.value - truth.dip_percent),
        covered=dip.low <= truth.dip_percent <= dip.high,
        asleep_error=abs(asleep.value - truth.asleep_systolic),
        asleep_covered=asleep.low <= truth.asleep_systolic <= asleep.high,
        status_given=classed,
        status_wrong=classed and (status in REDUCED) != (truth.dipping in REDUCED),
        class_wrong=classed and status != truth.dipping,
        called_reduced=status in REDUCED,
        flag_given=flagged,
        flag_wrong=flagged and (flag == Flag.YES) != truth.nocturnal_hypertension(),
    )
