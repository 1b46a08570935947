"""Postgres refuses to run as root, so root runs it as `nobody`, without opening any folder to that user."""

import os
import pwd
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from server.core.configuration import ConfigurationError


@dataclass(frozen=True)
class Access:
    """How a Postgres program gets to a folder."""

    path: str
    popen_options: dict[str, Any]


def runnable_binaries(installation: Path, runtime: Path) -> Path:
    if os.geteuid() != 0:
        return installation / "bin"
    # The programs find their bundled libraries by a relative path, so the copy keeps the wheel's layout.
    package, copy = installation.parent, runtime / "programs"
    unneeded = shutil.ignore_patterns("include", "pgxs", "doc", "*.a")
    shutil.copytree(installation, copy / package.name / installation.name, ignore=unneeded)
    for libraries in package.parent.glob(f"{package.name}.libs"):
        shutil.copytree(libraries, copy / libraries.name)
    for path in (copy, *copy.rglob("*")):
        path.chmod(0o755)
    runtime.chmod(0o711)
    return copy / package.name / installation.name / "bin"


def make_private_folder(path: Path) -> None:
    path.mkdir(mode=0o700)
    if os.geteuid() == 0:
        os.chown(path, _nobody().pw_uid, _nobody().pw_gid)


@contextmanager
def access_to(path: Path) -> Iterator[Access]:
    if os.geteuid() != 0:
        yield Access(str(path), {"cwd": "/"})
        return
    # A path through an inherited descriptor skips the parent folders, which `nobody` may not enter.
    descriptor = os.open(path, os.O_RDONLY | os.O_DIRECTORY)
    identity = {"user": _nobody().pw_uid, "group": _nobody().pw_gid, "extra_groups": []}
    try:
        yield Access(f"/proc/self/fd/{descriptor}", {"cwd": "/", "pass_fds": [descriptor], **identity})
    finally:
        os.close(descriptor)


def _nobody() -> pwd.struct_passwd:
    try:
        return pwd.getpwnam("nobody")
    except KeyError:
        raise ConfigurationError("Postgres cannot run as root, and there is no user `nobody`.") from None
