"""Samples as a spreadsheet in any country writes them."""

import math
import re
from collections.abc import Sequence

from algorithms.readers.cells import may_group, plain, without_grouping
from algorithms.readers.table import MISSING_MARKS

SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))")


def read_sample(cell: str, grouping: str = "") -> float | None:
    """NaN if it is missing, and None if it is not a number. `grouping` separates its thousands."""
    if not cell or cell.lower() in MISSING_MARKS:
        return math.nan
    try:
        return float(SPACED_THOUSANDS.sub("", plain(cell)).replace(grouping, "").replace(",", "."))
    except ValueError:
        return None


def holds_numbers(cells: Sequence[str], grouping: str) -> bool:
    """An empty column may: its sensor can start late."""
    written = [cell for cell in cells if cell and cell.lower() not in MISSING_MARKS]
    return 2 * sum(read_sample(cell, grouping) is not None for cell in written) >= len(written)


def grouping_marks(columns: Sequence[Sequence[str]]) -> list[str]:
    """Each column's thousands separator, or "". 1.200 is a count if other columns have decimal commas."""
    unsigned = [
        [cell.lstrip("+-") for cell in cells if re.fullmatch(r"[-+]?[\d.,]+", cell)] for cells in columns
    ]
    possible = [next((mark for mark in ",." if may_group(cells, mark)), "") for cells in unsigned]
    decimal = {
        mark
        for cells, grouping in zip(unsigned, possible, strict=True)
        for mark in ",."
        if mark != grouping and any(mark in cell for cell in cells)
    }
    return [
        mark if (decimal and mark not in decimal) or without_grouping(cells) != cells else ""
        for cells, mark in zip(unsigned, possible, strict=True)
    ]
