"""rclone as a real S3 server on loopback, which checks signatures: for tests, faults and benchmarks."""

import secrets
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from infra.local.address import LOOPBACK, free_port, is_listening
from infra.local.data_folder import DataFolder
from infra.local.supervisor import Program, supervised
from server.core.configuration import ConfigurationError

BUCKET = "nightpulse"
RCLONE = Path(sysconfig.get_path("scripts"), "rclone")


@contextmanager
def s3_server(folder: DataFolder) -> Iterator[dict[str, str]]:
    """Yields its settings, by their names in the environment."""
    if not RCLONE.exists():
        raise ConfigurationError("rclone is missing: run `make install`.")
    bucket_folder(folder).mkdir(parents=True)
    port, key_id, secret = free_port(), secrets.token_hex(8), secrets.token_hex(16)
    command = [
        *(str(RCLONE), "serve", "s3", str(bucket_folder(folder).parent), "--addr", f"{LOOPBACK}:{port}"),
        *("--auth-key", f"{key_id},{secret}", "--config", "", "--quiet"),
    ]
    server = Program("s3", command, {"HOME": str(folder.scratch), "TMPDIR": str(folder.scratch)})
    with supervised(folder, [server], ready=lambda: is_listening(port)):
        yield {
            "S3_BUCKET": BUCKET,
            "S3_ENDPOINT_URL": f"http://{LOOPBACK}:{port}",
            "S3_REGION": "us-east-1",
            "AWS_ACCESS_KEY_ID": key_id,
            "AWS_SECRET_ACCESS_KEY": secret,
            "AWS_EC2_METADATA_DISABLED": "true",
        }


def bucket_folder(folder: DataFolder) -> Path:
    return folder.path / "s3" / BUCKET
