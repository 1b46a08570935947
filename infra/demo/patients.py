"""The simulated patients whose assessments the demo prints beside the truth."""

from dataclasses import dataclass, replace
from datetime import date

from algorithms.kinds import DeviceKind
from algorithms.simulation.study import Scenario, Study, simulate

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
