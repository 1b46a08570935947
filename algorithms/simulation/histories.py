"""A simulated patient who does not stay the same from night to night."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from algorithms.simulation.patients import Patient
from algorithms.simulation.physiology import DIASTOLIC_SHARE
from algorithms.simulation.study import Scenario, Study, night_of, simulate


@dataclass(frozen=True)
class State:
    """How a patient departs from their usual self on one night."""

    higher_mmhg: float = 0.0  # systolic, awake; the diastolic pressure follows
    dip_percent: float | None = None  # in place of their own

    def of(self, usual: Patient) -> Patient:
        return replace(
            usual,
            systolic=usual.systolic + self.higher_mmhg,
            diastolic=usual.diastolic + DIASTOLIC_SHARE * self.higher_mmhg,
            dip_percent=usual.dip_percent if self.dip_percent is None else self.dip_percent,
        )


def simulate_history(scenario: Scenario, states: Mapping[int, State]) -> Study:
    """One night for each of `states`, by days since the first evening, in place of the scenario's nights."""
    study = simulate(replace(scenario, nights=1))
    nights = tuple(night_of(scenario, states[day].of(study.patient), day) for day in sorted(states))
    return replace(study, nights=nights)
