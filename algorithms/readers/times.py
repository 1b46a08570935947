"""Reads a table's times. A column is read as a whole, because its rows explain each other."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone, tzinfo
from datetime import timezone as fixed_offset
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from algorithms.errors import InputError
from algorithms.readers.cells import folded, quoted
from algorithms.readers.clocks import place_in_zone
from algorithms.readers.headings import Column
from algorithms.readers.table import Table
from algorithms.readers.timestamps import DateOrder, find_day_first, has_date, read_timestamp

DATE_ALIASES = ("Datum", "Messdatum", "meetdatum", "fecha", "測定日", "日付", "年月日")
TIME_NAMES_BY_LANGUAGE = (
    "date time, timestamp, date and time, measured at, timestamp unix, time utc",
    "Datum Uhrzeit, Datum und Uhrzeit, Datum Zeit, Zeitpunkt, Zeitstempel, Uhrzeit, Zeit, Messzeit",
    "date heure, date et heure, horodatage, heure",
    "fecha hora, fecha y hora, hora",
    "datum tijd, datum en tijd, tijdstip, tijd",
    "測定日時, 日時, 測定時刻, 測定時間, 時刻, 時間",
)
TIME_ALIASES = (*", ".join(TIME_NAMES_BY_LANGUAGE).split(", "), "date", *DATE_ALIASES)
DATE_COLUMN = Column("date", DATE_ALIASES, required=False)
TIME_COLUMNS = (Column("time", TIME_ALIASES), DATE_COLUMN)
ZONE_COLUMN = Column(
    "timezone",
    ("tz", "utc offset", "Zeitzone", "fuseau horaire", "zona horaria", "tijdzone", "タイムゾーン"),
    required=False,
)
JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
SHORT_YEAR_FIRST = re.compile(r"^\d\d[/.-]\d\d?[/.-]\d\d?\b")
MIDNIGHT = re.compile(r"[ T]0?0:00(:00)?$")  # which spreadsheets add to a bare date

OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?")


@dataclass(frozen=True)
class Doubt:
    """A time in the hour that the clocks went through twice, with nothing to show which one is meant."""

    line: int
    taken_as: datetime

    def __str__(self) -> str:
        return f"line {self.line}: {self.taken_as:%Y-%m-%d %H:%M} came twice, as the clocks went back"

    @property
    def warning(self) -> str:
        return f"{self}; it is taken as {self.taken_as.isoformat()}"


@dataclass(frozen=True)
class Times:
    """By row index. Each row is in `instants` or in `faults`."""

    instants: dict[int, datetime]
    faults: dict[int, str]
    doubts: list[Doubt]
    zone_assumed: frozenset[int] = frozenset()  # the rows for which the table gives no offset and no zone


def time_cells(table: Table) -> list[str]:
    """The cells of TIME_COLUMNS, with a separate date joined to its time of day."""
    cells = [
        f"{MIDNIGHT.sub('', date) if time else date} {time}".strip() if date and not has_date(time) else time
        for date, time in zip(table.cells["date"], table.cells["time"], strict=True)
    ]
    if JAPANESE.search("".join(table.headings.values())):  # there the year comes first, even with two digits
        return [SHORT_YEAR_FIRST.sub(r"20\g<0>", cell) for cell in cells]
    return cells


def column_zone(heading: str, timezone: ZoneInfo) -> ZoneInfo:
    """A heading such as `Time (UTC)` overrides the patient's zone."""
    return ZoneInfo("UTC") if _says_utc(heading) else timezone


def read_table_times(
    table: Table, *, timezone: ZoneInfo, one_recording: bool, date_order: DateOrder | None
) -> Times:
    """The times of a table with TIME_COLUMNS, and a ZONE_COLUMN, which gives each row its own zone."""
    heading, cells = table.headings["time"], time_cells(table)
    written, faults = _as_written(cells, table.lines, date_order)
    instants: dict[int, datetime] = {}
    doubts: list[Doubt] = []
    for name, rows in _rows_by_zone(table, written).items():
        try:
            lived_in = read_zone(name) if name else None
        except InputError as error:
            faults |= dict.fromkeys(rows, str(error))
            continue
        zone = column_zone(heading, timezone) if _says_utc(heading) or not lived_in else lived_in
        placed, doubtful = _placed(rows, table.lines, zone, one_recording)
        instants |= {row: _as_lived(time, lived_in) for row, time in placed.items()} if lived_in else placed
        doubts += doubtful
    zoneless = (
        row for row, time in written.items() if not (time.tzinfo or table.cells[ZONE_COLUMN.name][row])
    )
    assumed = frozenset(() if _says_utc(heading) else zoneless)
    return Times(dict(sorted(instants.items())), faults, doubts, assumed)


def read_times(
    cells: Sequence[str],
    lines: Sequence[int],
    *,
    timezone: ZoneInfo,
    one_recording: bool,
    date_order: DateOrder | None = None,
) -> Times:
    written, faults = _as_written(cells, lines, date_order)
    instants, doubts = _placed(written, lines, timezone, one_recording)
    return Times(instants, faults, doubts)


def _says_utc(heading: str) -> bool:
    return bool(re.search(r"(utc|gmt)(?! ?[+-])", heading, re.IGNORECASE))


def _as_written(
    cells: Sequence[str], lines: Sequence[int], date_order: DateOrder | None
) -> tuple[dict[int, datetime], dict[int, str]]:
    day_first = find_day_first(cells, lines, date_order)
    written, faults = {}, {}
    for row, cell in enumerate(cells):
        try:
            written[row] = read_timestamp(cell, day_first=day_first)
        except InputError as error:
            faults[row] = str(error)
    return written, faults


def _rows_by_zone(table: Table, written: dict[int, datetime]) -> dict[str, dict[int, datetime]]:
    groups: dict[str, dict[int, datetime]] = defaultdict(dict)
    for row, time in written.items():
        groups[table.cells[ZONE_COLUMN.name][row]][row] = time
    return groups


def _placed(
    written: dict[int, datetime], lines: Sequence[int], zone: tzinfo, one_recording: bool
) -> tuple[dict[int, datetime], list[Doubt]]:
    rows = list(written)
    instants, doubtful = place_in_zone(list(written.values()), zone, one_recording=one_recording)
    doubts = [Doubt(lines[rows[index]], instants[index]) for index in doubtful]
    return dict(zip(rows, instants, strict=True)), doubts


def _as_lived(time: datetime, zone: tzinfo) -> datetime:
    """A time that was written in UTC, with the offset of the zone where it was taken."""
    if time.utcoffset():
        return time
    local = time.astimezone(zone)
    return local.replace(tzinfo=fixed_offset(local.utcoffset() or timedelta()), fold=0)


def read_zone(cell: str) -> tzinfo:
    text = folded(cell)
    if match := OFFSET.fullmatch(text):
        size = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return timezone(-size if match[1] == "-" else size)
    if name := _zone_names().get(text.replace(" ", "_")):
        return ZoneInfo(name)
    raise InputError(f"the time zone {quoted(cell)} is not known; write it like Europe/Berlin or +01:00")


@cache
def _zone_names() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones() - {"localtime"}}
