"""Finds the blood pressures in Apple Health's export.xml.

The file is searched, not parsed. XML parsers refuse what iOS 16 writes, and take minutes over the gigabytes
of other records. No entity is ever expanded.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import IO

from algorithms.errors import InputError
from algorithms.readers.headings import Column
from algorithms.readers.table import NoRowsError, SkippedRow, Table
from algorithms.readers.unpacking import CHUNK_BYTES, MOST_UNPACKED_BYTES

ROOT = re.compile(rb"<(?:!DOCTYPE\s+)?HealthData\b")
MARK = b"TypeIdentifierBloodPressure"
CORRELATION = "HKCorrelationTypeIdentifierBloodPressure"
SYSTOLIC = "HKQuantityTypeIdentifierBloodPressureSystolic"
DIASTOLIC = "HKQuantityTypeIdentifierBloodPressureDiastolic"
TAGS_PER_READING = 5  # a correlation, its two records, and those two again
MOST_TAG_BYTES = 1 << 20  # real ones have a few hundred
ATTRIBUTE = re.compile(r"""\s(type|startDate|value|unit|sourceName)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
MOST_VALUE_CHARACTERS = 60


@dataclass(frozen=True, slots=True)
class _Record:
    line: int
    correlation: int | None  # which one holds it, counted from the top
    kind: str
    start: str
    value: str  # with its unit
    source: str


def is_apple_health(head: bytes) -> bool:
    return bool(ROOT.search(head))


def read_apple_health(file: IO[bytes], columns: Sequence[Column], *, max_rows: int) -> Table:
    search = _Search(max_rows)
    for block in _blocks(file):
        search.feed(block)
    if not search.records:
        raise NoRowsError(
            f"the Apple Health export {'holds no' if search.ended else 'is cut off before any'} "
            "blood pressure reading"
        )
    table = Table([], {column.name: [] for column in columns}, {"time": "startDate"}, [])
    for group in sorted(_readings(search.records), key=lambda group: group[0].line):
        _add_reading(table, group)
    if len(table.lines) + len(table.skipped) > max_rows:
        raise _too_many(max_rows)
    if not search.ended:
        table.warnings.append("the Apple Health export is cut off, so readings may be missing")
    return table


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    """Each ends before a "<", which no value may hold, so no tag is split."""
    rest, size = b"", 0
    while chunk := file.read(CHUNK_BYTES):
        size += len(chunk)
        if size > MOST_UNPACKED_BYTES:
            raise InputError(f"the Apple Health export is larger than {MOST_UNPACKED_BYTES / 2**30:g} GiB")
        block = rest + chunk
        cut = max(block.rfind(b"<"), 0)
        rest = block[cut:]
        if len(rest) > MOST_TAG_BYTES:
            raise InputError(f"an XML element is longer than {MOST_TAG_BYTES:,} bytes")
        yield block[:cut]
    if rest.rstrip().endswith(b">"):
        yield rest


class _Search:
    def __init__(self, max_rows: int) -> None:
        self.records: list[_Record] = []
        self.ended = False
        self._max_rows, self._tags, self._line = max_rows, 0, 1
        self._correlation: int | None = None
        self._in_prolog = True

    def feed(self, block: bytes) -> None:
        if self._in_prolog:
            if b"<!ENTITY" in block:
                raise InputError("the XML declares entities, which an Apple Health export never does")
            self._in_prolog = b"<HealthData" not in block
        done = 0
        while (found := block.find(MARK, done)) >= 0:
            start = max(block.rfind(b"<", done, found), done)
            end = following if (following := block.find(b"<", found)) >= 0 else len(block)
            self._pass_over(block[done:start])
            self._read_tag(block[start:end].replace(b"\x0b", b"").decode(errors="replace"))
            self._line += block.count(b"\n", start, end)
            done = end
        self._pass_over(block[done:])
        self.ended |= b"</HealthData" in block

    def _pass_over(self, text: bytes) -> None:
        self._line += text.count(b"\n")
        if self._correlation is not None and b"</Correlation" in text:
            self._correlation = None

    def _read_tag(self, tag: str) -> None:
        self._tags += 1
        if self._tags > TAGS_PER_READING * self._max_rows:
            raise _too_many(self._max_rows)
        found = {  # of an attribute that is written twice, the first counts
            name: (double or single)[:MOST_VALUE_CHARACTERS].strip()
            for name, double, single in reversed(ATTRIBUTE.findall(tag))
        }
        kind, start, value, unit, source = (
            sys.intern(found.get(name, "")) for name in ("type", "startDate", "value", "unit", "sourceName")
        )
        if kind == CORRELATION:
            self._correlation = None if tag.rstrip().endswith("/>") else self._tags
        elif kind in (SYSTOLIC, DIASTOLIC):
            value = sys.intern(f"{value} {unit}".strip()) if value else ""
            self.records.append(_Record(self._line, self._correlation, kind, start, value, source))


def _readings(records: Sequence[_Record]) -> list[list[_Record]]:
    """Records by correlation. Those that no correlation repeats go by their time and source."""
    held = {(one.kind, one.start, one.value) for one in records if one.correlation}
    groups: dict[int | tuple[str, str], list[_Record]] = defaultdict(list)
    for one in records:
        if one.correlation or (one.kind, one.start, one.value) not in held:
            groups[one.correlation or (one.start, one.source)].append(one)
    return list(groups.values())


def _add_reading(table: Table, group: list[_Record]) -> None:
    systolic, diastolic = ({one.value for one in group if one.kind == kind} for kind in (SYSTOLIC, DIASTOLIC))
    if len(systolic) > 1 or len(diastolic) > 1:
        reason = "several pressures share one time, and nothing shows which belong together"
        table.skipped.append(SkippedRow(group[0].line, reason))
        return
    row = {"time": group[0].start, "systolic": "".join(systolic), "diastolic": "".join(diastolic)}
    table.lines.append(group[0].line)
    for name, cells in table.cells.items():
        cells.append(row.get(name, ""))


def _too_many(max_rows: int) -> InputError:
    return InputError(f"there are more than {max_rows:,} readings")
