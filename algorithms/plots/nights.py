"""Nights as the Naptics paper draws them: pressure, timing, heart rate and pose on one time axis."""

import math
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import ArrayLike, NDArray

from algorithms.assessment.analysis import Analysis
from algorithms.calibration.wear import span_s
from algorithms.errors import InputError
from algorithms.evidence import Evidence, Recording
from algorithms.plots.saving import save_figure
from algorithms.plots.sheets import Sheet, sheets
from algorithms.windows import STEP_S, Floats

MOST_SHEETS = 16  # two weeks and their calibration recordings; more could not be read
SHEET_INCHES = (9.0, 6.0)
TITLE_CHARACTERS = 100
COLOURS = {"systolic": "#b2182b", "diastolic": "#2166ac"}
MARKERS = {"systolic": "v", "diastolic": "^"}
INK, REJECTED, ASLEEP = "#222222", "#bbbbbb", "#eef1f8"
CAVEAT = "Estimates from pulse timing, not clinically validated"


def plot_nights(evidence: Evidence, analysis: Analysis, path: Path) -> None:
    save_figure(draw_nights(evidence, analysis), path)


def draw_nights(evidence: Evidence, analysis: Analysis) -> Figure:
    everything = sheets(evidence, analysis)
    if not everything:
        raise InputError("there is nothing to plot without a recording or an ambulatory study")
    shown = everything[-MOST_SHEETS:]
    columns = min(2, len(shown))
    rows = math.ceil(len(shown) / columns)
    figure = Figure(figsize=(SHEET_INCHES[0] * columns, SHEET_INCHES[1] * rows + 0.8), layout="constrained")
    for sheet, place in zip(shown, figure.subfigures(rows, columns, squeeze=False).flat, strict=False):
        _draw_sheet(place, sheet, analysis, evidence.timezone)
    left_out = f". The newest {len(shown)} of {len(everything)} are shown." if shown != everything else ""
    figure.suptitle(CAVEAT + left_out, fontsize="medium", style="italic")
    figure.legend(handles=_legend(), loc="outside lower center", ncols=5, frameon=False)
    return figure


def _draw_sheet(place: SubFigure, sheet: Sheet, analysis: Analysis, timezone: ZoneInfo) -> None:
    labels = ["Pressure, mmHg", "Timing, ms", "Heart rate, bpm", "Pose"]
    axes = list(place.subplots(len(labels), sharex=True, height_ratios=[3, 1.6, 1.4, 1]))
    # matplotlib's own wrapping would read a file's name as mathematics.
    title = "\n".join(textwrap.fill(line, TITLE_CHARACTERS) for line in sheet.title.splitlines())
    axes[0].set_title(title, loc="left", fontsize="medium", parse_math=False)
    poses = sorted({str(pose) for one in sheet.recordings for pose in one.extraction.windows.pose} - {""})
    for recording in sheet.recordings:
        _draw_recording(axes, recording, analysis, poses)
    _draw_readings(axes, sheet)
    axes[3].set_yticks(range(len(poses)), poses, fontsize="small", parse_math=False)
    axes[3].set_ylim(-0.7, max(len(poses), 1) - 0.3)
    for panel, label in zip(axes, labels, strict=True):
        panel.set_ylabel(label, fontsize="small")
        panel.spines[["top", "right"]].set_visible(False)
        if not any(np.isfinite(np.asarray(line.get_ydata(), float)).any() for line in panel.lines):
            panel.text(0.5, 0.5, "not measured", transform=panel.transAxes, ha="center", va="center")
            panel.set_yticks([])
    first_s, last_s = sheet.span_s
    margin_s = max(0.015 * (last_s - first_s), STEP_S)
    axes[3].set_xlim(*_instants([first_s - margin_s, last_s + margin_s]))
    axes[3].xaxis.set_major_locator(dates.AutoDateLocator(tz=timezone, minticks=3))
    axes[3].xaxis.set_major_formatter(dates.DateFormatter("%H:%M", tz=timezone))
    axes[3].set_xlabel(f"Time, {timezone}", fontsize="small")
    place.align_ylabels()


def _draw_recording(axes: Sequence[Axes], recording: Recording, analysis: Analysis, poses: list[str]) -> None:
    """NaN breaks a line, so nothing is drawn across a rejected stretch."""
    windows, (pressure, timing, heart, pose) = recording.extraction.windows, axes
    times_s = span_s(recording)[0] + windows.centre_s
    times = _instants(times_s)
    if pressures := analysis.pressures.get(recording.key):
        for name, colour in COLOURS.items():
            value, low, high = getattr(pressures, name).T
            pressure.fill_between(times, low, high, color=colour, alpha=0.18, linewidth=0)
            pressure.plot(times, value, color=colour, linewidth=0.9)
    timing.plot(times, windows.timing_ms, color=INK, linewidth=0.8)
    heart.plot(times, windows.heart_rate_bpm, color=INK, linewidth=0.8)
    levels = [poses.index(label) if label else np.nan for label in windows.pose]
    pose.plot(times, levels, "|", color=INK, markersize=5)
    asleep = analysis.asleep.get(recording.key, windows.asleep) == 1
    for panel in axes:
        _shade(panel, times_s, asleep, ASLEEP)
    for panel in (pressure, timing):
        _shade(panel, times_s, windows.rejected != "", REJECTED)


def _draw_readings(axes: Sequence[Axes], sheet: Sheet) -> None:
    times_s = np.array([reading.time.timestamp() for reading in sheet.readings])
    for name, colour in COLOURS.items():
        values = [getattr(reading, name) for reading in sheet.readings]
        axes[0].plot(_instants(times_s), values, MARKERS[name], color=colour, markeredgecolor=INK)
    if not sheet.recordings:
        pulses = [reading.pulse or np.nan for reading in sheet.readings]
        axes[2].plot(_instants(times_s), pulses, ".", color=INK)
        for panel in axes:
            _shade(panel, times_s, np.array([bool(reading.asleep) for reading in sheet.readings]), ASLEEP)


def _shade(panel: Axes, times_s: Floats, marked: NDArray[np.bool_], colour: str) -> None:
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False))
    starts = _instants(times_s[edges[::2]] - STEP_S / 2)
    ends = _instants(times_s[edges[1::2] - 1] + STEP_S / 2)
    spans = list(zip(starts, ends - starts, strict=True))
    panel.broken_barh(
        spans, (0, 1), transform=panel.get_xaxis_transform(), color=colour, linewidth=0, zorder=0
    )


def _instants(times_s: ArrayLike) -> Any:
    """matplotlib counts days."""
    return dates.date2num(np.datetime64(0, "s")) + np.asarray(times_s, float) / 86_400


def _legend() -> list[Line2D | Patch]:
    red = COLOURS["systolic"]
    return [
        Line2D([], [], color=red, linewidth=0.9, label="Estimate"),
        Patch(color=red, alpha=0.18, linewidth=0, label="90% interval"),
        Line2D([], [], color=red, markeredgecolor=INK, marker="v", linestyle="", label="Cuff reading"),
        Patch(color=ASLEEP, label="Asleep"),
        Patch(color=REJECTED, label="Rejected"),
    ]
