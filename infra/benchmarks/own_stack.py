"""What `nightpulse up` runs, on a temporary folder, whatever servers the environment names."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

from infra.local.address import LOOPBACK
from infra.local.stack import Stack, running_stack

OUTSIDE_SERVERS = ("DATABASE_", "REDIS_URL", "S3_", "AWS_", "SECRET_KEY")


@contextmanager
def own_folder() -> Iterator[Path]:
    """Meanwhile the environment names it as the data folder, and names no outside server."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(OUTSIDE_SERVERS)}
    with (
        TemporaryDirectory(prefix="nightpulse-") as folder,
        mock.patch.dict(os.environ, kept | {"NIGHTPULSE_DATA_DIR": folder, "no_proxy": LOOPBACK}, clear=True),
    ):
        yield Path(folder)


@contextmanager
def own_stack() -> Iterator[Stack]:
    """Call it within `own_folder`."""
    with ExitStack() as running:
        with redirect_stdout(sys.stderr):  # standard output is the report
            stack = running.enter_context(running_stack(host=LOOPBACK, port=0))
        yield stack
