"""How fast the worklist and the patient page answer in a large clinic."""

from collections.abc import Iterator

from infra.benchmarks.own_servers import on_own_servers
from infra.benchmarks.report import Table

PATIENTS = 10_000


def run() -> Iterator[Table]:
    yield on_own_servers("infra.benchmarks.portal_pages:measure", PATIENTS)
