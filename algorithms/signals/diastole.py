"""How often the pulse's second derivative crosses zero in diastole: ZX in Gu et al. (2009)."""

import numpy as np

from algorithms.signals import peaks, ppg
from algorithms.signals.derivatives import derivative
from algorithms.signals.ensemble import Span, average_beats
from algorithms.signals.trace import Trace
from algorithms.windows import Floats

# From before the foot to the end of a beat at 40 a minute, around the steepest point.
BEAT = Span(first_s=-0.25, last_s=1.4, slope_s=ppg.UPSTROKE_S)
# Spares the dicrotic wave, which lasts about 100 ms.
SMOOTHING_S = 0.025
# The systolic peak follows the steepest point within this time.
PEAK_REACH_S = 0.3
# The next pulse's foot begins to bend the wave this long before its steepest point.
NEXT_ONSET_S = 0.18
# A swing counts once it passes this share of the foot's curvature. Otherwise noise would be counted.
LEAST_SWING = 0.1


def zero_crossings(pulse: Trace, beats_s: Floats, arrival_s: Floats) -> Floats:
    """For each window's average pulse, from its systolic peak to the next foot; NaN with no arrival time."""
    pulses = average_beats(pulse, beats_s + arrival_s[:, None], BEAT)
    lags_s = pulses.lags_s
    peak, _ = peaks.highest_peaks(pulses.waves, (lags_s > 0) & (lags_s <= PEAK_REACH_S))
    shortest_beat_s = np.fmin.reduce(np.diff(beats_s, axis=1), axis=1, initial=np.nan)
    end_s = np.minimum(shortest_beat_s, BEAT.last_s) - NEXT_ONSET_S
    diastole = (lags_s >= pulses.time_of(peak)[:, None]) & (lags_s <= end_s[:, None])

    curvature = derivative(pulses.waves, pulses.rate_hz, order=2, smoothing_s=SMOOTHING_S)
    at_foot = np.where((lags_s < 0) & (lags_s > -NEXT_ONSET_S), curvature, 0).max(axis=1, keepdims=True)
    clear = diastole & (np.abs(curvature) > LEAST_SWING * at_foot)
    counts = [np.count_nonzero(np.diff(row[kept] > 0)) for row, kept in zip(curvature, clear, strict=True)]
    return np.where(diastole.any(axis=1) & (pulses.snr > 0), counts, np.nan)
