"""Whether timing follows a patient's pressure: the paired readings, and the slope that the model holds."""

from dataclasses import dataclass
from typing import Literal

from django.utils.safestring import SafeString

from algorithms.commands.wording import counted
from algorithms.documents import ENDS, CalibrationDocument, CountsDocument, PointDocument
from server.clinical.results.wording import TRACKING
from server.documents.charts.grid import grid, signed
from server.documents.charts.scales import Linear, nice_ticks
from server.documents.charts.svg import FAINT, INK, box, path, picture, text

WIDTH, HEIGHT = 520, 300
LEFT, RIGHT, TOP, BOTTOM = 56, 504, 10, 208
LEGEND_ROWS = (266, 288)
TITLES = ("Change in cuff systolic pressure, mmHg", "Change in timing, %")
SLOPE_MMHG = 10  # slopes are in per cent for this much pressure
LEAST_REACH_MMHG, LEAST_REACH_PERCENT = 15, 10  # or the noise of quiet readings would fill the picture

ESTIMATED = "#3d4bb5"
LINE = {"stroke": ESTIMATED, "stroke_width": 2, "stroke_dasharray": "7 4", "fill": "none"}
FAN = {"fill": ESTIMATED, "fill_opacity": 0.16}
POPULATION = {"stroke": FAINT, "stroke_width": 1.3, "stroke_dasharray": "1.5 3", "fill": "none"}
MEASURED = {"fill": INK, "stroke": "#fff", "stroke_width": 0.6}
DOUBTED = {"fill": "#fff", "stroke": INK, "stroke_width": 1.2}

MARKERS = {  # by origin: the name, and an outline around the pen's position
    "home": ("Home", "m-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0z"),
    "ambulatory": ("Ambulatory", "m-3.5-3.5h7v7h-7z"),
    "calibration": ("Calibration", "m0-5.5l5.2 9h-10.4z"),
}
READINGS: dict[Literal["calibration", "ambulatory", "home"], str] = {
    "calibration": "calibration reading",
    "ambulatory": "ambulatory reading",
    "home": "home reading",
}
VERDICTS = {
    "shown": "The sensor follows this patient's pressure: its timing shortened as the cuff's pressure rose.",
    "poor": "The sensor does not follow this patient's pressure: its timing did not shorten enough as the "
    "cuff's pressure rose.",
    "unproven": TRACKING["unproven"],
}


@dataclass(frozen=True)
class Axes:
    x: Linear
    y: Linear

    def end(self, slope: float, change: float) -> str:
        """Where a line through the origin is at a change in pressure, or where it leaves the plot before."""
        rise = slope * change / SLOPE_MMHG
        share = min(1, (self.y.high if rise > 0 else self.y.low) / rise) if rise else 1
        return f"{self.x(share * change)} {self.y(share * rise)}"

    def line(self, slope: float) -> str:
        return f"M{self.end(slope, self.x.low)}L{self.end(slope, self.x.high)}"

    def fan(self, low: float, high: float) -> str:
        corners = ((low, self.x.low), (low, self.x.high), (high, self.x.high), (high, self.x.low))
        return "M" + "L".join(self.end(*corner) for corner in corners) + "Z"


def calibration_chart(document: CalibrationDocument) -> SafeString:
    slope, population, points = document["slope"], document["population_slope"], document["points"]
    changes = [point["systolic_change"] for point in points]
    x_ticks = nice_ticks(min([-LEAST_REACH_MMHG, *changes]), max([LEAST_REACH_MMHG, *changes]), 9)
    timings = [point["timing_change_percent"] for point in points]
    timings += [slope[end] * x / SLOPE_MMHG for end in ENDS for x in (x_ticks[0], x_ticks[-1])]
    y_ticks = nice_ticks(min([-LEAST_REACH_PERCENT, *timings]), max([LEAST_REACH_PERCENT, *timings]), 8)
    axes = Axes(Linear(x_ticks[0], x_ticks[-1], LEFT, RIGHT), Linear(y_ticks[0], y_ticks[-1], BOTTOM, TOP))
    parts = (
        grid(axes.x, axes.y, (x_ticks, y_ticks), TITLES),
        path(axes.fan(slope["low"], slope["high"]), **FAN),
        path(axes.line(population["low"]) + axes.line(population["high"]), **POPULATION),
        path(axes.line(slope["value"]), **LINE),
        _points(axes, points),
        _readings_legend(document["counts"]),
        _slopes_legend(),
    )
    label = f"Change in pulse timing against change in cuff pressure. {calibration_caption(document)}"
    return picture("".join(parts), WIDTH, HEIGHT, label)


def calibration_caption(document: CalibrationDocument) -> str:
    slope, counts = document["slope"], document["counts"]
    value, low, high = (signed(slope[name], ".1f") for name in ENDS)
    sentences = (
        VERDICTS[document["tracking"]],
        _why_unproven(counts) if document["tracking"] == "unproven" else "",
        f"Timing is estimated to change by {value}% for a rise of {SLOPE_MMHG} mmHg "
        f"(90% interval {low} to {high}).",
        "That also draws on the timing in sleep and on what is usual in other people.",
        _what_is_shown(counts),
    )
    return " ".join(filter(None, sentences))


def _why_unproven(counts: CountsDocument) -> str:
    if counts["direct_recordings"]:
        return "The readings taken to test it were too few, too alike or too scattered to settle it."
    return (
        "Resting readings cannot show it; "
        "a calibration recording or an ambulatory study worn with the sensor would test it."
    )


def _what_is_shown(counts: CountsDocument) -> str:
    kinds = [counted(counts[origin], noun) for origin, noun in READINGS.items() if counts[origin]]
    if not kinds:
        return "No recording has a timing beside cuff readings from two different times."
    listed = " and ".join(filter(None, (", ".join(kinds[:-1]), kinds[-1])))
    doubted = f"; {counts['doubted']} did not fit and got little weight" if counts["doubted"] else ""
    more = counts["recordings_left_out"]
    left_out = f" Left out for room: {counted(more, 'more recording')}." if more else ""
    return f"Shown: {listed}, each against the mean of its own recording{doubted}.{left_out}"


def _points(axes: Axes, points: list[PointDocument]) -> str:
    def markers(origin: str, doubted: bool) -> str:
        _, outline = MARKERS[origin]
        return "".join(
            f"M{axes.x(point['systolic_change'])} {axes.y(point['timing_change_percent'])}{outline}"
            for point in points
            if (point["origin"], point["doubted"]) == (origin, doubted)
        )

    styles = ((False, MEASURED), (True, DOUBTED))
    return "".join(path(markers(origin, doubted), **style) for doubted, style in styles for origin in MARKERS)


def _readings_legend(counts: CountsDocument) -> str:
    entries = [(*MARKERS[origin], MEASURED) for origin in READINGS if counts[origin]]
    if counts["doubted"]:
        entries.append(("Hollow: doubted", MARKERS["home"][1], DOUBTED))
    y = LEGEND_ROWS[0]
    return "".join(
        path(f"M{x + 12} {y - 4}{outline}", **style) + text(name, x + 30, y, INK)
        for x, (name, outline, style) in zip(range(LEFT - 40, RIGHT, 118), entries, strict=False)
    )


def _slopes_legend() -> str:
    y, own, others = LEGEND_ROWS[1], LEFT - 40, LEFT + 196
    parts = (
        path(box(own, y - 11, own + 24, y + 3), **FAN),
        path(f"M{own + 3} {y - 4}h18", **LINE),
        text("Estimated slope, 90% interval", own + 30, y, INK),
        path(f"M{others} {y - 8}h24M{others} {y}h24", **POPULATION),
        text("Population, 90% interval", others + 30, y, INK),
    )
    return "".join(parts)
