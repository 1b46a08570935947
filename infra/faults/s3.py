"""A real S3 server, behind a relay that can break it."""

import secrets
import shutil
import socket
import subprocess
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from infra.faults.relay import Relay
from infra.faults.waiting import RunError, wait_for
from infra.local.address import LOOPBACK

BUCKET = "nights"


@contextmanager
def breakable_s3(folder: Path) -> Iterator[tuple[Relay, dict[str, str]]]:
    """Yields the relay, and the settings that lead Nightpulse through it."""
    if not (rclone := shutil.which("rclone", path=sysconfig.get_path("scripts"))):
        raise RunError("rclone is missing: run `make install`.")
    (folder / BUCKET).mkdir(parents=True)
    with socket.create_server((LOOPBACK, 0)) as listener:
        port = listener.getsockname()[1]
    key_id, secret = secrets.token_hex(8), secrets.token_hex(16)
    options = ["--addr", f"{LOOPBACK}:{port}", "--auth-key", f"{key_id},{secret}", "--config", ""]
    command = [rclone, "serve", "s3", str(folder), *options]
    with (
        subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True) as server,
        Relay(port) as relay,
    ):
        try:
            wait_for("the S3 server", lambda: _listening(port))
            settings = {
                "S3_BUCKET": BUCKET,
                "S3_ENDPOINT_URL": relay.url,
                "S3_REGION": "us-east-1",
                "AWS_ACCESS_KEY_ID": key_id,
                "AWS_SECRET_ACCESS_KEY": secret,
                "AWS_EC2_METADATA_DISABLED": "true",
            }
            yield relay, settings
        finally:
            server.kill()


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0
