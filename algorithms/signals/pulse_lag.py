"""How much later one site's averaged pulse comes than another's, and whether the two are the same pulse."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from algorithms.signals import peaks, ppg
from algorithms.signals.ensemble import Ensembles
from algorithms.signals.trace import Flags
from algorithms.windows import Floats

# The pulse reaches all sites on the head within this time of one another.
SITE_SPREAD_S = 0.15
# The Glabella paper gives no thresholds. Slopes of pulses whose rise times differ twofold still pass this,
LEAST_CORRELATION = 0.7
# and the lags that match nearly as well as the best lie this close together. Those of a slow swell do not.
NEARLY_BEST = 0.95
MOST_LAG_SPREAD_S = 0.1
# Unlike rise times set the onsets' lag apart from the whole waves'. Beyond this, an onset is another wave's.
MOST_LAG_DISAGREEMENT_S = 0.06
COMPARED_LAGS_S = np.arange(-0.32, 0.32, 0.008)


def lag_ms(earlier: Ensembles, later: Ensembles) -> Floats:
    """Between the second derivatives' maxima of pulses averaged on the same beats. NaN unless they match."""
    lag_s = _onset_s(later) - _onset_s(earlier)
    clear = np.minimum(earlier.snr, later.snr) >= ppg.LEAST_SNR
    return np.where(clear & _match(earlier, later, lag_s), 1000 * lag_s, np.nan)


def _onset_s(pulses: Ensembles) -> Floats:
    """Where each pulse bends upward most sharply, on the way to its steepest point."""
    before_steepest_s = ppg.steepest_s(pulses, 0.0, SITE_SPREAD_S)[:, None] - pulses.lags_s[:, 1:-1]
    rising = (before_steepest_s > 0) & (before_steepest_s <= ppg.LONGEST_RISE_S)
    position, _ = peaks.highest_peaks(np.diff(pulses.waves, 2, axis=1), rising)
    return pulses.time_of(position + 1)  # a second difference lies on the middle of its three samples


def _match(earlier: Ensembles, later: Ensembles, lag_s: Floats) -> Flags:
    """Whether the cross-correlation has one high, narrow peak, and has it near this lag."""
    step_s = COMPARED_LAGS_S[1] - COMPARED_LAGS_S[0]
    reach = round(SITE_SPREAD_S / step_s)
    padded = np.pad(_unit_slopes(later), ((0, 0), (reach, reach)))
    shifted = sliding_window_view(padded, len(COMPARED_LAGS_S), axis=1)
    correlation = np.einsum("wls,ws->wl", shifted, _unit_slopes(earlier))

    best = correlation.max(axis=1)
    good_s = np.where(
        correlation >= NEARLY_BEST * best[:, None], np.arange(-reach, reach + 1) * step_s, np.nan
    )
    first_s, last_s = np.fmin.reduce(good_s, axis=1), np.fmax.reduce(good_s, axis=1)
    near = np.abs((first_s + last_s) / 2 - lag_s) <= MOST_LAG_DISAGREEMENT_S
    return np.asarray((best >= LEAST_CORRELATION) & (last_s - first_s <= MOST_LAG_SPREAD_S) & near)


def _unit_slopes(pulses: Ensembles) -> Floats:
    """On one grid, since sites may differ in rate. Slopes, because any two pulses' levels correlate."""
    index = np.rint((COMPARED_LAGS_S - pulses.first_s[:, None]) * pulses.rate_hz - 0.5).astype(np.intp)
    slopes = np.diff(pulses.waves, axis=1).astype(np.float64)
    slopes = np.take_along_axis(slopes, np.clip(index, 0, slopes.shape[1] - 1), axis=1)
    size = np.linalg.norm(slopes, axis=1, keepdims=True)
    return np.asarray(slopes / np.where(size > 0, size, 1))
