"""From the R peak to the steepest upstroke of the pulse that it caused."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.signals import ppg
from algorithms.signals.ensemble import Span, average_beats
from algorithms.signals.medians import median
from algorithms.signals.rhythm import Rhythm
from algorithms.signals.trace import Trace
from algorithms.windows import Floats

# Monitors delay their PPG, so the usual delay can be several beats long.
DELAY_LIMITS_S = (0.02, 1.5)
# The search is wider, so that a delay beyond the limits is refused and not tied to another beat.
SEARCH_LIMITS_S = (-0.5, 2.0)
# Ejection and the pulse's rise take this long. Only a delayed ECG gives less.
SHORTEST_NATURAL_S = 0.12
BIN_S = 0.01
CLUSTER_S = 0.05
FEWEST_PAIRS = 8
# Pulses that fit the commonest delay are also tried on this many earlier and later R peaks.
MOST_BEATS_AWAY = 9
# A candidate delay has at least this share of the pairs that the commonest one has.
LEAST_SUPPORT = 0.25
# Of candidates that vary this much alike, as with a paced heart, the shortest natural one is the likeliest.
SIMILAR_JITTER_RATIO = 1.4
SIMILAR_JITTER_S = 0.0005
# The choice is uncertain unless every other candidate varies this much more.
DECISIVE_RATIO = 1.2
# How far pressure, exercise included, moves the delay from its usual value,
REACH_S = 0.16
# and the share of a beat beyond which the next pulse would be found instead.
REACH_IN_BEATS = 0.45
TIMING_LIMITS_MS = (1000 * DELAY_LIMITS_S[0], 1000 * (DELAY_LIMITS_S[1] + REACH_S))
# When more pulses than the rest of this share are spoiled, the sensor was disturbed and may have shifted.
LEAST_SHARE_CLEAN = 0.75


@dataclass(frozen=True)
class Delay:
    """From an R peak to the steepest upstroke of its own pulse."""

    usual_s: float
    alternatives_s: tuple[float, ...]  # whole beats away, and about as well supported


def learn_delay(beats: Iterable[tuple[Floats, Floats]]) -> Delay | None:
    """From excerpts' R peaks and upstrokes. None if they hold too few beats.

    A pulse also follows the R peaks around its own. Those delays include beat intervals, so they vary more:
    from one beat to the next, and over the recording as the heart rate changes.
    """
    excerpts = [(r_peaks_s, upstrokes_s) for r_peaks_s, upstrokes_s in beats if len(r_peaks_s)]
    commonest_s = _commonest_delay_s(excerpts)
    if commonest_s is None:
        return None
    delays_s = np.concatenate([_delays_by_beat_s(*excerpt, commonest_s) for excerpt in excerpts], axis=1)
    delays_s = delays_s[np.isfinite(delays_s).mean(axis=1) >= LEAST_SUPPORT]
    usual_s = median(delays_s)
    searched = (usual_s >= SEARCH_LIMITS_S[0] - REACH_S) & (usual_s <= SEARCH_LIMITS_S[1] + REACH_S)
    return _choose(delays_s[searched])


def learn_delay_s(beats: Iterable[tuple[Floats, Floats]]) -> float | None:
    """The usual delay alone."""
    delay = learn_delay(beats)
    return delay.usual_s if delay else None


def arrival_ms(pulse: Trace, heart: Rhythm, usual_delay_s: float) -> Floats:
    """For each window; NaN where the pulses do not follow the R peaks."""
    span = Span(usual_delay_s + ppg.PULSE.first_s, usual_delay_s + ppg.PULSE.last_s, ppg.PULSE.slope_s)
    pulses = average_beats(pulse, heart.beats_s, span)
    reach_s = np.minimum(REACH_S, REACH_IN_BEATS * 60 / heart.heart_rate_bpm)
    clean = pulses.beats >= LEAST_SHARE_CLEAN * np.isfinite(heart.beats_s).sum(axis=1)
    usable = clean & (pulses.snr >= ppg.LEAST_SNR)
    return np.where(usable, 1000 * ppg.steepest_s(pulses, usual_delay_s, reach_s), np.nan)


def _commonest_delay_s(excerpts: Sequence[tuple[Floats, Floats]]) -> float | None:
    first_s, last_s = SEARCH_LIMITS_S
    grid_s = np.arange(first_s, last_s, BIN_S)
    pairs_s = [np.subtract.outer(upstrokes_s, r_peaks_s).ravel() for r_peaks_s, upstrokes_s in excerpts]
    counts, _ = np.histogram(
        np.concatenate([[], *pairs_s]), len(grid_s), (first_s - BIN_S / 2, last_s - BIN_S / 2)
    )
    support = np.convolve(counts, np.bartlett(2 * round(CLUSTER_S / BIN_S) + 1), "same")
    return float(grid_s[support.argmax()]) if support.max() >= FEWEST_PAIRS else None


def _delays_by_beat_s(r_peaks_s: Floats, upstrokes_s: Floats, near_s: float) -> Floats:
    """A column for each pulse near that delay, and a row for each R peak around it, latest first."""
    misfit_s = np.abs(upstrokes_s[:, None] - r_peaks_s - near_s)
    index = misfit_s.argmin(axis=1) + np.arange(2 * MOST_BEATS_AWAY, -1, -1)[:, None]
    delays_s = upstrokes_s - np.pad(r_peaks_s, MOST_BEATS_AWAY, constant_values=np.nan)[index]
    return np.asarray(delays_s[:, misfit_s.min(axis=1) <= REACH_S])


def _choose(delays_s: Floats) -> Delay:
    """Among rows of candidates, shortest first."""
    usual_s = median(delays_s)
    jitter_s = np.fmax(median(np.abs(np.diff(delays_s, axis=1))), 0) + SIMILAR_JITTER_S
    spread_s = median(np.abs(delays_s - usual_s[:, None])) + SIMILAR_JITTER_S
    variability_s = np.sqrt(jitter_s * spread_s)
    steady = variability_s <= SIMILAR_JITTER_RATIO * variability_s.min()
    steady &= jitter_s <= SIMILAR_JITTER_RATIO * jitter_s[steady].min()
    natural = steady & (usual_s >= SHORTEST_NATURAL_S)
    chosen = natural.argmax() if natural.any() else np.flatnonzero(steady)[-1]
    rival = (variability_s <= DECISIVE_RATIO * variability_s[chosen]) & (usual_s != usual_s[chosen])
    possible = (usual_s >= -BIN_S) & (usual_s <= DELAY_LIMITS_S[1] + CLUSTER_S)
    binned_s = BIN_S * np.rint(usual_s / BIN_S)
    return Delay(float(binned_s[chosen]), tuple(binned_s[rival & possible].tolist()))
