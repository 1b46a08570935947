"""Joins the files of one spell of wear into a single series, so that a split night is still one night."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from algorithms.calibration.arrival_time import is_arrival_time, relative_timing
from algorithms.evidence import Recording
from algorithms.kinds import DeviceKind, Purpose
from algorithms.windows import STEP_S, Floats, Indices, Mask, Windows

MINUTE_S = 60.0
HOUR_S = 3600.0
DAY_S = 86400.0

LONGEST_BREAK_S = 4 * HOUR_S  # a longer break, in wear or in sleep, ends a night
# A file that resumes this soon, with a step in timing no larger than its usual wander, found the sensor
# where the last one left it.
SEAMLESS_GAP_S = 10 * MINUTE_S
SEAMLESS_STEP = 0.03
SEAM_WINDOWS = 8


@dataclass(frozen=True, eq=False)
class Wear:
    """The windows of one device's consecutive recordings, as columns in order of time."""

    recordings: tuple[Recording, ...]
    time_s: Floats  # since the epoch, which no daylight-saving change disturbs
    timing_ms: Floats
    asleep: Floats
    recording: Indices  # into `recordings`
    row: Indices  # into that recording's windows
    placement: Indices  # windows with the same number share the sensor's offset
    counted: Mask  # has a timing, and no earlier file covers the same moment

    def take(self, chosen: Mask | Indices) -> Self:
        return replace(self, **{name: column[chosen] for name, column in self._columns.items()})

    def merged_with(self, other: Self) -> Self:
        columns = {name: np.append(column, getattr(other, name)) for name, column in self._columns.items()}
        return type(self)(self.recordings, **columns).take(np.argsort(columns["time_s"], kind="stable"))

    def gather(self, column_of: Callable[[Windows], Floats]) -> Floats:
        """Any other column of the recordings' windows, for these rows."""
        values = np.full(len(self.time_s), np.nan)
        for index in distinct(self.recording):
            own = self.recording == index
            values[own] = column_of(self.recordings[index].extraction.windows)[self.row[own]]
        return values

    def once_each(self, chosen: Mask) -> Indices:
        """Files may overlap, and `counted` knows only of the windows that have a timing."""
        rows = np.flatnonzero(chosen)
        steps = (self.time_s[rows] - self.time_s[0] + 0.5) // STEP_S
        return rows[np.unique(steps, return_index=True)[1]]

    def scored_marks(self, otherwise: Floats | float = np.nan) -> Floats:
        scored = self.gather(Windows.scored_marks)
        return np.where(np.isnan(scored), otherwise, scored)

    @property
    def _columns(self) -> dict[str, Any]:
        return {name: column for name, column in vars(self).items() if name != "recordings"}

    @property
    def device(self) -> DeviceKind:
        return self.recordings[0].extraction.device

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(self.recordings[index].key for index in distinct(self.recording))


def distinct(numbers: Indices) -> Indices:
    """As np.unique, and several times faster for a column of a few small numbers."""
    return np.flatnonzero(np.bincount(numbers))


def span_s(recording: Recording) -> tuple[float, float]:
    start_s = recording.extraction.start.timestamp()
    return start_s, start_s + recording.extraction.seconds


def join_recordings(recordings: Iterable[Recording]) -> list[Wear]:
    groups: list[list[Recording]] = []
    newest_first = [recording for recording in recordings if len(recording.extraction.windows)][::-1]
    for recording in sorted(newest_first, key=lambda r: (r.extraction.device, r.purpose, span_s(r))):
        if groups and _continues(groups[-1], recording):
            groups[-1].append(recording)
        else:
            groups.append([recording])
    return [_join(group) for group in groups]


def nearest(sorted_s: Floats, times_s: Floats) -> Indices:
    """For each time, the index of the closest entry of a sorted, non-empty array."""
    return np.searchsorted((sorted_s[1:] + sorted_s[:-1]) / 2, times_s)


def outside(time_s: Floats, period_s: tuple[float, float]) -> Mask:
    return (time_s < period_s[0]) | (time_s > period_s[1])


def _continues(group: Sequence[Recording], recording: Recording) -> bool:
    return (
        group[0].purpose == recording.purpose == Purpose.NIGHT
        and group[0].extraction.device == recording.extraction.device
        and span_s(recording)[0] - max(span_s(earlier)[1] for earlier in group) <= LONGEST_BREAK_S
    )


def _join(group: Sequence[Recording]) -> Wear:
    wear = _single(group, 0)
    for index in range(1, len(group)):
        wear = wear.merged_with(_align(_single(group, index), wear.take(wear.counted)))
    return _led_by_main_zone(wear)


def _led_by_main_zone(wear: Wear) -> Wear:
    """A night takes the first recording's zone, which must not be that of a short file from the journey."""
    zone = max(wear.recordings, key=lambda recording: recording.extraction.seconds).timezone
    order = np.argsort([recording.timezone != zone for recording in wear.recordings], kind="stable")
    recordings = tuple(wear.recordings[index] for index in order)
    return replace(wear, recordings=recordings, recording=np.argsort(order)[wear.recording])


def _single(group: Sequence[Recording], index: int) -> Wear:
    windows = group[index].extraction.windows
    timed = np.isfinite(windows.timing_ms) & (windows.timing_ms > 0)
    return Wear(
        recordings=tuple(group),
        time_s=span_s(group[index])[0] + windows.centre_s,
        timing_ms=np.where(timed, windows.timing_ms, np.nan),
        asleep=windows.asleep,
        recording=np.full(len(windows), index),
        row=np.arange(len(windows)),
        placement=np.full(len(windows), index),
        counted=timed,
    )


def _align(later: Wear, earlier: Wear) -> Wear:
    """Give the later file the earlier one's offset, where an overlap or a clean seam reveals it."""
    if not len(earlier.time_s) or not later.counted.any():
        return later
    twin = nearest(earlier.time_s, later.time_s)
    repeated = later.counted & (np.abs(earlier.time_s[twin] - later.time_s) <= STEP_S / 2)
    if repeated.any():
        old_ms, new_ms = earlier.timing_ms[twin[repeated]], later.timing_ms[repeated]
        return replace(
            later,
            timing_ms=later.timing_ms + np.median(old_ms - new_ms)
            if is_arrival_time(later.device)
            else later.timing_ms * np.median(old_ms / new_ms),
            placement=np.full_like(later.placement, earlier.placement[twin[repeated][-1]]),
            counted=later.counted & ~repeated,
        )
    if _is_seamless(earlier, later.take(later.counted)):
        return replace(later, placement=np.full_like(later.placement, earlier.placement[-1]))
    return later


def _is_seamless(earlier: Wear, later: Wear) -> bool:
    before_ms, after_ms = earlier.timing_ms[-SEAM_WINDOWS:], later.timing_ms[:SEAM_WINDOWS]
    step = relative_timing(float(np.median(after_ms)), float(np.median(before_ms)), later.device) - 1
    return bool(abs(later.time_s[0] - earlier.time_s[-1]) <= SEAMLESS_GAP_S and abs(step) <= SEAMLESS_STEP)
