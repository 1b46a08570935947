"""Skin temperature, in whichever scale it was recorded."""

import numpy as np

from algorithms.signals.trace import Trace, window_medians
from algorithms.windows import Floats

# From a cold hand to a high fever. These ranges do not overlap between scales, so the value tells its scale.
LIMITS_C = (15.0, 45.0)
# Each scale's degrees to one of Celsius, and its reading at 0 °C: Celsius, Fahrenheit and kelvin.
SCALES = ((1.0, 0.0), (1.8, 32.0), (1.0, 273.15))
# In any of them. A probe that is unplugged reads zero or full scale.
READING_LIMITS = (LIMITS_C[0], LIMITS_C[1] + 273.15)


def skin_temperature_c(thermometer: Trace, centres_s: Floats) -> Floats:
    reading = window_medians(thermometer, centres_s, READING_LIMITS)
    candidates_c = [(reading - zero) / degrees for degrees, zero in SCALES]
    possible = [(value_c >= LIMITS_C[0]) & (value_c <= LIMITS_C[1]) for value_c in candidates_c]
    return np.select(possible, candidates_c, np.nan)
