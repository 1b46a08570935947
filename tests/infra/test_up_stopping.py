import os
import signal
import subprocess
from pathlib import Path

import psutil
import pytest
from psycopg2.extensions import parse_dsn

from infra.local.private_files import read_json
from infra.local.servers import embedded_servers
from tests.infra.launcher import Launcher, alive, eventually, kill, processes_using

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("stop", "log_of_step"),
    [(signal.SIGINT, "initdb.log"), (signal.SIGHUP, "migrate.log"), (signal.SIGTERM, "scheduler.log")],
)
def test_a_signal_during_the_start_leaves_no_process(tmp_path, stop, log_of_step):
    with Launcher(tmp_path) as up:
        eventually((tmp_path / "logs" / log_of_step).exists)
        started = up.descendants()
        up.process.send_signal(stop)
        assert up.finish() == (0, [])
    assert alive(started) == processes_using(tmp_path) == []


def test_it_recovers_from_each_kind_of_kill_9_and_then_ctrl_c_leaves_no_process(tmp_path, with_database):
    with Launcher(with_database(tmp_path)) as first:
        first.wait_until_ready()
        orphans = first.descendants()
        old_sockets = Path(parse_dsn(read_json(tmp_path / "services.json")["DATABASE_URL"])["host"])
        [worker] = [child for child in first.children() if "extract" in child.cmdline()]
        left_by_a_worker = Path(worker.environ()["TMPDIR"]) / "recording"
        left_by_a_worker.touch()
        first.process.kill()
    try:
        with Launcher(tmp_path, port=first.port) as second:
            second.wait_until_ready()
            assert alive(orphans) == []
            assert not old_sockets.exists()
            assert not left_by_a_worker.exists()
            kill([psutil.Process(second.process.pid), *second.descendants()])
    finally:
        kill(orphans)

    with Launcher(tmp_path, port=first.port) as third:
        third.wait_until_ready()
        started = third.descendants()
        os.killpg(third.process.pid, signal.SIGINT)  # as a terminal sends it
        assert third.finish() == (0, [])
    assert alive(started) == processes_using(tmp_path) == []


def test_a_process_that_took_over_a_stale_pid_neither_blocks_the_start_nor_is_killed(tmp_path, with_database):
    with embedded_servers(with_database(tmp_path)):
        pid_file = tmp_path / "postgres" / "postmaster.pid"
        _, rest = pid_file.read_text().split("\n", 1)
    owner = pid_file.parent.stat().st_uid
    with subprocess.Popen(["sleep", "600"], user=owner) as bystander:
        try:
            pid_file.write_text(f"{bystander.pid}\n{rest}")
            with embedded_servers(tmp_path):
                pass
            assert bystander.poll() is None
        finally:
            bystander.kill()
