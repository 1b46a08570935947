"""Flattens the API's documents. Each heading maps to the path of its value."""

from collections.abc import Mapping
from typing import Any

from algorithms.assessment.metrics import FURTHER_METRICS
from algorithms.assessment.rules import CLASSES
from server.documents.downloads.spreadsheet import Cell

Columns = dict[str, tuple[str, ...]]


def cells(document: Mapping[str, object], columns: Columns) -> list[Cell]:
    return [_cell(document, path) for path in columns.values()]


def _cell(value: Any, path: tuple[str, ...]) -> Cell:
    for step in path:
        if (value := value.get(step)) is None:
            return None
    cell: Cell = " ".join(value) if isinstance(value, list) else value
    return cell


def _plain(*names: str) -> Columns:
    return {name.replace(".", "_"): tuple(name.split(".")) for name in names}


def _estimates(*paths: str) -> Columns:
    endings = {"value": "", "low": "_low", "high": "_high"}
    return {
        path.replace(".", "_") + ending: (*path.split("."), part)
        for path in paths
        for part, ending in endings.items()
    }


def _flag(name: str) -> Columns:
    return {name: (name, "status"), f"{name}_probability": (name, "probability")}


PRESSURES = ("systolic", "diastolic", "mean")
NIGHT_SPAN = _plain("start", "end", "asleep_at", "awake_at")
NIGHT_FINDINGS = {
    **_estimates(*(f"{state}.{pressure}" for state in ("asleep", "awake") for pressure in PRESSURES)),
    **_plain("awake_reference"),
    **_estimates("dip_percent"),
    "dipping": ("dipping", "status"),
    **{f"{name.replace('-', '_')}_probability": ("dipping", "probabilities", name.value) for name in CLASSES},
    **_flag("nocturnal_hypertension"),
    **_flag("isolated_nocturnal_hypertension"),
    **_estimates("trough", "morning_surge", "sd", "arv", "above_threshold_percent"),
    **_plain("morning_surge_basis", "heart_rate_dip_percent", "timing_change_percent", "reasons", "notes"),
}
# These end the row, so that a program that counts the released columns still finds them.
NIGHT_ADDITIONS = {
    heading: path
    for spec in FURTHER_METRICS
    for heading, path in (_estimates if spec.has_interval else _plain)(spec.key).items()
    if heading not in NIGHT_FINDINGS
} | _plain(
    "night_cuff_readings",
    "ambulatory_day.status",
    "ambulatory_day.systolic",
    "ambulatory_day.diastolic",
    "tracking",
)
WINDOW = {
    **_plain("time", "timing_ms", "rejected", "pose", "asleep"),
    # Named so that neither a person nor the cuff import takes them for readings.
    **{f"estimated_{heading}": path for heading, path in _estimates(*PRESSURES).items()},
    **_plain("heart_rate_bpm", "rmssd_ms", "breathing_per_min", "spo2_percent", "r_to_ejection_ms"),
    **_plain("skin_temperature_c", "movement_s", "zero_crossings", "turned", "bridged", "stage"),
}
CENSUS_FIGURES = {
    **_estimates("asleep.systolic", "asleep.diastolic"),
    **_plain("home.systolic", "home.diastolic", "home.readings", "home.last_at"),
}
