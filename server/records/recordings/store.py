"""The object store, a folder or S3. Every object gets a fresh key and is never changed."""

import logging
import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import IO
from uuid import uuid4

from boto3.exceptions import Boto3Error
from botocore.exceptions import BotoCoreError, ClientError
from botocore.httpchecksum import StreamingChecksumBody
from django.core.files import File
from django.core.files.storage import default_storage
from storages.backends.s3 import S3Storage
from urllib3.exceptions import SSLError

from server.core.errors import ObjectMissingError, StoreUnavailableError

logger = logging.getLogger(__name__)

COPY_BYTES = 2**20
STREAM_BYTES = 2**17  # a slow client must take each block within the socket's timeout


def put(prefix: str, content: IO[bytes]) -> str:
    """Stores the content durably, and returns its key."""
    with reporting_outages():
        return default_storage.save(f"{prefix}/{uuid4().hex}", File(content))


def copy_into(key: str, target: IO[bytes]) -> None:
    with reporting_outages(), closing(_opened(key)) as source:
        shutil.copyfileobj(source, target, COPY_BYTES)


def blocks_of(key: str, span: range) -> Iterator[bytes]:
    """Exactly these bytes of the object, as they arrive."""
    if not (remaining := len(span)):
        return
    with reporting_outages(), closing(_opened(key, span)) as source:
        while remaining:
            if not (block := source.read(min(remaining, STREAM_BYTES))):
                raise ObjectMissingError(f"The object {key} is shorter than it was.")
            remaining -= len(block)
            yield block


def _opened(key: str, span: range | None = None) -> IO[bytes]:
    source: IO[bytes]
    if isinstance(default_storage, S3Storage):
        # Its own files fetch the whole object at the first read, and take a missing bucket for a lost object.
        asked = {"Range": f"bytes={span[0]}-{span[-1]}"} if span else {}
        source = default_storage.bucket.Object(key).get(**asked)["Body"]
    else:
        source = default_storage.open(key)
        source.seek(span.start if span else 0)
    return source


def keys_under(prefix: str) -> list[str]:
    try:
        with reporting_outages():
            _, names = default_storage.listdir(prefix)
    except ObjectMissingError:  # a folder exists only once something was stored in it
        return []
    return [f"{prefix}/{name}" for name in names]


def delete(key: str) -> None:
    with reporting_outages():
        default_storage.delete(key)


def discard(key: str) -> None:
    """Deletes an object that no row names. If that fails, the recording's tidying does it later."""
    try:
        delete(key)
    except StoreUnavailableError as error:
        logger.warning("The unused object %s stays: %s", key, error)


@contextmanager
def reporting_outages() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError as error:
        raise ObjectMissingError(str(error)) from error
    except ClientError as error:
        missing = error.response.get("Error", {}).get("Code") == "NoSuchKey"
        raise (ObjectMissingError if missing else StoreUnavailableError)(str(error)) from error
    except (OSError, Boto3Error, BotoCoreError, SSLError) as error:  # botocore lets the last out of a body
        raise StoreUnavailableError(str(error)) from error
    except AttributeError as error:
        # When a 5xx bears a checksum header, botocore wraps its body in a stream and then reads it as bytes.
        if not isinstance(error.obj, StreamingChecksumBody):
            raise
        raise StoreUnavailableError("The object store answered with a server error.") from error
