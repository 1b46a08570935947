"""A sleep laboratory's scoring, and how it is laid on a recording's windows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.errors import InputError
from algorithms.signals.pose_offsets import correct_for_pose
from algorithms.signals.poses import Poses
from algorithms.windows import Extraction, Floats, Labels, Stage, Windows

EPOCH_S = 30.0
# Two recorders are seldom started together, so this much scored sleep may lie outside without a remark.
UNRECORDED_SLEEP_S = 600.0


class Run(NamedTuple):
    """Consecutive epochs with one stage or position. An empty label means unscored."""

    onset_s: float
    end_s: float | None  # None: to the end of the recording in which it begins
    label: str


@dataclass(frozen=True)
class Hypnogram:
    stages: tuple[Run, ...]  # oldest first
    positions: tuple[Run, ...] = ()
    start: datetime | None = None  # what the onsets count from; None for the recording's start
    warnings: tuple[str, ...] = ()

    def offset_s(self, extraction: Extraction) -> float:
        return self.start.timestamp() - extraction.start.timestamp() if self.start else 0.0

    def stages_of(self, extraction: Extraction) -> Labels:
        return labels_at(self.stages, extraction.windows.centre_s, self.offset_s(extraction))

    def span(self, recording_start: datetime, recording_s: float) -> tuple[datetime, datetime]:
        """From the first scored epoch to the last."""
        scored, start = [run for run in self.stages if run.label], self.start or recording_start
        end = start + timedelta(seconds=max(run.end_s or run.onset_s for run in scored))
        recording_end = recording_start + timedelta(seconds=recording_s)
        if scored[-1].end_s is None and recording_start <= end:
            end = max(end, recording_end)
        return start + timedelta(seconds=scored[0].onset_s), end

    def covers(self, extraction: Extraction) -> bool:
        return bool((self.stages_of(extraction) != "").any())


def with_hypnogram(extraction: Extraction, hypnogram: Hypnogram) -> Extraction:
    """Its stages replace all that the recording had of its own."""
    windows = replace(extraction.windows, stage=hypnogram.stages_of(extraction))
    positions = labels_at(hypnogram.positions, windows.centre_s, hypnogram.offset_s(extraction))
    return replace(extraction, windows=with_positions(windows, positions))


def with_positions(windows: Windows, positions: Labels) -> Windows:
    """Takes the laboratory's positions as the poses, and corrects for them, unless the poses have names."""
    if (positions == "").all() or (windows.pose != "").any():
        return windows
    poses = Poses.named(positions)
    return replace(
        windows,
        timing_ms=correct_for_pose(windows.timing_ms, windows.heart_rate_bpm, poses),
        pose=positions,
        asleep=np.where(poses.upright, 0, windows.asleep),
        turned=np.where(positions == "", np.nan, np.diff(poses.segment, prepend=0)),
    )


def labels_at(runs: Sequence[Run], centre_s: Floats, offset_s: float = 0.0) -> Labels:
    """A window takes the label at its centre, so each epoch of 30 s gets two windows."""
    chosen = np.full(len(centre_s), len(runs))
    for index, run in enumerate(runs):
        onset_s = run.onset_s + offset_s
        open_end_s = np.inf if onset_s > -EPOCH_S else onset_s
        end_s = open_end_s if run.end_s is None else run.end_s + offset_s
        chosen[slice(*centre_s.searchsorted([onset_s, end_s]))] = index
    labels: Labels = np.array([*(run.label for run in runs), ""])[chosen]
    return labels


def check_fit(hypnogram: Hypnogram, extractions: Sequence[Extraction], zone: ZoneInfo) -> tuple[str, ...]:
    """Warnings on how it lies over the recordings, or InputError if it scores none of them."""
    span = _worded(*hypnogram.span(extractions[0].start, extractions[0].seconds), zone)
    if not any(map(hypnogram.covers, extractions)):
        recorded = " and ".join(
            _worded(one.start, one.start + timedelta(seconds=one.seconds), zone) for one in extractions
        )
        raise InputError(
            f"the hypnogram overlaps no recording: it runs {span}, and the recording {recorded}; "
            "check the file, its dates and its time zone"
        )
    sleep = [
        (run.onset_s, run.end_s) for run in hypnogram.stages if run.end_s and run.label not in ("", Stage.W)
    ]
    outside_s = sum(end_s - onset_s for onset_s, end_s in sleep)
    for extraction in extractions:
        offset_s = hypnogram.offset_s(extraction)
        outside_s -= np.diff(np.clip(np.reshape(sleep, (-1, 2)) + offset_s, 0, extraction.seconds)).sum()
    if outside_s <= UNRECORDED_SLEEP_S:
        return ()
    return (f"{outside_s / 60:.0f} min of scored sleep lie outside the recording; the hypnogram runs {span}",)


def _worded(start: datetime, end: datetime, zone: ZoneInfo) -> str:
    return f"from {start.astimezone(zone):%Y-%m-%d %H:%M} to {end.astimezone(zone):%Y-%m-%d %H:%M}"
