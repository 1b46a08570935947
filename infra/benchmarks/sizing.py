"""A deployment on paper, from what one night was measured to cost."""

from collections.abc import Iterator, Sequence
from math import ceil

from infra.benchmarks.night_costs import NightCosts
from infra.benchmarks.report import Figure, Table

PATIENTS = 100_000
WORN_SHARE = 0.8  # of patients, on a given night
RUSH_S = 2 * 3600
BUSY_SHARE = 0.7  # of each core, which leaves room for bursts and for reads
PHONE_MBIT_PER_S = 10
UPLOADS_A_PROCESS = 48  # of a web process's 64 threads; the rest serve reads
CONNECTIONS_A_PROCESS = 4  # as NIGHTPULSE_WEB_CONNECTIONS, for processes that mostly wait for bytes
RETENTION_DAYS = (30, 90, 365)

NIGHTS = PATIENTS * WORN_SHARE
RATE = NIGHTS / RUSH_S


def sizing(kinds: Sequence[NightCosts]) -> Table:
    columns = [list(_lines(costs)) for costs in kinds]
    rows = [
        [*line[0][:2], *(Figure(value, _layout(value)) for _, _, value in line)]
        for line in zip(*columns, strict=True)
    ]
    title = f"{PATIENTS:,} patients on paper, if all have the same kind of device"
    return Table(title, ["Need", "Arithmetic", *(costs.name for costs in kinds)], rows)


def _lines(costs: NightCosts) -> Iterator[tuple[str, str, float]]:
    yield "Nights a day, N", f"{PATIENTS:,} x {WORN_SHARE}", round(NIGHTS)
    yield "Nights a second, R", f"N / {RUSH_S:,} s", RATE
    yield "Ingress, Gbit/s", "R x MB sent x 8 / 1,000", RATE * costs.sent_mb() * 8 / 1000
    yield from _processes(costs)
    yield "Postgres's growth, GB a year", "N x 365 x kB in Postgres", NIGHTS * 365 * costs.postgres_kb() / 1e6
    for days in RETENTION_DAYS:
        terabytes = NIGHTS * days * costs.object_mb() / 1e6
        yield f"Objects kept {days} days, TB", f"N x {days} x MB in S3", terabytes


def _processes(costs: NightCosts) -> Iterator[tuple[str, str, float]]:
    cores = {program: ceil(RATE * costs.cpu_s_of(program) / BUSY_SHARE) for program in costs.cpu_s}
    for program, count in cores.items():
        yield f"Cores for `{program}`", f"R x its CPU s / {BUSY_SHARE}", count
    uploads = ceil(RATE * costs.sent_mb() * 8 / PHONE_MBIT_PER_S)
    yield "Uploads under way, U", f"R x MB sent x 8 / {PHONE_MBIT_PER_S} Mbit/s", uploads
    web = max(2, cores["web"], ceil(uploads / UPLOADS_A_PROCESS))
    yield "Web processes, W", f"the most of 2, cores for `web` and U / {UPLOADS_A_PROCESS}", web
    yield (
        "Postgres connections",
        f"W x {CONNECTIONS_A_PROCESS} + cores for `extract` and `assess`",
        web * CONNECTIONS_A_PROCESS + cores["extract"] + cores["assess"],
    )


def _layout(value: float) -> str:
    return "{:,.0f}" if isinstance(value, int) or value >= 100 else "{:.3g}"
