"""A Bland-Altman plot: each paired night's error against the mean of its estimate and the cuff's figure."""

from collections.abc import Sequence

from django.utils.safestring import SafeString

from algorithms.assessment.night import Source
from algorithms.validation.clinic_agreement import FigureAgreementDocument, LimitsDocument
from algorithms.validation.paired_nights import Compared, PairedNightDocument
from server.documents.charts.calibration import ESTIMATED, MARKERS
from server.documents.charts.grid import grid, signed
from server.documents.charts.scales import Linear, nice_ticks
from server.documents.charts.svg import FAINT, INK, box, path, picture

WIDTH, HEIGHT = 360, 260
LEFT, RIGHT, TOP, BOTTOM = 54, 346, 10, 218
LEAST_REACH = 10  # or a few close nights would fill the picture
PRESSURE_TITLES = ("Mean of sensor and cuff, mmHg", "Sensor less cuff, mmHg")
DIP_TITLES = ("Mean of sensor and cuff, %", "Sensor less cuff, points")


def bland_altman_chart(
    nights: Sequence[PairedNightDocument], name: Compared, figure: FigureAgreementDocument, heading: str
) -> SafeString:
    """With enough nights it has the bias and the limits of agreement, and behind them the baseline's."""
    points = [
        ((sensor + cuff) / 2, sensor - cuff, "ambulatory" if night["source"] == Source.AMBULATORY else "home")
        for night in nights
        if (scores := night["scores"])
        for sensor, cuff in [(scores["sensor"][name]["value"], scores["cuff"][name]["value"])]
    ]
    means, errors, _ = zip(*points, strict=True)
    bias, limits = figure["sensor"]["bias"], _ends(figure["sensor"]["limits_of_agreement"])
    band = _ends(figure["baseline"]["limits_of_agreement"])
    middle, reach = (min(means) + max(means)) / 2, max(LEAST_REACH, *map(abs, (*errors, *limits, *band)))
    x_ticks = nice_ticks(min(middle - LEAST_REACH, *means), max(middle + LEAST_REACH, *means), 7)
    y_ticks = nice_ticks(-reach, reach, 9)
    x, y = Linear(x_ticks[0], x_ticks[-1], LEFT, RIGHT), Linear(y_ticks[0], y_ticks[-1], BOTTOM, TOP)
    # Nights on one pixel share a marker, which bounds the size of the picture.
    markers = {f"M{x(mean):.0f} {y(error):.0f}{MARKERS[cuff][1]}" for mean, error, cuff in points}
    titles = DIP_TITLES if name == "dip_percent" else PRESSURE_TITLES

    def rules(levels: Sequence[float]) -> str:
        return "".join(f"M{LEFT} {y(level)}H{RIGHT}" for level in levels)

    parts = (
        path(box(LEFT, y(band[1]), RIGHT, y(band[0])) if band else "", fill=FAINT, fill_opacity=0.1),
        grid(x, y, (x_ticks, y_ticks), titles, lambda tick: signed(tick).removeprefix("+")),
        path("".join(sorted(markers)), fill=ESTIMATED, stroke="#fff", stroke_width=0.6),
        path(rules([bias] if limits else []), stroke=INK, stroke_width=1.3),
        path(rules(limits), stroke=INK, stroke_dasharray="6 4"),
    )
    label = f"{heading}: a Bland-Altman plot of the sensor against the cuff. Its figures follow in a table."
    return picture("".join(parts), WIDTH, HEIGHT, label)


def _ends(limits: LimitsDocument | None) -> list[float]:
    return [limits["low"], limits["high"]] if limits else []
