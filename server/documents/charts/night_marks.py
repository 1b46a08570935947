"""The marks of the chart of nights, and their legend. Estimates are hollow and measurements are solid."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from server.documents.charts.svg import FAINT, INK, box, element, path, text

ASLEEP_COLOUR, AWAKE_COLOUR, CHANGE_COLOUR, STUDY_GROUND = "#3d4bb5", "#a85f00", "#0b6b74", "#d9dbe6"
LETTER_WIDTH = 7.1  # generous, since the reader's font is not known
LEGEND_ROW = 22

Point = tuple[float, float]
Ranged = tuple[float, float, float, float]  # x, then the y of the value and of its interval's two ends


def circle(x: float, y: float, size: float) -> str:
    arc = f"a{size:.1f} {size:.1f} 0 1 0"
    across = 2 * round(size, 1)
    return f"M{x - size:.1f} {y:.1f}{arc} {across} 0{arc} {-across} 0Z"


def diamond(x: float, y: float, size: float) -> str:
    reach = round(size * 1.25, 1)
    return f"M{x:.1f} {y - reach:.1f}l{reach} {reach}l{-reach} {reach}l{-reach} {-reach}Z"


@dataclass(frozen=True)
class Series:
    shape: Callable[[float, float, float], str]
    colour: str

    def estimates(self, points: Sequence[Ranged], size: float) -> str:
        bands = "".join(box(x - size, high, x + size, low) for x, _, low, high in points)
        values = "".join(self.shape(x, y, size) for x, y, _, _ in points)
        outline = round(min(size / 2, 1.8), 1)
        return path(bands, fill=self.colour, fill_opacity=0.26) + path(
            values, fill="#fff", stroke=self.colour, stroke_width=outline
        )

    def measurements(self, points: Sequence[Ranged], size: float) -> str:
        whiskers = "".join(f"M{x:.1f} {low}V{high}" for x, _, low, high in points)
        values = "".join(self.shape(x, y, size + 1) for x, y, _, _ in points)
        return path(whiskers, stroke=INK, stroke_width=1.4) + path(values, fill=INK)


ASLEEP, AWAKE = Series(circle, ASLEEP_COLOUR), Series(diamond, AWAKE_COLOUR)


def readings(points: Iterable[Point], size: float) -> str:
    squares = "".join(box(x - size, y - size, x + size, y + size) for x, y in points)
    return path(squares, fill=INK, fill_opacity=0.7)


def threshold(left: float, right: float, y: float, colour: str) -> str:
    dashes = "7 4" if colour == ASLEEP_COLOUR else "2 3"
    return path(f"M{left} {y}H{right}", stroke=colour, stroke_width=1.3, stroke_dasharray=dashes)


def unusable(x: float, y: float, size: float) -> str:
    strokes = "".join(
        f"M{x - size:.1f} {y - side:.1f}L{x + size:.1f} {y + side:.1f}" for side in (size, -size)
    )
    return path(strokes, stroke=FAINT, stroke_width=1.6)


def excluded(x: float, y: float, size: float) -> str:
    slash = f"M{x - size:.1f} {y + size:.1f}L{x + size:.1f} {y - size:.1f}"
    return path(circle(x, y, size) + slash, fill="none", stroke=FAINT, stroke_width=1.4)


def gap(x: float, y: float) -> str:
    return path(f"M{x - 5:.1f} {y + 6}l4 -12m2 12l4 -12", stroke=INK, stroke_width=1.3)


def change_flag(x: float, y: float, label: str) -> str:
    half = 5 + len(label) * LETTER_WIDTH / 2
    flag = element(
        "rect", x=round(x - half, 1), y=y - 9, width=round(2 * half, 1), height=18, rx=9, fill=CHANGE_COLOUR
    )
    return flag + text(label, x, y + 4.5, "#fff", text_anchor="middle", font_weight=700)


def detected(x: float, top: float, bottom: float) -> str:
    return path(f"M{x:.1f} {top}V{bottom}", stroke=CHANGE_COLOUR, stroke_width=1.6, stroke_dasharray="5 3")


def _sample(x: float, y: float) -> list[Ranged]:
    return [(x, y, y + 9, y - 9)]


def _study(x: float, y: float) -> str:
    ground = path(box(x - 12, y - 10, x + 12, y + 10), fill=STUDY_GROUND)
    return ground + _measured(x, y)


def _measured(x: float, y: float) -> str:
    return AWAKE.measurements(_sample(x - 5, y), 2.5) + ASLEEP.measurements(_sample(x + 6, y), 2.5)


KEYS: dict[str, tuple[str, Callable[[float, float], str]]] = {
    "asleep": ("Asleep or dip, estimated", lambda x, y: ASLEEP.estimates(_sample(x, y), 4)),
    "awake": ("Awake, estimated", lambda x, y: AWAKE.estimates(_sample(x, y), 4)),
    "home": ("Home reading, measured", lambda x, y: readings([(x, y)], 2)),
    "study": ("Ambulatory study, measured", _study),
    "night-cuff": ("Night cuff, measured", _measured),
    "unusable": ("Not usable", lambda x, y: unusable(x, y, 4)),
    "excluded": ("Excluded", lambda x, y: excluded(x, y, 5)),
    "change": ("Medication change", lambda x, y: change_flag(x, y, "#")),
    "detected": ("Change detected", lambda x, y: detected(x, y - 9, y + 9)),
    "gap": ("Dates left out", gap),
}


def legend(shown: Iterable[str], width: float, top: float) -> tuple[str, float]:
    """The keys in rows, and where they end."""
    parts, x, y = [], 0.0, top + LEGEND_ROW / 2
    for name in shown:
        label, draw = KEYS[name]
        length = 46 + len(label) * LETTER_WIDTH
        if x + length > width:
            x, y = 0, y + LEGEND_ROW
        parts += [draw(x + 12, y), text(label, x + 28, y + 4.5, INK)]
        x += length
    return "".join(parts), y + LEGEND_ROW / 2
