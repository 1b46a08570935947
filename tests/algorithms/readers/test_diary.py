from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest

from algorithms.errors import InputError
from algorithms.readers.diary import read_diary

NIGHT = "2026-03-03 23:10,2026-03-04 06:30"


@pytest.fixture
def read(tmp_path):
    def read(*rows, header="asleep_at,awake_at"):
        path = tmp_path / "diary.csv"
        path.write_text("\n".join([header, *rows]))
        return read_diary(path, timezone=ZoneInfo("Europe/Berlin"))

    return read


def test_nights_come_oldest_first_and_once_and_a_blank_night_is_passed_over(read):
    nights = read(
        "2026-03-05 00:20,2026-03-05 07:00", NIGHT, ",,forgot", NIGHT, header="Fell asleep,Woke up,Note"
    )
    assert [night.asleep_at.isoformat() for night in nights] == [
        "2026-03-03T23:10:00+01:00",
        "2026-03-05T00:20:00+01:00",
    ]


@pytest.mark.parametrize(
    ("row", "hours"), [("2026-03-28 23:00,2026-03-29 07:00", 7), ("2026-10-24 23:00,2026-10-25 07:00", 9)]
)
def test_a_night_across_a_clock_change_has_its_real_length(read, row, hours):
    (night,) = read(row)
    assert night.awake_at - night.asleep_at == timedelta(hours=hours)


def test_the_morning_s_date_settles_day_and_month_for_the_evening(read):
    assert read("12/03/2026 23:00,13/03/2026 07:00")[0].asleep_at.month == 3


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2026-03-04 23:10,2026-03-04 06:30", "line 3: awake_at is not after asleep_at"),
        ("2026-03-04 23:10,2026-03-06 06:30", "line 3: a sleep of 31 hours"),
        ("2026-03-04 05:00,2026-03-04 08:00", "line 3: this sleep overlaps the one on line 2"),
        ("2026-03-04 23:10,", "line 3, awake_at: the time is missing"),
        ("23:10,06:30", "line 3, asleep_at: '23:10' has no date"),
        ("2026-10-25 02:30,2026-10-25 09:00", "line 3: .* came twice.* write the time with its offset"),
    ],
)
def test_a_doubtful_night_is_refused_with_its_line(read, row, cause):
    with pytest.raises(InputError, match=cause):
        read(NIGHT, row)
