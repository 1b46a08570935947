"""`nightpulse analyze --json` on a full-size simulated night, beside NeuroKit2 on the same file."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from algorithms.simulation.files import write_patient
from algorithms.simulation.study import Scenario
from infra.benchmarks.processes import Cost, cost_of
from infra.benchmarks.report import Figure, Table

HOURS = 8
RUNS = 3  # other work on the machine only ever adds time, so the least is kept
MOST_MB = 400
MOST_SHARE_OF_NEUROKIT = 0.25
REPEATS = (3, 9)
# Fields of the EDF header.
HEADER_SIZE, RECORD_COUNT = slice(184, 192), slice(236, 244)


def run() -> Iterator[Table]:
    with TemporaryDirectory() as folder:
        files = write_patient(Path(folder), Scenario(nights=1, hours=HOURS, calibration=False), rate_hz=1000)
        night, longer = files.nights[0], Path(folder, "longer.edf")

        def analyze(path: Path) -> Cost:
            options: list[str | Path] = [
                "--device",
                "shorts",
                "--cuff",
                files.cuff,
                "--timezone",
                "UTC",
                "--json",
            ]
            return cost_of("manage", ["analyze", path, *options])

        pairs = [
            (analyze(night), cost_of("infra.benchmarks.neurokit_baseline", [night])) for _ in range(RUNS)
        ]
        ours, theirs = (min(costs) for costs in zip(*pairs, strict=True))
        rows = [
            _row(f"NeuroKit2, {HOURS} h: beats in the ECG and four PPGs", HOURS, theirs),
            _row(
                f"`analyze`, {HOURS} h",
                HOURS,
                ours,
                most_s=MOST_SHARE_OF_NEUROKIT * theirs.cpu_s,
                most_mb=MOST_MB,
            ),
        ]
        for times in REPEATS:
            _repeat(night, longer, times)
            rows.append(
                _row(f"`analyze`, {times * HOURS} h", times * HOURS, analyze(longer), most_mb=MOST_MB)
            )
        size_mb = night.stat().st_size / 1e6
    title = f"Speed on simulated `shorts`: 13 channels at 1 kHz, {size_mb:.0f} MB for {HOURS} h"
    yield Table(title, ["Whole process", "CPU, s", "CPU for each hour, s", "Peak memory, MB"], rows)


def _row(
    name: str, hours: int, cost: Cost, *, most_s: float | None = None, most_mb: float | None = None
) -> list[str | Figure]:
    return [
        name,
        Figure(cost.cpu_s, at_most=most_s),
        Figure(cost.cpu_s / hours, "{:.2f}"),
        Figure(cost.peak_mb, "{:.0f}", at_most=most_mb),
    ]


def _repeat(source: Path, target: Path, times: int) -> None:
    """The same night several times over, as one EDF."""
    with source.open("rb") as night, target.open("wb") as longer:
        header = bytearray(night.read(256))
        header += night.read(int(header[HEADER_SIZE]) - len(header))
        header[RECORD_COUNT] = f"{int(header[RECORD_COUNT]) * times:<8}".encode()
        longer.write(header)
        for _ in range(times):
            night.seek(len(header))
            shutil.copyfileobj(night, longer, 2**22)
