"""Reads the pressures and the pulse in one row of a cuff file."""

import re

from algorithms.errors import InputError
from algorithms.readers.cells import folded, read_number
from algorithms.readers.table import Table
from algorithms.readings import SYSTOLIC_LIMITS_MMHG, check_possible

MMHG_PER_UNIT = {"mm": 1.0, "cm": 10.0, "kpa": 7.50062}
PRESSURE_UNIT = re.compile(r"(mm|cm) ?\[?hg\]?|(kpa)", re.IGNORECASE)
PULSE_UNIT = re.compile(r"(?:[slp]pm|(?:beats|schlage|slagen|batt?\.?|lat\.?|[bsp])/min\.?|[拍回]/分|拍)$")
PAIR = re.compile(r"([^/]+)/([^/]+)")


def read_values(table: Table, row: int) -> tuple[float, float, float | None]:
    """Systolic and diastolic in mmHg, and the pulse."""
    cells = _pressure_cells(table, row)
    pulse = read_number(_without_pulse_unit(table.cells["pulse"][row]), "pulse") or None  # 0 is "not caught"
    # A unit that is given for one pressure holds for the other too.
    headings = [table.headings.get(name, "") for name in ("systolic", "diastolic", "pressure")]
    unit = _unit(*cells, table.cells["unit"][row], *headings)
    systolic, diastolic = _mmhg(cells[0], "systolic", unit), _mmhg(cells[1], "diastolic", unit)
    if systolic is None or diastolic is None:
        missing = f"the {'systolic' if systolic is None else 'diastolic'} pressure is missing"
        raise InputError(f"it has only a pulse; {missing}" if pulse and not any(cells) else missing)
    if unit is None and 0 < systolic < SYSTOLIC_LIMITS_MMHG[0]:
        raise InputError(f"systolic {systolic:g} is too low for mmHg; if it is kPa, say so in the heading")
    check_possible(systolic, diastolic, pulse)
    return systolic, diastolic, pulse


def _pressure_cells(table: Table, row: int) -> tuple[str, str]:
    systolic, diastolic, both = (table.cells[name][row] for name in ("systolic", "diastolic", "pressure"))
    if diastolic:
        return systolic, diastolic
    pair = PAIR.fullmatch(folded(systolic or both))
    return (pair[1].strip(), pair[2].strip()) if pair else (systolic or both, "")


def _unit(*texts: str) -> float | None:
    """The size in mmHg of the first unit that is named."""
    for text in texts:
        if match := PRESSURE_UNIT.search(folded(text)):
            return MMHG_PER_UNIT[match[1] or match[2]]
    return None


def _mmhg(cell: str, name: str, shared_unit: float | None) -> float | None:
    own_unit = _unit(cell)
    value = read_number(PRESSURE_UNIT.sub("", folded(cell)) if own_unit else cell, name)
    unit = own_unit or shared_unit or 1
    return value if value is None or unit == 1 else round(value * unit, 1)


def _without_pulse_unit(cell: str) -> str:
    bare, found = PULSE_UNIT.subn("", folded(cell))
    return bare if found else cell
