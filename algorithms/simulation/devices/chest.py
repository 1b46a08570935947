"""A chest strap with an ECG, heart sounds, an impedance cardiogram (dZ/dt) and four PPGs on the sternum.

The timing runs from the aortic valve's opening to the PPG's intersecting-tangent foot. There is no
accelerometer.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from algorithms.simulation import sensors
from algorithms.simulation.beats import Beats
from algorithms.simulation.contact import pressed
from algorithms.simulation.course import Course
from algorithms.simulation.sensors import Channel, Device, Flaws
from algorithms.simulation.stretch import Stretch
from algorithms.simulation.systole import IcgShape, SoundShape, r_to_ejection_ms
from algorithms.simulation.waves import PulseShape, Samples
from algorithms.windows import Floats

RESTING_TIMING_MS = 95.0
STERNAL_PPGS = ("PPG 1", "PPG 2", "PPG 3", "PPG 4")
STERNAL_PULSE_HEIGHT = (0.25, 0.9)
ECG_CONTACT_SPREAD, PPG_CONTACT_SPREAD = 0.1, 0.2  # the heart shifts in the chest, and the strap tightens

Opening = Callable[[Beats], Floats]


def put_on(course: Course, flaws: Flaws, rng: Generator) -> list[Channel]:
    delay_s = r_to_ejection_ms(course) / 1000

    def opening_s(beats: Beats) -> Floats:
        return beats.r_peak_s + course.at(beats.r_peak_s, delay_s)

    return [
        pressed(sensors.ecg(rng, r_wave_mv=rng.uniform(0.8, 1.6), noise_mv=0.02), ECG_CONTACT_SPREAD, rng),
        _valve_sensor("PCG", "a.u.", SoundShape.draw(rng), opening_s, flaws, rng),
        _valve_sensor("ICG", "Ohm/s", IcgShape.draw(rng), opening_s, flaws, rng),
        *(_sternal_ppg(label, opening_s, flaws, rng) for label in STERNAL_PPGS),
    ]


def _valve_sensor(
    label: str, unit: str, shape: IcgShape | SoundShape, opening_s: Opening, flaws: Flaws, rng: Generator
) -> Channel:
    shifts_s, height = sensors.draw_pose_shifts_s(flaws, rng), rng.uniform(0.7, 1.5)

    def signal(stretch: Stretch) -> Samples:
        beats = replace(stretch.beats, strength=stretch.beats.strength * height)
        clean = shape.trace(stretch.time_s, beats, opening_s(beats) + shifts_s[beats.pose_index])
        return stretch.disturbed(clean.astype(np.float32), noise=0.05, breathing=0.2, motion=2.0)

    return Channel(label, unit, (-8, 8), signal)


def _sternal_ppg(label: str, opening_s: Opening, flaws: Flaws, rng: Generator) -> Channel:
    shape = PulseShape.draw(rng)
    lags_s = sensors.draw_pose_shifts_s(flaws, rng) + shape.foot_to_steepest_s

    def steepest_s(stretch: Stretch) -> Floats:
        return opening_s(stretch.beats) + stretch.beats.timing_s + lags_s[stretch.beats.pose_index]

    light = sensors.ppg(label, shape, steepest_s, height=rng.uniform(*STERNAL_PULSE_HEIGHT), noise=0.02)
    return pressed(light, PPG_CONTACT_SPREAD, rng)


DEVICE = Device(RESTING_TIMING_MS, put_on, fragile_channels=("PCG", *STERNAL_PPGS))
