"""One simulated patient over several nights."""

import zlib
from dataclasses import dataclass, replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from numpy.random import Generator

from algorithms.errors import InputError
from algorithms.evidence import Evidence, Recording
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readings import CuffReading, SleepPeriod
from algorithms.simulation.calibration import Calibration, draw_calibration
from algorithms.simulation.course import Course
from algorithms.simulation.devices import DEVICES
from algorithms.simulation.nights import Night, draw_night, with_night_cuff
from algorithms.simulation.observation import observe
from algorithms.simulation.patients import PROFILES, Patient, draw_patient
from algorithms.simulation.truth import Truth

HOURS_RANGE = (1, 14)  # room for the waking minutes at both ends, and over before the next afternoon
NIGHTS_RANGE = (1, 366)
SLEEP_SHIFT_RANGE_PERCENT = (-30, 30)
CALIBRATION_KEY = "calibration"


@dataclass(frozen=True)
class Scenario:
    """Equal scenarios give equal studies, and asking for more nights leaves the earlier ones as they were."""

    profile: str = "dipper"
    device: DeviceKind = DeviceKind.SHORTS
    nights: int = 3
    hours: float = 7.5  # the length of each night's recording
    calibration: bool = True
    poor_tracking: bool = False
    first_evening: date = date(2026, 3, 2)
    timezone: ZoneInfo = ZoneInfo("UTC")  # noqa: RUF009 (a zone is immutable)
    seed: int = 0
    sleep_shift: float = 0.0  # by this share sleep lengthens the timing at equal pressure
    night_cuff_nights: int = 0  # on the first so many, the cuff also measures by itself in sleep

    def __post_init__(self) -> None:
        if self.profile not in PROFILES:
            raise InputError(f"there is no profile {self.profile!r}; choose from {', '.join(PROFILES)}")
        if self.device not in DEVICES:
            raise InputError(f"{self.device} cannot be simulated; choose from {', '.join(DEVICES)}")
        for name, value, (low, high) in (
            ("nights", self.nights, NIGHTS_RANGE),
            ("hours", self.hours, HOURS_RANGE),
            ("the nights with a night cuff", self.night_cuff_nights, (0, NIGHTS_RANGE[1])),
            ("the shift in sleep, in per cent,", 100 * self.sleep_shift, SLEEP_SHIFT_RANGE_PERCENT),
        ):
            if not low <= value <= high:
                raise InputError(f"{name} must be from {low} to {high}, not {value:g}")
        if self.seed < 0:
            raise InputError("the seed cannot be negative")

    def random(self, purpose: str) -> Generator:
        """A stream of its own for each purpose, so that one draw never disturbs another."""
        return np.random.default_rng([self.seed, zlib.crc32(f"{self.profile} {purpose}".encode())])


@dataclass(frozen=True, eq=False)
class Study:
    scenario: Scenario
    patient: Patient
    nights: tuple[Night, ...]
    calibration: Calibration | None

    @property
    def truth(self) -> Truth:
        return Truth.mean_of([night.truth for night in self.nights])

    @property
    def cuff_readings(self) -> tuple[CuffReading, ...]:
        calibrating = self.calibration.cuff_readings if self.calibration else ()
        return (*calibrating, *(reading for night in self.nights for reading in night.cuff_readings))

    @property
    def diary(self) -> tuple[SleepPeriod, ...]:
        return tuple(night.diary for night in self.nights)

    @property
    def courses(self) -> dict[str, Course]:
        """Every recording, oldest first, by a key such as `calibration` or `night-2026-03-02`."""
        calibrating = {CALIBRATION_KEY: self.calibration.course} if self.calibration else {}
        return calibrating | {f"night-{night.date}": night.course for night in self.nights}

    def evidence(self) -> Evidence:
        """The study as the assessment takes it, with no files and no signal processing."""
        scenario = self.scenario
        recordings = tuple(
            Recording(
                key=key,
                extraction=observe(course, scenario.device, scenario.random(f"windows of {key}")),
                timezone=scenario.timezone,
                purpose=Purpose.CALIBRATION if key == CALIBRATION_KEY else Purpose.NIGHT,
            )
            for key, course in self.courses.items()
        )
        return Evidence(scenario.timezone, recordings, self.cuff_readings, diary=self.diary)


def simulate(scenario: Scenario, patient: Patient | None = None) -> Study:
    """Draw a study, of the given patient or of one drawn from the scenario's profile."""
    patient = patient or draw_patient(
        PROFILES[scenario.profile], scenario.random("patient"), poor_tracking=scenario.poor_tracking
    )
    nights = tuple(night_of(scenario, patient, number) for number in range(scenario.nights))
    return Study(scenario, patient, nights, _calibration(scenario, patient) if scenario.calibration else None)


def night_of(scenario: Scenario, patient: Patient, number: int) -> Night:
    night = draw_night(
        patient,
        device=scenario.device,
        evening=scenario.first_evening + timedelta(days=number),
        timezone=scenario.timezone,
        hours=scenario.hours,
        rng=scenario.random(f"night {number}"),
    )
    if number < scenario.night_cuff_nights:
        night = with_night_cuff(night, scenario.timezone, scenario.random(f"night cuff {number}"))
    course = night.course
    shifted_ms = course.timing_ms * (1 + scenario.sleep_shift * course.asleep)
    return replace(night, course=replace(course, timing_ms=shifted_ms))


def _calibration(scenario: Scenario, patient: Patient) -> Calibration:
    return draw_calibration(
        patient,
        device=scenario.device,
        day=scenario.first_evening,
        timezone=scenario.timezone,
        rng=scenario.random("calibration"),
    )
