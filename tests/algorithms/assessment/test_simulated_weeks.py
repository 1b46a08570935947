import numpy as np
import pytest

from algorithms.assessment.rules import PRESERVED, REDUCED
from algorithms.simulation.study import Scenario, simulate
from tests.algorithms.handmade import assessment_of, holds

PATIENTS = 40


def assessed_weeks(count, **scenario):
    for seed in range(count):
        simulated = simulate(Scenario(nights=7, seed=seed, **scenario))
        truth = 100 * (1 - simulated.truth.asleep_systolic / simulated.truth.awake_systolic)
        yield assessment_of(simulated.evidence()), truth


@pytest.mark.parametrize(
    ("calibrated", "largest_error", "least_given"), [(False, 3.5, 0.5), (True, 2.3, 0.7)]
)
def test_simulated_weeks_are_assessed_accurately_and_honestly(calibrated, largest_error, least_given):
    weeks = list(assessed_weeks(PATIENTS, profile="population", calibration=calibrated))
    given = [
        (d["dipping"]["status"], truth) for d, truth in weeks if d["dipping"]["status"] != "undetermined"
    ]
    assert np.mean([abs(d["dip_percent"]["value"] - truth) for d, truth in weeks]) <= largest_error
    assert np.mean([holds(d["dip_percent"], truth) for d, truth in weeks]) >= 0.85
    assert len(given) >= least_given * PATIENTS
    assert sum((status in PRESERVED) != (truth >= 10) for status, truth in given) <= 0.05 * PATIENTS


@pytest.mark.parametrize(("calibrated", "most_wrong"), [(False, 0.35), (True, 0.15)])
def test_dippers_whose_timing_does_not_track_are_seldom_called_non_dippers(calibrated, most_wrong):
    weeks = assessed_weeks(10, profile="dipper", poor_tracking=True, calibration=calibrated)
    assert np.mean([document["dipping"]["status"] in REDUCED for document, _ in weeks]) <= most_wrong
