"""The demo's simulated patients, and the files that their devices would have made."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from pathlib import Path

from algorithms.kinds import DeviceKind, Purpose
from algorithms.simulation.edf import write_edf
from algorithms.simulation.files import DEFAULT_RATE_HZ
from algorithms.simulation.study import CALIBRATION_KEY, Scenario, Study, simulate
from algorithms.simulation.tables import write_timing_series

NIGHTS = 7


@dataclass(frozen=True)
class DemoPatient:
    profile: str
    name: str
    device: DeviceKind
    raw_waveforms: bool  # or else a timing series, as from a device that does its own signal processing

    @property
    def external_id(self) -> str:
        return f"simulated-{self.profile}"

    def study(self, first_evening: date) -> Study:
        """Textbook cases: with a weaker gain, the honest answer would often be `undetermined`."""
        scenario = Scenario(self.profile, self.device, nights=NIGHTS, first_evening=first_evening)
        return simulate(scenario, replace(simulate(scenario).patient, gain=1.0))


# The waveforms come last: they are 1.2 GB and take most of the time.
PATIENTS = (
    DemoPatient("non-dipper", "Simulated non-dipper", DeviceKind.SHORTS, raw_waveforms=False),
    DemoPatient("riser", "Simulated riser", DeviceKind.ECG_PPG, raw_waveforms=False),
    DemoPatient(
        "nocturnal-hypertension", "Simulated nocturnal hypertension", DeviceKind.SHORTS, raw_waveforms=False
    ),
    DemoPatient("dipper", "Simulated dipper", DeviceKind.SHORTS, raw_waveforms=True),
)


@dataclass(frozen=True)
class RecordingFile:
    """Written only when it has to be sent, and the same bytes each time."""

    name: str
    purpose: Purpose
    write: Callable[[Path], None]


def recording_files(patient: DemoPatient, study: Study) -> list[RecordingFile]:
    suffix, write = ("edf", _write_waveforms) if patient.raw_waveforms else ("csv", _write_timing)
    return [
        RecordingFile(
            name=f"simulated-{key}.{suffix}",
            purpose=Purpose.CALIBRATION if key == CALIBRATION_KEY else Purpose.NIGHT,
            write=partial(write, study, key),
        )
        for key in study.courses
    ]


def _write_waveforms(study: Study, key: str, path: Path) -> None:
    scenario = study.scenario
    write_edf(
        path,
        study.courses[key],
        device=scenario.device,
        timezone=scenario.timezone,
        rate_hz=DEFAULT_RATE_HZ,
        rng=scenario.random(f"signals of {key}"),
    )


def _write_timing(study: Study, key: str, path: Path) -> None:
    [recording] = [recording for recording in study.evidence().recordings if recording.key == key]
    write_timing_series(path, recording.extraction, recording.timezone)
