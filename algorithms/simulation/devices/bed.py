"""A cushion under the sheet (Gu et al., 2009): a capacitive ECG, and a PPG of the back through clothes.

The timing runs from the R peak to the PPG's steepest upstroke. There is no accelerometer.
"""

from numpy.random import Generator

from algorithms.simulation import sensors
from algorithms.simulation.contact import pressed
from algorithms.simulation.course import Course
from algorithms.simulation.sensors import Channel, Device, Flaws
from algorithms.simulation.stretch import Stretch
from algorithms.simulation.waves import PulseShape
from algorithms.windows import Floats

RESTING_TIMING_MS = 197.0  # supine, in the paper's Table II
ECG_CONTACT_SPREAD, PPG_CONTACT_SPREAD = 0.25, 0.3  # each pose puts another part of the body on the sensors


def put_on(course: Course, flaws: Flaws, rng: Generator) -> list[Channel]:
    late_s = sensors.draw_pose_shifts_s(flaws, rng)

    def arrival_s(stretch: Stretch) -> Floats:
        return stretch.beats.r_peak_s + stretch.beats.timing_s + late_s[stretch.beats.pose_index]

    lead = sensors.ecg(rng, r_wave_mv=rng.uniform(0.5, 1.0), noise_mv=0.03)
    light = sensors.ppg("PPG", PulseShape.draw(rng), arrival_s, height=rng.uniform(0.4, 0.9), noise=0.02)
    return [pressed(lead, ECG_CONTACT_SPREAD, rng), pressed(light, PPG_CONTACT_SPREAD, rng)]


DEVICE = Device(RESTING_TIMING_MS, put_on)
