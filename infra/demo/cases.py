"""The simulated patients who show the portal's other states."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from algorithms.kinds import DeviceKind
from algorithms.simulation.study import Scenario, Study, simulate
from infra.demo import histories
from infra.demo.home import Home
from infra.demo.patients import NIGHTS


@dataclass(frozen=True)
class Case:
    title: str
    summary: str
    scenario: Scenario
    history: Callable[[Home, Study], None] = histories.wears_the_sensor
    traits: dict[str, float] = field(default_factory=dict)  # where the patient departs from the profile
    native_name: str = ""
    days_silent: int = 0

    @property
    def external_id(self) -> str:
        return f"simulated-{self.title.replace(' ', '-')}"

    @property
    def name(self) -> str:
        return (
            f"{self.native_name} (simulated {self.title})" if self.native_name else f"Simulated {self.title}"
        )

    def study(self, week_begins: date) -> Study:
        """It ends with the demo's week, unless the patient has fallen silent."""
        first_evening = week_begins + timedelta(days=NIGHTS - self.scenario.nights - self.days_silent)
        scenario = replace(self.scenario, first_evening=first_evening)
        return simulate(scenario, replace(simulate(scenario).patient, **{"gain": 1.0, **self.traits}))


CASES = (
    Case(
        "late worsening",
        "ten good nights, then four that rise; the change is detected",
        Scenario("dipper", nights=14, seed=7),
        histories.worsens_late,
        traits={"systolic": 120, "diastolic": 74, "dip_percent": 17},
    ),
    Case(
        "urgent reading",
        "three home readings near 208/125",
        Scenario("population", nights=2, calibration=False, seed=8),
        histories.measures_an_extreme,
    ),
    Case(
        "high at home",
        "no sensor; an acknowledged alert opens again as the readings rise",
        Scenario("population", nights=14, calibration=False, seed=9),
        histories.gets_worse_at_home,
        traits={"systolic": 156, "diastolic": 94},
    ),
    Case(
        "high by day",
        "one ambulatory study, with a good dip",
        Scenario("dipper", nights=1, calibration=False, seed=10),
        histories.wears_only_an_ambulatory_cuff,
        traits={"systolic": 138, "diastolic": 80, "dip_percent": 16, "heart_rate_bpm": 74},
    ),
    Case(
        "pause",
        "a riser returns after three weeks with one night, and the alerts stay",
        Scenario("riser", nights=4, seed=11),
        histories.pauses,
    ),
    Case(
        "stopped drug",
        "one night since the change, so the status before it is named",
        Scenario("dipper", nights=5, seed=12),
        histories.stops_a_drug,
    ),
    Case(
        "stale result",
        "an all-clear that is too old to be one",
        Scenario("dipper", nights=4, seed=4),
        histories.ended_long_ago,
        days_silent=45,
    ),
    Case(
        "unusable nights",
        "the sensor is worn, and the cuff forgotten",
        Scenario("dipper", nights=3, calibration=False, seed=13),
        histories.forgets_the_cuff,
    ),
    Case(
        "medication change",
        "alerts that are acknowledged, then close as the treatment works",
        Scenario("non-dipper", nights=13),
        histories.is_treated,
        traits={"systolic": 138, "diastolic": 82, "dip_percent": 3},
    ),
    Case(
        "ambulatory study",
        "worn with the sensor; a night and a reading are excluded, and an alert is acknowledged",
        Scenario("non-dipper", nights=5, seed=1),
        histories.is_reviewed,
    ),
    Case(
        "extreme dipper",
        "in Tokyo, with a name in Japanese",
        Scenario("dipper", nights=4, timezone=ZoneInfo("Asia/Tokyo"), seed=1),
        traits={"systolic": 130, "diastolic": 80, "dip_percent": 28},
        native_name="模擬患者",  # "simulated patient"
    ),
    Case(
        "poor tracking",
        "the timing does not follow the pressure",
        Scenario("dipper", DeviceKind.ECG_PPG, nights=3, seed=2),
        traits={"gain": 0.0},
    ),
    Case(
        "old calibration",
        "recalibration is due, and a lost phone is revoked",
        Scenario("dipper", nights=4, seed=3),
        histories.returns_after_months,
    ),
    Case("silent phone", "no sync for days", Scenario("dipper", nights=4, seed=4), days_silent=4),
    Case(
        "withdrawn consent",
        "the nights so far stay, and nothing new is accepted",
        Scenario("dipper", nights=3, seed=6),
        histories.withdraws_consent,
    ),
    Case(
        "bad start",
        "a night cut short, a damaged file, and too few nights for a status",
        Scenario("dipper", nights=3, calibration=False, seed=5),
        histories.starts_badly,
    ),
    Case(
        "home cuff only",
        "readings, but no sensor",
        Scenario("population", nights=NIGHTS, calibration=False),
        histories.takes_cuff_readings_only,
    ),
    Case("new patient", "not yet enrolled", Scenario(calibration=False), histories.is_handed_nothing_yet),
)
