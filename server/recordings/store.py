"""The object store, a folder or S3. Every object gets a fresh key and is never changed."""

import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from uuid import uuid4

from boto3.exceptions import Boto3Error
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from django.core.files.storage import default_storage

from server.errors import ObjectMissingError, StoreUnavailableError

logger = logging.getLogger(__name__)

COPY_BYTES = 2**20


def put(prefix: str, content: IO[bytes]) -> str:
    """Stores the content durably, and returns its key."""
    with reporting_outages():
        return default_storage.save(f"{prefix}/{uuid4().hex}", File(content))


def copy_into(key: str, target: IO[bytes]) -> None:
    with reporting_outages(), default_storage.open(key) as source:
        shutil.copyfileobj(source, target, COPY_BYTES)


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
    except (OSError, Boto3Error, BotoCoreError, ClientError) as error:
        raise StoreUnavailableError(str(error)) from error
