"""Finds the header of a CSV of waveforms, and what its columns are."""

import re
from dataclasses import dataclass
from pathlib import Path

from algorithms.errors import InputError
from algorithms.readers.headings import Column, match_columns, only_positions
from algorithms.readers.table import possible_headers, top_lines
from algorithms.readers.times import TIME_ALIASES
from algorithms.readers.waveforms import MOST_CHANNELS

TIME_NAMES = ("timestamp", "elapsed", "elapsed time", "t", "unix time", "epoch", "epoch time", "unix")
TIME_UNITS = {  # in a second
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("ms", "msec", "millis", "millisecond", "milliseconds"), 1e3),
    **dict.fromkeys(("us", "\u03bcs", "usec", "micros", "microseconds"), 1e6),
    **dict.fromkeys(("ns", "nanos", "nanoseconds"), 1e9),
    **dict.fromkeys(("min", "minutes"), 1 / 60),
}
TIME_WITH_UNIT = tuple(f"{name} {unit}" for name in ("time", *TIME_NAMES, "") for unit in TIME_UNITS)
COLUMNS = (
    # A bare date comes last: beside any other time column, it gives only the day.
    Column(
        "time", (*(name for name in TIME_ALIASES if name != "date"), *TIME_NAMES, *TIME_WITH_UNIT, "date")
    ),
    Column("date", required=False),
)
BRACKETED_UNIT = re.compile(r"(.+?) *[(\[]([^()\[\]]*)[)\]]")
STARTS_AS_A_NUMBER = re.compile(r"[-+.,\[]*\d[\d.,]*(?![\d.,]* ?[a-zA-Z])")


@dataclass(frozen=True)
class Layout:
    first_line: int  # of the rows
    delimiter: str
    headings: list[str]
    labels: list[str]
    units: list[str]
    time: int
    date: int | None  # if the day has a column of its own

    @property
    def time_units_per_s(self) -> float | None:
        """None if neither the heading nor a row of units says."""
        heading = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", f"{self.headings[self.time]} {self.units[self.time]}")
        words = re.findall(r"[^\W_]+", heading.casefold())
        words += [word.removeprefix("time").removeprefix("stamp") for word in words]
        return next((TIME_UNITS[word] for word in words if word in TIME_UNITS), None)


def find_layout(path: Path) -> Layout:
    """The header is the widest line of names with a time among them: metadata may name a time too."""
    rows = {(line, delimiter): cells for line, delimiter, cells in possible_headers(top_lines(path))}
    headers = [key for key, cells in rows.items() if _is_header(cells)]
    if not headers:
        raise InputError(
            "no header was found; the first row should name the column time, then timing_ms or the channels"
        )
    line, delimiter = max(headers, key=lambda key: sum(map(bool, rows[key])))
    headings = [cell.strip("'# ") for cell in rows[line, delimiter]]
    if len(headings) > MOST_CHANNELS + len(COLUMNS):
        raise InputError(f"there are {len(headings):,} columns, and the limit is {MOST_CHANNELS} channels")
    positions = only_positions(match_columns(headings, COLUMNS), line)
    split = [BRACKETED_UNIT.fullmatch(heading) for heading in headings]
    labels = [match[1] if match else heading for match, heading in zip(split, headings, strict=True)]
    units = [match[2] if match else "" for match in split]
    below = rows.get((line + 1, delimiter), [])
    if len(below) == len(headings) and any(below) and not any(map(STARTS_AS_A_NUMBER.match, below)):
        line, units = (
            line + 1,
            [cell.strip("'()[] ") or unit for cell, unit in zip(below, units, strict=True)],
        )
    time, date = positions["time"], positions.get("date")
    return Layout(line + 1, delimiter, headings, labels, units, time, None if date == time else date)


def _is_header(cells: list[str]) -> bool:
    names = [cell for cell in cells if cell]
    if len(names) < 2 or any(re.match(r"\d+[-/:.]\d", name) for name in names):
        return False
    return "time" in match_columns(names, COLUMNS)
