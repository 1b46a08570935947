"""From the R peak to the steepest upstroke of the pulse that it caused."""

from collections.abc import Iterable

import numpy as np

from algorithms.signals import ppg
from algorithms.signals.ensemble import Span, average_beats
from algorithms.signals.peaks import local_maxima
from algorithms.signals.rhythm import Rhythm
from algorithms.signals.trace import Trace
from algorithms.windows import Floats

# Monitors delay their PPG: real files show 50 to 590 ms, which can be longer than a beat.
DELAY_LIMITS_S = (0.02, 0.9)
BIN_S = 0.01
CLUSTER_S = 0.05
FEWEST_PAIRS = 8
# A candidate delay has at least this share of the pairs that the commonest one has.
LEAST_SUPPORT = 0.25
# Candidates this alike cannot be told apart, as with a paced heart. The shortest is then the likeliest.
SIMILAR_JITTER_RATIO = 1.4
SIMILAR_JITTER_S = 0.0005
# How far pressure, exercise included, moves the delay from its usual value,
REACH_S = 0.16
# and the share of a beat beyond which the next pulse would be found instead.
REACH_IN_BEATS = 0.45
# When more pulses than the rest of this share are spoiled, the sensor was disturbed and may have shifted.
LEAST_SHARE_CLEAN = 0.75


def learn_delay_s(beats: Iterable[tuple[Floats, Floats]]) -> float | None:
    """The usual delay, from excerpts' R peaks and upstrokes. None if they hold too few beats.

    A pulse also follows the R peak before its own. That delay includes a beat interval, so it varies more.
    """
    pairs = [_pair_up(r_peaks_s, upstrokes_s) for r_peaks_s, upstrokes_s in beats]
    delay_s, jitter_s = np.concatenate(pairs, axis=1)
    grid_s = np.arange(0, DELAY_LIMITS_S[1] + 2 * CLUSTER_S, BIN_S) - CLUSTER_S
    support = np.maximum(1 - np.abs(delay_s - grid_s[:, None]) / CLUSTER_S, 0).sum(axis=1)
    modes = local_maxima(support)
    modes = modes[support[modes] >= max(FEWEST_PAIRS, LEAST_SUPPORT * support.max())]
    if not len(modes):
        return None
    jitters_s = np.array([np.median(jitter_s[np.abs(delay_s - grid_s[mode]) < CLUSTER_S]) for mode in modes])
    steady = jitters_s <= SIMILAR_JITTER_RATIO * jitters_s.min() + SIMILAR_JITTER_S
    return float(grid_s[modes[steady][0]])


def arrival_ms(pulse: Trace, heart: Rhythm, usual_delay_s: float) -> Floats:
    """For each window; NaN where the pulses do not follow the R peaks."""
    span = Span(usual_delay_s + ppg.PULSE.first_s, usual_delay_s + ppg.PULSE.last_s, ppg.PULSE.slope_s)
    pulses = average_beats(pulse, heart.beats_s, span)
    reach_s = np.minimum(REACH_S, REACH_IN_BEATS * 60 / heart.heart_rate_bpm)
    clean = pulses.beats >= LEAST_SHARE_CLEAN * np.isfinite(heart.beats_s).sum(axis=1)
    usable = clean & (pulses.snr >= ppg.LEAST_SNR)
    return np.where(usable, 1000 * ppg.steepest_s(pulses, usual_delay_s, reach_s), np.nan)


def _pair_up(r_peaks_s: Floats, upstrokes_s: Floats) -> Floats:
    """Two rows: every possible delay, and how much it differs one beat later."""
    delay_s = upstrokes_s[None, :] - r_peaks_s[:, None]
    now, following = delay_s[:-1, :-1], delay_s[1:, 1:]
    possible = (now >= DELAY_LIMITS_S[0]) & (now <= DELAY_LIMITS_S[1])
    return np.stack([now[possible], np.abs(following - now)[possible]])
