import numpy as np
import pytest

from algorithms.validation.agreement import agreement, awake_to_asleep


def with_errors(errors, margin=np.nan):
    reference = 100.1 + 10 * np.arange(len(errors))
    value = reference + errors
    return agreement(reference, np.column_stack([value, value - margin, value + margin]))


def test_the_figures_match_a_calculation_on_paper():
    found = with_errors([-2, 2, 6, 14], margin=6.5)
    assert (found.bias, found.mean_absolute_error) == (5, 6)
    assert (found.sd, found.rmse) == pytest.approx(((140 / 3) ** 0.5, 60**0.5))
    assert found.correlation == pytest.approx(760 / (500 * 1160) ** 0.5)
    assert found.limits_of_agreement == pytest.approx((-8.39, 18.39), abs=0.01)
    assert found.percent_within == {5: 50, 10: 75, 15: 100}
    assert (found.coverage_percent, found.mean_interval_width) == (75, 13)


@pytest.mark.parametrize(
    ("counts", "grade"),
    [
        ((12, 5, 2, 1), "A"),
        ((12, 5, 1, 2), "B"),
        ((10, 5, 3, 2), "B"),
        ((8, 5, 4, 3), "C"),
        ((7, 13, 0, 0), "D"),
    ],
)
def test_a_bhs_grade_needs_all_three_shares(counts, grade):
    assert with_errors(np.repeat([5, -10, 15, 16], counts)).bhs_grade == grade


@pytest.mark.parametrize(("error", "grade"), [(5, "A"), (5.1, "B"), (6, "B"), (7, "C"), (7.1, "D")])
def test_the_ieee_grade_follows_the_absolute_error(error, grade):
    assert with_errors([error, -error]).ieee_1708_grade == grade


@pytest.mark.parametrize(
    ("errors", "within"), [([-3, 5, 13], True), ([-6, -5, -5], False), ([-9, 0, 9], False)]
)
def test_the_iso_limits_bound_both_bias_and_spread(errors, within):
    assert with_errors(errors).within_iso_81060_2_limits is within


def test_what_cannot_be_worked_out_is_none():
    one = with_errors([3])
    assert one.sd is one.limits_of_agreement is one.coverage_percent is one.within_iso_81060_2_limits is None
    assert with_errors([0, -10, -20]).correlation is None


def test_the_change_in_sleep_is_taken_within_each_night():
    reference = np.array([130, 110, 150, 140, 90, 200.0])
    value = np.array([135, 125, 150, 136, 120, 100.0])
    change = awake_to_asleep(reference, value, np.array([0, 1, 0, 1, 1, 0.0]), np.array([0, 0, 1, 1, 2, -1]))
    assert (change.nights, change.reference, change.estimated) == (2, -15, -12)
    assert (change.error, change.mean_absolute_error) == (3, 7)
