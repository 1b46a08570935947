"""The figures and statuses that a night and a period both report."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from algorithms.assessment.posterior import Estimate, Figure, Posterior
from algorithms.assessment.rules import (
    Dipping,
    Verdict,
    class_probabilities,
    hypertension_probability,
    isolated_probability,
)
from algorithms.guidelines import Guideline

ASLEEP = (Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC, Figure.ASLEEP_MEAN)


@dataclass(frozen=True)
class Summary:
    """Empty and undetermined by default, for when nothing can be said."""

    verdict: Verdict = field(default_factory=Verdict)
    estimates: Mapping[Figure, Estimate] = field(default_factory=dict)
    class_probabilities: Mapping[Dipping, float] = field(default_factory=dict)
    hypertension_probability: float | None = None
    isolated_probability: float | None = None

    def asleep_only(self) -> "Summary":
        return Summary(
            Verdict(nocturnal_hypertension=self.verdict.nocturnal_hypertension),
            {figure: self.estimates[figure] for figure in ASLEEP},
            hypertension_probability=self.hypertension_probability,
        )


def summarise(belief: Posterior, verdict: Verdict, guideline: Guideline) -> Summary:
    return Summary(
        verdict,
        belief.estimates(),
        class_probabilities(belief),
        hypertension_probability(belief, guideline),
        isolated_probability(belief, guideline),
    )
