"""The export job. Each run writes one file and commits its place with it, so a crash repeats only that."""

import json
import logging
from tempfile import TemporaryFile
from uuid import UUID

from django.utils import timezone

from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.tenancy.scope import clinic_scope
from server.documents.bulk.models import Export, ExportFile
from server.documents.bulk.services import LIFETIME, run_again
from server.fhir.bulk.stages import Stage, stages
from server.records.recordings import store

logger = logging.getLogger(__name__)

FILE_BYTES = 32 * 2**20  # a file ends with the batch that passes this

_as_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


def advance_export(job: Job) -> None:
    with clinic_scope(job.clinic_id):
        export = Export.objects.filter(id=job.subject_id).first()
    if export is None:
        return
    if export.is_over:
        _delete_files(export)
        with clinic_scope(export.clinic_id):
            export.delete()
    elif export.status == Export.Status.RUNNING:
        planned = stages(export)
        _commit(export, *_write_file(export, planned[export.stage]), stage_count=len(planned))
    else:
        if export.status == Export.Status.FAILED:
            _delete_files(export)
        raise NotDueError(export.expires_at)


def give_up_export(job: Job) -> None:
    """The job stays in any case, because nothing else would delete the files."""
    logger.error("Export %s keeps crashing", job.subject_id)
    with clinic_scope(job.clinic_id):
        running = Export.objects.filter(id=job.subject_id, status=Export.Status.RUNNING)
        running.update(status=Export.Status.FAILED)
    advance_export(job)


def _write_file(export: Export, stage: Stage) -> tuple[ExportFile, UUID | None]:
    """A row that is not saved yet, for an object that is stored unless it is empty, and where to go on."""
    file = ExportFile(
        clinic_id=export.clinic_id, export=export, section=stage.section, type=stage.type, count=0
    )
    after = export.after
    with store.reporting_outages(), TemporaryFile(prefix="nightpulse-") as content:
        while True:
            with clinic_scope(export.clinic_id):
                resources, after = stage.read_after(after)
            content.writelines(f"{_as_json(resource)}\n".encode() for resource in resources)
            file.count += len(resources)
            file.size = content.tell()
            if after is None or file.size >= FILE_BYTES:
                break
        if file.count:
            content.seek(0)
            file.key = store.put(export.key_prefix, content)
    return file, after


def _commit(export: Export, file: ExportFile, after: UUID | None, *, stage_count: int) -> None:
    export.after = after
    if after is None:
        export.stage += 1
    if export.stage == stage_count:
        export.status, export.expires_at = Export.Status.DONE, timezone.now() + LIFETIME
    with clinic_scope(export.clinic_id):
        # It may have been discarded meanwhile.
        if Export.objects.select_for_update().filter(id=export.id, status=Export.Status.RUNNING).exists():
            export.save()
            if file.count:
                file.save()
        run_again(export)


def _delete_files(export: Export) -> None:
    """By their prefix, which also finds those of a run that crashed before its commit."""
    for key in store.keys_under(export.key_prefix):
        store.delete(key)
