"""A few minutes of a recording: what all of its sensors feel at once."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from algorithms.simulation.beats import Beats
from algorithms.simulation.course import Course
from algorithms.simulation.waves import Samples
from algorithms.windows import Floats

STRETCH_SAMPLES = 2**16  # a channel's share stays in the processor's cache
NOISE_POOL_SAMPLES = 2**21  # noise is cut from one pool at random; drawing it afresh would double the time
JOLT_S = 0.12  # movement wrenches a sensor about eight times a second, inside the band of the pulse
MOVEMENT_RAMP_S = 0.5


@dataclass(frozen=True, eq=False)
class Stretch:
    course: Course
    time_s: Floats
    beats: Beats
    breath: Samples  # from -1 to 1
    noise_pool: Samples
    rng: Generator

    def noise(self, sd: float) -> Samples:
        first = self.rng.integers(len(self.noise_pool) - len(self.time_s))
        return self.noise_pool[first : first + len(self.time_s)] * np.float32(sd)

    def disturbed(self, clean: Samples, *, noise: float, breathing: float, motion: float) -> Samples:
        """A signal with white noise, a baseline that follows breathing, and a burst at each movement."""
        signal = clean + self.noise(noise) + np.float32(breathing) * self.breath
        for movement in self.course.movements:
            if movement.start_s < self.time_s[-1] and movement.end_s > self.time_s[0]:
                during = slice(*np.searchsorted(self.time_s, [movement.start_s, movement.end_s]))
                signal[during] += motion * self._burst(
                    self.time_s[during] - movement.start_s, movement.seconds
                )
        return signal

    def _burst(self, time_s: Floats, seconds: float) -> Floats:
        jolts_s = np.arange(0, seconds + JOLT_S, JOLT_S)
        envelope = np.minimum(np.minimum(time_s, seconds - time_s) / MOVEMENT_RAMP_S, 1)
        return np.asarray(envelope * np.interp(time_s, jolts_s, self.rng.standard_normal(len(jolts_s))))


def stretches(
    course: Course, beats: Beats, *, rate_hz: int, noise: float, rng: Generator
) -> Iterator[Stretch]:
    """The whole recording, in pieces of whole seconds."""
    pool = rng.standard_normal(NOISE_POOL_SAMPLES, dtype=np.float32) * np.float32(noise)
    breaths = course.cycles(course.breathing_per_min)
    step_s = STRETCH_SAMPLES // rate_hz
    for from_s in range(0, int(course.seconds), step_s):
        to_s = min(from_s + step_s, int(course.seconds))
        time_s = np.arange(from_s * rate_hz, to_s * rate_hz) / rate_hz
        phase = course.at(time_s, breaths)
        breath = np.sin((2 * np.pi * (phase - np.floor(phase[0]))).astype(np.float32))
        yield Stretch(course, time_s, beats.around(from_s, to_s), breath, pool, rng)
