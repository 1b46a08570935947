from dataclasses import replace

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


def test_a_night_whose_readings_all_disagree_is_unusable_and_they_are_to_be_checked():
    evening, morning = bedside(night(), inside_min=(5,))
    known = evidence([night()], [evening, replace(morning, systolic=182)])
    document = only_night(known)
    assert not document["usable"]
    assert "cuff readings disagree" in document["reasons"][0]
    assert "Check the cuff readings" in " ".join(assessment_of(known)["advice"])


@pytest.mark.parametrize(("systolic", "noted"), [(232, True), (132, False)])
def test_an_extreme_lone_reading_is_noted(systolic, noted):
    document = only_night(evidence([night()], [replace(bedside(night())[0], systolic=systolic)]))
    assert document["usable"]
    assert any("one extreme cuff reading" in note for note in document["notes"]) == noted


def test_the_advice_allows_for_a_calibration_recording_without_its_readings():
    document = assessment_of(evidence(week(3), calibrated=(calibration()[0], [])))
    assert "add the readings of one that lacks them" in " ".join(document["advice"])
