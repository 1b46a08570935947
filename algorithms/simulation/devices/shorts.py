"""The Naptics shorts (the paper's section 3.1): two hip accelerometers, four thigh PPGs, an oximeter, an ECG.

The timing runs from the BCG's I wave to the thigh PPG's intersecting-tangent foot.
"""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from algorithms.simulation import sensors
from algorithms.simulation.beats import Beats
from algorithms.simulation.course import POSES, Course
from algorithms.simulation.sensors import Channel, Device, Flaws
from algorithms.simulation.stretch import Stretch
from algorithms.simulation.waves import BcgShape, PulseShape, Samples
from algorithms.windows import Floats

RESTING_TIMING_MS = 112.0  # the middle of the paper's Table 2
R_TO_I_WAVE_S = 0.09
ASLEEP_EJECTION_DELAY_S = 0.012  # pre-ejection lengthens at rest, so an ECG-based timing would dip too far
J_WAVE_G = (0.003, 0.006)
LAIN_ON_DAMPING = 0.3  # of the BCG, at the hip that is pressed into the mattress
SLACK_DAMPING = 0.01  # at both hips, under a heavy blanket or with the waistband slack
THIGH_PPGS = ("PPG 1", "PPG 2", "PPG 3", "PPG 4")
THIGH_PULSE_HEIGHT = (0.3, 1.2)  # by how near a sensor lies to the femoral artery
OXIMETER_DELAY_SHARE = 0.15  # of the timing: the oximeter sits further down the thigh
INFRARED_COUNTS, RED_COUNTS = 42_000.0, 31_000.0
INFRARED_PERFUSION = 0.015


def put_on(course: Course, flaws: Flaws, rng: Generator) -> list[Channel]:
    return [
        *_hip("ACC L", "left", course, flaws, rng),
        *_hip("ACC R", "right", course, flaws, rng),
        *(_thigh_ppg(label, flaws, rng) for label in THIGH_PPGS),
        *_oximeter(flaws, rng),
        sensors.ecg(rng, r_wave_mv=rng.uniform(0.3, 0.6), noise_mv=0.03),  # dry electrodes on the thighs
    ]


def _i_wave_s(course: Course, beats: Beats) -> Floats:
    return beats.r_peak_s + R_TO_I_WAVE_S + ASLEEP_EJECTION_DELAY_S * course.at(beats.r_peak_s, course.asleep)


def _hip(prefix: str, side: str, course: Course, flaws: Flaws, rng: Generator) -> list[Channel]:
    shape, shifts_s = BcgShape.draw(rng), sensors.draw_pose_shifts_s(flaws, rng)
    heights_g = rng.uniform(*J_WAVE_G) * np.where(np.array(POSES) == side, LAIN_ON_DAMPING, 1.0)

    def bcg_g(stretch: Stretch) -> Samples:
        beats = stretch.beats
        felt_g = heights_g[beats.pose_index] * _damping(beats.r_peak_s, flaws)
        beats = replace(beats, strength=beats.strength * felt_g)
        return shape.trace(stretch.time_s, beats, _i_wave_s(course, beats) + shifts_s[beats.pose_index])

    return sensors.accelerometer(prefix, course, rng, bcg_g=bcg_g)


def _damping(time_s: Floats, flaws: Flaws) -> Floats:
    damping = np.ones(len(time_s))
    for from_s, to_s in flaws.damped_s:
        damping[(time_s >= from_s) & (time_s < to_s)] = SLACK_DAMPING
    return damping


def _thigh_ppg(label: str, flaws: Flaws, rng: Generator) -> Channel:
    shape, shifts_s = PulseShape.draw(rng), sensors.draw_pose_shifts_s(flaws, rng)

    def steepest_s(stretch: Stretch) -> Floats:
        beats = stretch.beats
        foot_s = _i_wave_s(stretch.course, beats) + beats.timing_s + shifts_s[beats.pose_index]
        return foot_s + shape.foot_to_steepest_s

    return sensors.ppg(label, shape, steepest_s, height=rng.uniform(*THIGH_PULSE_HEIGHT), noise=0.02)


def _oximeter(flaws: Flaws, rng: Generator) -> list[Channel]:
    """Raw light counts, which fall as blood arrives."""
    shape, shifts_s = PulseShape.draw(rng), sensors.draw_pose_shifts_s(flaws, rng)

    def light(label: str, counts: float, *, red: bool) -> Channel:
        def signal(stretch: Stretch) -> Samples:
            course, beats = stretch.course, stretch.beats
            foot_s = _i_wave_s(course, beats) + (1 + OXIMETER_DELAY_SHARE) * beats.timing_s
            steepest_s = foot_s + shifts_s[beats.pose_index] + shape.foot_to_steepest_s
            ratio = _ratio_of_ratios(course.at(beats.r_peak_s, course.spo2_percent)) if red else 1.0
            absorbing = replace(beats, strength=beats.strength * counts * INFRARED_PERFUSION * ratio)
            clean = np.float32(counts) - shape.trace(stretch.time_s, absorbing, steepest_s)
            return stretch.disturbed(clean, noise=8, breathing=0.0005 * counts, motion=0.03 * counts)

        return Channel(label, "counts", (0, 65535), signal)

    return [light("PPG Red", RED_COUNTS, red=True), light("PPG IR", INFRARED_COUNTS, red=False)]


def _ratio_of_ratios(spo2_percent: Floats) -> Floats:
    """The textbook line SpO2 = 110 - 25 R, solved for R."""
    return (110 - spo2_percent) / 25


DEVICE = Device(RESTING_TIMING_MS, put_on, fragile_channels=THIGH_PPGS)
