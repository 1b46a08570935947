"""Reads a date with a time of day as it was written. `clocks` then places it in a time zone."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta, timezone
from enum import StrEnum

from algorithms.errors import InputError
from algorithms.readers.cells import quoted
from algorithms.readers.date_words import MONTHS, without_words

MOST_CHARACTERS = 100  # twice the longest way to write a time
YEARS = range(1900, 2200)
UNIX_SECONDS = (946_684_800, 4_102_444_800)  # the years 2000 to 2100, so that the unit shows in the size
UNIX_UNITS = (1, 10**3, 10**6, 10**9)
SPREADSHEET_DAYS = (36_526, 73_051)  # the same years
SPREADSHEET_EPOCH = datetime.fromisoformat("1899-12-30")

ISO_START = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d|\d{8}T\d{4}")
CLOCK = re.compile(
    r"(?<![\d:.])(?P<hour>\d{1,2})[:.h](?P<minute>\d\d)(?:[:.](?P<second>\d\d(?:[.,]\d+)?))?"
    r" *(?:(?P<half>[ap])\.? ?m\.?)? *(?P<utc>z|utc|gmt)? *(?P<offset>[+-]\d{1,2}(?::?\d\d)?)?$"
)
YEAR_FIRST = re.compile(r"(\d{4})[-/. ]+(\d{1,2})[-/. ]+(\d{1,2})|(\d{4})(\d\d)(\d\d)")
YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)")
DAY_THEN_NAME = re.compile(r"(?P<day>\d{1,2})(?:st|nd|rd|th|er)?\W*(?P<month>[a-z]+)\W*(?P<year>\d{4}|\d\d)")
NAME_THEN_DAY = re.compile(r"(?P<month>[a-z]+)\W*(?P<day>\d{1,2})(?:st|nd|rd|th)?\W+(?P<year>\d{4}|\d\d)")


class DateOrder(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"


def find_day_first(cells: Sequence[str], lines: Sequence[int], stated: DateOrder | None = None) -> bool:
    """Whether dates such as 03/04/2026 put the day first. InputError if nothing shows it.

    The file's own dates outrank the stated order, so that one option serves files of both kinds.
    """
    day_first = month_first = doubtful = ""
    for cell, line in zip(cells, lines, strict=True):
        if ISO_START.match(cell) or not (match := YEAR_LAST.fullmatch(_date_and_clock(cell)[0])):
            continue
        first, second, place = int(match[1]), int(match[3]), f"line {line}: {quoted(match[0])}"
        if first > 12 >= second:
            day_first = day_first or place
        elif second > 12 >= first:
            month_first = month_first or place
        elif first != second and match[2] != ".":  # wherever dates are written with dots, the day is first
            doubtful = doubtful or place
    if day_first and month_first:
        raise InputError(f"{day_first} has the day first, but {month_first} has the month first")
    if day_first or month_first:
        return bool(day_first)
    if doubtful and not stated:
        raise InputError(
            f"{doubtful} is ambiguous: day and month cannot be told apart; write dates as YYYY-MM-DD, "
            f"or give the date order as {' or '.join(DateOrder)}"
        )
    return stated != DateOrder.MONTH_FIRST


def read_timestamp(cell: str, *, day_first: bool) -> datetime:
    """With an offset only if the cell gives one."""
    if not cell:
        raise InputError("the time is missing")
    try:
        written = _from_iso(cell) or _from_number(cell) or _from_parts(cell, day_first)
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError(f"there is no such date and time as {quoted(cell)}") from None
    if written.year not in YEARS:
        raise InputError(f"the year of {quoted(cell)} is impossible")
    return written


def read_date(cell: str, *, day_first: bool) -> date:
    """A day of any century, so its year must be written in full. A time of day is ignored."""
    text = cell[:10] if ISO_START.match(cell) and "-" in cell[:5] else _date_and_clock(cell)[0]
    parts = _year_month_day(text, day_first)
    if not parts or not re.search(rf"(?<!\d){parts[0]}", text):
        raise InputError(f"{quoted(cell)} is not a date with its full year; write it like 1958-03-23")
    try:
        return date(*parts)
    except ValueError:
        raise InputError(f"there is no such date as {quoted(cell)}") from None


def has_date(cell: str) -> bool:
    return bool(_date_and_clock(cell)[0])


def _from_iso(cell: str) -> datetime | None:
    try:
        return datetime.fromisoformat(cell) if ISO_START.match(cell) else None
    except ValueError:
        return None


def _from_number(cell: str) -> datetime | None:
    if not re.fullmatch(r"\d+([.,]\d+)?", cell):
        return None
    number = float(cell.replace(",", "."))
    for unit in UNIX_UNITS:
        if UNIX_SECONDS[0] <= number / unit < UNIX_SECONDS[1]:
            return datetime.fromtimestamp(number / unit, UTC)
    if SPREADSHEET_DAYS[0] <= number < SPREADSHEET_DAYS[1] and not cell.isdigit():
        return SPREADSHEET_EPOCH + timedelta(seconds=round(number * 86_400))
    return None


def _from_parts(cell: str, day_first: bool) -> datetime:
    date_text, clock = _date_and_clock(cell)
    day = _year_month_day(date_text, day_first)
    if day and not clock:
        raise InputError(f"{quoted(cell)} has no time of day")
    if clock and not date_text:
        raise InputError(f"{quoted(cell)} has no date")
    if not (day and clock):
        raise InputError(f"{quoted(cell)} is not a date and time; write it like 2026-03-23 22:10")
    hour, minute, second = (
        _hour(clock),
        int(clock["minute"]),
        float((clock["second"] or "0").replace(",", ".")),
    )
    if minute >= 60 or second >= 60 or (hour, minute, second) > (24, 0, 0):
        raise ValueError
    return datetime(*day, tzinfo=_offset(clock)) + timedelta(hours=hour, minutes=minute, seconds=second)


def _date_and_clock(cell: str) -> tuple[str, re.Match[str] | None]:
    text = without_words(cell[:MOST_CHARACTERS])
    clock = None if YEAR_LAST.fullmatch(text) else CLOCK.search(text)
    return re.sub(r"(?:(?<=\d)t)?[ ,_-]*$", "", text[: clock.start()] if clock else text), clock


def _year_month_day(text: str, day_first: bool) -> tuple[int, int, int] | None:
    if match := YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part)
    elif match := YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        day, month = (first, second) if day_first else (second, first)
    elif (match := _with_month_name(text)) and match["month"] in MONTHS:
        year, month, day = int(match["year"]), MONTHS[match["month"]], int(match["day"])
    elif re.fullmatch(r"\d{5}", text) and SPREADSHEET_DAYS[0] <= int(text) < SPREADSHEET_DAYS[1]:
        year, month, day = (SPREADSHEET_EPOCH + timedelta(days=int(text))).timetuple()[:3]
    else:
        return None
    return (year + 2000 if year < 100 else year), month, day


def _with_month_name(text: str) -> re.Match[str] | None:
    return DAY_THEN_NAME.fullmatch(text) or NAME_THEN_DAY.fullmatch(text)


def _hour(clock: re.Match[str]) -> int:
    hour = int(clock["hour"])
    if not clock["half"]:
        return hour
    if hour > 12:
        raise ValueError
    return hour % 12 + (12 if clock["half"] == "p" else 0)


def _offset(clock: re.Match[str]) -> timezone | None:
    if not clock["offset"]:
        return UTC if clock["utc"] else None
    digits = clock["offset"][1:].replace(":", "")
    hours, minutes = (digits, "0") if len(digits) <= 2 else (digits[:-2], digits[-2:])
    size = timedelta(hours=int(hours), minutes=int(minutes))
    return timezone(-size if clock["offset"].startswith("-") else size)
