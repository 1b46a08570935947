"""What each lane of the chart holds. `values` run along the windows; `marks` are a cuff's measurements."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal

from algorithms.documents import ENDS, Pressure
from algorithms.guidelines import Threshold
from algorithms.windows import Stage
from server.portal.night.windows import Window
from server.records.cuff.models import CuffReading

Lane = dict[str, Any]
Column = Literal[
    "timing_ms", "heart_rate_bpm", "rmssd_ms", "breathing_per_min", "spo2_percent", "pose", "asleep"
]

MOST_POSES = 6  # a timing series may name any number
SLEEP = {True: "asleep", False: "awake", None: None}
# From the top of a hypnogram to its foot.
STAGE_NAMES: dict[str, str] = {
    Stage.W: "Wake",
    Stage.R: "REM",
    Stage.N: "NREM",
    Stage.N1: "N1",
    Stage.N2: "N2",
    Stage.N3: "N3",
}


def lanes(windows: Sequence[Window], readings: Sequence[CuffReading], threshold: Threshold) -> list[Lane]:
    def column(name: Column) -> list[Any]:
        return [window.document[name] for window in windows]

    def signal(name: Column, title: str, unit: str, least_range: int) -> Lane:
        return _lane("signal", name, title, column(name)) | {"unit": unit, "leastRange": least_range}

    sleep_marks = [] if windows else [[time_s, SLEEP[mark]] for time_s, mark in _marks(readings, "asleep")]
    return [
        _pressure("systolic", windows, readings, threshold.systolic),
        _pressure("diastolic", windows, readings, threshold.diastolic),
        signal("timing_ms", "Timing", "ms", 10),
        signal("heart_rate_bpm", "Heart rate", "bpm", 20) | {"marks": _marks(readings, "pulse")},
        signal("rmssd_ms", "RMSSD", "ms", 20),
        signal("breathing_per_min", "Breathing", "per min", 6),
        signal("spo2_percent", "SpO₂", "%", 6) | {"ceiling": 100},
        _lane("state", "pose", "Pose", column("pose")) | {"states": _poses(column("pose"))},
        _lane("state", "sleep", "Sleep", [SLEEP[mark] for mark in column("asleep")])
        | {"states": ["awake", "asleep"], "marks": sleep_marks},
        *_hypnogram(windows),
    ]


def has_data(lane: Lane) -> bool:
    return bool(lane["marks"]) or any(value is not None for value in lane["values"])


def _lane(kind: str, key: str, title: str, values: list[Any]) -> Lane:
    return {"kind": kind, "key": key, "title": title, "values": values, "marks": []}


def _pressure(
    name: Pressure, windows: Sequence[Window], readings: Sequence[CuffReading], limit: float
) -> Lane:
    estimates = [None if window.rejected else window.document[name] for window in windows]
    values, lows, highs = ([one and one[end] for one in estimates] for end in ENDS)
    return _lane("pressure", name, name.capitalize(), values) | {
        "unit": "mmHg",
        "leastRange": 30,
        "lows": lows,
        "highs": highs,
        "threshold": limit,
        "marks": _marks(readings, name),
    }


def _hypnogram(windows: Sequence[Window]) -> list[Lane]:
    """Left out without a scoring, since a stage is nothing that a sensor failed to measure."""
    names = [STAGE_NAMES.get(window.document["stage"] or "") for window in windows]
    states = [name for stage, name in STAGE_NAMES.items() if stage != Stage.N or name in names]
    return [_lane("state", "stage", "Scored stage", names) | {"states": states}] if any(names) else []


def _marks(readings: Sequence[CuffReading], name: str) -> list[list[Any]]:
    return [[row.time.timestamp(), value] for row in readings if (value := getattr(row, name)) is not None]


def _poses(labels: list[str | None]) -> list[str]:
    """The chart puts a pose that has no row of its own in the last one."""
    commonest = [label for label, _ in Counter(filter(None, labels)).most_common()]
    if len(commonest) <= MOST_POSES:
        return sorted(commonest)
    return [*sorted(commonest[: MOST_POSES - 1]), "other"]
