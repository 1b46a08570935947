from dataclasses import replace
from datetime import timedelta

import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.period import assess_period
from algorithms.documents import assessment_document
from algorithms.guidelines import ESC_2024
from algorithms.kinds import DeviceKind
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    assessment_of,
    bedside,
    calibration,
    evidence,
    holds,
    night,
    nights_of,
    only_night,
    study,
    week,
    width,
)


@pytest.mark.parametrize("gain", [0.6, 1.6])
def test_a_calibration_recording_corrects_the_dip_of_a_patient_with_an_unusual_slope(gain):
    nights = week(dip=12, gain=gain)
    before = assessment_of(evidence(nights))
    after = assessment_of(evidence(nights, calibrated=calibration(gain=gain)))
    assert abs(after["dip_percent"]["value"] - 12) < abs(before["dip_percent"]["value"] - 12)
    assert holds(after["dip_percent"], 12)
    assert (before["tracking"], after["tracking"]) == ("unproven", "shown")


def test_flat_timing_alone_is_not_called_a_non_dipper():
    assessment = assessment_of(evidence(week(dip=0)))
    assert assessment["dipping"]["status"] == "undetermined"
    assert assessment["tracking"] == "unproven"
    assert any("calibration recording" in step for step in assessment["advice"])


def test_flat_timing_is_a_non_dipper_once_tracking_is_shown():
    assessment = assessment_of(evidence(week(dip=1), calibrated=calibration()))
    assert assessment["dipping"]["status"] == "non-dipper"
    assert assessment["advice"] == []


def test_timing_that_ignores_exercise_is_poor_tracking_and_gives_no_status():
    assessment = assessment_of(evidence(week(gain=0), calibrated=calibration(gain=0)))
    assert (assessment["tracking"], assessment["dipping"]["status"]) == ("poor", "undetermined")
    assert "ambulatory" in assessment["advice"][0]


@pytest.mark.parametrize("count", [3, 7])
def test_a_rise_in_sleep_does_not_overrule_a_calibration_that_refutes_tracking(count):
    known = evidence(week(count, dip=14), calibrated=calibration(gain=0))
    assessment = assessment_of(known)
    assert (assessment["tracking"], assessment["dipping"]["status"]) == ("poor", "undetermined")
    assert {each["dipping"]["status"] for each in nights_of(known)} == {"undetermined"}


@pytest.mark.parametrize("odd_day", [0, 2])
def test_one_night_with_a_rise_does_not_make_the_flat_nights_non_dippers(odd_day):
    known = evidence([night(day, dip=14 if day == odd_day else 0) for day in range(5)])
    assessment = assessment_of(known)
    assert (assessment["tracking"], assessment["dipping"]["status"]) == ("unproven", "undetermined")
    assert "non-dipper" not in {each["dipping"]["status"] for each in nights_of(known)}


@pytest.mark.parametrize(("gain", "tracking"), [(0.55, "shown"), (0.0, "poor")])
def test_a_study_worn_with_the_sensor_calibrates_the_other_nights(gain, tracking):
    analysis = analyse(evidence(week(gain=gain), studies=[study(asleep=AWAKE * 0.85)]))
    others = assessment_document(assess_period(analysis.nights[2:], ESC_2024))
    assert others["dip_percent"]["value"] == pytest.approx(15, abs=2.5)
    assert others["tracking"] == tracking


def test_the_slope_of_one_device_kind_says_nothing_of_another():
    worn, taken = calibration()
    other = replace(worn, extraction=replace(worn.extraction, device=DeviceKind.BED))
    assert assessment_of(evidence(week(3), calibrated=(other, taken)))["tracking"] == "unproven"


def test_an_old_calibration_fades_and_is_due_again():
    fresh, old = (assessment_of(evidence(week(3), calibrated=calibration(day))) for day in (0, -400))
    assert width(old["dip_percent"]) > 1.2 * width(fresh["dip_percent"])
    assert any("Recalibration is due" in step for step in old["advice"])
    assert not any("Recalibration" in step for step in fresh["advice"])


def test_the_sensors_offset_on_each_night_changes_nothing():
    moved = [night(day, resting_ms=ms) for day, ms in enumerate([91, 126, 152])]
    assert nights_of(evidence(moved)) == nights_of(evidence(week(3)))


def test_a_mistyped_bedside_reading_is_set_aside_and_mentioned():
    taken = bedside(night())
    clean = only_night(evidence([night()], taken))
    mistyped = only_night(evidence([night()], [replace(taken[0], systolic=183), *taken[1:]]))
    assert mistyped["asleep"]["systolic"]["value"] == pytest.approx(
        clean["asleep"]["systolic"]["value"], abs=1
    )
    assert (len(clean["notes"]), len(mistyped["notes"])) == (0, 1)


def test_two_readings_that_contradict_each_other_give_wide_windows_and_no_night():
    evening, morning = bedside(night(), inside_min=[4])
    contradictory = evidence([night()], [evening, replace(morning, systolic=210)])
    (pressures,) = analyse(contradictory).pressures.values()
    _, low, high = pressures.systolic[0]
    assert low <= AWAKE <= high
    assert "disagree" in only_night(contradictory)["reasons"][0]


def test_a_mistyped_calibration_reading_does_not_spoil_the_slope():
    worn, taken = calibration()
    clean = assessment_of(evidence(week(3), calibrated=(worn, taken)))
    taken[6] = replace(taken[6], systolic=193)
    mistyped = assessment_of(evidence(week(3), calibrated=(worn, taken)))
    assert mistyped["dip_percent"]["value"] == pytest.approx(clean["dip_percent"]["value"], abs=1)


def test_exercise_readings_just_before_bed_are_no_part_of_the_awake_reference():
    bedtime = BEDTIME - timedelta(hours=5.5)
    document = only_night(evidence([night(start=bedtime)], calibrated=calibration()))
    assert document["awake"]["systolic"]["value"] == pytest.approx(AWAKE, abs=1)


def test_a_night_on_which_the_sensor_slipped_is_unusable_and_leaves_the_others_alone():
    slipped = night(3, dip=45)
    *others, last = nights_of(evidence([*week(3), slipped]))
    assert not last["usable"]
    assert "physiologically" in last["reasons"][0]
    assert others == nights_of(evidence(week(3)))
