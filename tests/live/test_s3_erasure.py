import io

from server.records.recordings import store
from tests.support.erasure import erase
from tests.support.work import run_workers


def test_an_erasure_deletes_a_patients_parts_and_orphans_from_s3(bucket, clinic, patient, phone):
    phone.upload(b"in two parts", chunk_bytes=6)
    store.put(f"{clinic.id}/{patient.id}/no/row", io.BytesIO(b"an orphan"))
    clinic.add_patient().enrol().upload(b"another patient's")
    erase(patient)
    run_workers(["errands"])
    left = [path.read_bytes() for path in (bucket / str(clinic.id)).rglob("*") if path.is_file()]
    assert left == [b"another patient's"]
