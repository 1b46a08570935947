import random
from contextlib import suppress
from zoneinfo import ZoneInfo

import pytest

from algorithms.errors import InputError
from algorithms.readers import cuff
from algorithms.readers.cuff import read_cuff_file

BERLIN = ZoneInfo("Europe/Berlin")
HEADER = "time,systolic,diastolic,pulse\n"
ROWS = ["2026-03-03 22:10,131,84.5,66\n", "2026-03-14 06:40,127,81,\n"]
PLAIN = HEADER + "".join(ROWS)
EXPECTED = [("2026-03-03T22:10:00+01:00", 131, 84.5, 66), ("2026-03-14T06:40:00+01:00", 127, 81, None)]
NOTED = PLAIN.replace("pulse", "pulse,note").replace(",66", ",66,{}")


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "cuff.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_cuff_file(path, timezone=BERLIN, **options)

    return read


def values(file):
    return [(one.time.isoformat(), one.systolic, one.diastolic, one.pulse) for one in file.readings]


def at(*times):
    return HEADER + "".join(f'"{time}",{120 + row},80,60\n' for row, time in enumerate(times))


UNTIDY = {
    "plain": PLAIN,
    **{name: NOTED.format("café").encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "old Mac line ends": PLAIN.replace("\n", "\r"),
    "semicolons and decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "tabs": PLAIN.replace(",", "\t"),
    "title and blank rows": "Blood pressure; by time\n\n" + PLAIN.replace("\n", "\n,,,\n\n"),
    "newest first": HEADER + ROWS[1] + ROWS[0],
    "units in cells": PLAIN.replace("131", "131 mmHg").replace("66", "66 bpm"),
    "a zero pulse": PLAIN.replace("81,", "81,0"),
    "a note with commas": NOTED.format("dizzy, sat down"),
    "a note on two lines": NOTED.format('"dizzy\nsat down"'),
    "other headings in another order": "DIA(mmHg),Heart rate,Date,Time,Sys.mmHg.\n"
    "84.5,66,2026/03/03,10:10 PM,131\n81,-,2026/03/14,6:40 AM,127\n",
}


@pytest.mark.parametrize("content", UNTIDY.values(), ids=UNTIDY)
def test_an_untidy_file_gives_the_same_readings(read, content):
    file = read(content)
    assert (values(file), file.skipped) == (EXPECTED, ())


@pytest.mark.parametrize(
    "written",
    [
        "2026-03-23T21:10:00Z",
        "2026-03-23 16:10:00 -0500",
        "2026/3/23 22:10",
        "23.03.2026 - 22:10",
        "23/03/26 22:10",
        "3/23/2026 10:10 p.m.",
        "Mon, 23 Mar 2026 21:10:00 GMT",
        "March 23, 2026 at 10:10\u202fPM",
        "1774300200",
        "1774300200000",
        "46104.92361111",
    ],
)
def test_each_way_to_write_a_time_gives_the_same_instant(read, written):
    assert read(at(written)).readings[0].time.timestamp() == 1774300200


def test_midnight_and_noon_on_a_twelve_hour_clock(read):
    file = read(at("2026-03-23 12:05 AM", "2026-03-23 12:05 PM"))
    assert [reading.time.hour for reading in file.readings] == [0, 12]


def test_a_heading_that_says_utc_overrides_the_patient_s_zone(read):
    assert values(read(PLAIN.replace("time", "Time (UTC)")))[0][0] == "2026-03-03T22:10:00+00:00"


@pytest.mark.parametrize(("other", "month"), [("25/04/2026 08:00", 4), ("04/25/2026 08:00", 3)])
def test_another_row_settles_day_and_month(read, other, month):
    assert read(at("03/04/2026 08:00", other)).readings[0].time.month == month


def test_exact_duplicates_merge_and_two_readings_in_one_minute_stay(read):
    file = read(PLAIN + PLAIN + "2026-03-03T21:10Z,131,84.5,66\n2026-03-03 22:10,129,83,66\n")
    assert ([reading.systolic for reading in file.readings], file.duplicates) == ([131, 129, 127], 3)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2026-03-05 08:00,2047,2047,", "systolic 2047 is outside"),
        ("2026-03-05 08:00,80,120,", "swapped"),
        ("2026-03-05 08:00,,,61", "systolic pressure is missing"),
        ("2026-03-05 08:00,12O,80,", "'12O' is not a number"),
        ("2026-03-05 08:00,120,80,5,61", "5 cells and the header has 4"),
        ("2026-02-30 08:00,120,80,", "no such date"),
        ("2026-03-05,120,80,", "no time of day"),
        ("0001-01-01T00:00+14:00,120,80,", "year"),
    ],
)
def test_a_bad_row_is_skipped_with_its_line_and_loses_nothing_else(read, row, reason):
    file = read(f"A title\n{HEADER}{ROWS[0]}\n{row}\n{ROWS[1]}")
    (skipped,) = file.skipped
    assert (values(file), skipped.line) == (EXPECTED, 5)
    assert reason in skipped.reason


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (HEADER, "no rows under the header"),
        ("".join(ROWS), "no header"),
        (PLAIN.replace("diastolic", "other"), "line 1: the header has no column for diastolic"),
        (PLAIN.replace("pulse", "Systolic"), "columns 2 and 4 could each be systolic"),
        (HEADER + "2026-03-05 08:00,17.5,11.2,60", "no reading can be used; line 2: systolic 17.5"),
        (NOTED.format('"dizzy'), "line 2: a quotation mark"),
        (at("03/04/2026 08:00"), "line 2: '03/04/2026' is ambiguous: day and month"),
        (at("25/04/2026 08:00", "04/26/2026 08:00"), "line 2.* day first, but line 3.* month first"),
        (b"PK\x03\x04" + bytes(50), "save it as CSV"),
        (bytes(range(256)), "not a text file"),
        ("x" * 200_000, "line 1 is longer"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_file_that_cannot_be_used_is_refused_by_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_too_many_rows_are_refused(read, monkeypatch):
    monkeypatch.setattr(cuff, "MAX_ROWS", 1)
    with pytest.raises(InputError, match="more than 1 rows"):
        read(PLAIN)


@pytest.mark.parametrize("direction", [1, -1])
def test_the_order_of_rows_settles_the_repeated_hour(read, direction):
    clock = ["01:40", "02:10", "02:40", "02:10", "02:40", "03:10"][::direction]
    file = read(at(*(f"2026-10-25 {time}" for time in clock)))
    first = file.readings[0].time
    assert [(reading.time - first).seconds // 60 for reading in file.readings] == [0, 30, 60, 90, 120, 150]
    assert [reading.systolic for reading in file.readings] == [*range(120, 126)][::direction]
    assert not file.warnings


def test_a_lone_reading_in_the_repeated_hour_is_kept_with_a_warning(read):
    file = read(at("2026-10-25 02:30"))
    assert values(file)[0][0] == "2026-10-25T02:30:00+02:00"
    assert "line 2: 2026-10-25 02:30 came twice" in file.warnings[0]


def test_a_home_reading_in_the_skipped_hour_is_on_winter_time_and_later_ones_are_not(read):
    times = [time for time, *_ in values(read(at("2026-03-29 02:30", "2026-03-29 22:00")))]
    assert times == ["2026-03-29T02:30:00+01:00", "2026-03-29T22:00:00+02:00"]


def test_a_home_file_keeps_its_sleep_marks_and_may_leave_them_out(read):
    rows = "".join(f"2026-03-03 0{hour}:00,120,80,{mark}\n" for hour, mark in enumerate(["1.0", "No", ""]))
    file = read("time,systolic,diastolic,asleep\n" + rows)
    assert ([reading.asleep for reading in file.readings], file.warnings) == ([True, False, None], ())


def test_a_sleep_column_that_holds_hours_marks_nothing_and_costs_no_reading(read):
    file = read("time,systolic,diastolic,sleep\n2026-03-03 07:00,120,80,7.5\n2026-03-04 07:00,120,80,1\n")
    assert [reading.asleep for reading in file.readings] == [None, None]
    assert "'7.5' is neither 0 nor 1" in file.warnings[0]


def test_one_odd_mark_or_a_row_of_totals_leaves_the_other_marks(read):
    rows = "".join(f"2026-03-03 0{hour}:00,120,80,{mark}\n" for hour, mark in enumerate("1102"))
    file = read(f"time,systolic,diastolic,asleep\n{rows}Total,480,320,4\n")
    assert [reading.asleep for reading in file.readings] == [True, True, False, None]
    assert file.warnings == ("asleep '2' is neither 0 nor 1; such marks are ignored",)


def test_a_study_given_as_home_readings_is_questioned(read):
    rows = "".join(f"2026-03-03 {hour:02}:00,120,80,{hour < 7:d}\n" for hour in range(24))
    assert "ambulatory study" in read("time,systolic,diastolic,asleep\n" + rows).warnings[0]


def test_an_ambulatory_file_needs_its_sleep_marks(read):
    rows = "".join(f"2026-03-03 0{hour}:00,120,80,{mark}\n" for hour, mark in enumerate(["1", "No", "", "2"]))
    file = read("time,systolic,diastolic,asleep\n" + rows, ambulatory=True)
    assert [reading.asleep for reading in file.readings] == [True, False]
    assert [row.line for row in file.skipped] == [4, 5]
    with pytest.raises(InputError, match="no column for asleep"):
        read(PLAIN, ambulatory=True)


def test_a_damaged_file_is_read_or_refused_but_never_crashes(read):
    rng = random.Random(0)
    samples = [one if isinstance(one, bytes) else one.encode() for one in UNTIDY.values()]
    for _ in range(500):
        content = bytearray(rng.choice(samples))
        for _ in range(rng.randint(1, 5)):
            content[rng.randrange(len(content))] = rng.choice(b'09,;"\n\r:-+/.eTZ \x00\xff')
        with suppress(InputError):
            assert all(reading.time.tzinfo for reading in read(bytes(content)).readings)


def test_a_real_person_s_home_readings_are_all_read(datasets):
    file = read_cuff_file(datasets / "home-cuff" / "bp_jhs.csv", timezone=ZoneInfo("America/New_York"))
    assert (len(file.readings), file.skipped) == (222, ())
    assert values(file)[-1] == ("2019-08-01T09:15:54-04:00", 132, 80, 79)
