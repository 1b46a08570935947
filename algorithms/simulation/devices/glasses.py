"""The Glabella glasses (Holz and Wang, 2017, section 3.1): three reflection PPGs and an accelerometer.

The timing runs from the temporal to the angular pulse, at the second derivative's maximum. In a half cosine
that is the very start of the upstroke.
"""

import numpy as np
from numpy.random import Generator

from algorithms.simulation import sensors
from algorithms.simulation.course import Course
from algorithms.simulation.recorder import Recorder
from algorithms.simulation.sensors import Channel, Device, Flaws
from algorithms.simulation.stretch import Stretch
from algorithms.simulation.waves import PulseShape, Samples

RESTING_TIMING_MS = 36.0  # the paper's wearers range from 17 to 56
R_TO_TEMPORAL_S = 0.15
ANGULAR, TEMPORAL, OCCIPITAL = "PPG Angular", "PPG Temporal", "PPG Occipital"
OCCIPITAL_DELAY_SHARE = (0.1, 0.3)  # of the timing: that pair's is "slightly shorter"
LIGHT_COUNTS = (20_000.0, 45_000.0)
NOISE_COUNTS = 12.0
# The paper finds the nose's pulse the clearest, and the one behind the ear the poorest.
PULSE_COUNTS = {ANGULAR: (500.0, 900.0), TEMPORAL: (250.0, 600.0), OCCIPITAL: (100.0, 350.0)}
MOTION_COUNTS = 1500.0


def put_on(course: Course, flaws: Flaws, rng: Generator) -> list[Channel]:
    delay_shares = {ANGULAR: 1.0, TEMPORAL: 0.0, OCCIPITAL: rng.uniform(*OCCIPITAL_DELAY_SHARE)}
    return [
        *(_site(label, share, flaws, rng) for label, share in delay_shares.items()),
        *sensors.accelerometer("ACC", course, rng),
    ]


def _site(label: str, delay_share: float, flaws: Flaws, rng: Generator) -> Channel:
    """Raw light counts, which fall as blood arrives."""
    shape, shifts_s = PulseShape.draw(rng), sensors.draw_pose_shifts_s(flaws, rng)
    level, height = np.float32(rng.uniform(*LIGHT_COUNTS)), rng.uniform(*PULSE_COUNTS[label])

    def signal(stretch: Stretch) -> Samples:
        beats = stretch.beats
        onset_s = beats.r_peak_s + R_TO_TEMPORAL_S + delay_share * beats.timing_s + shifts_s[beats.pose_index]
        clean = level - np.float32(height) * shape.trace(stretch.time_s, beats, onset_s + shape.rise_s / 2)
        return stretch.disturbed(clean, noise=NOISE_COUNTS, breathing=0.2 * height, motion=MOTION_COUNTS)

    return Channel(label, "counts", (0, 65535), signal)


DEVICE = Device(RESTING_TIMING_MS, put_on, fragile_channels=(TEMPORAL, OCCIPITAL), placement_sd_ms=5.0)
RECORDER = Recorder({f"ACC {axis}": 200 for axis in "XYZ"}, cycle_s=300, asleep_s=60)
