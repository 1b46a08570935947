"""Heart-rate variability: RMSSD and high-frequency amplitude, over the intervals between normal beats."""

import numpy as np

from algorithms.signals.rhythm import Rhythm
from algorithms.windows import WINDOW_S, Floats

# About ten seconds of beats, the shortest span for which RMSSD is commonly reported.
FEWEST_DIFFERENCES = 10
# Breathing at 12 to 24 a minute. In a 30 s window, the usual edge of 0.15 Hz lets slower waves leak in.
HF_BAND_HZ = (0.2, 0.4)
TACHOGRAM_RATE_HZ = 2
LEAST_SHARE_NORMAL = 0.5  # of a window's seconds


def rmssd_ms(rhythm: Rhythm) -> Floats:
    """No difference is taken across an interval that was left out."""
    changes_s = np.diff(rhythm.normal_intervals_s, axis=1)
    count = np.isfinite(changes_s).sum(axis=1)
    mean_square = np.nansum(changes_s**2, axis=1) / np.where(count >= FEWEST_DIFFERENCES, count, np.nan)
    return np.asarray(1000 * np.sqrt(mean_square))


def hf_amplitude(rhythm: Rhythm, centres_s: Floats) -> Floats:
    """The RMS swing of the intervals in the high-frequency band, as a share of their length."""
    intervals_s = rhythm.normal_intervals_s
    covered = np.nansum(intervals_s, axis=1) > LEAST_SHARE_NORMAL * WINDOW_S
    if not covered.any():
        return np.full(len(centres_s), np.nan)
    # Neighbouring windows may follow different channels, so each keeps its own beats, laid end to end.
    row, beat = np.nonzero(np.isfinite(intervals_s))
    apart_s = 10 * WINDOW_S * np.arange(len(centres_s))
    ends_s = rhythm.detected_s[row, beat] + apart_s[row]
    offsets_s = np.arange(-WINDOW_S / 2, WINDOW_S / 2, 1 / TACHOGRAM_RATE_HZ)
    tachogram = np.interp((centres_s + apart_s)[:, None] + offsets_s, ends_s, np.log(intervals_s[row, beat]))
    taper = np.hanning(len(offsets_s))
    spectrum = np.fft.rfft((tachogram - tachogram.mean(axis=1, keepdims=True)) * taper)
    first, last = (round(edge_hz * WINDOW_S) for edge_hz in HF_BAND_HZ)
    power = 2 * np.sum(np.abs(spectrum[:, first : last + 1]) ** 2, axis=1) / (len(taper) * np.sum(taper**2))
    return np.where(covered, np.sqrt(power), np.nan)
