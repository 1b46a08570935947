"""Home readings that were taken in sleep: alone, and beside a sensor."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.comparison import compare_periods
from algorithms.assessment.current import assess_current
from algorithms.assessment.posterior import Figure
from algorithms.assessment.stored import night_from_state, night_to_state
from algorithms.documents import assessment_document, night_document
from algorithms.guidelines import ESC_2024
from algorithms.kinds import DeviceKind
from algorithms.readings import SleepPeriod
from infra.benchmarks.report import Figure as Target
from infra.benchmarks.simulated_night_cuffs import CUFFED, SHIFTED, night_cuff_row, waking_rows
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    bedside,
    calibration,
    evidence,
    holds,
    minutes,
    night,
    nights_of,
    part,
    reading,
    study,
    week,
    width,
    with_columns,
)

SET_HOURS = (210, 270, 330)  # minutes after bedtime: 2, 3 and 4 a.m.


def in_sleep(days, systolic=110, asleep=None, at=SET_HOURS):
    return [reading(BEDTIME + timedelta(days=day) + minutes(m), systolic, asleep) for day in days for m in at]


def waking(days, systolic=AWAKE):
    return in_sleep(days, systolic, at=(4, 6, 474, 476))


def diary(days, from_min=20, to_min=460):
    starts = (BEDTIME + timedelta(days=day) for day in days)
    return [SleepPeriod(start + minutes(from_min), start + minutes(to_min)) for start in starts]


def current(known):
    analysis = analyse(known)
    assessed = assess_current(
        analysis.nights, analysis.changes, analysis.resting_readings, ESC_2024, today=date.max, days=14
    )
    return assessment_document(assessed)


def cuffed(known):
    return [each for each in nights_of(known) if each["source"] == "night-cuff"]


def as_bed(worn):
    return replace(worn, extraction=replace(worn.extraction, device=DeviceKind.BED))


DAYS = range(3)


@pytest.mark.parametrize(
    "known",
    [
        evidence([], waking(DAYS, 136) + in_sleep(DAYS, 102, asleep=True)),
        evidence([], waking(DAYS, 136) + in_sleep(DAYS, 102), diary=diary(DAYS)),
        evidence(week(3, dip=25), waking(DAYS, 136) + in_sleep(DAYS, 102)),
    ],
    ids=["mark", "diary", "sensor"],
)
def test_readings_in_sleep_make_nights_and_stay_out_of_the_home_mean(known):
    nights, assessment = cuffed(known), current(known)
    assert [each["date"] for each in nights] == ["2026-03-02", "2026-03-03", "2026-03-04"]
    assert {(each["dip_percent"]["value"], each["night_cuff_readings"]) for each in nights} == {(25, 3)}
    assert {each["dipping"]["status"] for each in nights} == {"undetermined"}
    assert [assessment["home"][key] for key in ("status", "systolic", "readings")] == ["high", 136, 12]
    assert (assessment["dipping"]["status"], assessment["nights_used"]) == ("extreme-dipper", 3)


@pytest.mark.parametrize(
    ("readings", "status"),
    [
        (in_sleep([0], 150, True, at=range(120, 420, 30)), "undetermined"),
        (in_sleep([0], 150, True) + in_sleep([1], 150, True, at=(210, 270)), "undetermined"),
        (in_sleep([0, 1], 150, True), "yes"),
        (in_sleep(range(6), 150, True, at=[270]), "yes"),
    ],
    ids=["ten on one night", "five on two", "six on two", "six on six"],
)
def test_a_status_needs_six_readings_on_two_nights(readings, status):
    assessment = current(evidence([], waking(range(6)) + readings))
    assert assessment["nocturnal_hypertension"]["status"] == status
    assert any("those so far are high" in line for line in assessment["advice"]) == (status != "yes")


def test_a_status_needs_nine_chances_in_ten():
    assessment = current(evidence([], waking(DAYS) + in_sleep(DAYS, 116, True)))
    assert assessment["dipping"]["status"] == "undetermined"
    assert assessment["advice"] == [
        "Have the cuff measure in sleep on more nights: each will narrow the estimate."
    ]


def test_readings_that_nothing_marks_count_as_waking_and_the_assessment_says_so():
    known = evidence([], waking(DAYS) + in_sleep(DAYS))
    assessment = current(known)
    assert (nights_of(known), assessment["home"]["readings"]) == ([], 21)
    assert assessment["notes"][0].startswith("9 home readings from 1 to 5 a.m. count as waking")
    assert current(evidence([], in_sleep(DAYS, at=(350, 352))))["notes"] == []  # an early riser's


def test_a_mark_overrules_the_diary_and_outlives_a_copy_without_it():
    awake, copy = in_sleep([0], 150, False, at=[270]), in_sleep([0], 150, at=[270])
    assert cuffed(evidence([], waking([0]) + awake + copy, diary=diary([0]))) == []


def test_a_diary_that_begins_before_the_evening_readings_leaves_them_waking():
    (only,) = cuffed(evidence([], waking([0]) + in_sleep([0]), diary=diary([0], -30, 500)))
    assert (only["night_cuff_readings"], only["awake"]["systolic"]["value"]) == (3, AWAKE)


@pytest.mark.parametrize("worn", [[], [night()]], ids=["diary", "sensor"])
def test_an_hourly_cuff_is_not_taken_for_the_evening_or_the_morning(worn):
    hourly = in_sleep([0], at=range(60, 421, 60))
    (only,) = cuffed(evidence(worn, waking([0]) + hourly, diary=[] if worn else diary([0])))
    assert (only["night_cuff_readings"], only["awake"]["systolic"]["value"]) == (7, AWAKE)


@pytest.mark.parametrize(
    ("awake_min", "pose", "count"), [(4, "supine", 3), (4, "upright", 2), (20, "supine", 2)]
)
def test_only_clear_waking_takes_a_reading_out_of_sleep(awake_min, pose, count):
    windows = night().extraction.windows
    roused = np.abs(windows.centre_s - 270 * 60) <= awake_min * 60
    worn = with_columns(night(pose=np.where(roused, pose, "supine")), asleep=windows.asleep * ~roused)
    (only,) = cuffed(evidence([worn], waking([0]) + in_sleep([0])))
    assert only["night_cuff_readings"] == count


def test_a_shift_workers_night_has_the_sensors_date():
    worn = night(start=BEDTIME + timedelta(hours=11))
    asleep = [reading(worn.extraction.start + minutes(m), 110) for m in SET_HOURS]
    assert {each["date"] for each in nights_of(evidence([worn], bedside(worn) + asleep))} == {"2026-03-02"}


def test_a_naps_reading_counts_neither_at_home_nor_in_the_night():
    known = evidence([], waking([0]) + in_sleep([0], 110, True) + in_sleep([0], 90, True, at=[-480]))
    assert (cuffed(known)[0]["asleep"]["systolic"]["value"], current(known)["home"]["readings"]) == (110, 4)


def test_a_night_without_its_own_waking_readings_borrows_them_and_is_less_sure():
    own, borrowed = (cuffed(evidence([], waking(days) + in_sleep([0], 110, True)))[0] for days in ([0], [2]))
    assert width(borrowed["dip_percent"]) > width(own["dip_percent"]) + 2
    assert "days around stand in" in borrowed["notes"][0]


def test_without_any_waking_reading_the_night_is_judged_and_the_dip_is_unknown():
    known = evidence([], in_sleep(DAYS, 160, True))
    assessment = current(known)
    assert (assessment["nocturnal_hypertension"]["status"], assessment["dipping"]["status"]) == (
        "yes",
        "undetermined",
    )
    for result in (assessment, *cuffed(known)):
        assert (
            result["asleep"]["systolic"]["value"],
            result["awake"]["systolic"],
            result["dip_percent"],
        ) == (160, None, None)
    assert "two on waking" in assessment["advice"][0]


def test_readings_at_the_two_ends_of_a_sleep_both_count():
    (only,) = cuffed(
        evidence([], waking([0]) + in_sleep([0], 165, True, at=[90]) + in_sleep([0], 105, True, at=[400]))
    )
    assert only["asleep"]["systolic"]["value"] == 135


@pytest.mark.parametrize(("day", "status"), [(0, "yes"), (8, "no")], ids=["an earlier study", "a later one"])
def test_a_night_cuffs_finding_yields_only_to_a_later_study(day, status):
    nights = range(1, 7)
    assessment = current(
        evidence([], waking(nights) + in_sleep(nights, 150, True), studies=[study(asleep=105, day=day)])
    )
    assert assessment["nocturnal_hypertension"]["status"] == status
    assert any("night cuff's readings up to 2026-03-08" in note for note in assessment["notes"])


def test_bedside_readings_stay_waking_where_a_laboratory_scored_sleep_around_them():
    stage = np.where(np.arange(len(night().extraction.windows)) < 4, "W", "N2")
    assert cuffed(evidence([night(stage=stage)])) == []


def test_a_slip_widens_its_night_and_an_impossible_reading_is_left_out():
    plain, slipped, impossible = (
        cuffed(evidence([], waking([0]) + in_sleep([0], 110, True) + in_sleep([0], value, True, at=[390])))[0]
        for value in (110, 190, 280)
    )
    assert width(slipped["asleep"]["systolic"]) > 2 * width(plain["asleep"]["systolic"])
    assert (impossible["asleep"]["systolic"]["value"], impossible["night_cuff_readings"]) == (110, 3)
    assert "190/119 mmHg in sleep: it counts" in slipped["notes"][0]
    assert "out of range" in impossible["notes"][0]


def test_a_night_is_restored_whole():
    (only,) = analyse(evidence([], waking([0]) + in_sleep([0]), diary=diary([0]))).nights
    assert night_document(night_from_state(night_to_state(only))) == night_document(only)


def shifted_week(days):
    """The timing rises as in a dip of 9%, at a pressure that falls by 2%."""
    worn = [as_bed(each) for each in week(dip=9, resting_ms=200)]
    return evidence(worn, waking(range(7)) + in_sleep(days, 0.98 * AWAKE))


def test_a_shift_in_sleep_gives_no_status_and_the_advice_names_the_cure():
    assessment = current(shifted_week([]))
    assert assessment["dipping"]["status"] == "undetermined"
    assert assessment["advice"][0].startswith("Have a cuff measure in sleep")


def test_readings_in_sleep_teach_the_shift_for_the_nights_around_unless_they_are_excluded():
    known = shifted_week(DAYS)
    excluded = frozenset((date(2026, 3, 2 + day), "night-cuff") for day in DAYS)
    untaught, taught, set_aside = (
        nights_of(each)[-1] for each in (shifted_week([]), known, replace(known, excluded_nights=excluded))
    )
    assert taught["dip_percent"]["value"] < untaught["dip_percent"]["value"] - 1.5
    assert set_aside == untaught
    assert current(known)["dipping"]["status"] == "non-dipper"
    assert current(replace(known, excluded_nights=excluded))["home"]["readings"] == 28


@pytest.mark.parametrize(("gain", "tracking"), [(1, "unproven"), (0, "poor")])
def test_a_calm_arrival_time_is_called_poor_only_if_it_did_not_rise_as_the_cuff_fell(gain, tracking):
    worn = [as_bed(each) for each in week(3, gain=gain, resting_ms=200)]
    assert current(evidence(worn, waking(DAYS) + in_sleep(DAYS, 0.85 * AWAKE)))["tracking"] == tracking


def test_an_old_night_cuff_does_not_pin_todays_dip():
    worn = [night(day, gain=0) for day in (*range(6), 60, 61, 62)]
    readings = [taken for each in worn for taken in bedside(each)] + in_sleep(range(6), 0.8 * AWAKE)
    then, *_, now = (each["dip_percent"] for each in nights_of(evidence(worn, readings)) if each["tracking"])
    assert (holds(then, 5), holds(now, 5)) == (False, True)


def test_under_poor_tracking_the_night_cuff_alone_counts():
    known = evidence(week(gain=0), waking(range(7)) + in_sleep(DAYS, 100), calibrated=calibration(gain=0))
    assessment = current(known)
    assert (assessment["tracking"], assessment["dipping"]["status"]) == ("poor", "extreme-dipper")
    assert assessment["nights_by_source"] == {"wearable": 0, "ambulatory": 0, "night-cuff": 3}


def test_the_sensor_gives_no_all_clear_that_the_cuff_contradicts():
    unworn = in_sleep([11, 12], 140, True) + waking([11, 12])
    assessment = current(evidence(week(11, dip=22), waking(range(11)) + unworn, calibrated=calibration()))
    assert assessment["nights_by_source"] == {"wearable": 11, "ambulatory": 0, "night-cuff": 2}
    assert (assessment["dipping"]["status"], assessment["nocturnal_hypertension"]["status"]) == (
        "riser",
        "yes",
    )
    assert "night cuff's readings up to 2026-03-14 alone" in assessment["notes"][0]


def test_a_patient_with_only_a_night_cuff_who_gets_worse_is_seen_to():
    known = evidence(
        [], waking(range(14)) + in_sleep(range(10), 105, True) + in_sleep(range(10, 14), 138, True)
    )
    assessment, nights = current(known), analyse(known).nights
    assert (assessment["change"]["date"], assessment["dipping"]["status"]) == ("2026-03-12", "riser")
    compared = compare_periods(nights[:10], nights[10:], ESC_2024)
    assert compared.instrument == "night-cuff"
    assert compared.difference[Figure.ASLEEP_SYSTOLIC].value == pytest.approx(33)


@pytest.mark.parametrize("tracking", [{}, {"calibrated": calibration(gain=0)}], ids=["unproven", "poor"])
def test_old_readings_in_sleep_give_no_all_clear_over_newer_nights(tracking):
    worn = [night(day, dip=-3) for day in range(5, 12)]
    readings = waking(DAYS, 122) + in_sleep(DAYS, 100, True) + waking(range(5, 12), 126)
    assessment = current(evidence(worn, readings, **tracking))
    assert "dipper" not in assessment["dipping"]["status"].replace("non-dipper", "")
    assert assessment["nocturnal_hypertension"]["status"] != "no"


def test_a_rise_at_home_since_the_last_night_leaves_no_all_clear():
    earlier = waking(DAYS, 122) + in_sleep(DAYS, 100, True)
    assert current(evidence([], earlier))["nocturnal_hypertension"]["status"] == "no"
    assessment = current(evidence([], earlier + waking(range(3, 8), 154)))
    assert assessment["nocturnal_hypertension"]["status"] == "undetermined"
    assert "has risen since the last night" in assessment["notes"][0]


@pytest.mark.parametrize("systolic", [160, 270], ids=["high", "beyond a study's range"])
def test_one_high_night_after_good_ones_is_told_and_leaves_no_all_clear(systolic):
    readings = waking(range(10), 122) + in_sleep(range(9), 90, True) + in_sleep([9], systolic, True)
    assessment = current(evidence([], readings))
    assert assessment["nocturnal_hypertension"]["status"] == "undetermined"
    assert assessment["advice"][0].startswith("Review the night of 2026-03-11")


@pytest.mark.parametrize("hours", [2.5, 4, 5.6])
def test_a_cuff_that_goes_on_after_the_sensor_died_is_still_asleep(hours):
    known = evidence([part(night(), 0, hours)], waking([0]) + in_sleep([0]))
    assert (cuffed(known)[0]["night_cuff_readings"], current(known)["home"]["systolic"]) == (3, AWAKE)


@pytest.mark.parametrize(
    "worn", [[], [night()], [with_columns(night(), asleep=np.nan)]], ids=["no sensor", "marks", "no marks"]
)
def test_a_diary_that_is_two_hours_late_invents_no_night_cuff(worn):
    assert cuffed(evidence(worn, waking([0]), diary=diary([0], 140, 580))) == []


@pytest.mark.slow
def test_simulated_weeks_meet_their_targets():
    seeds, bed = range(60), {"device": DeviceKind.BED}
    rows = [
        *waking_rows([], replace(SHIFTED, **bed), seeds),
        night_cuff_row("sensor", replace(CUFFED, **bed), 2.0, seeds),
        night_cuff_row("alone", CUFFED, 2.5, range(200), sensor=False),
    ]
    assert [str(cell) for row in rows for cell in row if isinstance(cell, Target) and cell.missed] == []
