"""Examples of the CSV downloads, written by the code that writes the real ones."""

from collections.abc import Callable
from typing import Any

from server.api.openapi.simulated import PEOPLE
from server.documents.downloads import census, columns, tables
from server.documents.downloads.spreadsheet import csv_blocks

# By file name: its headings, the component that a row shows, and the columns that are flattened from it.
TABLES: dict[str, tuple[tuple[str, ...], str, columns.Columns]] = {
    "nights.csv": (tables.NIGHT_HEADINGS, "Night", columns.NIGHT_FINDINGS | columns.NIGHT_ADDITIONS),
    "cuff-readings.csv": (tables.READING_HEADINGS, "CuffReading", {}),
    "patients.csv": (census.HEADINGS, "CensusEntry", columns.CENSUS_FIGURES),
    "windows.csv": (tuple(columns.WINDOW), "Window", columns.WINDOW),
}


def table_example(file_name: str, example_of: Callable[[str], dict[str, Any]]) -> str:
    headings, component, flattened = TABLES[file_name]
    shown = example_of(component)
    cells: dict[str, Any] = PEOPLE | {"basis": tables.BASES["wearable"], "excluded": False} | shown
    cells |= dict(zip(flattened, columns.cells(shown, flattened), strict=True))
    return b"".join(csv_blocks(headings, [[cells.get(name) for name in headings]])).decode("utf-8-sig")
