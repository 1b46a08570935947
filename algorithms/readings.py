"""What people measure with a cuff and write down. Every time carries its offset."""

from dataclasses import dataclass, field
from datetime import datetime
from zoneinfo import ZoneInfo

from algorithms.errors import InputError

# What a cuff can display. Anything outside is a transmission or typing fault, such as Bluetooth's 2047.
SYSTOLIC_LIMITS_MMHG = (30, 320)
DIASTOLIC_LIMITS_MMHG = (10, 220)
PULSE_LIMITS_BPM = (15, 300)


@dataclass(frozen=True)
class CuffReading:
    time: datetime
    systolic: float
    diastolic: float
    pulse: float | None = None
    asleep: bool | None = None  # its own mark, if it has one
    zone_assumed: bool = field(default=False, compare=False)  # its file gave neither an offset nor a zone
    calibration: bool = False  # its sender said that it was taken in a calibration's exercise
    # The cuff's own flag; None if it gave none. Two exports of one reading may differ in it.
    irregular_heartbeat: bool | None = field(default=None, compare=False)


@dataclass(frozen=True)
class AmbulatoryStudy:
    key: str
    readings: tuple[CuffReading, ...]
    timezone: ZoneInfo | None = None  # where it was worn, if that may not be the patient's zone today


@dataclass(frozen=True)
class SleepPeriod:
    asleep_at: datetime
    awake_at: datetime


def check_possible(systolic: float, diastolic: float, pulse: float | None) -> None:
    """Raise InputError for values that no cuff can have shown."""
    for name, value, (low, high), unit in (
        ("systolic", systolic, SYSTOLIC_LIMITS_MMHG, "mmHg"),
        ("diastolic", diastolic, DIASTOLIC_LIMITS_MMHG, "mmHg"),
        ("pulse", pulse, PULSE_LIMITS_BPM, "a minute"),
    ):
        if value is not None and not low <= value <= high:
            raise InputError(f"{name} {value:g} is outside {low} to {high} {unit}")
    if systolic <= diastolic:
        raise InputError(f"systolic {systolic:g} is not above diastolic {diastolic:g}; are they swapped?")
