"""What a whole process costs, from its start to its exit."""

import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from infra.local.ownership import marked_processes

ROOT = Path(__file__).parents[2]
# A child's peak memory starts from its parent's size, so a small process stands in between.
MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""
MAXRSS_BYTES = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True, order=True)
class Cost:
    cpu_s: float
    peak_mb: float


def cost_of(module: str, arguments: Sequence[str | Path]) -> Cost:
    command = [sys.executable, "-c", MEASURE, sys.executable, "-m", module, *map(str, arguments)]
    # As installed: with cached bytecode.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    cpu_s, peak = subprocess.check_output(command, cwd=ROOT, env=environment).split()
    return Cost(float(cpu_s), int(peak) * MAXRSS_BYTES / 1e6)


def cpu_s(mark: str) -> float:
    """What the running processes with this mark have used so far, with their children that have ended."""
    total = 0.0
    for process in marked_processes(mark):
        with suppress(psutil.NoSuchProcess):
            used = process.cpu_times()
            total += used.user + used.system + used.children_user + used.children_system
    return total
