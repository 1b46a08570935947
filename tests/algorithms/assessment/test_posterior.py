import numpy as np
import pytest

from algorithms.assessment.posterior import MEAN_PRESSURES, Figure, Posterior
from algorithms.assessment.rules import estimated_verdict
from algorithms.guidelines import ESC_2024


def belief(*rows, sd=1.0, correlation=0.0):
    given = np.array(rows, dtype=float)
    mean = np.hstack([given, given[:, :4] @ MEAN_PRESSURES.T])
    return Posterior(
        mean,
        np.zeros_like(mean),
        np.full_like(mean, sd),
        np.kron(np.eye(2), [[1, correlation], [correlation, 1]]),
    )


@pytest.mark.parametrize(
    ("dip", "status"),
    [
        (11.2, "undetermined"),
        (11.3, "dipper"),
        (8.8, "undetermined"),
        (8.7, "non-dipper"),
        (-0.1, "riser"),
        (20.1, "extreme-dipper"),
    ],
)
def test_a_class_is_given_when_its_side_of_ten_percent_is_nine_tenths_sure(dip, status):
    assert estimated_verdict(belief([130, 80, 110, 65, dip]), ESC_2024).dipping == status


@pytest.mark.parametrize("correlation", [0, 0.5, 0.9])
def test_the_chance_that_both_pressures_are_below_their_means_follows_their_correlation(correlation):
    below = belief([130, 80, 120, 70, 8], correlation=correlation).probability_asleep_below(120, 70)
    assert below == pytest.approx(0.25 + np.arcsin(correlation) / (2 * np.pi), abs=0.003)


def test_an_interval_spans_scenarios_that_disagree():
    dip = belief([130, 80, 130, 80, 0], [130, 80, 104, 64, 20]).estimates()[Figure.DIP_PERCENT]
    assert (dip.value, dip.low, dip.high) == pytest.approx((10, -1.2816, 21.2816), abs=0.001)
