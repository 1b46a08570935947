import random

from server.records.recordings import store
from tests.support.clinics import expect
from tests.support.work import run_workers

CONTENT = random.Random(1).randbytes(400_000)


def test_an_original_streams_from_s3_while_its_parts_are_joined(bucket, clinic, phone):
    address = f"/api/v1/recordings/{phone.upload(CONTENT, chunk_bytes=150_000)}/original/"
    begun = clinic.api.get(address, headers={"Range": "bytes=149000-"})
    run_workers()
    assert begun.getvalue() == CONTENT[149_000:]
    assert clinic.api.get(address).getvalue() == CONTENT
    (joined,) = (path for path in (bucket / str(clinic.id)).rglob("*") if path.is_file())
    store.delete(str(joined.relative_to(bucket)))
    expect(503, clinic.api.get(address))
