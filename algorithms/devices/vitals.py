"""The vital signs that any device gives, as its channels allow.

A device lists `VITAL_ROLES` among its roles, passes each slice's beats to `VitalsTracker.follow`, and hands
the result of `finish` to `verdict.judge`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.devices.sensors import Sensors, Slice
from algorithms.readers.channels import Role
from algorithms.signals import ecg, ppg, variability
from algorithms.signals.rhythm import Rhythm, no_rhythm
from algorithms.windows import Floats

ECG, RED, INFRARED, SPO2, TEMPERATURE = "ECG", "PPG Red", "PPG IR", "SpO2", "Temp"
VITAL_ROLES = (
    Role(RED, ppg.LOWEST_RATE_HZ, ("(ppg|pleth)?red(adc|raw|led|ppg|counts)?",), optional=True),
    Role(
        INFRARED, ppg.LOWEST_RATE_HZ, ("(ppg|pleth)?(ir|infrared)(adc|raw|led|ppg|counts)?",), optional=True
    ),
    Role(SPO2, 0.0, ("s[pa]o2(pct|percent)?|osat",), optional=True),
    Role(TEMPERATURE, 0.0, ("(skin)?temp(erature)?(skin)?(deg)?[cf]?|tskin|skt",), optional=True),
)


@dataclass(frozen=True, eq=False)
class Vitals:
    """One value for each window."""

    heart_rate_bpm: Floats
    rmssd_ms: Floats


class VitalsTracker:
    def __init__(self, sensors: Sensors, accelerometers: Sequence[str] = ()) -> None:
        self._sensors = sensors
        self._accelerometers = accelerometers
        self._ecg_sign: float | None = None
        self._slices: list[Vitals] = []

    def follow(self, part: Slice, *, from_ecg: Rhythm | None = None, from_ppg: Rhythm | None = None) -> None:
        """Pass the rhythms that the device has found anyway. An ECG whose rhythm is not passed is read here."""
        r_peaks, pulses = from_ecg or self._ecg_rhythm(part), from_ppg or no_rhythm(part.centres_s)
        has_ecg = np.isfinite(r_peaks.heart_rate_bpm)
        self._slices.append(
            Vitals(
                heart_rate_bpm=np.where(has_ecg, r_peaks.heart_rate_bpm, pulses.heart_rate_bpm),
                rmssd_ms=np.where(has_ecg, variability.rmssd_ms(r_peaks), variability.rmssd_ms(pulses)),
            )
        )

    def finish(self) -> Vitals:
        return Vitals(
            np.concatenate([part.heart_rate_bpm for part in self._slices]),
            np.concatenate([part.rmssd_ms for part in self._slices]),
        )

    def _ecg_rhythm(self, part: Slice) -> Rhythm:
        if ECG not in self._sensors.channels:
            return no_rhythm(part.centres_s)
        self._ecg_sign = self._ecg_sign or ecg.polarity(self._sensors.excerpts(ECG))
        return ecg.rhythm(ecg.clean(part.read(ECG), self._ecg_sign), part.centres_s)
