"""The electrocardiogram: its polarity and its R peaks.

Beats are found by SleepECG's Pan-Tompkins detector, then placed on the main deflection of the QRS complex.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from algorithms.signals import peaks
from algorithms.signals.ensemble import Span
from algorithms.signals.filters import Band, band_pass
from algorithms.signals.rhythm import BeatShape, Rhythm, find_rhythm
from algorithms.signals.trace import Indices, Trace
from algorithms.windows import Floats

# The QRS complex's band. It removes even a T wave that is taller than R, and mains hum.
BAND = Band(low_hz=8.0, high_hz=35.0, rate_hz=250.0)
LOWEST_RATE_HZ = 50.0
SHAPE = BeatShape(Span(first_s=-0.15, last_s=0.15, slope_s=0.016), least_snr=1.0, convincing_snr=3.0)
HALF_QRS_S = 0.06
# A block this much smaller than the largest holds only the filter's ringing: the lead is off.
SILENCE = 1e-4
# The detector learns its thresholds at the start, and recovers slowly from a large artefact. Restarting it
# keeps the harm local.
RESTART_S = 60.0
LEAD_IN_S = 4.0


def polarity(excerpts: Iterable[Trace]) -> float:
    """-1 when the complex's main deflection points down."""
    return peaks.dominant_sign(band_pass(trace, BAND) for trace in excerpts)


def clean(trace: Trace, sign: float) -> Trace:
    filtered = band_pass(trace, BAND)
    return replace(filtered, values=filtered.values * np.float32(sign))


def rhythm(qrs: Trace, centres_s: Floats) -> Rhythm:
    return find_rhythm(qrs, find_r_peaks(qrs), centres_s, SHAPE)


def find_r_peaks(qrs: Trace) -> Floats:
    found = [_detect(qrs, first, stop) for first, stop in _live_stretches(qrs)]
    if not found:
        return np.empty(0)
    reach = qrs.samples_in(HALF_QRS_S)
    first = np.concatenate(found) - reach
    position, _ = peaks.highest_peaks(qrs.cut(first, 2 * reach + 1))
    times_s = np.sort(qrs.time_of(first + position)[~np.isnan(position)])
    return times_s[np.diff(times_s, prepend=-np.inf) > 2 * HALF_QRS_S]


def _live_stretches(qrs: Trace) -> Iterator[tuple[int, int]]:
    """The detector stalls on a flat line, so it sees none."""
    blocks = peaks.beat_blocks(qrs)
    size = np.nan_to_num(np.fmax.reduce(np.abs(blocks), axis=1))
    live = size > SILENCE * size.max(initial=0)
    for first, stop in np.flatnonzero(np.diff(live, prepend=False, append=False)).reshape(-1, 2):
        last_sample = len(qrs.values) if stop == len(live) else int(stop) * blocks.shape[1]
        if last_sample - first * blocks.shape[1] >= qrs.samples_in(LEAD_IN_S):
            yield int(first) * blocks.shape[1], last_sample


def _detect(qrs: Trace, first: int, stop: int) -> Indices:
    from sleepecg.heartbeats import detect_heartbeats  # slow to import, and most devices never need it

    lead_in, length = qrs.samples_in(LEAD_IN_S), qrs.samples_in(RESTART_S)
    found = [np.empty(0, dtype=np.intp)]
    for owned in range(first, stop, length):
        begin = max(first, owned - lead_in)
        values = np.nan_to_num(qrs.values[begin : min(stop, owned + length + lead_in)]).astype(np.float64)
        values -= 1e-9 * np.abs(values).max() * np.arange(len(values)) / len(values)  # no two samples equal
        beats = begin + detect_heartbeats(values, qrs.rate_hz)
        found.append(beats[(beats >= owned) & (beats < owned + length)])
    return np.concatenate(found)
