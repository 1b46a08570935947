"""Reads a cell that names a time zone."""

import re
from datetime import timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from algorithms.errors import InputError
from algorithms.readers.cells import folded, quoted

OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?")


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
