import random

from server.recordings import store
from tests.support.clinics import expect
from tests.support.work import run_workers

CONTENT = random.Random(1).randbytes(400_000)


def test_an_original_streams_from_s3_while_its_parts_are_joined(s3, clinic, phone, settings):
    given, bucket = s3
    options = {
        "bucket_name": given["S3_BUCKET"],
        "endpoint_url": given["S3_ENDPOINT_URL"],
        "region_name": given["S3_REGION"],
        "access_key": given["AWS_ACCESS_KEY_ID"],
        "secret_key": given["AWS_SECRET_ACCESS_KEY"],
    }
    storage = {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": options}
    settings.STORAGES = settings.STORAGES | {"default": storage}
    address = f"/api/v1/recordings/{phone.upload(CONTENT, chunk_bytes=150_000)}/original/"
    begun = clinic.api.get(address, headers={"Range": "bytes=149000-"})
    run_workers()
    assert begun.getvalue() == CONTENT[149_000:]
    assert clinic.api.get(address).getvalue() == CONTENT
    (joined,) = (path for path in (bucket / str(clinic.id)).rglob("*") if path.is_file())
    store.delete(str(joined.relative_to(bucket)))
    expect(503, clinic.api.get(address))
