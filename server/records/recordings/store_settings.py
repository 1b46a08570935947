"""Which object store Django uses, and how it is spoken to."""

import os
from typing import Any

from server.core.configuration import ConfigurationError, data_dir

# A store that hangs holds a thread for about attempts x timeout; then the caller gets a 503 and tries again.
CONNECT_TIMEOUT_S = 3
READ_TIMEOUT_S = 10  # of silence, however long the transfer
ATTEMPTS = 2


def object_store() -> dict[str, Any]:
    if bucket := os.environ.get("S3_BUCKET"):
        return {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": _s3_options(bucket)}
    return {
        "BACKEND": "server.records.recordings.folder_store.DurableFolderStorage",
        "OPTIONS": {"location": data_dir() / "objects"},
    }


def _s3_options(bucket: str) -> dict[str, Any]:
    from botocore.config import Config  # slow to import, and most commands need no store

    return {
        "bucket_name": bucket,
        "endpoint_url": os.environ.get("S3_ENDPOINT_URL") or None,
        "region_name": os.environ.get("S3_REGION") or None,
        "object_parameters": _encryption(),
        "client_config": Config(
            connect_timeout=CONNECT_TIMEOUT_S,
            read_timeout=READ_TIMEOUT_S,
            retries={"mode": "standard", "total_max_attempts": ATTEMPTS},
        ),
    }


def _encryption() -> dict[str, str]:
    chosen, kms_key = os.environ.get("S3_ENCRYPTION") or "on", os.environ.get("S3_KMS_KEY_ID")
    if chosen not in ("on", "off"):
        raise ConfigurationError(f"S3_ENCRYPTION is {chosen!r}: give on or off.")
    if chosen == "off":
        if kms_key:
            raise ConfigurationError("S3_KMS_KEY_ID is set, but S3_ENCRYPTION is off: remove one of them.")
        return {}
    if kms_key:
        return {"ServerSideEncryption": "aws:kms", "SSEKMSKeyId": kms_key}
    return {"ServerSideEncryption": "AES256"}
