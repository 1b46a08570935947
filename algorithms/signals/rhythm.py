"""Detected beats, sorted into windows: which are normal, the heart rate, and whether there is a rhythm."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.signals import ectopy
from algorithms.signals.ensemble import FEWEST_BEATS, Span, average_beats
from algorithms.signals.medians import median
from algorithms.signals.trace import Trace
from algorithms.windows import WINDOW_S, Floats, Indices, Mask

HEART_RATE_LIMITS_BPM = (25.0, 220.0)
# Breathing moves an interval by less than this share. Beyond it lie ectopic, missed and false beats.
NORMAL_DEVIATION = 0.25
LEAST_SHARE_NORMAL = 0.7
# The median change from one interval to the next, as a share. Fibrillation, at 0.15 to 0.25, lies above it.
MOST_SUCCESSIVE_CHANGE = 0.12
BREATH_BEATS = range(3, 8)
MOST_CHANGE_IN_A_BREATH = 0.08
# Beats must account for this much of a window for their rate to be its heart rate.
LEAST_COVERAGE = 0.5
# An interval this many times the typical one spans beats that were not seen.
LONGEST_INTERVAL_RATIO = 1.8
# A beat this many times the typical height is an artefact or a ventricular beat.
MOST_HEIGHT_RATIO = 2.0
# Unless this share of the beats look alike, it is artefacts that make the intervals irregular, not the heart.
LEAST_SHARE_ALIKE = 0.65


@dataclass(frozen=True)
class BeatShape:
    """How to tell a channel's beats from noise. Noise laid over its own peaks also has an average."""

    span: Span
    least_snr: float  # enough when the beats also come regularly
    convincing_snr: float  # enough by itself


@dataclass(frozen=True, eq=False)
class Rhythm:
    """One row for each window."""

    beats_s: Floats  # the normal beats, padded with NaN; none unless the rhythm is regular
    heart_rate_bpm: Floats
    irregular: Mask  # real beats, at intervals that would spoil an average
    snr: Floats  # 0 unless the beats are real
    detected_s: Floats  # every beat, ectopic ones too, padded with NaN; none unless the beats are real
    normal_intervals_s: Floats  # that the detected beats end; NaN unless both of their beats are normal
    heights: Floats  # of the beats that end those intervals, in the channel's unit


def find_rhythm(
    trace: Trace, beats_s: Floats, centres_s: Floats, shape: BeatShape, shifts_s: Floats | float = 0.0
) -> Rhythm:
    """`shifts_s` moves each beat to a steadier point of its wave, for the intervals only."""
    times_s = _by_window(beats_s, centres_s)
    intervals_s = _by_window(beats_s, centres_s, np.diff(beats_s + shifts_s, prepend=np.nan))
    ratio = intervals_s / median(intervals_s)[:, None]
    normal = np.abs(ratio - 1) <= NORMAL_DEVIATION
    regular = (normal.sum(axis=1) >= LEAST_SHARE_NORMAL * np.isfinite(ratio).sum(axis=1)) & _is_steady(ratio)

    heights = _by_window(beats_s, centres_s, _heights(trace, beats_s, shape.span.slope_s))
    sinus = _between_normal_beats(beats_s, centres_s) & _between_usual_heights(heights) & regular[:, None]
    heart_rate_bpm = _first_known(
        _heart_rate(intervals_s, sinus),
        _heart_rate(intervals_s, np.where(regular[:, None], normal, ratio < LONGEST_INTERVAL_RATIO)),
    )

    averages = average_beats(trace, times_s, shape.span)
    snr, alike = averages.snr, averages.beats >= LEAST_SHARE_ALIKE * np.isfinite(times_s).sum(axis=1)
    real = np.where(regular, snr >= shape.least_snr, (snr >= shape.convincing_snr) & alike)
    real &= ~np.isnan(heart_rate_bpm)
    sinus[:, 0] = False  # that interval began before the window
    return Rhythm(
        beats_s=np.where(normal & (real & regular)[:, None], times_s, np.nan),
        heart_rate_bpm=np.where(real, heart_rate_bpm, np.nan),
        irregular=real & ~regular,
        snr=np.where(real, snr, 0),
        detected_s=np.where(real[:, None], times_s, np.nan),
        normal_intervals_s=np.where(sinus & real[:, None], intervals_s, np.nan),
        heights=np.where(sinus & real[:, None], heights, np.nan),
    )


def _is_steady(ratio: Floats) -> Mask:
    """Each interval is like the next or, where breathing swings them, like the one a breath later."""

    def change(rows: Floats, lag: int) -> Floats:
        return median(np.abs(rows[:, lag:] - rows[:, :-lag]))

    steady = change(ratio, 1) <= MOST_SUCCESSIVE_CHANGE
    if len(rows := ratio[~steady]) and ratio.shape[1] > 2 * BREATH_BEATS[-1]:
        repeats = np.fmin.reduce([change(rows, lag) for lag in BREATH_BEATS]) <= MOST_CHANGE_IN_A_BREATH
        steady[~steady] = repeats & (change(rows, 2) > change(rows, 1))  # unlike bigeminy, which repeats too
    return steady


def no_rhythm(centres_s: Floats) -> Rhythm:
    count = len(centres_s)
    none = np.full((count, 1), np.nan)
    return Rhythm(none, np.full(count, np.nan), np.zeros(count, bool), np.zeros(count), none, none, none)


def clearest(rhythms: Sequence[Rhythm]) -> Rhythm:
    """For each window, the rhythm of the channel with the best signal-to-noise ratio."""
    return _choose(np.argmax([rhythm.snr for rhythm in rhythms], axis=0), rhythms)


def first_beating(rhythms: Sequence[Rhythm]) -> Rhythm:
    """For each window, the first of these rhythms that has real beats."""
    return _choose(np.argmax([np.isfinite(rhythm.heart_rate_bpm) for rhythm in rhythms], axis=0), rhythms)


def _choose(best: Indices, rhythms: Sequence[Rhythm]) -> Rhythm:
    return Rhythm(
        beats_s=_choose_rows(best, [rhythm.beats_s for rhythm in rhythms]),
        heart_rate_bpm=np.choose(best, [rhythm.heart_rate_bpm for rhythm in rhythms]),
        irregular=np.choose(best, [rhythm.irregular for rhythm in rhythms]),
        snr=np.choose(best, [rhythm.snr for rhythm in rhythms]),
        detected_s=_choose_rows(best, [rhythm.detected_s for rhythm in rhythms]),
        normal_intervals_s=_choose_rows(best, [rhythm.normal_intervals_s for rhythm in rhythms]),
        heights=_choose_rows(best, [rhythm.heights for rhythm in rhythms]),
    )


def _choose_rows(best: Indices, tables: Sequence[Floats]) -> Floats:
    chosen = np.full((len(best), max(table.shape[1] for table in tables)), np.nan)
    for index, table in enumerate(tables):
        chosen[best == index, : table.shape[1]] = table[best == index]
    return chosen


def _heights(trace: Trace, beats_s: Floats, edge_s: float) -> Floats:
    """How far the signal ranges across each beat's fastest edge."""
    reach = trace.samples_in(edge_s)
    index = trace.nearest(beats_s) + np.arange(-reach, reach + 1)[:, None]
    return np.asarray(np.ptp(trace.values.take(index, mode="clip"), axis=0), dtype=np.float64)


def _by_window(beats_s: Floats, centres_s: Floats, values: Floats | None = None) -> Floats:
    """The beats' times, or other values of theirs, in a row for each window."""
    first = np.searchsorted(beats_s, centres_s - WINDOW_S / 2)
    stop = np.searchsorted(beats_s, centres_s + WINDOW_S / 2)
    index = first[:, None] + np.arange(max(1, np.max(stop - first)))
    padded = np.append(beats_s if values is None else values, np.nan)
    return padded[np.where(index < stop[:, None], index, -1)]


def _between_normal_beats(beats_s: Floats, centres_s: Floats) -> Mask:
    """For the interval that each beat ends. Beats just outside a window help to judge those at its edges."""
    first = np.searchsorted(beats_s, centres_s - WINDOW_S / 2)
    count = np.searchsorted(beats_s, centres_s + WINDOW_S / 2) - first
    column = np.arange(-2, max(1, count.max()) + 1)
    index = first[:, None] + column
    intervals_s = np.append(np.diff(beats_s, prepend=np.nan), np.nan)
    rows = intervals_s[np.where((index >= 0) & (column <= count[:, None]), index, -1)]
    return np.asarray((ectopy.between_normal_beats(rows) & (column < count[:, None]))[:, 2:-1])


def _between_usual_heights(heights: Floats) -> Mask:
    usual = ~(heights > MOST_HEIGHT_RATIO * median(heights)[:, None])
    usual[:, 1:] &= usual[:, :-1].copy()
    return np.asarray(usual)


def _first_known(preferred: Floats, fallback: Floats) -> Floats:
    return np.where(np.isnan(preferred), fallback, preferred)


def _heart_rate(intervals_s: Floats, counted: Mask) -> Floats:
    count, total_s = counted.sum(axis=1), np.where(counted, intervals_s, 0).sum(axis=1)
    covered = (count >= FEWEST_BEATS) & (total_s >= LEAST_COVERAGE * WINDOW_S)
    rate_bpm = 60 * count / np.where(covered, total_s, np.nan)
    slowest, fastest = HEART_RATE_LIMITS_BPM
    return np.where((rate_bpm >= slowest) & (rate_bpm <= fastest), rate_bpm, np.nan)
