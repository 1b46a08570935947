"""The share of a clinic's patients in a group, day by day."""

from collections.abc import Mapping
from datetime import date, timedelta

from django.utils.safestring import SafeString

from server.clinical.census.groups import Group
from server.clinical.results.figures import day
from server.documents.charts.scales import Linear
from server.documents.charts.svg import FAINT, GRID, path, picture, text

WIDTH, LEFT, RIGHT = 400, 44, 394
HEIGHT, TOP, BOTTOM = 176, 10, 150
COLOUR = "#14693f"


def share_chart(history: Mapping[date, Mapping[str, int]], group: Group) -> SafeString | None:
    """None without two days to compare. The line stops at a day that has no count, or no patient."""
    shares = {
        on: 100 * counts[group] / counts[Group.ALL] for on, counts in history.items() if counts[Group.ALL]
    }
    if len(shares) < 2:
        return None
    first, last = min(shares), max(shares)
    x, y = Linear(first.toordinal(), last.toordinal(), LEFT, RIGHT), Linear(0, 100, BOTTOM, TOP)
    # A stroke of no length has round ends, so a day with no neighbour shows as a dot.
    line = "".join(
        f"{'L' if on - timedelta(days=1) in shares else 'M'}{x(on.toordinal())} {y(share)}h0"
        for on, share in sorted(shares.items())
    )
    ticks = range(0, 101, 25)
    parts = (
        path("".join(f"M{LEFT} {y(tick)}H{RIGHT}" for tick in ticks), stroke=GRID),
        *(text(f"{tick}%", LEFT - 6, y(tick) + 4, FAINT, text_anchor="end") for tick in ticks),
        text(day(first), LEFT, BOTTOM + 20),
        text(day(last), RIGHT, BOTTOM + 20, text_anchor="end"),
        path(
            line, fill="none", stroke=COLOUR, stroke_width=3, stroke_linecap="round", stroke_linejoin="round"
        ),
    )
    label = f"{group.label}: {shares[first]:.0f}% on {day(first)}, and {shares[last]:.0f}% on {day(last)}."
    return picture("".join(parts), WIDTH, HEIGHT, label)
