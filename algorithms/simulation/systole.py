"""When the aortic valve opens, and what an impedance cardiogram and a microphone make of it."""

import zlib
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.random import Generator

from algorithms.simulation.beats import Beats
from algorithms.simulation.course import Course
from algorithms.simulation.waves import Samples, TurningPoint, pace_of, through
from algorithms.windows import Floats

RESTING_RANGE_MS = (65.0, 105.0)  # from the R peak, which is about 40 ms into the pre-ejection period
ASLEEP_LENGTHENING_MS = 12.0
FALLING_ASLEEP_POINTS = 61  # of the course's grid: five minutes
# Contractility and filling drift by themselves, which is why arrival time is a poor guide to pressure.
DRIFT_SD_MS = 6.0
DRIFT_PERIODS_S = np.geomspace(240, 10_000, 12)
EJECTION_S = 0.29


def r_to_ejection_ms(course: Course) -> Floats:
    """On the course's grid. The course only seeds the drift, so that the truth can be asked for again."""
    rng = np.random.default_rng(zlib.crc32(course.heart_rate_bpm.tobytes()))
    phases = course.time_s[:, None] / DRIFT_PERIODS_S + rng.random(len(DRIFT_PERIODS_S))
    drift = np.sin(2 * np.pi * phases).sum(axis=1) * np.sqrt(2 / len(DRIFT_PERIODS_S))
    padded = np.pad(course.asleep * 1.0, FALLING_ASLEEP_POINTS // 2, mode="edge")
    asleep = np.convolve(padded, np.full(FALLING_ASLEEP_POINTS, 1 / FALLING_ASLEEP_POINTS), mode="valid")
    return np.asarray(rng.uniform(*RESTING_RANGE_MS) + ASLEEP_LENGTHENING_MS * asleep + DRIFT_SD_MS * drift)


@dataclass(frozen=True)
class IcgShape:
    """A beat of dZ/dt whose C wave has height 1."""

    b_to_c_s: float
    b_level: float
    notch: float  # how far the wave falls into B
    x_wave: float

    @classmethod
    def draw(cls, rng: Generator) -> Self:
        return cls(
            b_to_c_s=rng.uniform(0.055, 0.09),
            b_level=rng.uniform(-0.1, 0.2),
            notch=rng.uniform(0.0, 0.08),
            x_wave=rng.uniform(-0.55, -0.3),
        )

    def trace(self, time_s: Floats, beats: Beats, opening_s: Floats) -> Samples:
        pace = pace_of(beats)
        closing_s = opening_s + EJECTION_S * pace
        points = [
            (opening_s - 0.17 * pace, 0.0),
            (opening_s - 0.1 * pace, -0.15),  # the atria's A wave
            (opening_s - 0.03, self.b_level + self.notch),
            (opening_s, self.b_level),
            (opening_s + self.b_to_c_s, 1.0),
            (closing_s, self.x_wave),
            (closing_s + 0.11 * pace, 0.15),  # the O wave, as the ventricles fill
            (closing_s + 0.22 * pace, 0.0),
        ]
        return through(time_s, [(at_s, beats.strength * height) for at_s, height in points])


@dataclass(frozen=True)
class SoundShape:
    """Two heart sounds, the first of height 1. Their vibrations are not in step with the beat."""

    following: float  # where the first sound peaks, as a share of the time from the R peak to the opening
    first_s: float  # how long it lasts
    second: float
    pitch_hz: float

    @classmethod
    def draw(cls, rng: Generator) -> Self:
        return cls(
            following=rng.uniform(0.55, 0.9),
            first_s=rng.uniform(0.07, 0.11),
            second=rng.uniform(0.5, 1.2),
            pitch_hz=rng.uniform(35, 70),
        )

    def trace(self, time_s: Floats, beats: Beats, opening_s: Floats) -> Samples:
        peak_s = beats.r_peak_s + self.following * (opening_s - beats.r_peak_s)
        closing_s = opening_s + EJECTION_S * pace_of(beats)
        loudness: list[TurningPoint] = [
            (peak_s - self.first_s / 2, 0.0),
            (peak_s, beats.strength),
            (peak_s + self.first_s / 2, 0.0),
            (closing_s - 0.02, 0.0),
            (closing_s, beats.strength * self.second),
            (closing_s + 0.04, 0.0),
        ]
        vibration = np.sin((2 * np.pi * (self.pitch_hz * time_s % 1)).astype(np.float32))
        return np.asarray(through(time_s, loudness) * vibration)
