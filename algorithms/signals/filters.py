"""Filters with no delay, so that channels of any rate stay aligned to a fraction of a sample."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft

from algorithms.signals.trace import Samples, Trace

# The anti-alias filter spans this many output samples: flat to a fifth of the new rate, and about 50 dB
# down wherever a frequency would fold into that band.
DECIMATION_SPAN = 6
KAISER_BETA = 5.0
# A larger matrix product wakes BLAS's threads, whose waiting costs more CPU time than the work.
PRODUCT_SAMPLES = 1 << 15
# Silence after the signal, so that its end does not wrap around into its start.
PADDING_S = 4.0


@dataclass(frozen=True)
class Band:
    low_hz: float
    high_hz: float
    rate_hz: float  # the filtered trace has between one and two times this rate


def band_pass(trace: Trace, band: Band) -> Trace:
    """Filter with a Butterworth response and bring the rate near the band's. Gaps stay gaps."""
    trace = decimate(trace, band.rate_hz)
    upsampling = math.ceil(band.rate_hz / trace.rate_hz - 1e-9)
    missing = np.isnan(trace.values)
    if missing.all():
        return Trace(np.repeat(trace.values, upsampling), trace.rate_hz * upsampling, trace.start_s)

    count = len(missing)
    size = _fast_size(count + trace.samples_in(PADDING_S))
    spectrum = fft.rfft(_level_ends(_bridge_gaps(trace.values)), size)
    spectrum *= _response(band, trace.rate_hz, size)
    filtered = fft.irfft(spectrum, size * upsampling)[: count * upsampling].astype(np.float32, copy=False)
    filtered *= upsampling
    filtered[np.repeat(missing, upsampling)] = np.nan
    return Trace(filtered, trace.rate_hz * upsampling, trace.start_s)


def decimate(trace: Trace, lowest_rate_hz: float) -> Trace:
    """Divide the rate by a whole number, as a polyphase filter by matrix products."""
    factor = int(trace.rate_hz / lowest_rate_hz + 1e-9)
    if factor < 2:
        return trace
    blocks = trace.values[: len(trace.values) // factor * factor].reshape(-1, factor)
    count = max(0, len(blocks) - DECIMATION_SPAN + 1)
    phases = np.empty((DECIMATION_SPAN, len(blocks)), dtype=np.float32)
    step = PRODUCT_SAMPLES // factor
    for first in range(0, len(blocks), step):
        phases[:, first : first + step] = _anti_alias_taps(factor) @ blocks[first : first + step].T
    values = phases[0, :count].copy()
    for phase in range(1, DECIMATION_SPAN):
        values += phases[phase, phase : phase + count]
    delay_s = (DECIMATION_SPAN * factor - 1) / 2 / trace.rate_hz
    return Trace(values, trace.rate_hz / factor, trace.start_s + delay_s)


def block_means(trace: Trace, lowest_rate_hz: float) -> Trace:
    """A cheaper `decimate`, for where aliasing does no harm."""
    factor = max(1, int(trace.rate_hz / lowest_rate_hz))
    blocks = trace.values[: len(trace.values) // factor * factor].reshape(-1, factor)
    means = np.einsum("bs->b", blocks) / np.float32(factor)
    return Trace(means, trace.rate_hz / factor, trace.start_s + (factor - 1) / 2 / trace.rate_hz)


def change_over(trace: Trace, seconds: float) -> Trace:
    """How much the signal rises over this time: a slope that ignores faster noise."""
    lag = trace.samples_in(seconds)
    change = trace.values[lag:] - trace.values[:-lag]
    return Trace(change, trace.rate_hz, trace.start_s + lag / 2 / trace.rate_hz)


@lru_cache(maxsize=16)
def _anti_alias_taps(factor: int) -> Samples:
    length = DECIMATION_SPAN * factor
    taps = np.sinc((np.arange(length) - (length - 1) / 2) / factor) * np.kaiser(length, KAISER_BETA)
    return np.asarray(taps / taps.sum(), dtype=np.float32).reshape(DECIMATION_SPAN, factor)


@lru_cache(maxsize=16)
def _response(band: Band, rate_hz: float, size: int) -> Samples:
    """A second-order high-pass and a fourth-order low-pass, each run forward and backward."""
    frequency_hz = fft.rfftfreq(size, 1 / rate_hz)
    high_pass = frequency_hz**4 / (frequency_hz**4 + band.low_hz**4)
    return np.asarray(high_pass / (1 + (frequency_hz / band.high_hz) ** 8), dtype=np.float32)


def _fast_size(count: int) -> int:
    """The next length with only small prime factors."""
    return min(odd << (math.ceil(count / odd) - 1).bit_length() for odd in (1, 3, 5, 9, 15))


def _bridge_gaps(values: Samples) -> Samples:
    missing = np.isnan(values)
    if not missing.any():
        return values
    present = np.flatnonzero(~missing)
    return np.interp(np.arange(len(values)), present, values[present]).astype(np.float32)


def _level_ends(values: Samples) -> Samples:
    """Remove the line through both ends, so that the padding adds no step."""
    ramp = np.arange(len(values), dtype=np.float32)
    ramp *= (values[-1] - values[0]) / max(1, len(values) - 1)
    return np.asarray(values - values[0] - ramp)
