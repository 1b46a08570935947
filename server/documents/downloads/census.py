"""The clinic as a table, with one row for each patient."""

from collections.abc import Iterator
from uuid import UUID

from algorithms.guidelines import ESC_2024
from server.clinical.census.groups import Group, census, members
from server.clinical.census.selectors import Entry, entries
from server.core.tenancy.scope import clinic_scope
from server.documents.downloads import columns
from server.documents.downloads.spreadsheet import Row, csv_blocks
from server.documents.downloads.tables import BATCH_ROWS, PATIENT_HEADINGS

HEADINGS = (
    *PATIENT_HEADINGS,
    *(
        "status",
        "by_night",
        "at_home",
        "stale",
        "silent",
        "open_alerts",
        "status_date",
        "nights_used",
        "basis",
    ),
    *columns.CENSUS_FIGURES,
    "own_targets",
)


def census_csv(clinic_id: UUID, group: Group) -> Iterator[bytes]:
    return csv_blocks(HEADINGS, _rows(clinic_id, group))


def _rows(clinic_id: UUID, group: Group) -> Iterator[Row]:
    with clinic_scope(clinic_id):
        states = census(clinic_id)
    ids = members(states, group)
    for start in range(0, len(ids), BATCH_ROWS):
        with clinic_scope(clinic_id):
            batch = entries(states, ids[start : start + BATCH_ROWS])
        yield from map(_row, batch)


def _row(entry: Entry) -> Row:
    patient, basis = entry.patient, "measured" if entry.measured else "estimated"
    return (
        *(str(patient.id), patient.external_id, patient.name, patient.status),
        *entry.state,
        " ".join(entry.open_alerts),
        entry.status_date.isoformat() if entry.status_date else None,
        *(entry.nights_used, basis if entry.nights_used else None),
        *columns.cells(vars(entry), columns.CENSUS_FIGURES),
        ESC_2024.with_targets(patient.targets).own_targets or None,  # the words are alike under any guideline
    )
