from server.recordings.models import Recording
from server.recordings.original import local_copy
from server.tenancy.scope import clinic_scope


def stored_bytes(clinic, recording_id):
    with clinic_scope(clinic.id):
        recording = Recording.objects.get(id=recording_id)
    with local_copy(recording) as path:
        return path.read_bytes()


def stored_files(tmp_path):
    """Every object in the test's folder store."""
    return [path for path in (tmp_path / "objects").rglob("*") if path.is_file()]
