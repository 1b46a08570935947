from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.documents import night_document
from algorithms.readings import AmbulatoryStudy
from algorithms.windows import window_centres
from tests.algorithms.handmade import (
    BEDTIME,
    assessment_of,
    bedside,
    calibration,
    evidence,
    holds,
    minutes,
    night,
    nights_of,
    only_night,
    part,
    reading,
    recording,
    study,
    week,
    width,
    with_columns,
)

START = BEDTIME - timedelta(hours=7.5)  # 15:00
RESTING, ASLEEP = 122, 112
BEDSIDE_H, DAYTIME_H = (7.8, 7.83, 16.1, 16.13), (1, 3, 5.5, 6.5, 17.5, 18.5, 21, 23)
DAYTIME = ("daytime_systolic", "daytime_diastolic", "daytime_dip_percent")


def pressure(hours, daytime):
    hour = np.asarray(hours) % 24
    return np.select([(hour >= 8) & (hour < 16), (hour >= 7.5) & (hour < 16.5)], [ASLEEP, RESTING], daytime)


def worn(timed_as, days=1):
    centre_s = window_centres(days * 86400)
    systolic = pressure(centre_s / 3600, timed_as)
    return recording(START, centre_s, systolic, asleep=systolic == ASLEEP)


def taken(hours, daytime, days=1):
    every = [24 * day + hour for day in range(days) for hour in hours]
    return [reading(START + minutes(60 * hour), float(pressure(hour, daytime))) for hour in every]


def asleep_of(document):
    return document["asleep"]["systolic"]["value"]


def ambulatory(daytime, every_h):
    readings = taken(np.arange(0.05, 24, every_h), daytime)
    return AmbulatoryStudy("study", tuple(replace(r, asleep=r.systolic == ASLEEP) for r in readings))


@pytest.mark.parametrize(
    ("daytime", "timed_as"),
    [(146, 146), (146, RESTING), (146, 100), (100, 100), (170, RESTING)],
    ids=["higher", "timing stays", "timing goes against it", "lower", "far higher"],
)
@pytest.mark.parametrize("source", ["home", "home for three days", "study"])
def test_the_daytime_is_a_level_of_its_own(source, daytime, timed_as):
    days = 3 if source == "home for three days" else 1
    readings = taken(BEDSIDE_H if source == "study" else BEDSIDE_H + DAYTIME_H, daytime, days)
    studies = [ambulatory(daytime, 0.5)] if source == "study" else []
    wear = worn(timed_as, days)
    analysis = analyse(evidence([wear], readings, calibrated=calibration(-1), studies=studies))
    nights = [night_document(each) for each in analysis.nights if each.source == "wearable"]
    in_bed = [part(wear, 24 * day + 7.5, 24 * day + 16.5) for day in range(days)]
    by_night = [replace(s, readings=tuple(r for r in s.readings if r.systolic != daytime)) for s in studies]
    alone = evidence(in_bed, taken(BEDSIDE_H, daytime, days), calibrated=calibration(-1), studies=by_night)
    assert len(nights) == days
    for each, expected in zip(nights, nights_of(alone)[-days:], strict=True):
        assert holds(each["asleep"]["systolic"], ASLEEP)
        assert asleep_of(each) == pytest.approx(asleep_of(expected), abs=0.5)
        assert each["awake"]["systolic"]["value"] == pytest.approx(
            expected["awake"]["systolic"]["value"], abs=0.5
        )
        assert each["dip_percent"]["value"] == pytest.approx(expected["dip_percent"]["value"], abs=0.5)
        assert each["timing_change_percent"] == pytest.approx(9.8, abs=0.1)
        assert each["daytime_systolic"]["value"] == pytest.approx(daytime, abs=1.5)
        assert each["daytime_diastolic"]["value"] == pytest.approx(reading(START, daytime).diastolic, abs=1.5)
        assert each["daytime_dip_percent"]["value"] == pytest.approx(
            100 * (1 - asleep_of(each) / daytime), abs=1
        )
        assert (each["notes"], each["tracking"]) == ([], "shown")
    hours = np.array([2, 7.85, 12, 20])
    windows = analysis.pressures[wear.key].systolic[(hours * 240).astype(int), 0]
    assert windows == pytest.approx(pressure(hours, daytime), abs=2)


def test_a_daytime_reading_does_not_stand_in_for_a_forgotten_morning_one():
    document = only_night(
        evidence([worn(RESTING)], taken(BEDSIDE_H[:2] + DAYTIME_H, 146), calibrated=calibration(-1))
    )
    assert asleep_of(document) == pytest.approx(ASLEEP, abs=2)
    assert document["notes"] == ["There was no morning cuff reading."]


def test_with_only_daytime_readings_the_nights_are_kept_and_their_interval_allows_for_the_step():
    document = assessment_of(evidence([worn(146, 5)], taken(DAYTIME_H, 146, 5), calibrated=calibration(-1)))
    assert document["nights_used"] == 5
    assert holds(document["asleep"]["systolic"], ASLEEP)
    assert document["nocturnal_hypertension"]["status"] == "undetermined"


def test_wear_with_no_sleep_marks_has_a_daytime_too():
    unmarked = with_columns(worn(146), asleep=np.nan)
    document = only_night(evidence([unmarked], taken(BEDSIDE_H + DAYTIME_H, 146), calibrated=calibration(-1)))
    assert asleep_of(document) == pytest.approx(ASLEEP, abs=2)
    assert document["daytime_systolic"]["value"] == pytest.approx(146, abs=2)


def test_a_study_of_many_readings_does_not_crowd_out_the_bedside_ones():
    known = evidence([worn(146)], taken(BEDSIDE_H, 146), studies=[ambulatory(146, 0.2)])
    (calibrated,) = analyse(known).calibrated
    assert calibrated.fit.anchors.resting.sum() == len(BEDSIDE_H)


def test_daytime_readings_leave_nights_worn_only_in_bed_alone():
    nights = week(3)
    at_bedside = [each for one in nights for each in bedside(one)]
    by_day = [reading(BEDTIME + timedelta(days=d, hours=h), 160) for d in range(-4, 4) for h in (-9, -7, -5)]
    assert nights_of(evidence(nights, at_bedside + by_day)) == nights_of(evidence(nights, at_bedside))


def test_windows_by_day_are_less_certain_without_a_daytime_reading():
    def at_noon(hours):
        (pressures,) = analyse(evidence([worn(140)], taken(hours, 140))).pressures.values()
        return dict(zip(("value", "low", "high"), pressures.systolic[20 * 240], strict=True))

    assert holds(at_noon(BEDSIDE_H), 140)
    assert width(at_noon(BEDSIDE_H)) > width(at_noon(BEDSIDE_H + DAYTIME_H))


@pytest.mark.parametrize(
    "known",
    [
        evidence([night()]),
        evidence([worn(146)], taken(BEDSIDE_H, 146)),
        evidence([worn(146)], taken((*BEDSIDE_H, 20), 146)),
        evidence(studies=[study(awake_count=8)]),
    ],
    ids=["a night's wear", "no daytime reading", "one daytime reading", "a study of a few waking hours"],
)
def test_too_little_of_the_day_gives_no_daytime_figures(known):
    document = only_night(known)
    assert document["usable"]
    assert [document[key] for key in DAYTIME] == [None] * 3


def test_a_studys_daytime_is_its_awake_mean_and_reaches_the_assessment():
    document = assessment_of(evidence(studies=[study(146, 112)]))
    awake = document["awake"]
    for key, same in zip(
        DAYTIME, (awake["systolic"], awake["diastolic"], document["dip_percent"]), strict=True
    ):
        assert document[key] == pytest.approx(same, abs=0.011)
