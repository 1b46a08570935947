"""Everything that `nightpulse up` runs, in the order in which it starts."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

import requests

from infra.local import programs
from infra.local.address import Address, reserve
from infra.local.data_folder import DataFolder, claim
from infra.local.log_rotation import bounded_logs
from infra.local.servers import servers
from infra.local.supervisor import run_once, supervised
from server.core.configuration import data_dir


@dataclass(frozen=True)
class Stack:
    url: str
    folder: DataFolder
    environment: Mapping[str, str]

    def manage(self, *arguments: str) -> str:
        """Runs an administrative command and returns what it printed."""
        return run_once(self.folder, programs.management_command(arguments, self.environment), capture=True)


@contextmanager
def running_stack(*, host: str, port: int) -> Iterator[Stack]:
    # The folder is claimed first, because a crashed run's web server may still be holding the port.
    with claim(data_dir()) as folder, reserve(host, port) as address, bounded_logs(folder.logs):
        print(f"Starting Nightpulse, with its data and logs in {folder.path}", flush=True)
        with servers(folder, outside=os.environ) as services:
            environment = programs.app_environment(folder, services, address)
            as_owner = {**environment, "DATABASE_OWNER_URL": services.database_owner_url}
            run_once(folder, programs.management_command(["migrate"], as_owner))
            with supervised(
                folder, programs.long_running(address, environment), ready=lambda: _healthy(address)
            ):
                print(f"Nightpulse is ready at {address.url}", flush=True)
                yield Stack(address.url, folder, environment)


def _healthy(address: Address) -> bool:
    with requests.Session() as session:
        session.trust_env = False  # a proxy cannot reach this machine's loopback
        try:
            return session.get(f"{address.url}/healthz", timeout=5, allow_redirects=False).status_code == 200
        except requests.RequestException:
            return False
