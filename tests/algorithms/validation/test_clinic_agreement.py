import numpy as np
import pytest

from algorithms.validation.agreement import agreement
from algorithms.validation.clinic_agreement import agreement_document
from algorithms.validation.patient_agreement import patient_agreement
from tests.support.paired import paired_night


def summary(errors_by_patient, **night):
    return pooled([paired_night(error, **night) for error in errors] for errors in errors_by_patient)


def pooled(nights_by_patient):
    return agreement_document("shorts", list(map(patient_agreement, nights_by_patient)))


def test_with_one_night_each_the_figures_are_the_ordinary_ones():
    errors = np.random.default_rng(1).normal(2, 5, 30)
    found = summary(errors[:, None])["systolic"]["sensor"]
    usual = agreement(np.zeros(30), errors[:, None] + [0, -4, 4])
    assert [found["bias"], found["rmse"], found["coverage_percent"]] == pytest.approx(
        [usual.bias, usual.rmse, usual.coverage_percent], abs=0.01
    )
    assert tuple(found["limits_of_agreement"].values()) == pytest.approx(usual.limits_of_agreement, abs=0.01)


def test_a_patient_with_many_nights_weighs_no_more_than_another():
    found = summary([[0] * 100, [10]])["systolic"]["sensor"]
    assert (found["bias"], found["coverage_percent"]) == (5, 50)


def test_the_limits_hold_the_spread_within_patients_too():
    limits = summary([[-3, 3]] * 10)["systolic"]["sensor"]["limits_of_agreement"]
    assert limits == {"low": -5.88, "high": 5.88}


def test_widened_coverage_allows_for_the_cuffs_own_error():
    found = summary([[3.9], [-4.9], [4.9], [5.1]])["dip_percent"]["sensor"]
    assert (found["coverage_percent"], found["widened_coverage_percent"]) == (25, 75)
    assert found["mean_interval_width"] == 8


@pytest.mark.parametrize(("patients", "nights", "too_few"), [(9, 30, True), (19, 1, True), (10, 2, False)])
def test_too_few_patients_or_nights_give_no_limits_and_no_verdict(patients, nights, too_few):
    found = summary([[1] * nights] * patients)
    assert found["too_few"] is too_few
    assert (found["systolic"]["sensor"]["limits_of_agreement"] is None) is too_few
    assert found["systolic"]["against_baseline"] == ("undetermined" if too_few else "better")


@pytest.mark.parametrize(
    ("errors", "standing"), [([9, 10], "worse"), ([1, 12], "undetermined"), ([7, -7], "undetermined")]
)
def test_a_sensor_must_clearly_differ_from_the_baseline(errors, standing):
    found = summary([[error] for error in errors] * 10)["systolic"]
    assert (found["baseline"]["rmse"], found["against_baseline"]) == (7, standing)


def test_classes_agree_by_their_side_of_the_limit():
    nights = [
        paired_night(cuff=125, status="riser"),
        paired_night(-10, cuff=125, status="dipper"),
        paired_night(cuff=125),
        paired_night(cuff=105, status="dipper"),
    ]
    found = pooled([nights[:2], nights[2:]])
    names = ("nights", "agreed", "disagreed", "undetermined", "value_agreed", "baseline_agreed")
    assert [found["reduced_dip"]["present"][name] for name in names] == [3, 1, 1, 1, 2, 0]
    assert [found["reduced_dip"]["absent"][name] for name in names] == [1, 1, 0, 0, 1, 1]
    assert found["nocturnal_hypertension"]["present"]["undetermined"] == 3


def test_nights_without_scores_are_counted_but_are_never_enough():
    failed = paired_night() | {"scores": None, "reasons": ["Simulated"]}
    found = pooled([[failed]] * 30)
    assert (found["nights"], found["patients"], found["nights_scored"]) == (30, 30, 0)
    assert (found["too_few"], found["systolic"]) == (True, None)
