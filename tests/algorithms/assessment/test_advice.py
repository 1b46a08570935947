import pytest

from tests.algorithms.handmade import (
    assessment_of,
    bedside,
    calibration,
    evidence,
    night,
    only_night,
    week,
    width,
)


@pytest.mark.parametrize(
    ("known", "step"),
    [
        (evidence(week(1)), "Record more nights"),
        (evidence([night()], bedside(night())[:2]), "Take a morning cuff reading"),
        (evidence(week(3)), "Make a calibration recording"),
        (evidence(week(3, dip=10)), "An ambulatory cuff study"),
        (evidence(week(3, gain=0), calibrated=calibration(gain=0)), "Rely on an ambulatory cuff study"),
    ],
)
def test_advice_names_the_next_useful_step(known, step):
    assert step in " ".join(assessment_of(known)["advice"])


def test_a_single_reading_makes_a_night_usable_with_wider_intervals():
    one, four = (only_night(evidence([night()], bedside(night())[:count])) for count in (1, 4))
    for state in ("awake", "asleep"):
        assert width(one[state]["systolic"]) > width(four[state]["systolic"])


@pytest.mark.parametrize(("day", "due"), [(80, False), (100, True)])
def test_recalibration_is_due_ninety_days_after_the_last_one(day, due):
    document = assessment_of(evidence([night(day)], calibrated=calibration()))
    assert (document["recalibration_due"], document["recalibration_date"]) == (due, "2026-05-31")
    assert any("Recalibration is due" in step for step in document["advice"]) == due


def test_a_patient_who_was_never_calibrated_has_no_date_for_it():
    document = assessment_of(evidence([night()]))
    assert (document["recalibration_due"], document["recalibration_date"]) == (False, None)
