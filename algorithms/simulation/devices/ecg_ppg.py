"""A polygraph with an ECG, a finger PPG and a trunk accelerometer.

The timing runs from the R peak to the PPG's steepest upstroke.
"""

from numpy.random import Generator

from algorithms.simulation import sensors
from algorithms.simulation.course import Course
from algorithms.simulation.sensors import Channel, Device, Flaws
from algorithms.simulation.stretch import Stretch
from algorithms.simulation.waves import PulseShape
from algorithms.windows import Floats

RESTING_TIMING_MS = 250.0  # arrival at the finger, with no delay added by a monitor


def put_on(course: Course, flaws: Flaws, rng: Generator) -> list[Channel]:
    shifts_s = sensors.draw_pose_shifts_s(flaws, rng)

    def steepest_s(stretch: Stretch) -> Floats:
        beats = stretch.beats
        return beats.r_peak_s + beats.timing_s + shifts_s[beats.pose_index]

    return [
        sensors.ecg(rng, r_wave_mv=rng.uniform(0.8, 1.5), noise_mv=0.015),
        sensors.ppg("PPG", PulseShape.draw(rng), steepest_s, height=rng.uniform(0.7, 1.3), noise=0.01),
        *sensors.accelerometer("ACC", course, rng),
    ]


DEVICE = Device(RESTING_TIMING_MS, put_on)
