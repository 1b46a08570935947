"""An ECG beside one or more PPGs: what must be learned of them first, and each slice's beats and pulses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from algorithms.devices.sensors import Sensors, Slice
from algorithms.devices.verdict import Heart
from algorithms.signals import arrival, ecg, ppg
from algorithms.signals.rhythm import Rhythm, clearest, no_rhythm
from algorithms.signals.trace import Trace
from algorithms.windows import Floats

ECG = "ECG"


@dataclass(frozen=True, eq=False)
class Beats:
    """One slice."""

    r_peaks: Rhythm
    pulses: Mapping[str, Trace]  # cleaned, by role
    upstrokes: Mapping[str, Rhythm]
    heart: Heart

    @property
    def clearest_upstrokes(self) -> Rhythm | None:
        return clearest(list(self.upstrokes.values())) if self.upstrokes else None


@dataclass(frozen=True, eq=False)
class Leads:
    ecg_sign: float | None  # None with no ECG
    ppg_signs: Mapping[str, float]
    delay_s: float | None  # the usual one, from the R peak to the steepest upstroke; None if there is none

    @classmethod
    def learn(cls, sensors: Sensors, ppgs: Sequence[str]) -> Self:
        signs = {role: ppg.polarity(sensors.excerpts(role)) for role in sensors.present(ppgs)}
        if ECG not in sensors.channels:
            return cls(None, signs, None)
        ecg_sign = ecg.polarity(sensors.excerpts(ECG))
        delay = _learn_delay(sensors, ecg_sign, signs)
        if delay and delay.alternatives_s:
            sensors.timing_warnings.append(_uncertain_beat(delay))
        return cls(ecg_sign, signs, delay.usual_s if delay else None)

    @property
    def complete(self) -> bool:
        return self.ecg_sign is not None and bool(self.ppg_signs)

    def find_beats(self, part: Slice) -> Beats:
        r_peaks = no_rhythm(part.centres_s)
        if self.ecg_sign is not None:
            r_peaks = ecg.rhythm(ecg.clean(part.read(ECG), self.ecg_sign), part.centres_s)
        pulses = {role: ppg.clean(part.read(role), sign) for role, sign in self.ppg_signs.items()}
        upstrokes = {role: ppg.rhythm(pulse, part.centres_s) for role, pulse in pulses.items()}
        gap = part.gap(part.sensors.present([ECG])) | part.gap(list(pulses))
        return Beats(r_peaks, pulses, upstrokes, Heart(r_peaks.heart_rate_bpm, r_peaks.irregular, gap))

    def arrival_ms(self, part: Slice, beats: Beats, role: str) -> Floats:
        """From the R peak to one PPG's steepest upstroke."""
        if self.delay_s is None:
            return np.full(len(part.centres_s), np.nan)
        found_ms = arrival.arrival_ms(beats.pulses[role], beats.r_peaks, self.delay_s)
        return np.where(part.clipped(role), np.nan, found_ms)


def _learn_delay(sensors: Sensors, ecg_sign: float, ppg_signs: Mapping[str, float]) -> arrival.Delay | None:
    if not ppg_signs:
        return None
    r_peaks_s = [ecg.find_r_peaks(ecg.clean(lead, ecg_sign)) for lead in sensors.excerpts(ECG)]
    return arrival.learn_delay(
        (peaks_s, ppg.find_upstrokes(ppg.clean(light, sign)))
        for role, sign in ppg_signs.items()
        for peaks_s, light in zip(r_peaks_s, sensors.excerpts(role), strict=True)
    )


def _uncertain_beat(delay: arrival.Delay) -> str:
    taken, *others = (f"{round(1000 * one_s)}" for one_s in (delay.usual_s, *delay.alternatives_s))
    return (
        f"it is uncertain which heartbeat each pulse belongs to: a delay of about {taken} ms was taken, but "
        f"{' or '.join(others)} ms fits too; if that is wrong, the timing also follows the heart rate"
    )
