"""The chart of a period's nights: systolic, diastolic and the dip, over one axis of dates."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from html import escape
from itertools import pairwise

from django.utils.safestring import SafeString

from algorithms.assessment.night import Source
from algorithms.assessment.rules import DIPPER_FROM_PERCENT, EXTREME_ABOVE_PERCENT
from algorithms.change_points import Basis
from algorithms.documents import ENDS, EstimateDocument, Pressure
from algorithms.readings import CuffReading
from server.clinical.overview import Overview
from server.clinical.results.models import Night
from server.clinical.results.wording import night_line
from server.documents.charts import night_marks as marks
from server.documents.charts.night_axis import NightAxis, evening_of
from server.documents.charts.scales import Linear, nice_ticks
from server.documents.charts.svg import FAINT, GRID, INK, box, element, path, picture, text

WIDTH, LEFT, RIGHT = 1000, 38, 862  # the margin holds a limit's label in a wide fallback font
NARROW_WIDTH = 420
TOP, BOTTOM = 30, 470
PANELS = {"systolic": (TOP, 180), "diastolic": (212, 322), "dip": (354, BOTTOM)}
CLASS_LIMITS = (0, DIPPER_FROM_PERCENT, EXTREME_ABOVE_PERCENT)
CLASS_BANDS = {"Riser": "#fbe3e1", "Non-dipper": "#fdf2de", "Dipper": "#e6f5ec", "Extreme dipper": "#fdf2de"}
LEAST_DIP_RANGE = (-8, 28)  # room for the names of the outer bands
DATE_WIDTH, LINE = 58, 15
DESCRIPTION = "Chart of pressure asleep and awake, and of the dip, for each night, with 90% intervals."

Placed = tuple[float, Night]
Plotted = tuple[float, Night, EstimateDocument]


def nights_chart(overview: Overview, link: Callable[[Night], str] | None = None) -> SafeString:
    """With `link`, each night's column leads to the address that it gives."""
    changes, axis = _changes(overview), _axis(overview)
    placed = [(x, column.night) for x, column in axis.centres() if column.night]
    usable = [(x, night) for x, night in placed if overview.shows_values(night)]
    legend, height = marks.legend(_keys(overview, axis, bool(changes)), WIDTH, BOTTOM + 48)
    layers = [
        _pressure_panel("systolic", overview, axis, usable),
        _pressure_panel("diastolic", overview, axis, usable),
        _dip_panel(axis, usable),
        *_nights_without_values(axis, placed, overview),
        *_dates(axis),
        *_change_marks(axis, changes),
        *_detected_mark(axis, _detected(overview)),
        element("g", legend, id="legend"),
        *(_link(overview, axis, x, night, link(night)) for x, night in placed if link),
    ]
    return picture("".join(layers), WIDTH, height, DESCRIPTION)


def narrow_legend(overview: Overview) -> SafeString:
    """For a screen on which the chart scrolls, and its own legend is out of view."""
    legend, height = marks.legend(_keys(overview, _axis(overview), bool(_changes(overview))), NARROW_WIDTH, 0)
    return picture(legend, NARROW_WIDTH, height, "Key to the chart.")


def _axis(overview: Overview) -> NightAxis:
    evenings = {evening_of(reading.time) for reading in _home_readings(overview)}
    return NightAxis(overview.nights, evenings | _changes(overview).keys(), LEFT, RIGHT)


def _home_readings(overview: Overview) -> list[CuffReading]:
    """Without the period's first morning, which belongs to the night before it."""
    return [reading for reading in overview.home_readings if evening_of(reading.time) in overview.period]


def _pressure_panel(name: Pressure, overview: Overview, axis: NightAxis, nights: Sequence[Placed]) -> str:
    top, bottom = PANELS[name]
    asleep, awake = getattr(overview.guideline.night, name), getattr(overview.guideline.day, name)
    home = [(axis.at(reading.time), getattr(reading, name)) for reading in _home_readings(overview)]
    by_day = [(x, night, one) for x, night in nights if (one := night.result["awake"][name])]
    in_sleep = [(x, night, one) for x, night in nights if (one := night.result["asleep"][name])]
    ends = [one[end] for _, _, one in (*by_day, *in_sleep) for end in ENDS]
    values = [asleep, awake, *ends, *(value for _, value in home)]
    y = Linear(min(values) - 4, max(values) + 4, bottom, top)
    size = _mark_size(axis)
    parts = [
        _frame(
            name, f"{name.capitalize()}, mmHg", y, nice_ticks(y.low, y.high, 6 if name == "systolic" else 5)
        ),
        _study_grounds(axis, nights, y),
        marks.threshold(LEFT, RIGHT, y(awake), marks.AWAKE_COLOUR),
        marks.threshold(LEFT, RIGHT, y(asleep), marks.ASLEEP_COLOUR),
        text(f"Awake limit {awake:g}", RIGHT + 6, min(y(awake), y(asleep) - LINE) + 4, marks.AWAKE_COLOUR),
        text(f"Asleep limit {asleep:g}", RIGHT + 6, y(asleep) + 4, marks.ASLEEP_COLOUR),
        marks.readings(((x, y(value)) for x, value in home), max(size * 0.36, 0.8)),
        _series(marks.AWAKE, by_day, y, size, shift=-axis.step * 0.3),
        _series(marks.ASLEEP, in_sleep, y, size, shift=axis.step * 0.1),
    ]
    return "".join(parts)


def _dip_panel(axis: NightAxis, nights: Sequence[Placed]) -> str:
    top, bottom = PANELS["dip"]
    dips = [(x, night, dip) for x, night in nights if (dip := night.result["dip_percent"])]
    values = [*LEAST_DIP_RANGE, *(dip[end] for _, _, dip in dips for end in ENDS)]
    y = Linear(min(values) - 1, max(values) + 1, bottom, top)
    parts, label_y = [], float(bottom + LINE)
    for (name, colour), (low, high) in zip(
        CLASS_BANDS.items(), pairwise((y.low, *CLASS_LIMITS, y.high)), strict=True
    ):
        label_y = min(y((low + high) / 2) + 4, label_y - LINE)
        parts += [path(box(LEFT, y(high), RIGHT, y(low)), fill=colour), text(name, RIGHT + 6, label_y, INK)]
    parts += [
        _frame("dip", "Dip of systolic pressure in sleep, %", y, nice_ticks(y.low, y.high, 7)),
        _study_grounds(axis, nights, y),
        _series(marks.ASLEEP, dips, y, _mark_size(axis), shift=0),
    ]
    return "".join(parts)


def _series(series: marks.Series, figures: Sequence[Plotted], y: Linear, size: float, shift: float) -> str:
    points: dict[str, list[marks.Ranged]] = {source: [] for source in Source}
    for x, night, figure in figures:
        points[night.source].append((x + shift, y(figure["value"]), y(figure["low"]), y(figure["high"])))
    estimated, measured = points[Source.WEARABLE], points[Source.AMBULATORY] + points[Source.NIGHT_CUFF]
    return series.estimates(estimated, size) + series.measurements(measured, size)


def _mark_size(axis: NightAxis) -> float:
    return min(max(axis.step * 0.19, 1), 4.5)


def _frame(panel: str, title: str, y: Linear, ticks: Sequence[float]) -> str:
    ticks = [tick for tick in ticks if y.low <= tick <= y.high]
    labels = (
        text(f"{tick:g}".replace("-", "\N{MINUS SIGN}"), LEFT - 6, y(tick) + 4, text_anchor="end")
        for tick in ticks
    )
    return "".join(
        [
            path("".join(f"M{LEFT} {y(tick)}H{RIGHT}" for tick in ticks), stroke=GRID),
            path(f"M{LEFT} {y.end}V{y.start}H{RIGHT}", fill="none", stroke=FAINT, stroke_opacity=0.5),
            # A page that scrolls the chart repeats this group, to keep it in view.
            element(
                "g", text(title, 0, y.end - 11, INK, font_weight=600) + "".join(labels), id=f"scale-{panel}"
            ),
        ]
    )


def _study_grounds(axis: NightAxis, nights: Sequence[Placed], y: Linear) -> str:
    half = axis.step / 2
    grounds = (
        box(x - half, y.end, x + half, y.start) for x, one in nights if one.source == Source.AMBULATORY
    )
    return path("".join(grounds), fill=marks.STUDY_GROUND, fill_opacity=0.8)


def _nights_without_values(axis: NightAxis, nights: Sequence[Placed], overview: Overview) -> Iterator[str]:
    """Marked below the panels, where no height can be read as a value."""
    for x, night in nights:
        if not overview.shows_values(night):
            mark = marks.excluded if night.id in overview.exclusions else marks.unusable
            yield path(f"M{x:.1f} {TOP}V{BOTTOM}", stroke=FAINT, stroke_opacity=0.35, stroke_dasharray="1 4")
            yield mark(x, BOTTOM + 8, min(max(axis.step * 0.35, 2), 4))


def _dates(axis: NightAxis) -> Iterator[str]:
    free_from, year = 0.0, None
    for x, column in axis.centres():
        if column.is_gap:
            yield from (marks.gap(x, bottom) for _, bottom in PANELS.values())
        elif x >= free_from:
            free_from = x + DATE_WIDTH
            yield path(f"M{x:.1f} {BOTTOM}v3", stroke=FAINT)
            yield text(f"{column.date.day} {column.date:%b}", x, BOTTOM + 26, text_anchor="middle")
            if column.date.year != year:
                year = column.date.year
                yield text(str(year), x, BOTTOM + 26 + LINE, text_anchor="middle")


def _changes(overview: Overview) -> dict[date, list[int]]:
    """The numbers of the period's changes, by date."""
    numbers: dict[date, list[int]] = {}
    for number, change in enumerate(overview.changes, 1):
        if change.date in overview.period:
            numbers.setdefault(change.date, []).append(number)
    return numbers


def _change_marks(axis: NightAxis, changes: dict[date, list[int]]) -> Iterator[str]:
    """Changes that lie too close for a flag each share one."""
    flags: list[tuple[float, list[int]]] = []
    for day, numbers in changes.items():
        x = axis.start_of(day)
        lines = "".join(f"M{x:.1f} {top}V{bottom}" for top, bottom in PANELS.values())
        yield path(lines, stroke=marks.CHANGE_COLOUR, stroke_width=1.6)
        if flags and x - flags[-1][0] < DATE_WIDTH / 2:
            flags[-1][1].extend(numbers)
        else:
            flags.append((x, list(numbers)))
    for x, (first, *others) in flags:
        yield marks.change_flag(x, TOP + 4, f"{first}\N{EN DASH}{others[-1]}" if others else str(first))


def _detected(overview: Overview) -> date | None:
    change = overview.assessment.get("change")
    day = date.fromisoformat(change["date"]) if change and change["basis"] == Basis.DETECTED else None
    return day if any(night.date == day for night in overview.nights) else None


def _detected_mark(axis: NightAxis, day: date | None) -> Iterator[str]:
    if day:
        yield from (marks.detected(axis.start_of(day), top, bottom) for top, bottom in PANELS.values())


def _link(overview: Overview, axis: NightAxis, x: float, night: Night, address: str) -> str:
    """Out of the tab order: the table of nights holds the same links, with their figures."""
    area = path(box(x - axis.step / 2, TOP, x + axis.step / 2, BOTTOM + 14), fill=INK, fill_opacity=0)
    line = night_line(night.result, shows_values=overview.shows_values(night))
    return element("a", element("title", escape(line)) + area, href=address, tabindex=-1)


def _keys(overview: Overview, axis: NightAxis, has_changes: bool) -> list[str]:
    worn = any(night.usable and night.source == Source.WEARABLE for night in overview.nights)
    excluded = [
        night.id in overview.exclusions for night in overview.nights if not overview.shows_values(night)
    ]
    present = {
        "asleep": worn,
        "awake": worn,
        "home": bool(_home_readings(overview)),
        "study": any(study.usable for study in overview.studies),
        "night-cuff": any(night.usable for night in overview.of_source(Source.NIGHT_CUFF)),
        "unusable": not all(excluded),
        "excluded": any(excluded),
        "change": has_changes,
        "detected": bool(_detected(overview)),
        "gap": any(column.is_gap for column in axis.columns),
    }
    return [name for name, is_present in present.items() if is_present]
