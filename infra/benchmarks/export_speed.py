"""Whether ten times the nights take ten times as long to export, and no more memory."""

from collections.abc import Iterator

from infra.benchmarks.own_servers import on_own_servers
from infra.benchmarks.report import Figure, Table

SMALL, LARGE = 10_000, 100_000
EXPORTS = {"csv": "`nights.csv`", "bulk": "`$export`"}
RUNS = {"csv": 3, "bulk": 1}
FLAT_MB = 10  # 0.1 kB for each further night


def run() -> Iterator[Table]:
    small, large = on_own_servers("infra.benchmarks.export_runs:measure", SMALL, LARGE, RUNS)
    yield Table(
        "Exports of a simulated clinic",
        ["Export", "Nights", "Lines", "MB", "Seconds", "CPU seconds", "Peak memory, MB"],
        [[label, *_figures(size[name])] for name, label in EXPORTS.items() for size in (small, large)],
    )
    yield Table(
        "With ten times the nights",
        ["Export", "Times as long", "Times the CPU time", "More memory, MB"],
        [[label, *_growth(small[name], large[name])] for name, label in EXPORTS.items()],
    )


def _figures(result: dict[str, float]) -> list[Figure]:
    counts = (result["nights"], result["lines"], result["size"] / 1e6)
    return [
        *(Figure(count, "{:,.0f}") for count in counts),
        Figure(result["seconds"]),
        Figure(result["cpu_s"]),
        Figure(result["peak_mb"]),
    ]


def _growth(small: dict[str, float], large: dict[str, float]) -> list[Figure]:
    return [
        Figure(large["seconds"] / small["seconds"]),
        Figure(large["cpu_s"] / small["cpu_s"], at_most=LARGE / SMALL),
        Figure(large["peak_mb"] - small["peak_mb"], at_most=FLAT_MB),
    ]
