"""Web servers and workers that share only Postgres, Redis and S3, as if each had a machine to itself."""

import json
import secrets
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

import requests

from infra.benchmarks import outside_servers
from infra.benchmarks.processes import cpu_s
from infra.local import programs
from infra.local.address import LOOPBACK, Address, reserve
from infra.local.data_folder import DataFolder, claim
from infra.local.ownership import marked_processes
from infra.local.s3 import s3_server
from infra.local.supervisor import run_once, supervised
from infra.sync.api import Api
from server.core.configuration import Services


class Cluster:
    """Each host has a data folder of its own under `root`. All of them run until `running` closes."""

    def __init__(self, root: Path, running: ExitStack) -> None:
        self._root, self._running = root, running
        self.hosts: list[DataFolder] = []
        self.servers = self._host("servers")
        app_url, self.owner_url = running.enter_context(outside_servers.postgres(self.servers))
        self.redis_url = running.enter_context(outside_servers.redis(self.servers))
        self._s3 = running.enter_context(s3_server(self.servers))
        self._services = Services(secrets.token_hex(32), app_url, self.owner_url, self.redis_url)
        self._addresses = [running.enter_context(reserve(LOOPBACK, 0)) for _ in range(2)]
        self.urls = [address.url for address in self._addresses]
        self._manage("migrate")
        for number, address in enumerate(self._addresses):
            self._add_web_server(f"web-{number}", address)
        scheduler = programs.scheduler(self._environment(self.servers))
        running.enter_context(supervised(self.servers, [scheduler], ready=lambda: True))

    def add_worker(self) -> None:
        """One process for each queue."""
        host = self._host(f"worker-{len(self.hosts)}")
        workers = [programs.worker(queue, 1, self._environment(host)) for queue in programs.WORKER_PROCESSES]
        self._running.enter_context(supervised(host, workers, ready=_once_quiet(host)))

    def new_clinic(self) -> Api:
        return Api(self.urls[0], json.loads(self._manage("create_clinic", "Benchmark", "--json"))["api_key"])

    def _add_web_server(self, name: str, address: Address) -> None:
        host = self._host(name)
        server = programs.web_server(address, self._environment(host) | {"NIGHTPULSE_WEB_PROCESSES": "1"})
        self._running.enter_context(supervised(host, [server], ready=lambda: _answers(address)))

    def _host(self, name: str) -> DataFolder:
        self.hosts.append(self._running.enter_context(claim(self._root / name)))
        return self.hosts[-1]

    def _environment(self, host: DataFolder) -> dict[str, str]:
        return programs.app_environment(host, self._services, self._addresses[0]) | self._s3

    def _manage(self, *arguments: str) -> str:
        environment = self._environment(self.servers) | {"DATABASE_OWNER_URL": self.owner_url}
        return run_once(self.servers, programs.management_command(arguments, environment), capture=True)


def _answers(address: Address) -> bool:
    """With any status: there may be no worker yet."""
    try:
        requests.get(f"{address.url}/healthz", timeout=5)
    except requests.RequestException:
        return False
    return True


def _once_quiet(host: DataFolder) -> Callable[[], bool]:
    """Heartbeats do not tell one worker from another. Each has started once it has forked and gone quiet."""

    def ready() -> bool:
        before = cpu_s(host.mark)
        time.sleep(0.5)
        return (
            len(marked_processes(host.mark)) >= 2 * len(programs.WORKER_PROCESSES)
            and cpu_s(host.mark) - before < 0.1
        )

    return ready
