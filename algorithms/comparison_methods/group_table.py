"""Reads the table that the bed's group model is fitted on: one row for each cuff reading in the group."""

from pathlib import Path

from algorithms.comparison_methods.bed_group import GroupFit, fit
from algorithms.errors import InputError
from algorithms.readers.cells import read_number
from algorithms.readers.headings import Column
from algorithms.readers.table import read_table
from algorithms.readings import SYSTOLIC_LIMITS_MMHG

MAX_ROWS = 100_000
# Wide enough for any person, and narrow enough to catch seconds, metres and millimetres.
LENGTH_LIMITS_CM = (10, 250)
LIMITS = {
    Column("timing_ms", ("pat", "arrival time")): (20, 1500),
    Column("length_cm", ("length", "arterial length", "arterial length cm")): LENGTH_LIMITS_CM,
    Column("zero_crossings", ("zx",)): (0, 100),
    Column("systolic", ("sys", "sbp")): SYSTOLIC_LIMITS_MMHG,
}


def read_group(path: Path) -> GroupFit:
    """Every row moves the coefficients, so a doubtful one is an InputError."""
    table = read_table(path, list(LIMITS), max_rows=MAX_ROWS)
    if table.skipped:
        raise InputError(str(table.skipped[0]))
    columns = {
        column.name: [
            _value(cell, column, line)
            for cell, line in zip(table.cells[column.name], table.lines, strict=True)
        ]
        for column in LIMITS
    }
    return fit(**columns)


def _value(cell: str, column: Column, line: int) -> float:
    try:
        value = read_number(cell, column.name)
    except InputError as error:
        raise InputError(f"line {line}: {error}") from None
    if value is None:
        raise InputError(f"line {line}: {column.name} is missing; fill it in or remove the row")
    low, high = LIMITS[column]
    if not low <= value <= high:
        raise InputError(f"line {line}: {column.name} {value:g} is outside {low} to {high}; check its unit")
    return value
