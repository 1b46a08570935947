"""The vital signs that any device gives, as its channels allow.

A device lists `VITAL_ROLES` among its roles, passes each slice's beats to `VitalsTracker.follow`, and hands
the result of `finish` to `verdict.judge`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.devices.body import AXES
from algorithms.devices.sensors import Sensors, Slice
from algorithms.readers.channels import Role
from algorithms.signals import (
    breathing,
    desaturation,
    ecg,
    irregularity,
    oximetry,
    ppg,
    temperature,
    variability,
)
from algorithms.signals.medians import running_median
from algorithms.signals.rhythm import Rhythm, first_beating, no_rhythm
from algorithms.signals.trace import Samples
from algorithms.windows import STEP_S, Floats

ECG, RED, INFRARED, SPO2, TEMPERATURE = "ECG", "PPG Red", "PPG IR", "SpO2", "Temp"
VITAL_ROLES = (
    Role(RED, ppg.LOWEST_RATE_HZ, ("(ppg|pleth)?red(adc|raw|led|ppg|counts)?",), optional=True),
    Role(
        INFRARED, ppg.LOWEST_RATE_HZ, ("(ppg|pleth)?(ir|infrared)(adc|raw|led|ppg|counts)?",), optional=True
    ),
    Role(SPO2, 0.0, ("s[pa]o2(pct|percent)?|osat",), optional=True),
    Role(TEMPERATURE, 0.0, ("(skin)?temp(erature)?(skin)?(deg)?[cf]?|tskin|skt",), optional=True),
)
DETECTORS = {ECG: (ecg.polarity, ecg.clean, ecg.rhythm), INFRARED: (ppg.polarity, ppg.clean, ppg.rhythm)}
# The oximeter's own beats are worth their cost in a slice where the others miss this share of the windows.
MOST_RATES_MISSING = 0.25


@dataclass(frozen=True, eq=False)
class Vitals:
    """One value for each window."""

    heart_rate_bpm: Floats
    rmssd_ms: Floats
    breathing_per_min: Floats
    spo2_percent: Floats
    skin_temperature_c: Floats
    irregular_rhythm: Floats | None = None
    oxygen: desaturation.Oxygen | None = None
    hf_amplitude: Floats | None = None


class VitalsTracker:
    def __init__(self, sensors: Sensors, accelerometers: Sequence[str] = ()) -> None:
        self._sensors = sensors
        self._axes = sensors.present([f"{name} {axis}" for name in accelerometers for axis in AXES])
        self._lights = [role for role in sensors.channels if role.startswith("PPG")][:1]
        self._signs: dict[str, float] = {}
        self._columns: list[dict[str, Floats]] = []
        self._breathing: list[Samples] = []
        self._interval_changes: list[Floats] = []
        self._spo2_each_second: list[Floats] = []

    def follow(self, part: Slice, *, from_ecg: Rhythm | None = None, from_ppg: Rhythm | None = None) -> None:
        """Pass the rhythms that the device has found anyway. The others are found here, if they can be."""
        r_peaks = from_ecg or self._find_rhythm(part, ECG)
        pulses = from_ppg or no_rhythm(part.centres_s)
        if np.isnan(np.fmax(r_peaks.heart_rate_bpm, pulses.heart_rate_bpm)).mean() > MOST_RATES_MISSING:
            pulses = first_beating([pulses, self._find_rhythm(part, INFRARED)])
        heart = first_beating([r_peaks, pulses])
        self._breathing.append(self._breathing_evidence(part, heart, r_peaks, pulses))
        self._interval_changes.append(irregularity.interval_changes(heart.detected_s))
        spo2_percent, each_second = _spo2_percent(part, heart)
        self._spo2_each_second.append(each_second)
        self._columns.append(
            {
                "heart_rate_bpm": heart.heart_rate_bpm,
                "hf_amplitude": variability.hf_amplitude(heart, part.centres_s),
                "rmssd_ms": variability.rmssd_ms(heart),
                "spo2_percent": spo2_percent,
                "skin_temperature_c": _skin_temperature_c(part),
            }
        )

    def finish(self) -> Vitals:
        columns = {name: np.concatenate([part[name] for part in self._columns]) for name in self._columns[0]}
        # With no heartbeat nearby, whatever rocks the sensor is not known to be a person.
        worn = np.isfinite(running_median(columns["heart_rate_bpm"], breathing.REACH))
        rate_per_min = breathing.rate_per_min(np.concatenate(self._breathing))
        return Vitals(
            breathing_per_min=np.where(worn, rate_per_min, np.nan),
            irregular_rhythm=irregularity.irregular_rhythm(np.concatenate(self._interval_changes)),
            oxygen=desaturation.by_window(np.concatenate(self._spo2_each_second)),
            **columns,
        )

    def _find_rhythm(self, part: Slice, role: str) -> Rhythm:
        if role not in self._sensors.channels:
            return no_rhythm(part.centres_s)
        polarity, clean, rhythm = DETECTORS[role]
        if role not in self._signs:
            self._signs[role] = polarity(self._sensors.excerpts(role))
        return rhythm(clean(part.read(role), self._signs[role]), part.centres_s)

    def _breathing_evidence(self, part: Slice, heart: Rhythm, r_peaks: Rhythm, pulses: Rhythm) -> Samples:
        sources = [
            breathing.evidence_of_intervals(heart),
            breathing.evidence_of_heights(r_peaks),
            breathing.evidence_of_heights(pulses, breathing.SLOWEST_REFLEX_PER_MIN),
            breathing.evidence_of_tilt([part.slow(axis) for axis in self._axes], part.centres_s),
            *(
                breathing.evidence_of_baseline(part.slow(role), part.centres_s, pulses)
                for role in self._lights
            ),
        ]
        return np.asarray(np.sum(sources, axis=0))


def _spo2_percent(part: Slice, heart: Rhythm) -> tuple[Floats, Floats]:
    """For each window and each second. An oximeter's own figure comes first: its maker calibrated it."""
    times_s = desaturation.seconds_of(part.centres_s)
    each_second = np.full(len(times_s), np.nan)
    channels, percent = part.sensors.channels, np.full(len(part.centres_s), np.nan)
    if SPO2 in channels:
        percent = oximetry.from_monitor(part.read(SPO2), part.centres_s)
        each_second = oximetry.each_second_from_monitor(part.read(SPO2), times_s)
    if RED in channels and INFRARED in channels and np.isnan(percent).any():
        measured = oximetry.from_lights(part.slow(RED), part.slow(INFRARED), heart.detected_s)
        usable = np.isnan(percent) & ~part.clipped(RED) & ~part.clipped(INFRARED)
        percent = np.where(usable, measured, percent)
        # The two differ in level, so a change from one to the other would pass for a desaturation.
        if np.isnan(each_second).all():
            from_lights = oximetry.each_second_from_lights(part.slow(RED), part.slow(INFRARED), times_s)
            each_second = np.where(
                np.repeat(usable & np.isfinite(measured), round(STEP_S)), from_lights, np.nan
            )
    return percent, each_second


def _skin_temperature_c(part: Slice) -> Floats:
    if TEMPERATURE not in part.sensors.channels:
        return np.full(len(part.centres_s), np.nan)
    return temperature.skin_temperature_c(part.read(TEMPERATURE), part.centres_s)
