"""The clinical rules: dipping classes, nocturnal hypertension, and when a status may be given."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from algorithms.assessment.courses import normal_draws
from algorithms.assessment.posterior import Figure, Posterior
from algorithms.guidelines import Guideline, Threshold
from algorithms.windows import Floats, Mask

DIPPER_FROM_PERCENT = 10.0
EXTREME_ABOVE_PERCENT = 20.0
STATUS_PROBABILITY = 0.9
JOINT_DRAWS = 4096  # resolve a probability to about one point
COMPARED_DECIMALS = 9  # 108 over 120 is a dip of 9.999999999999998 in floating point, and a dipper


class Dipping(StrEnum):
    RISER = "riser"
    NON_DIPPER = "non-dipper"
    DIPPER = "dipper"
    EXTREME_DIPPER = "extreme-dipper"
    UNDETERMINED = "undetermined"


class Flag(StrEnum):
    YES = "yes"
    NO = "no"
    UNDETERMINED = "undetermined"


REDUCED = (Dipping.RISER, Dipping.NON_DIPPER)
PRESERVED = (Dipping.DIPPER, Dipping.EXTREME_DIPPER)
CLASSES = REDUCED + PRESERVED


@dataclass(frozen=True)
class Verdict:
    dipping: Dipping = Dipping.UNDETERMINED
    nocturnal_hypertension: Flag = Flag.UNDETERMINED
    isolated_nocturnal_hypertension: Flag = Flag.UNDETERMINED

    @property
    def is_complete(self) -> bool:
        return self.dipping != Dipping.UNDETERMINED and self.nocturnal_hypertension != Flag.UNDETERMINED


def dipping_class(dip_percent: float) -> Dipping:
    dip_percent = round(dip_percent, COMPARED_DECIMALS)
    if dip_percent < 0:
        return Dipping.RISER
    if dip_percent < DIPPER_FROM_PERCENT:
        return Dipping.NON_DIPPER
    return Dipping.DIPPER if dip_percent <= EXTREME_ABOVE_PERCENT else Dipping.EXTREME_DIPPER


def class_probabilities(belief: Posterior) -> dict[Dipping, float]:
    limits = (0.0, DIPPER_FROM_PERCENT, EXTREME_ABOVE_PERCENT)
    below = [belief.probability_below(Figure.DIP_PERCENT, limit) for limit in limits]
    return dict(zip(CLASSES, np.diff([0, *below, 1]).tolist(), strict=True))


def hypertension_probability(belief: Posterior, guideline: Guideline) -> float:
    return 1 - belief.probability_asleep_below(guideline.night.systolic, guideline.night.diastolic)


def isolated_probability(belief: Posterior, guideline: Guideline) -> float:
    """That the night is high and the day is not. It never exceeds that of a high night."""
    drawn = belief.pressures(normal_draws(JOINT_DRAWS, 4, stream=0).reshape(-1, len(belief.mean), 4))
    day, night = _is_high(drawn[..., :2], guideline.day), _is_high(drawn[..., 2:], guideline.night)
    normal_by_day = np.count_nonzero(night & ~day) / max(int(night.sum()), 1)
    return hypertension_probability(belief, guideline) * float(normal_by_day)


def measured_dipping(belief: Posterior) -> Dipping:
    return dipping_class(belief.expected(Figure.DIP_PERCENT))


def estimated_dipping(belief: Posterior) -> Dipping:
    return _likely_class(class_probabilities(belief))


def measured_verdict(belief: Posterior, guideline: Guideline) -> Verdict:
    """An ambulatory study is classed on its means, however close to a limit they lie."""
    means = belief.mean.mean(axis=0).round(COMPARED_DECIMALS)
    day, night = _is_high(means[:2], guideline.day), _is_high(means[2:4], guideline.night)
    return Verdict(
        measured_dipping(belief),
        Flag.YES if night else Flag.NO,
        Flag.YES if night and not day else Flag.NO,
    )


def estimated_verdict(belief: Posterior, guideline: Guideline) -> Verdict:
    return Verdict(
        estimated_dipping(belief),
        likely_flag(hypertension_probability(belief, guideline)),
        likely_flag(isolated_probability(belief, guideline)),
    )


def _is_high(pairs: Floats, limit: Threshold) -> Mask:
    return (pairs[..., 0] >= limit.systolic) | (pairs[..., 1] >= limit.diastolic)


def _likely_class(probabilities: dict[Dipping, float]) -> Dipping:
    """The likelier class on whichever side of 10% the dip almost surely lies."""
    for side in (REDUCED, PRESERVED):
        if sum(probabilities[name] for name in side) >= STATUS_PROBABILITY:
            return max(side, key=probabilities.__getitem__)
    return Dipping.UNDETERMINED


def likely_flag(probability: float) -> Flag:
    if probability >= STATUS_PROBABILITY:
        return Flag.YES
    return Flag.NO if 1 - probability >= STATUS_PROBABILITY else Flag.UNDETERMINED
