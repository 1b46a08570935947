"""The parts that simulated devices are built from."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.random import Generator

from algorithms.simulation.course import POSES, Course
from algorithms.simulation.stretch import Stretch
from algorithms.simulation.waves import EcgShape, PulseShape, Samples
from algorithms.windows import Floats

# What an accelerometer reads at rest, in g: X to the wearer's left, Y toward the head, Z forward.
GRAVITY = {"supine": (0, 0, 1), "left": (-1, 0, 0), "right": (1, 0, 0), "prone": (0, 0, -1)}
MOUNTING_TILT = 0.1  # SD in radians, for the night
SETTLING_TILT = 0.04  # nobody returns to a pose exactly
ACCELEROMETER_NOISE_G = 0.0008
BREATHING_G = (0.002, 0.001, 0.006)
MOTION_G = 0.15

Signal = Callable[[Stretch], Samples]


@dataclass(frozen=True)
class Flaws:
    """How far a recording is from ideal."""

    noise: float = 1.0  # as a multiple of each sensor's usual noise
    pose_shift_ms: float = 5.0  # SD, for each sensor in each pose but the first
    dead_channels: tuple[str, ...] | None = None  # by label; None leaves it to chance
    damped_s: tuple[tuple[float, float], ...] = ()  # from when to when neither hip feels the BCG


@dataclass(frozen=True)
class Channel:
    label: str
    unit: str
    limits: tuple[float, float]  # the signal clips beyond them
    signal: Signal


@dataclass(frozen=True)
class Device:
    resting_timing_ms: float
    put_on: Callable[[Course, Flaws, Generator], list[Channel]]
    fragile_channels: tuple[str, ...] = ()  # the device still works when one of them is dead
    placement_sd_ms: float = 16.0  # the resting timing from night to night, as in the Naptics paper's Table 2


def draw_pose_shifts_s(flaws: Flaws, rng: Generator) -> Floats:
    """How late one sensor sees its wave in each pose. A pose that returns brings the same shift back."""
    return np.append(0.0, rng.standard_normal(len(POSES) - 1) * flaws.pose_shift_ms / 1000)


def ecg(rng: Generator, *, r_wave_mv: float, noise_mv: float) -> Channel:
    shape = EcgShape.draw(rng)

    def signal(stretch: Stretch) -> Samples:
        clean = shape.trace(stretch.time_s, stretch.beats) * np.float32(r_wave_mv)
        return stretch.disturbed(clean, noise=noise_mv, breathing=0.06, motion=0.6)

    return Channel("ECG", "mV", (-5, 5), signal)


def ppg(
    label: str, shape: PulseShape, steepest_s: Callable[[Stretch], Floats], *, height: float, noise: float
) -> Channel:
    def signal(stretch: Stretch) -> Samples:
        clean = shape.trace(stretch.time_s, stretch.beats, steepest_s(stretch)) * np.float32(height)
        return stretch.disturbed(clean, noise=noise, breathing=0.1 * height, motion=2.0)

    return Channel(label, "a.u.", (-5, 5), signal)


def accelerometer(
    prefix: str, course: Course, rng: Generator, *, bcg_g: Signal | None = None
) -> list[Channel]:
    """Three axes. The BCG, if the sensor can feel it, lies along Y."""
    times_s, gravity = _gravity(course, rng)

    def axis(index: int, name: str) -> Channel:
        def signal(stretch: Stretch) -> Samples:
            clean = np.interp(stretch.time_s, times_s, gravity[:, index]).astype(np.float32)
            if bcg_g and name == "Y":
                clean += bcg_g(stretch)
            breathing = BREATHING_G[index]
            return stretch.disturbed(clean, noise=ACCELEROMETER_NOISE_G, breathing=breathing, motion=MOTION_G)

        return Channel(f"{prefix} {name}", "g", (-2, 2), signal)

    return [axis(index, name) for index, name in enumerate("XYZ")]


def _gravity(course: Course, rng: Generator) -> tuple[Floats, Floats]:
    """Gravity's direction at the start and the end of each rest."""
    poses = ["supine", *(movement.pose for movement in course.movements)]
    edges_s = [edge_s for movement in course.movements for edge_s in (movement.start_s, movement.end_s)]
    turns_so_far = np.cumsum([0, *(before != after for before, after in pairwise(poses))])
    settling = rng.normal(0, SETTLING_TILT, (len(poses), 3))[turns_so_far]
    tilted = np.array([GRAVITY[pose] for pose in poses]) + rng.normal(0, MOUNTING_TILT, 3) + settling
    directions = tilted / np.linalg.norm(tilted, axis=1, keepdims=True)
    return np.array([0.0, *edges_s, course.seconds]), np.repeat(directions, 2, axis=0)
