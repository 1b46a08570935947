"""The phonocardiogram: when the first heart sound comes.

The sound's vibrations differ from beat to beat and would cancel in an average, so its power is averaged.
"""

from dataclasses import replace

import numpy as np

from algorithms.signals import peaks
from algorithms.signals.ensemble import Span, average_beats
from algorithms.signals.filters import Band, band_pass
from algorithms.signals.trace import Trace
from algorithms.windows import Floats

# Most of the first sound's energy, above the chest wall's own movement.
BAND = Band(low_hz=25.0, high_hz=150.0, rate_hz=500.0)
# Slow enough to merge the sound's mitral, tricuspid and aortic parts into one hump.
POWER_BAND = Band(low_hz=0.5, high_hz=14.0, rate_hz=125.0)
LOWEST_RATE_HZ = 100.0
# Times count from the R peak. The second sound comes later than these limits even at 150 beats a minute.
BEAT = Span(first_s=-0.1, last_s=0.26, slope_s=0.04)
FIRST_SOUND_LIMITS_S = (0.0, 0.19)
# Of one beat. Noise averaged on the R peaks gives under 0.1.
LEAST_SNR = 0.5


def power(trace: Trace) -> Trace:
    sound = band_pass(trace, BAND)
    return band_pass(replace(sound, values=sound.values**2), POWER_BAND)


def first_sound_s(loudness: Trace, beats_s: Floats) -> Floats:
    """For each window, from the R peak to the peak of the sound's power; NaN where there is no clear one."""
    averages = average_beats(loudness, beats_s, BEAT)
    earliest_s, latest_s = FIRST_SOUND_LIMITS_S
    within = (averages.lags_s >= earliest_s) & (averages.lags_s <= latest_s)
    position, height = peaks.highest_peaks(averages.waves, within)
    return np.where((averages.snr >= LEAST_SNR) & (height > 0), averages.time_of(position), np.nan)
