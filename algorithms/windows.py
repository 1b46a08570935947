"""What extraction yields: one row for each 30 s window of a recording, held as columns."""

from dataclasses import dataclass, field, fields
from datetime import datetime
from enum import StrEnum
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from algorithms.kinds import DeviceKind

WINDOW_S = 30.0
STEP_S = 15.0

Floats = NDArray[np.float64]
Labels = NDArray[np.str_]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]


class Rejection(StrEnum):
    """Why a window has no timing."""

    GAP = "gap"
    MOTION = "motion"
    POOR_SIGNAL = "poor signal"
    IRREGULAR_RHYTHM = "irregular rhythm"
    MISSING_CHANNEL = "missing channel"
    IMPLAUSIBLE = "implausible timing"


class Stage(StrEnum):
    """A sleep stage, as a laboratory scored it."""

    W = "W"
    N1 = "N1"
    N2 = "N2"
    N3 = "N3"
    N = "N"  # non-REM sleep that was not divided further
    R = "R"


# The default of a column that callers of an earlier release do not know.
_UNMEASURED: NDArray[Any] = np.empty(0)


def _unmeasured() -> NDArray[Any]:
    return _UNMEASURED


@dataclass(frozen=True, eq=False)
class Windows:
    """Read-only columns of equal length. What was not measured is NaN, or "" in a column of labels."""

    centre_s: Floats  # from the recording's start
    timing_ms: Floats  # corrected for pose; NaN exactly where `rejected` names a reason
    rejected: Labels
    heart_rate_bpm: Floats
    rmssd_ms: Floats
    breathing_per_min: Floats
    spo2_percent: Floats
    r_to_ejection_ms: Floats
    pose: Labels
    asleep: Floats  # 1, 0 or NaN
    skin_temperature_c: Floats
    movement_s: Floats  # the seconds with movement
    turned: Floats  # 1 in the first window of a new pose, 0 in the others, NaN where no pose is known
    bridged: Floats  # 1 where the timing comes from a device's fallback sensors, 0 or NaN elsewhere
    zero_crossings: Floats  # of the pulse's second derivative in diastole; only the bed counts them
    # 1 where the beats follow no pattern, 0 where they do, and NaN where they are unclear.
    irregular_rhythm: Floats = field(default_factory=_unmeasured)
    # From one reading a second in the window's middle 15 s, so that sums count nothing twice.
    spo2_s: Floats = field(default_factory=_unmeasured)  # the seconds with a reading
    low_spo2_s: Floats = field(default_factory=_unmeasured)  # those under 90%
    lowest_spo2_percent: Floats = field(default_factory=_unmeasured)
    desaturations: Floats = field(default_factory=_unmeasured)
    stage: Labels = field(default_factory=_unmeasured)  # only ever a laboratory's; see `scored_marks`

    def __post_init__(self) -> None:
        for column in fields(self):
            if getattr(self, column.name) is _UNMEASURED:
                unmeasured = np.full(len(self), "" if column.type == Labels else np.nan)
                object.__setattr__(self, column.name, unmeasured)
            values = getattr(self, column.name)
            if values.shape != self.centre_s.shape:
                raise ValueError(f"column {column.name} does not have one value for each window")
            values.setflags(write=False)

    def __len__(self) -> int:
        return len(self.centre_s)

    def scored_marks(self, otherwise: Floats | float = np.nan) -> Floats:
        """1 asleep and 0 awake by the scoring, which outranks `asleep` and a diary wherever there is one."""
        return np.where(self.stage == "", otherwise, self.stage != Stage.W)

    @classmethod
    def of(cls, centre_s: ArrayLike, **measured: ArrayLike) -> Self:
        """Build from the columns that were measured; the others are left unmeasured."""
        count = len(np.asarray(centre_s))
        columns: dict[str, Any] = {"centre_s": centre_s, **measured}
        for column in fields(cls):
            kind, unmeasured = (np.str_, "") if column.type == Labels else (np.float64, np.nan)
            columns[column.name] = np.array(columns.get(column.name, np.full(count, unmeasured)), dtype=kind)
        return cls(**columns)


@dataclass(frozen=True, eq=False)
class Extraction:
    device: DeviceKind
    start: datetime  # in UTC, so that adding seconds is safe across a daylight-saving change
    seconds: float
    windows: Windows
    warnings: tuple[str, ...] = ()


def window_centres(seconds: float) -> Floats:
    """The centres of all whole windows in a recording of this length."""
    count = max(0, int((seconds - WINDOW_S) / STEP_S + 1e-9) + 1) if seconds >= WINDOW_S else 0
    return WINDOW_S / 2 + STEP_S * np.arange(count, dtype=np.float64)
