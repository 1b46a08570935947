"""The files that a simulated patient's device would have made."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from algorithms.kinds import Purpose
from algorithms.simulation.course import Course
from algorithms.simulation.edf import write_edf
from algorithms.simulation.files import DEFAULT_RATE_HZ
from algorithms.simulation.observation import observe
from algorithms.simulation.study import CALIBRATION_KEY, Scenario, Study
from algorithms.simulation.tables import write_timing_series


@dataclass(frozen=True)
class RecordingFile:
    """Written only when it has to be sent, and the same bytes each time."""

    name: str
    purpose: Purpose
    write: Callable[[Path], object]


# An EDF file that ends within its header.
DAMAGED_FILE = RecordingFile(
    "simulated-damaged-card.edf", Purpose.NIGHT, lambda path: path.write_bytes(b"0".ljust(100))
)


def recording_files(study: Study, *, raw_waveforms: bool = False) -> list[RecordingFile]:
    """A file's noise is seeded by its day in the study, not its date, so every run shows the same states."""
    suffix, write = ("edf", _write_waveforms) if raw_waveforms else ("csv", _write_timing)
    scenario = study.scenario
    noises = [CALIBRATION_KEY] if study.calibration else []
    noises += [f"day {(night.date - scenario.first_evening).days}" for night in study.nights]
    return [
        RecordingFile(
            name=f"simulated-{key}.{suffix}",
            purpose=Purpose.CALIBRATION if key == CALIBRATION_KEY else Purpose.NIGHT,
            write=partial(write, scenario, course, noise),
        )
        for (key, course), noise in zip(study.courses.items(), noises, strict=True)
    ]


def _write_waveforms(scenario: Scenario, course: Course, noise: str, path: Path) -> None:
    rng = scenario.random(f"signals of {noise}")
    write_edf(
        path, course, device=scenario.device, timezone=scenario.timezone, rate_hz=DEFAULT_RATE_HZ, rng=rng
    )


def _write_timing(scenario: Scenario, course: Course, noise: str, path: Path) -> None:
    extraction = observe(course, scenario.device, scenario.random(f"windows of {noise}"))
    write_timing_series(path, extraction, scenario.timezone)
