"""Puts a timing series of any spacing on the window grid.

Each row speaks for the time up to half-way to its neighbours, and never for a gap. The series is sampled on a
fine grid of ticks, and a window is the median of its ticks, so beats and minutes are treated alike.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from algorithms.errors import InputError
from algorithms.signals.pose_offsets import correct_for_pose
from algorithms.signals.poses import Poses
from algorithms.windows import STEP_S, WINDOW_S, Floats, Labels, Mask, Rejection, Windows, window_centres

TICK_S = 0.5  # about the shortest beat
WIDEST_SPACING_S = 60.0
GAP_SPACINGS = 1.75  # a longer step than this many usual ones has lost a row
NEIGHBOURS = 7  # the rows that say what is usual around a row; up to three of them may be wrong
LEAST_COVERAGE = 1 / 3  # ten seconds of a window, or about ten beats
TIMING_LIMITS_MS = (1.0, 1500.0)  # from two sites on the head to a toe behind a monitor's delay
HEART_RATE_LIMITS_BPM = (20.0, 250.0)
OUTLIER_SHARE = 0.25  # a whole nocturnal dip moves the timing by less, and never for just one row
SCATTER_SHARE = 0.12  # median deviation from the neighbours; real beats stay within a few percent
SCATTER_FLOOR_MS = 8.0  # a short timing is not held to less than a coarse sampling interval


@dataclass(frozen=True, eq=False)
class Series:
    """One row for each distinct time, oldest first. What a row lacks is NaN, or "" for its pose."""

    time_s: Floats
    timing_ms: Floats
    heart_rate_bpm: Floats
    pose: Labels
    asleep: Floats
    stage: Labels | None = None

    @classmethod
    def in_order(
        cls,
        time_s: Floats,
        timing_ms: Floats,
        heart_rate_bpm: Floats,
        pose: Labels,
        asleep: Floats,
        stage: Labels | None = None,
    ) -> Self:
        """Rows with one time, as when beats are stamped to the second, become their median."""
        distinct_s, first, group = np.unique(time_s, return_index=True, return_inverse=True)
        timing, heart_rate = (_group_medians(values, group) for values in (timing_ms, heart_rate_bpm))
        return cls(
            distinct_s,
            timing,
            heart_rate,
            pose[first],
            asleep[first],
            None if stage is None else stage[first],
        )


def series_seconds(series: Series) -> float:
    """Up to the end of the last row's own step."""
    steps_s = np.diff(series.time_s)
    if len(steps_s) and np.median(steps_s) > GAP_SPACINGS * WIDEST_SPACING_S:
        raise InputError(f"its rows are {np.median(steps_s):.0f} s apart; at least one a minute is needed")
    return round(float(series.time_s[-1] + _spacing_s(series.time_s)[-1]), 3)


def to_windows(series: Series, seconds: float) -> Windows:
    centre_s = window_centres(seconds)
    ticks = _Ticks.of(series.time_s, centre_s[-1] + WINDOW_S / 2)
    plausible_ms = _plausible_timing_ms(series.timing_ms)
    timing_ms = ticks.windows(_without_outliers(plausible_ms, 2 * SCATTER_FLOOR_MS))
    gap = ~_covered(ticks.windows(series.time_s))
    reasons = {
        Rejection.GAP: gap,
        Rejection.POOR_SIGNAL: ~_covered(ticks.windows(series.timing_ms)) | _scattered(plausible_ms, ticks),
        Rejection.IMPLAUSIBLE: ~_covered(timing_ms),
    }
    rejected = np.select(list(reasons.values()), [reason.value for reason in reasons], "")
    row_rates_bpm = _without_outliers(_within(series.heart_rate_bpm, HEART_RATE_LIMITS_BPM), 0)
    heart_rate_bpm = _medians(ticks.windows(row_rates_bpm))
    central_rows = _nearest(series.time_s, centre_s)
    pose = np.where(gap, "", series.pose[central_rows])
    measured_ms = np.where(rejected == "", _medians(timing_ms), np.nan)
    return Windows.of(
        centre_s,
        timing_ms=correct_for_pose(measured_ms, heart_rate_bpm, Poses.named(pose)),
        rejected=rejected,
        heart_rate_bpm=heart_rate_bpm,
        pose=pose,
        asleep=np.where(gap, np.nan, series.asleep[central_rows]),
        stage=np.where(gap, "", "" if series.stage is None else series.stage[central_rows]),
    )


@dataclass(frozen=True, eq=False)
class _Ticks:
    """For each tick, the row that speaks for it and the share that goes to the row on its other side."""

    row: NDArray[np.intp]
    other_row: NDArray[np.intp]
    other_share: Floats
    in_gap: Mask

    @classmethod
    def of(cls, time_s: Floats, seconds: float) -> Self:
        tick_s = np.arange(TICK_S / 2, seconds, TICK_S)
        row, spacing_s = _nearest(time_s, tick_s), _spacing_s(time_s)
        from_row_s = tick_s - time_s[row]
        other_row = np.clip(row + np.where(from_row_s < 0, -1, 1), 0, len(time_s) - 1)
        step_s = abs(time_s[other_row] - time_s[row])
        joined = (step_s > 0) & (step_s <= GAP_SPACINGS * np.maximum(spacing_s[row], spacing_s[other_row]))
        share = np.divide(abs(from_row_s), step_s, out=np.zeros_like(step_s), where=joined)
        reach_s = np.where(tick_s > time_s[-1], spacing_s[row], spacing_s[row] / 2)
        return cls(row, other_row, share, ~joined & (abs(from_row_s) > reach_s))

    def windows(self, values: Floats) -> Floats:
        """A column of the series as one row of ticks for each window."""
        own = values[self.row]
        sampled = np.where(
            self.in_gap, np.nan, own + np.nan_to_num(values[self.other_row] - own) * self.other_share
        )
        return sliding_window_view(sampled, round(WINDOW_S / TICK_S))[:: round(STEP_S / TICK_S)]


def _plausible_timing_ms(timing_ms: Floats) -> Floats:
    if np.isnan(timing_ms).all():
        raise InputError("the timing_ms column is empty")
    plausible_ms = _within(timing_ms, TIMING_LIMITS_MS)
    if np.isnan(plausible_ms).all():
        low, high = TIMING_LIMITS_MS
        raise InputError(f"no timing_ms lies between {low:g} and {high:g}; is that column in milliseconds?")
    return plausible_ms


def _spacing_s(time_s: Floats) -> Floats:
    """The usual step around each row. It is local, since a device may change its rate."""
    if len(time_s) < 2:
        return np.zeros(1)
    steps_s = _running_median(np.diff(time_s))
    return np.minimum(np.append(steps_s, steps_s[-1]), WIDEST_SPACING_S)


def _without_outliers(values: Floats, floor: float) -> Floats:
    kept, present = values.copy(), ~np.isnan(values)
    if present.any():
        usual = _running_median(values[present])
        outlying = abs(values[present] - usual) > np.maximum(OUTLIER_SHARE * usual, floor)
        kept[present] = np.where(outlying, np.nan, values[present])
    return kept


def _scattered(timing_ms: Floats, ticks: _Ticks) -> Mask:
    """The windows whose rows mostly disagree with their neighbours, which a lone outlier does not."""
    present, excess_ms = ~np.isnan(timing_ms), np.full(len(timing_ms), np.nan)
    usual_ms = _running_median(timing_ms[present])
    scatter_ms = _running_median(abs(timing_ms[present] - usual_ms))
    excess_ms[present] = scatter_ms - np.maximum(SCATTER_SHARE * usual_ms, SCATTER_FLOOR_MS)
    return _medians(ticks.windows(excess_ms)) > 0


def _within(values: Floats, limits: tuple[float, float]) -> Floats:
    return np.where((values >= limits[0]) & (values <= limits[1]), values, np.nan)


def _covered(windows: Floats) -> Mask:
    return np.asarray((~np.isnan(windows)).mean(axis=1) >= LEAST_COVERAGE)


def _medians(windows: Floats) -> Floats:
    medians, covered = np.full(len(windows), np.nan), _covered(windows)
    if covered.any():
        medians[covered] = np.nanmedian(windows[covered], axis=1)
    return medians


def _running_median(values: Floats) -> Floats:
    padded = np.pad(values, NEIGHBOURS // 2, mode="reflect")
    return np.asarray(np.median(sliding_window_view(padded, NEIGHBOURS), axis=1))


def _group_medians(values: Floats, group: NDArray[np.intp]) -> Floats:
    ordered = values[np.lexsort((values, group))]  # NaN sorts last in each group
    sizes, present = np.bincount(group), np.bincount(group, ~np.isnan(values)).astype(np.intp)
    first = np.cumsum(sizes) - sizes
    return np.asarray((ordered[first + np.maximum(present - 1, 0) // 2] + ordered[first + present // 2]) / 2)


def _nearest(time_s: Floats, to_s: Floats) -> NDArray[np.intp]:
    return np.searchsorted((time_s[1:] + time_s[:-1]) / 2, to_s)
