from server.core.tenancy.scope import clinic_scope
from server.records.recordings.models import Recording
from server.records.recordings.original import local_copy


def stored_bytes(clinic, recording_id):
    with clinic_scope(clinic.id):
        recording = Recording.objects.get(id=recording_id)
    with local_copy(recording) as path:
        return path.read_bytes()


def stored_files(tmp_path):
    """Every object in the test's folder store."""
    return [path for path in (tmp_path / "objects").rglob("*") if path.is_file()]
