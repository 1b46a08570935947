import io
import random
import socket

import pytest
from django.core.files.storage import default_storage

from server.core.configuration import ConfigurationError
from server.core.errors import ObjectMissingError, StoreUnavailableError
from server.records.recordings import store, store_settings
from tests.support.clinics import expect

SSE = "x-amz-server-side-encryption"


@pytest.fixture
def use_s3(s3, settings, monkeypatch):
    def use(**more):
        for name, value in (s3[0] | more).items():
            monkeypatch.setenv(name, value)
        settings.STORAGES = settings.STORAGES | {"default": store_settings.object_store()}

    return use


@pytest.mark.parametrize(
    ("given", "headers"),
    [
        ({}, {SSE: b"AES256"}),
        ({"S3_KMS_KEY_ID": "alias/nights"}, {SSE: b"aws:kms", f"{SSE}-aws-kms-key-id": b"alias/nights"}),
        ({"S3_ENCRYPTION": "off"}, {}),
    ],
)
def test_small_and_multipart_writes_ask_for_encryption(use_s3, given, headers):
    def note(request, event_name, **_):
        asked = {name: value for name, value in request.headers.items() if name.startswith(SSE)}
        sent[event_name.rpartition(".")[2]] = asked

    sent = {}
    use_s3(**given)
    default_storage.bucket.meta.client.meta.events.register("before-send.s3", note)
    for size in (1, default_storage.transfer_config.multipart_threshold):
        store.delete(store.put("encrypted", io.BytesIO(bytes(size))))
    assert sent["PutObject"] == sent["CreateMultipartUpload"] == headers


@pytest.mark.parametrize("given", [{"S3_ENCRYPTION": "of"}, {"S3_ENCRYPTION": "off", "S3_KMS_KEY_ID": "key"}])
def test_unclear_encryption_is_refused(use_s3, given):
    with pytest.raises(ConfigurationError, match="S3_ENCRYPTION is"):
        use_s3(**given)


def test_a_multipart_object_comes_back_whole(use_s3):
    use_s3()
    content, copy = (
        random.Random(1).randbytes(default_storage.transfer_config.multipart_threshold + 1),
        io.BytesIO(),
    )
    store.copy_into(store.put("multipart", io.BytesIO(content)), copy)
    assert copy.getvalue() == content


def test_a_wrong_bucket_is_an_outage_and_not_a_lost_recording(use_s3):
    use_s3()
    with pytest.raises(ObjectMissingError):
        store.copy_into("never/stored", io.BytesIO())
    use_s3(S3_BUCKET="misspelt")
    with pytest.raises(StoreUnavailableError, match="NoSuchBucket") as raised:
        store.copy_into("never/stored", io.BytesIO())
    assert not isinstance(raised.value, ObjectMissingError)


def test_a_store_that_never_answers_is_a_503(phone, use_s3, monkeypatch):
    monkeypatch.setattr(store_settings, "READ_TIMEOUT_S", 0.05)
    monkeypatch.setattr(store_settings, "ATTEMPTS", 1)
    monkeypatch.setattr(
        "botocore.awsrequest.urllib3.util.wait_for_read", lambda *_: False
    )  # for 100 Continue
    with socket.create_server(("127.0.0.1", 0)) as silent:
        use_s3(S3_ENDPOINT_URL=f"http://127.0.0.1:{silent.getsockname()[1]}")
        expect(503, phone.patch(phone.create_upload(4)["Location"], 0, b"data"))
