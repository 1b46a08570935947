from server.recordings.models import Recording
from server.recordings.original import local_copy
from server.tenancy.scope import clinic_scope


def stored_bytes(clinic, recording_id):
    with clinic_scope(clinic.id):
        recording = Recording.objects.get(id=recording_id)
    with local_copy(recording) as path:
        return path.read_bytes()
