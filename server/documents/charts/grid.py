"""The grid, ticks and titles behind a scatter plot."""

from collections.abc import Callable

from server.documents.charts.scales import Linear
from server.documents.charts.svg import FAINT, GRID, path, text


def signed(value: float, form: str = "g") -> str:
    return f"{value:+{form}}".replace("-", "\N{MINUS SIGN}") if value else "0"


def grid(
    x: Linear,
    y: Linear,
    ticks: tuple[list[float], list[float]],
    titles: tuple[str, str],
    x_label: Callable[[float], str] = signed,
) -> str:
    """`ticks` and `titles` are for x and then y. Zero is drawn darker."""
    left, right, bottom, top = x.start, x.end, y.start, y.end
    lines = [f"M{x(tick)} {top}V{bottom}" for tick in ticks[0]]
    lines += [f"M{left} {y(tick)}H{right}" for tick in ticks[1]]
    upright = f"M{x(0)} {top}V{bottom}" if x.low <= 0 <= x.high else ""
    middle = (top + bottom) / 2
    parts = (
        path("".join(lines), stroke=GRID, stroke_width=0.7),
        path(f"{upright}M{left} {y(0)}H{right}", stroke=FAINT, stroke_width=0.6),
        *(text(x_label(tick), x(tick), bottom + 17, text_anchor="middle") for tick in ticks[0]),
        *(text(signed(tick), left - 7, y(tick) + 4, text_anchor="end") for tick in ticks[1]),
        text(titles[0], (left + right) / 2, bottom + 35, text_anchor="middle"),
        text(titles[1], 13, middle, text_anchor="middle", transform=f"rotate(-90 13 {middle})"),
    )
    return "".join(parts)
