"""A Bland-Altman plot: each paired night's error against the mean of its estimate and the cuff's figure."""

from collections.abc import Sequence

from django.utils.safestring import SafeString

from algorithms.assessment.night import Source
from algorithms.validation.clinic_agreement import FigureAgreementDocument, LimitsDocument
from algorithms.validation.paired_nights import Compared
from algorithms.validation.patient_agreement import PointsDocument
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
    patients: Sequence[PointsDocument], name: Compared, figure: FigureAgreementDocument, heading: str
) -> SafeString:
    """With enough nights it has the bias and the limits of agreement, and behind them the baseline's."""
    by_cuff: dict[str, list[list[float]]] = {"home": [], "ambulatory": []}
    for patient in patients:
        for source, nights in patient[name].items():
            by_cuff["ambulatory" if source == Source.AMBULATORY else "home"] += nights
    points = [point for nights in by_cuff.values() for point in nights]
    if not points:  # scored again since the figures were read
        return SafeString()
    means, errors = zip(*points, strict=True)
    bias, limits = figure["sensor"]["bias"], _ends(figure["sensor"]["limits_of_agreement"])
    band = _ends(figure["baseline"]["limits_of_agreement"])
    middle, reach = (min(means) + max(means)) / 2, max(LEAST_REACH, *map(abs, (*errors, *limits, *band)))
    x_ticks = nice_ticks(min(middle - LEAST_REACH, *means), max(middle + LEAST_REACH, *means), 7)
    y_ticks = nice_ticks(-reach, reach, 9)
    x, y = Linear(x_ticks[0], x_ticks[-1], LEFT, RIGHT), Linear(y_ticks[0], y_ticks[-1], BOTTOM, TOP)
    titles = DIP_TITLES if name == "dip_percent" else PRESSURE_TITLES

    def markers(cuff: str) -> str:
        """Nights on one pixel share one, which bounds the size of the picture."""
        places = {f"M{x(mean):.0f} {y(error):.0f}" for mean, error in by_cuff[cuff]}
        return "".join(place + MARKERS[cuff][1] for place in sorted(places))

    def rules(levels: Sequence[float]) -> str:
        return "".join(f"M{LEFT} {y(level)}H{RIGHT}" for level in levels)

    parts = (
        path(box(LEFT, y(band[1]), RIGHT, y(band[0])) if band else "", fill=FAINT, fill_opacity=0.1),
        grid(x, y, (x_ticks, y_ticks), titles, lambda tick: signed(tick).removeprefix("+")),
        *(path(markers(cuff), fill=ESTIMATED) for cuff in by_cuff),
        path(rules([bias] if limits else []), stroke=INK, stroke_width=1.3),
        path(rules(limits), stroke=INK, stroke_dasharray="6 4"),
    )
    label = f"{heading}: a Bland-Altman plot of the sensor against the cuff. Its figures follow in a table."
    return picture("".join(parts), WIDTH, HEIGHT, label)


def _ends(limits: LimitsDocument | None) -> list[float]:
    return [limits["low"], limits["high"]] if limits else []
