"""Simulated patients' files, with what `nightpulse analyze` makes of them when nothing goes wrong."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from algorithms.kinds import DeviceKind
from algorithms.simulation.files import write_patient
from algorithms.simulation.study import Scenario
from infra.faults.stack import NIGHTPULSE

DEVICE = DeviceKind.BED


@dataclass(frozen=True)
class Case:
    files: tuple[Path, ...]
    analysis: dict[str, Any]


def timing_case(folder: Path, seed: int) -> Case:
    """Two whole nights, which cost little to process."""
    return _case(folder, Scenario(device=DEVICE, nights=2, calibration=False, seed=seed), timing_series=True)


def waveform_case(folder: Path, seed: int) -> Case:
    """One short night of raw signals, larger than a stored part."""
    scenario = Scenario(device=DEVICE, nights=1, hours=2, calibration=False, seed=seed)
    return _case(folder, scenario, timing_series=False)


def _case(folder: Path, scenario: Scenario, *, timing_series: bool) -> Case:
    files = write_patient(folder, scenario, timing_series=timing_series)
    options = ["--device", DEVICE, "--cuff", str(files.cuff), "--timezone", "UTC", "--json"]
    analysis = subprocess.check_output([*NIGHTPULSE, "analyze", *map(str, files.nights), *options])
    return Case(files.nights, json.loads(analysis))
