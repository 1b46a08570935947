from dataclasses import replace
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse, asleep_by_diary
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readings import CuffReading, SleepPeriod
from algorithms.windows import window_centres
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    assessment_of,
    bedside,
    calibration,
    evidence,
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


def dip_of(known):
    return only_night(known)["dip_percent"]["value"]


def test_a_night_reports_its_means_against_the_home_readings():
    document = only_night(evidence([night()], calibrated=calibration()))
    assert (document["date"], document["source"], document["usable"]) == ("2026-03-02", "wearable", True)
    assert document["awake_reference"] == "home readings"
    assert document["awake"]["systolic"]["value"] == pytest.approx(130, abs=1)
    assert document["asleep"]["systolic"]["value"] == pytest.approx(110.5, abs=2)
    assert document["asleep"]["diastolic"]["value"] == pytest.approx(67.3, abs=2)


@pytest.mark.parametrize(
    ("zone", "start", "expected"),
    [
        ("Europe/Berlin", "2026-03-03T01:30+01:00", "2026-03-02"),
        ("Pacific/Auckland", "2026-03-02T22:30+13:00", "2026-03-02"),
        ("America/Los_Angeles", "2026-03-02T22:30-08:00", "2026-03-02"),
        ("Europe/Berlin", "2026-03-28T23:00+01:00", "2026-03-28"),
        ("Europe/Berlin", "2026-10-25T02:30+01:00", "2026-10-24"),
        ("Europe/Berlin", "2026-03-03T08:00+01:00", "2026-03-02"),
    ],
)
def test_a_night_is_dated_by_the_local_evening_on_which_it_began(zone, start, expected):
    worn = replace(night(start=datetime.fromisoformat(start).astimezone(UTC)), timezone=ZoneInfo(zone))
    document = only_night(evidence([worn]))
    assert (document["date"], document["usable"]) == (expected, True)


@pytest.mark.parametrize(
    "files",
    [
        [(0, 3, 1), (3, 8, 1)],
        [(0, 5, 1), (4, 8, 1.2)],
        [(0, 8, 1), (2, 4, 0.9)],
    ],
    ids=["abutting", "overlapping", "nested"],
)
def test_a_night_in_several_files_is_the_same_one_night(files):
    whole = night()
    parts = [part(whole, from_h, to_h, timing_scale=scale) for from_h, to_h, scale in files]
    known = evidence(parts[::-1], bedside(whole))
    analysis = analyse(known)
    assert set(analysis.nights[0].input_keys) == set(analysis.pressures) == {each.key for each in parts}
    assert dip_of(known) == pytest.approx(dip_of(evidence([whole])), abs=0.5)
    assert analysis.pressures[parts[1].key].systolic[200, 0] == pytest.approx(AWAKE * 0.85, abs=4)


def test_a_sensor_put_on_again_during_the_night_gives_one_night_that_is_less_certain():
    whole = night()
    parts = [part(whole, 0, 2), part(whole, 2.5, 5, timing_scale=1.2), part(whole, 5.2, 8, timing_scale=0.85)]
    known = evidence(parts, bedside(whole))
    dip = only_night(known)["dip_percent"]
    assert dip["value"] == pytest.approx(15, abs=1)
    assert width(dip) > width(only_night(evidence([whole]))["dip_percent"])
    assert analyse(known).pressures[parts[1].key].systolic[200, 0] == pytest.approx(AWAKE * 0.85, abs=4)


def test_overlapping_files_do_not_count_their_sleep_twice():
    short = night(hours=3)
    assert not only_night(evidence([short, replace(short, key="copy")]))["usable"]


def test_a_recording_of_two_days_is_two_nights():
    centre_s = window_centres(32 * 3600)
    asleep = (centre_s % 86400 > 1200) & (centre_s % 86400 < 27600)
    worn = recording(BEDTIME, centre_s, AWAKE * (1 - 0.15 * asleep), asleep=asleep)
    documents = nights_of(evidence([worn], bedside(night(0)) + bedside(night(1))))
    assert [(each["date"], each["usable"]) for each in documents] == [
        ("2026-03-02", True),
        ("2026-03-03", True),
    ]


def test_two_devices_on_one_night_give_one_night():
    shorts = night()
    bed = replace(shorts, key="bed", extraction=replace(shorts.extraction, device=DeviceKind.BED))
    analysis = analyse(evidence([shorts, bed]))
    assert (len(analysis.nights), len(analysis.pressures)) == (1, 2)


@pytest.mark.parametrize(
    "worn",
    [
        night(start=BEDTIME - timedelta(hours=9), hours=2),
        with_columns(night(start=BEDTIME - timedelta(hours=13)), asleep=np.nan),
        replace(night(), purpose=Purpose.CALIBRATION),
    ],
    ids=["a nap", "daytime wear", "a calibration recording"],
)
def test_what_is_not_a_night_still_gets_pressures(worn):
    analysis = analyse(evidence([worn]))
    assert analysis.nights == ()
    assert worn.key in analysis.pressures


@pytest.mark.parametrize(
    ("known", "reason"),
    [
        (evidence([night(hours=3)]), "Only 2 h 19 min of sleep"),
        (evidence([with_columns(night(), timing_ms=np.nan)]), "Only 0 h 0 min of sleep"),
        (evidence([with_columns(night(), asleep=0)]), "Only 0 h 0 min of sleep"),
        (evidence([night()], bedside(night(), inside_min=[-45])), "within 30 minutes"),
        (evidence([night()], [reading(BEDTIME + minutes(240))]), "while awake"),
        (evidence([night(dip=25)], [CuffReading(BEDTIME, 95, 41)]), "diastolic"),
    ],
)
def test_an_unusable_night_says_why_and_has_no_figures(known, reason):
    (document,) = (each for each in nights_of(known) if each["source"] == "wearable")
    (given,) = document["reasons"]
    assert reason in given
    assert (document["usable"], document["dip_percent"]) == (False, None)
    assert document["dipping"]["status"] == document["nocturnal_hypertension"]["status"] == "undetermined"


def test_a_night_with_only_evening_readings_is_usable_with_wider_intervals():
    known = evidence([night()], bedside(night())[:2])
    both, one = only_night(evidence([night()])), only_night(known)
    assert width(one["asleep"]["systolic"]) > width(both["asleep"]["systolic"])
    assert width(one["awake"]["systolic"]) > width(both["awake"]["systolic"])
    assert any("morning cuff reading" in step for step in assessment_of(known)["advice"])


@pytest.mark.parametrize("inside_min", [(4, 6), (-8, -10)], ids=["readings inside", "readings outside"])
@pytest.mark.parametrize("mark", [np.nan, 1])
def test_a_dip_is_found_when_the_recording_does_not_mark_waking(mark, inside_min):
    nights = [with_columns(each, asleep=mark) for each in week(3, dip=17)]
    taken = [each for worn in nights for each in bedside(worn, inside_min=inside_min)]
    assessment = assessment_of(evidence(nights, taken, calibrated=calibration()))
    assert assessment["dip_percent"]["value"] == pytest.approx(17, abs=2)
    assert assessment["dipping"]["status"] == "dipper"


def test_recordings_of_nothing_but_sleep_do_not_make_a_dipper_a_non_dipper():
    nights = [part(each, 0.4, 7.6) for each in week()]
    nights = [replace(each, key=str(day)) for day, each in enumerate(nights)]
    taken = [each for worn in week() for each in bedside(worn)]
    assessment = assessment_of(evidence(nights, taken, calibrated=calibration()))
    assert assessment["dipping"]["status"] == "undetermined"
    assert any("Start recording before" in step for step in assessment["advice"])


def posed(worn, pose):
    windows = worn.extraction.windows
    windows = replace(windows, pose=np.array(np.broadcast_to(pose, len(windows))))
    return replace(worn, extraction=replace(worn.extraction, windows=windows))


@pytest.mark.parametrize("marks", ["right", "awake all night", "absent"])
def test_a_diary_leaves_trips_to_the_toilet_as_waking(marks):
    plain = night().extraction.windows
    trips = (plain.centre_s > 7200) & (plain.centre_s % 7200 < 900)
    asleep = (plain.asleep == 1) & ~trips
    worn = recording(
        BEDTIME, plain.centre_s, np.where(trips, 150, AWAKE * (1 - 0.15 * asleep)), asleep=asleep
    )
    without_diary = only_night(evidence([worn]))
    worn = with_columns(worn, asleep={"right": asleep, "awake all night": 0, "absent": np.nan}[marks])
    worn = worn if marks == "right" else posed(worn, np.where(trips, "upright", "supine"))
    diary = [SleepPeriod(BEDTIME + minutes(20.1), BEDTIME + minutes(459.6))]
    assert only_night(evidence([worn], diary=diary)) == without_diary
    assert np.array_equal(asleep_by_diary(worn, diary), asleep)


def test_a_short_file_of_waking_within_the_diarys_night_stays_waking():
    up = with_columns(part(night(), 3, 4), asleep=0)
    assert not asleep_by_diary(up, [SleepPeriod(BEDTIME, BEDTIME + minutes(480))]).any()


@pytest.mark.parametrize(("mark", "pose"), [(0, ""), (0, "upright"), (np.nan, ""), (np.nan, "upright")])
def test_a_diary_stands_in_for_marks_that_show_no_sleep(mark, pose):
    sleepless = posed(with_columns(night(), asleep=mark), pose)
    known = evidence([sleepless], diary=[SleepPeriod(BEDTIME + minutes(20.1), BEDTIME + minutes(459.6))])
    assert only_night(known) == only_night(evidence([night()]))
    assert np.array_equal(analyse(known).asleep[sleepless.key], night().extraction.windows.asleep)


def test_a_diary_of_another_night_changes_nothing():
    later = BEDTIME + timedelta(days=1)
    known = evidence([night()], diary=[SleepPeriod(later, later + minutes(400))])
    assert analyse(known).asleep == {}
    assert only_night(known) == only_night(evidence([night()]))


def test_a_night_worn_only_with_an_ambulatory_cuff_takes_its_sleep_and_reference_from_it():
    measured, worn = nights_of(evidence([with_columns(night(), asleep=np.nan)], [], studies=[study()]))
    assert (measured["source"], worn["source"]) == ("ambulatory", "wearable")
    assert worn["awake_reference"] == "ambulatory readings"
    assert worn["asleep"]["systolic"]["value"] == pytest.approx(110, abs=1.5)
