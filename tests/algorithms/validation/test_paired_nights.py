from dataclasses import replace
from datetime import date, timedelta
from unittest import mock

import pytest

from algorithms.assessment.analysis import analyse
from algorithms.readings import AmbulatoryStudy
from algorithms.validation import holdout
from algorithms.validation.paired_nights import score_paired_nights
from tests.algorithms.handmade import (
    BEDTIME,
    bedside,
    calibration,
    evidence,
    holds,
    minutes,
    night,
    only_night,
    reading,
    study,
    week,
    width,
    with_columns,
)

FIRST = date(2026, 3, 2)


def scored(known):
    return score_paired_nights(analyse(known).nights, known)


def in_sleep(day, systolic, mark=None):
    return [reading(BEDTIME + timedelta(days=day, hours=hour), systolic, mark) for hour in (3.5, 4.5, 5.5)]


def with_readings(known, *readings):
    return replace(known, cuff_readings=(*known.cuff_readings, *readings))


def estimates(known):
    return [
        [row["scores"][part] for part in ("sensor", "status", "tracking", "baseline", "awake")]
        for row in scored(known)
    ]


def every_kind_of_asleep_reading(systolic):
    """Beside the sensor: a study, and a night cuff with and without marks. Then both without the sensor."""
    studies = [study(asleep=systolic, day=day, key=f"study {day}") for day in (0, 4)]
    unmarked = replace(studies[0].readings[-3], time=BEDTIME + minutes(200), asleep=None)
    studies[0] = replace(studies[0], readings=(*studies[0].readings, unmarked))
    home = [*in_sleep(1, systolic), *in_sleep(2, systolic, True), *in_sleep(5, systolic, True)]
    return with_readings(evidence(week(4), studies=studies), *home)


def test_no_asleep_reading_of_any_night_moves_an_estimate():
    low, high = every_kind_of_asleep_reading(100), every_kind_of_asleep_reading(140)
    assert [(row["date"], row["source"]) for row in scored(low)] == [
        ("2026-03-02", "ambulatory"),
        ("2026-03-03", "night-cuff"),
        ("2026-03-04", "night-cuff"),
    ]
    assert estimates(low) == estimates(high)
    assert [row["scores"]["cuff"]["systolic"]["value"] for row in scored(high)] == [140] * 3
    ordinary = [analyse(known).nights[1].summary.estimates for known in (low, high)]
    assert ordinary[0] != ordinary[1]


def test_an_estimate_is_that_of_a_patient_who_had_no_night_cuff():
    known = evidence([night()], calibrated=calibration())
    ((sensor, status, *_),) = estimates(with_readings(known, *in_sleep(0, 128)))
    alone = only_night(known)
    assert (sensor["systolic"], sensor["dip_percent"]) == (alone["asleep"]["systolic"], alone["dip_percent"])
    assert status["dipping"] == alone["dipping"]["status"] == "dipper"


def test_a_change_that_only_the_asleep_readings_show_does_not_reach_the_estimates():
    def known(later):
        readings = (taken for day in range(12) for taken in in_sleep(day, 105 if day < 6 else later))
        return with_readings(evidence(week(12)), *readings)

    steady, changed = known(105), known(150)
    assert analyse(changed).changes != analyse(steady).changes == ()
    assert estimates(changed) == estimates(steady)


def test_a_studys_marks_still_say_when_a_device_without_marks_slept():
    def known(asleep):
        return evidence([with_columns(night(), asleep=float("nan"))], studies=[study(asleep=asleep)])

    assert estimates(known(110)) == estimates(known(135))
    held_out = holdout.analyse_without_asleep_readings(known(110), [])
    assert held_out.nights[1].span == analyse(known(110)).nights[1].span
    assert held_out.nights[1].span.asleep_at is not None


def test_a_studys_asleep_reading_is_not_let_in_by_a_copy_among_the_home_readings():
    def known(systolic):
        last = reading(BEDTIME + minutes(445), systolic, True)
        worn = AmbulatoryStudy("study", (*study().readings, last))
        return with_readings(evidence([night()], studies=[worn]), replace(last, asleep=None))

    assert estimates(known(100)) == estimates(known(120))


def test_readings_that_came_after_the_analysis_are_held_out_too():
    known = with_readings(evidence(week(2)), *in_sleep(0, 110))
    nights = analyse(known).nights
    assert score_paired_nights(nights, with_readings(known, *in_sleep(1, 150))) == scored(known)


def test_it_takes_one_analysis_and_none_without_a_paired_night():
    paired, apart = every_kind_of_asleep_reading(110), evidence([night()], studies=[study(day=3)])
    with mock.patch.object(holdout, "analyse", wraps=analyse) as held_out:
        assert scored(apart) == []
        assert held_out.call_count == 0
        assert len(scored(paired)) == 3
        assert held_out.call_count == 1


def test_all_dips_are_taken_from_the_resting_readings_and_not_the_studys_day():
    known = evidence([night()], studies=[study(awake=150, asleep=123.5)])
    scores = scored(known)[0]["scores"]
    assert scores["awake"] == {"reference": "home readings", "readings": 4, "systolic": 130, "diastolic": 80}
    assert (scores["cuff"]["dip_percent"]["value"], scores["cuff"]["dipping"]) == (5, "non-dipper")
    assert analyse(known).nights[0].dipping == "dipper"
    baseline = scores["baseline"]
    assert [baseline[name]["value"] for name in ("systolic", "diastolic", "dip_percent")] == [117, 72, 10]
    assert (baseline["dipping"], baseline["nocturnal_hypertension"]) == ("dipper", "yes")
    assert holds(baseline["dip_percent"], 0)


def test_without_home_readings_the_studys_near_the_wear_stand_in():
    scores = scored(evidence([night()], [], studies=[study(awake=140, asleep=119)]))[0]["scores"]
    assert (scores["awake"]["reference"], scores["awake"]["systolic"]) == ("ambulatory readings", 140)
    assert scores["cuff"]["dip_percent"]["value"] == 15


def test_three_readings_leave_the_cuffs_own_figure_less_certain_than_a_study():
    by_study, by_night_cuff, _ = (row["scores"]["cuff"] for row in scored(every_kind_of_asleep_reading(110)))
    assert width(by_night_cuff["systolic"]) > 2 * width(by_study["systolic"])


@pytest.mark.parametrize(
    ("known", "reason"),
    [
        (evidence([night(hours=3)], studies=[study()]), "Sensor: Only 2 h"),
        (evidence([night()], in_sleep(0, 110) + bedside(night(1))), "Sensor: No resting cuff reading"),
        (evidence([night()], studies=[study(asleep_count=2)]), "Cuff: The study has 24 valid awake and 2"),
    ],
)
def test_a_night_that_cannot_be_scored_is_listed_with_the_reason(known, reason):
    (row,) = scored(known)
    assert (row["device"], row["scores"]) == ("shorts", None)
    assert row["reasons"][0].startswith(reason)


@pytest.mark.parametrize("source", ["wearable", "ambulatory"])
def test_an_excluded_night_makes_no_pair(source):
    known = evidence([night()], studies=[study()])
    assert scored(replace(known, excluded_nights=frozenset({(FIRST, source)}))) == []


def test_a_night_with_both_cuffs_counts_once():
    def source(worn):
        (row,) = scored(with_readings(evidence([night()], studies=[worn]), *in_sleep(0, 112)))
        return row["source"]

    assert (source(study()), source(study(asleep_count=2))) == ("ambulatory", "night-cuff")
