import json
from dataclasses import replace

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.comparison import compare_periods
from algorithms.assessment.period import assess_period
from algorithms.assessment.stored import night_from_state, night_to_state
from algorithms.documents import assessment_document, comparison_document
from algorithms.guidelines import ESC_2024
from algorithms.kinds import DeviceKind
from tests.algorithms.assessment.simulated import figures, treated
from tests.algorithms.handmade import assessment_of, calibration, evidence, holds, night, study, week, width

PATIENTS = 12
TREATMENT = {"lower_mmhg": 8, "deeper_points": 9}


def compared(nights, split):
    return comparison_document(compare_periods(nights[:split], nights[split:], ESC_2024))


def stepped(each, **known):
    return analyse(
        evidence([night(day, dip=5 if day < each else 15) for day in range(2 * each)], **known)
    ).nights


@pytest.mark.parametrize("treatment", [{}, TREATMENT], ids=["no change", "a real change"])
def test_the_interval_on_a_difference_holds_the_truth(treatment):
    held, found = [], 0
    for seed in range(PATIENTS):
        nights, truth = treated(seed, np.repeat([0, 1], 4), **treatment)
        difference = compared(nights, 4)["difference"]
        held += map(holds, figures(difference), truth)
        found += difference["asleep"]["systolic"]["high"] < 0
    assert np.mean(held) >= 0.85
    assert found >= 0.75 * PATIENTS if treatment else found <= 0.2 * PATIENTS


@pytest.mark.parametrize("treatment", [{}, TREATMENT], ids=["no change", "a real change"])
def test_the_interval_on_a_trend_holds_the_truth(treatment):
    held = []
    for seed in range(PATIENTS):
        nights, truth = treated(seed, np.arange(8) / 7, **treatment)
        trend = assessment_document(assess_period(nights, ESC_2024))["trend"]
        held += map(holds, figures(trend["per_week"]), truth)
    assert np.mean(held) >= 0.85


def test_an_abrupt_change_is_not_blurred_by_neighbouring_nights():
    nights = stepped(4, calibrated=calibration())
    document = compared(nights, 4)
    at_the_fitted_gain = 10 * np.mean(1 / np.array([each.gains for each in nights]))
    pooled = document["after"]["dip_percent"]["value"] - document["before"]["dip_percent"]["value"]
    assert document["difference"]["dip_percent"]["value"] == pytest.approx(at_the_fitted_gain, abs=0.5)
    assert holds(document["difference"]["dip_percent"], 10)
    assert document["difference"]["dip_percent"]["value"] > pooled


def test_the_error_in_the_slope_widens_a_change_but_cancels_where_there_is_none():
    changed = compared(stepped(10), 10)["difference"]["dip_percent"]
    steady = compared(analyse(evidence(week(20))).nights, 10)["difference"]["dip_percent"]
    assert width(changed) > 2 * width(steady)


def test_timing_that_does_not_track_cannot_rule_a_change_out():
    document = compared(analyse(evidence(week(8, gain=0), calibrated=calibration(gain=0))).nights, 4)
    assert holds(document["difference"]["dip_percent"], 8)
    assert "may miss a change" in document["notes"][0]


def test_two_ambulatory_studies_differ_by_what_they_measured():
    nights = analyse(evidence(studies=[study(140, 133), study(130, 110.5, day=30, key="later")])).nights
    values = [estimate["value"] for estimate in figures(compared(nights, 1)["difference"])]
    assert values == pytest.approx([-10, -6.5, -22.5, -14.6, 10])


def test_a_comparison_needs_only_stored_nights():
    nights = stepped(2)
    stored = [night_from_state(json.loads(json.dumps(night_to_state(each)))) for each in nights]
    assert compared(stored, 2) == compared(nights, 2)


def test_an_empty_period_or_two_kinds_of_device_give_a_reason_and_no_difference():
    first, second = stepped(1)
    for nights, reason in (
        ([first], "later period"),
        ([first, replace(second, device=DeviceKind.BED)], "share no"),
    ):
        document = compared(nights, 1)
        assert (document["comparable"], figures(document["difference"])) == (False, [None] * 5)
        assert reason in document["reasons"][0]


def test_two_nights_have_no_trend():
    assert assessment_of(evidence(week(2)))["trend"] is None
