"""Passes on the doubts that a cuff recorded about its own readings."""

from collections.abc import Iterator, Sequence

from algorithms.readers.cells import folded
from algorithms.readers.table import Table

DETECTED = "1 true yes y x detected ja erkannt gedetecteerd oui detecte si detectado 検出 あり 有"
LOOSE = ("ng", "not ok", "loose", "too loose", "nicht ok", "locker", "ゆるい")
FLAGS = (
    ("irregular", "an irregular heartbeat", frozenset(DETECTED.split())),
    ("movement", "body movement", frozenset(DETECTED.split())),
    ("wrap", "a loose wrap", frozenset(LOOSE)),
)
LINES_SHOWN = 10


def flag_warnings(table: Table, rows: Sequence[int]) -> Iterator[str]:
    for name, cause, marks in FLAGS:
        lines = [str(table.lines[row]) for row in rows if folded(table.cells[name][row]) in marks]
        if lines:
            more = f" and {len(lines) - LINES_SHOWN} more" if len(lines) > LINES_SHOWN else ""
            place = f"line{'s' if len(lines) > 1 else ''} {', '.join(lines[:LINES_SHOWN])}{more}"
            yield f"{place}: the cuff flagged {cause}; such readings are kept, but may be less accurate"
