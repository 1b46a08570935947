"""A migrated data folder, made once a run, for tests whose subject is not the first start."""

import fcntl
import os
import subprocess
import sys

from infra.local.servers import embedded_servers
from tests.infra.launcher import ROOT, environment_for


def migrated_folder(tmp_path_factory):
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    folder, finished = shared / "migrated", shared / "migrated.done"
    with (shared / "migrated.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not finished.exists():
            with embedded_servers(folder):
                command = [sys.executable, "-W", "error", ROOT / "manage.py", "migrate", "--verbosity=0"]
                subprocess.run(command, env=environment_for(folder), check=True)
            finished.touch()
    return folder


def copy_database(source, data_dir):
    """With `cp`, because shutil would not keep the owner that Postgres insists on."""
    data_dir.mkdir(exist_ok=True)
    subprocess.run(["cp", "-Rp", source / "postgres", source / "secrets.json", data_dir], check=True)
    return data_dir
