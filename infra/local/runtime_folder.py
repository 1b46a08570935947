"""A short-lived folder for sockets. The data folder will not do: a socket's path has about 100 bytes."""

import fcntl
import os
import re
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from infra.local.data_folder import DataFolder
from server.core.configuration import ConfigurationError

_SHORT_AND_PLAIN = re.compile(r"[\w/.-]{1,32}", re.ASCII)  # also safe unquoted in a URL


@contextmanager
def runtime_folder(folder: DataFolder) -> Iterator[Path]:
    parent = _usable_parent()
    prefix = folder.mark.replace("/", ".")
    for left_by_a_crash in parent.glob(f"{prefix}*"):
        with suppress(OSError):
            if left_by_a_crash.lstat().st_uid == os.geteuid():
                shutil.rmtree(left_by_a_crash)
    with tempfile.TemporaryDirectory(prefix=prefix, dir=parent, ignore_cleanup_errors=True) as path:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_SH)  # or systemd would clear it out of /tmp as it ages
            yield Path(path)
        finally:
            os.close(descriptor)


def _usable_parent() -> Path:
    for candidate in (os.environ.get("TMPDIR", ""), "/tmp", "/var/tmp", "/run"):
        if _SHORT_AND_PLAIN.fullmatch(candidate) and os.access(candidate, os.W_OK | os.X_OK):
            path = Path(candidate).absolute()
            if os.geteuid() != 0 or _lets_others_run_programs(path):
                return path
    raise ConfigurationError("No folder can hold the servers' sockets: set TMPDIR to one with a short path.")


def _lets_others_run_programs(path: Path) -> bool:
    """Root's Postgres runs as another user, from a copy in this folder."""
    reachable = all(step.stat().st_mode & stat.S_IXOTH for step in (path, *path.resolve().parents))
    return reachable and not os.statvfs(path).f_flag & getattr(os, "ST_NOEXEC", 0)
