"""Two web servers and one, then two, workers on Debian's Postgres and Redis and on S3."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial

from infra.benchmarks.cluster import Cluster
from infra.benchmarks.cluster_meter import PROGRAMS, Meter
from infra.benchmarks.load_phone import LoadPhone
from infra.benchmarks.night_costs import NightCosts
from infra.benchmarks.night_files import FULL_SIZE, LIGHT, TIMING_SERIES, write_nights
from infra.benchmarks.outside_servers import expect_installed
from infra.benchmarks.own_stack import own_folder
from infra.benchmarks.report import Figure, Table
from infra.benchmarks.sizing import sizing

KINDS = (FULL_SIZE, LIGHT, TIMING_SERIES)
WORKERS = 2
LARGEST_TABLES = 6


def run(*, patients: Sequence[int] = (2, 6, 6), history: int = 12, hours: float = 8) -> Iterator[Table]:
    """`patients` has a count for each kind. Each sends one more night whenever a worker has been added."""
    expect_installed()
    costs = [NightCosts(kind.name) for kind in KINDS]
    with own_folder() as root, ExitStack() as running:
        files = [write_nights(root, replace(k, hours=hours), count=WORKERS, history=history) for k in KINDS]
        cluster = Cluster(root, running)
        meter, clinic = running.enter_context(closing(Meter(cluster))), cluster.new_clinic()
        groups = [
            [LoadPhone(clinic, kind.device, cluster.urls) for _ in range(count)]
            for kind, count in zip(KINDS, patients, strict=True)
        ]
        for phones, nights in zip(groups, files, strict=True):
            for phone in phones:
                phone.sync(nights[:history])
        for batch in range(WORKERS):
            cluster.add_worker()
            meter.wait_until_idle()
            for cost, phones, nights in zip(costs, groups, files, strict=True):
                cost.add_batch(meter, phones, nights[history + batch])
        if any(phone.nights_done() != history + WORKERS for phones in groups for phone in phones):
            raise RuntimeError("A night failed, so the costs say nothing.")
        versions = meter.versions()
    yield _table(f"Two web servers on {versions} and S3", costs, _speeds())
    yield _table("Stored for each night", costs, _sizes(costs))
    yield sizing(costs)


Line = tuple[str, str, Callable[[NightCosts], float]]  # its name, its layout and its figure


def _speeds() -> Iterator[Line]:
    yield "MB sent for each night", "{:.2f}", NightCosts.sent_mb
    yield "One phone's upload to S3, MB/s", "{:.1f}", lambda cost: cost.sent_bytes / cost.sending_s / 1e6
    yield "Nights a minute, one worker", "{:.1f}", lambda cost: cost.nights_a_minute[0]
    yield "Nights a minute, two workers", "{:.1f}", lambda cost: cost.nights_a_minute[1]
    for program in PROGRAMS:
        yield f"CPU s for each night, `{program}`", "{:.2f}", partial(NightCosts.cpu_s_of, program=program)


def _sizes(costs: Sequence[NightCosts]) -> Iterator[Line]:
    yield "MB in S3", "{:.2f}", NightCosts.object_mb
    yield "kB in Postgres, with indexes", "{:.0f}", NightCosts.postgres_kb
    for table, _ in costs[0].table_bytes.most_common(LARGEST_TABLES):
        yield f"of which `{table}`", "{:.0f}", partial(NightCosts.table_kb, table=table)


def _table(title: str, costs: Sequence[NightCosts], lines: Iterator[Line]) -> Table:
    rows: list[list[str | Figure]] = [
        [name, *(Figure(figure(cost), layout) for cost in costs)] for name, layout, figure in lines
    ]
    return Table(title, ["", *(cost.name for cost in costs)], rows)
