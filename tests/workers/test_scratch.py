import subprocess
import sys
import tempfile
from uuid import uuid4

import pytest

from server.records.recordings.scratch import scratch_folder

WORKER = """
import sys, tempfile, uuid
from server.records.recordings.scratch import scratch_folder
tempfile.tempdir = sys.argv[1]
with scratch_folder(uuid.uuid4()) as folder:
    (folder / "recording").touch()
    tempfile.mkdtemp("-unpacked")
    print(flush=True)
    input()
"""


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return tmp_path


def test_a_killed_workers_files_go_with_the_next_job_and_a_live_workers_stay(scratch):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WORKER, scratch], **pipes) as worker:
        worker.stdout.readline()
        with scratch_folder(uuid4()):
            pass
        assert len([*scratch.rglob("recording"), *scratch.rglob("*-unpacked")]) == 2
        worker.kill()
    with scratch_folder(uuid4()):
        pass
    assert list(scratch.iterdir()) == []
    assert tempfile.gettempdir() == str(scratch)
