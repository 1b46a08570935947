"""How long it takes to assess a patient again from stored windows, as every new reading requires."""

import time
from collections.abc import Iterator

from algorithms.assessment.analysis import analyse
from algorithms.assessment.period import assess_period
from algorithms.evidence import Evidence
from algorithms.simulation.study import Scenario, simulate
from infra.benchmarks.report import Figure, Table

NIGHTS = 90
REPEATS = 5


def run() -> Iterator[Table]:
    evidence = simulate(Scenario(nights=NIGHTS)).evidence()
    cpu_s = sorted(_cpu_s(evidence) for _ in range(REPEATS))
    figures = [Figure(cpu_s[REPEATS // 2], "{:.2f}", at_most=1), Figure(cpu_s[-1], "{:.2f}")]
    headings = ["Simulated patient", f"Median of {REPEATS}, CPU s", "Slowest"]
    yield Table("Reassessment", headings, [[f"{NIGHTS} nights and a calibration recording", *figures]])


def _cpu_s(evidence: Evidence) -> float:
    started_s = time.process_time()
    assess_period(analyse(evidence).nights, evidence.guideline)
    return time.process_time() - started_s
