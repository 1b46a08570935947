"""Reads a clinic's list of patients from CSV or an .xlsx workbook: one row each."""

import re
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.cells import folded, quoted
from algorithms.readers.headings import Column
from algorithms.readers.table import MISSING_MARKS, SPREADSHEET_ERROR, Table, parse_table
from algorithms.readers.text import read_lines
from algorithms.readers.times import read_zone
from algorithms.readers.timestamps import DateOrder, find_day_first, read_date
from algorithms.readers.unpacking import ZIP_MAGIC, DamagedZipError, open_zip
from algorithms.readers.workbook import WORKBOOK_MEMBER, check_workbook, read_workbook

MAX_ROWS = 2_000  # a preview of more could not be read
CELL_CHARACTERS = 4_000  # beyond any column's limit, so that a long cell is refused and not cut


def _optional(name: str, aliases: str, **options: tuple[str, ...]) -> Column:
    return Column(name, tuple(aliases.split(", ")), required=False, **options)


COLUMNS = (
    Column(
        "external_id",
        ("patient id", "mrn", "medical record number", "patient number", "patient no", "nhs number", "id"),
    ),
    Column("name", ("full name", "patient name", "patient")),
    _optional("given_name", "first name, first names, given names, forename, forenames, vorname"),
    _optional("family_name", "last name, surname, nachname", stands_for=("name",)),
    _optional("birth_date", "date of birth, dob, born, birthday, geburtsdatum"),
    _optional("sex", "gender, geschlecht"),
    _optional("phone", "phone number, telephone, mobile, tel, telefon"),
    _optional("email", "email address, mail"),
    _optional("address", "home address, adresse"),
    _optional("conditions", "condition, diagnoses, diagnosis"),
    _optional("medication", "medications, current medication, current medications, meds"),
    _optional("status", "patient status"),
    _optional("responsible", "responsible clinician, clinician"),
    _optional("timezone", "zone, tz"),
)
AS_WRITTEN = ("external_id", "name", "given_name", "family_name", "conditions", "medication")
ROUNDED_NUMBER = re.compile(r"\d([.,]\d+)?e\+\d+", re.I)
SEXES = {
    **dict.fromkeys(("female", "f", "w", "woman", "weiblich"), "female"),
    **dict.fromkeys(("male", "m", "man", "mannlich"), "male"),
    **dict.fromkeys(("other", "o", "x", "d", "divers"), "other"),
    **dict.fromkeys(("unknown", "u"), "unknown"),
}


@dataclass(frozen=True)
class ListedPatient:
    line: int
    details: dict[str, str]  # the cells that are filled, by column; dates are ISO, and sexes FHIR's
    fault: str = ""


@dataclass(frozen=True)
class PatientFile:
    rows: list[ListedPatient]
    headings: list[str]  # of the columns that were read
    warnings: list[str]


def read_patient_list(path: Path, *, date_order: DateOrder | None = None) -> PatientFile:
    """A bad row comes with its fault. InputError if the file is no such list."""
    table = _read_table(path)
    day_first = find_day_first(table.cells["birth_date"], table.lines, date_order)
    rows = [ListedPatient(row.line, {}, row.reason) for row in table.skipped]
    for index, line in enumerate(table.lines):
        cells = _filled({name: column[index] for name, column in table.cells.items()})
        try:
            rows.append(ListedPatient(line, _understood(cells, day_first)))
        except InputError as error:
            rows.append(ListedPatient(line, cells, str(error)))
    return PatientFile(sorted(rows, key=lambda row: row.line), list(table.headings.values()), table.warnings)


def _read_table(path: Path) -> Table:
    def parse(lines: Iterator[str]) -> Table:
        return parse_table(lines, COLUMNS, max_rows=MAX_ROWS, verbatim=True)

    with path.open("rb") as file:
        is_zip = file.read(16).startswith(ZIP_MAGIC)
    if not is_zip:
        with closing(read_lines(path)) as lines:
            return parse(lines)
    try:
        with open_zip(path) as (archive, members):
            if WORKBOOK_MEMBER not in members:
                raise InputError("the file is not an .xlsx workbook; save the list as one, or as CSV")
            check_workbook(archive)
    except DamagedZipError as error:
        raise InputError(f"{error}; save it again, or as CSV") from error
    return read_workbook(path, parse, cell_characters=CELL_CHARACTERS)


def _filled(cells: Mapping[str, str]) -> dict[str, str]:
    filled = {
        name: " ".join(cell.split())
        for name, cell in cells.items()
        if name in AS_WRITTEN or cell.lower() not in MISSING_MARKS
    }
    # Beside "First name" or "Surname", a column "Name" may hold the other part or the whole.
    name = filled["name"]
    parts = filled.pop("given_name"), filled.pop("family_name")
    given, family = ("" if f" {part} " in f" {name.replace(',', ' ')} " else part for part in parts)
    filled["name"] = " ".join(filter(None, (given, name, family)))
    return {name: cell for name, cell in filled.items() if cell}


def _understood(cells: Mapping[str, str], day_first: bool) -> dict[str, str]:
    details = dict(cells)
    external_id = details.get("external_id", "")
    if not external_id or external_id.lower() in MISSING_MARKS or SPREADSHEET_ERROR.fullmatch(external_id):
        raise InputError("it has no ID")
    if ROUNDED_NUMBER.fullmatch(external_id):
        raise InputError(f"a spreadsheet has rounded the ID to {external_id}; format its column as text")
    if "name" not in details:  # as a total or a remark under the table has none
        raise InputError("it has no name")
    if born := details.get("birth_date"):
        details["birth_date"] = read_date(born, day_first=day_first).isoformat()
    if sex := details.get("sex"):
        if folded(sex) not in SEXES:
            raise InputError(f"the sex {quoted(sex)} is not female, male, other or unknown")
        details["sex"] = SEXES[folded(sex)]
    if status := details.get("status"):
        details["status"] = folded(status)
    if zone := details.get("timezone"):
        details["timezone"] = _zone_name(zone)
    return details


def _zone_name(cell: str) -> str:
    """An offset will not do, since it knows no summer time."""
    with suppress(InputError):
        if isinstance(zone := read_zone(cell), ZoneInfo):
            return zone.key
    if folded(cell) == "utc":
        return "UTC"
    raise InputError(f"the time zone {quoted(cell)} is not a name such as Europe/Berlin")
