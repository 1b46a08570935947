from dataclasses import replace

import numpy as np
import pytest

from infra.benchmarks.simulated_weeks import STRESSES
from infra.benchmarks.week_scores import score
from infra.benchmarks.weeks import Conditions, draw_week


@pytest.fixture(scope="module")
def dipper():
    return draw_week(Conditions(profile="dipper"), seed=1)


def test_a_week_is_scored_right_against_its_truth_and_wrong_against_a_riser(dipper):
    right = score(dipper.calibrated, dipper.truth)
    wrong = score(dipper.calibrated, replace(dipper.truth, asleep_systolic=140))
    assert (right.covered, right.status_given, right.status_wrong, right.flag_wrong) == (1, 1, 0, 0)
    assert (wrong.covered, wrong.status_given, wrong.status_wrong, wrong.flag_wrong) == (0, 1, 1, 1)


def test_a_week_with_home_cuffs_only_keeps_nothing_of_the_calibration(dipper):
    assert (len(dipper.home_only.recordings), len(dipper.home_only.cuff_readings)) == (7, 28)
    assert len(dipper.calibrated.recordings) == 8


def test_every_stress_changes_what_the_model_is_given():
    def given(conditions):
        known = draw_week(conditions, seed=1).calibrated
        timing = tuple(np.nansum(each.extraction.windows.timing_ms) for each in known.recordings)
        return timing, known.cuff_readings, known.diary, len(known.ambulatory_studies)

    assert len({given(conditions) for conditions in STRESSES.values()}) == len(STRESSES)
