"""One row of windows from all of a night's recordings, and the stretches in which it has no timing."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import pairwise

from algorithms.documents import WindowDocument
from algorithms.windows import STEP_S, Rejection

NOT_RECORDED = "not recorded"
MEANINGS: dict[str, str] = {
    Rejection.GAP: "Part of the signal is missing from the recording.",
    Rejection.MOTION: "The patient moved.",
    Rejection.POOR_SIGNAL: "The signal was noisy, flat or clipped.",
    Rejection.IRREGULAR_RHYTHM: "The beats came at irregular intervals.",
    Rejection.MISSING_CHANNEL: "The recording lacks a signal that the timing needs.",
    Rejection.IMPLAUSIBLE: "The timing was out of range, or a spike.",
    NOT_RECORDED: "No recording covers this time.",
}


@dataclass(frozen=True)
class Window:
    time_s: float
    recording: int
    document: WindowDocument  # as the API gives it

    @property
    def rejected(self) -> str | None:
        return self.document["rejected"]

    def joins(self, earlier: "Window") -> bool:
        """Whether a line may run from the earlier window to this one."""
        unbroken = self.recording == earlier.recording and round(self.time_s - earlier.time_s) == STEP_S
        return unbroken and not (self.rejected or earlier.rejected)


@dataclass(frozen=True)
class Stretch:
    start_s: float
    end_s: float
    reason: str

    @property
    def seconds(self) -> float:
        return self.end_s - self.start_s


def merge_windows(recordings: Iterable[list[WindowDocument]], start_s: float, end_s: float) -> list[Window]:
    """Where recordings overlap, the earliest one with a timing is shown, as it is the one that counted."""
    rows = [
        [Window(datetime.fromisoformat(one["time"]).timestamp(), index, one) for one in documents]
        for index, documents in enumerate(recordings)
        if documents
    ]
    rows.sort(key=lambda row: row[0].time_s)
    slots: dict[int, Window] = {}
    for row in rows:
        first_slot = round((row[0].time_s - rows[0][0].time_s) / STEP_S)
        for slot, window in enumerate(row, first_slot):
            vacant = slot not in slots or (slots[slot].rejected and not window.rejected)
            if vacant and start_s + STEP_S / 2 <= window.time_s <= end_s - STEP_S / 2:
                slots[slot] = window
    return [slots[slot] for slot in sorted(slots)]


def stretches(windows: Sequence[Window]) -> list[Stretch]:
    half = STEP_S / 2
    parts = [Stretch(one.time_s - half, one.time_s + half, one.rejected) for one in windows if one.rejected]
    parts += [
        Stretch(earlier.time_s + half, later.time_s - half, NOT_RECORDED)
        for earlier, later in pairwise(windows)
        if later.time_s - earlier.time_s >= 2 * STEP_S
    ]
    joined: list[Stretch] = []
    for part in sorted(parts, key=lambda part: part.start_s):
        if joined and joined[-1].reason == part.reason and part.start_s - joined[-1].end_s < half:
            joined[-1] = replace(joined[-1], end_s=part.end_s)
        else:
            joined.append(part)
    return joined
