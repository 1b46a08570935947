"""The files that the phones of a load benchmark send."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import mkdtemp

from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading
from algorithms.simulation.edf import write_edf
from algorithms.simulation.observation import observe
from algorithms.simulation.study import Scenario, simulate
from algorithms.simulation.tables import write_timing_series


@dataclass(frozen=True)
class NightKind:
    name: str
    device: DeviceKind
    rate_hz: int | None  # None for a timing series
    hours: float = 8


FULL_SIZE = NightKind("`shorts`, 1 kHz", DeviceKind.SHORTS, 1000)
LIGHT = NightKind("`bed`, 250 Hz", DeviceKind.BED, 250)
TIMING_SERIES = NightKind("Timing series", DeviceKind.SHORTS, None)


@dataclass(frozen=True)
class NightFile:
    path: Path
    cuff_readings: tuple[CuffReading, ...]

    @property
    def size(self) -> int:
        return self.path.stat().st_size


def write_nights(parent: Path, kind: NightKind, *, count: int, history: int = 0) -> list[NightFile]:
    """One patient's recent nights. First come `history` more as timing series, which are quick to send."""
    nights, folder = history + count, Path(mkdtemp(dir=parent))
    first = datetime.now(UTC).date() - timedelta(nights + 1)
    scenario = Scenario(
        device=kind.device, nights=nights, hours=kind.hours, calibration=False, first_evening=first
    )
    files, zone = [], scenario.timezone
    for number, night in enumerate(simulate(scenario).nights):
        rng = scenario.random(f"file {number}")
        if number < history or kind.rate_hz is None:
            path = folder / f"simulated-{night.date}.csv"
            write_timing_series(path, observe(night.course, kind.device, rng), zone)
        else:
            path = folder / f"simulated-{night.date}.edf"
            write_edf(path, night.course, device=kind.device, timezone=zone, rate_hz=kind.rate_hz, rng=rng)
        files.append(NightFile(path, tuple(night.cuff_readings)))
    return files
