"""An export goes through its tables one after the other, and through each by id."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import ceil
from uuid import UUID

from server.core.tenancy.batches import batch_after
from server.documents.bulk.models import Export, ExportFile
from server.fhir.bulk.deletions import deletions
from server.fhir.elements import Resource
from server.fhir.source import Source
from server.fhir.sources import SOURCES
from server.web.outcomes import operation_outcome

BATCH_ROWS = 200

Batch = tuple[list[Resource], UUID | None]  # with the id to go on after, unless it is the last


@dataclass(frozen=True)
class Stage:
    section: ExportFile.Section
    type: str
    read_after: Callable[[UUID | None], Batch]


def stages(export: Export) -> list[Stage]:
    """Deletions come late, so that they cover what is deleted while the rest is written."""
    planned = [
        Stage(ExportFile.Section.OUTPUT, type, partial(_read, export, source))
        for type in export.types
        for source in SOURCES[type]
    ]
    if export.since:
        planned.append(
            Stage(ExportFile.Section.DELETED, "Bundle", partial(_read, export, deletions(export.types)))
        )
    warnings = [operation_outcome("warning", "not-supported", text) for text in export.ignored]
    return [*planned, Stage(ExportFile.Section.ERROR, "OperationOutcome", lambda _: (warnings, None))]


def _read(export: Export, source: Source, after: UUID | None) -> Batch:
    rows = source.rows().filter(updated_at__gt=export.since) if export.since else source.rows()
    size = ceil(BATCH_ROWS / source.weight)
    batch = batch_after(rows, key=["id"], after=[after] if after else [], size=size)
    return source.resources(batch), batch[-1].id if len(batch) == size else None
