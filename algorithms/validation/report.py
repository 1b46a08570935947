"""The validation document as text for a terminal."""

from collections import Counter
from collections.abc import Sequence
from textwrap import fill

from algorithms.validation.baselines import CUFF_INTERPOLATED, CUFF_MEAN
from algorithms.validation.comparison import OURS, PRESSURE_NAMES
from algorithms.validation.document import FEW_READINGS, Document

WIDTH = 100
BASELINE_WORDS = {CUFF_MEAN: "the cuff mean", CUFF_INTERPOLATED: "the interpolated cuff readings"}
HEADINGS = ("bias", "SD", "RMSE", "MAE", "r", "% in 5/10/15", "BHS", "ISO limits", "IEEE", "coverage")
CHANGE_HEADINGS = ("reference", "estimated", "error", "MAE")
LEGEND = "An error is the estimate less the reference. Coverage is the share of readings in the 90% interval."


def report(document: Document) -> str:
    sections = [
        _readings(document),
        _verdict(document),
        *(_agreement(document, name) for name in PRESSURE_NAMES),
        _changes(document),
        _unfitted(document),
        [fill(note, WIDTH) for note in (LEGEND, *document["notes"])],
    ]
    return "\n\n".join("\n".join(section) for section in sections if section)


def _readings(document: Document) -> list[str]:
    scored, reasons = document["readings_scored"], Counter(row["reason"] for row in document["left_out"])
    return [
        f"Reference readings scored: {scored} of {scored + reasons.total()}, the same for every method",
        *(f"  {count} left out: {reason}" for reason, count in reasons.most_common()),
    ]


def _verdict(document: Document) -> list[str]:
    lines = ["Against the baselines that ignore the sensor, by RMSE"]
    if document["beats_baselines"] is None:
        return [*lines, f"  No verdict: it needs {FEW_READINGS} scored readings"]
    for name, beats in document["beats_baselines"].items():
        unbeaten = " or ".join(BASELINE_WORDS[baseline] for baseline, beaten in beats.items() if not beaten)
        lines.append(f"  {name}: Nightpulse {f'does NOT beat {unbeaten}' if unbeaten else 'beats both'}")
    return lines


def _agreement(document: Document, name: str) -> list[str]:
    rows = [
        (method, *_cells(figures[name])) for method, figures in document["methods"].items() if figures[name]
    ]
    return _table([(f"{name.capitalize()}, mmHg", *HEADINGS), *rows])


def _cells(figures: Document) -> list[str]:
    return [
        _shown(figures["bias"], "+z.1f"),
        *(_shown(figures[name], ".1f") for name in ("sd", "rmse", "mean_absolute_error")),
        _shown(figures["correlation"], "z.2f"),
        "/".join(f"{percent:.0f}" for percent in figures["percent_within"].values()),
        figures["bhs_grade"] or "-",
        {True: "within", False: "outside", None: "-"}[figures["within_iso_81060_2_limits"]],
        figures["ieee_1708_grade"] or "-",
        _shown(figures["coverage_percent"], ".0f", "%"),
    ]


def _changes(document: Document) -> list[str]:
    ours = document["methods"][OURS]["systolic"]["awake_to_asleep"]
    if ours is None:
        return ["Awake-to-asleep change: no night has scored readings both awake and asleep"]
    rows = [
        (
            f"{name}, {method}",
            *(_shown(change[key], "+z.1f") for key in ("reference", "estimated", "error")),
            _shown(change["mean_absolute_error"], ".1f"),
        )
        for name in PRESSURE_NAMES
        for method, figures in document["methods"].items()
        if (change := figures[name].get("awake_to_asleep"))
    ]
    return _table([(f"Awake-to-asleep change, mmHg (nights: {ours['nights']})", *CHANGE_HEADINGS), *rows])


def _unfitted(document: Document) -> list[str]:
    lines = []
    for method in dict.fromkeys([*document["not_scored"], *document["unfitted"]]):
        if method in document["not_scored"]:
            lines.append(f"{method} is not scored: it has no estimate at any of these readings")
        else:
            lines.append(f"{method} could not be fitted everywhere")
        lines += [f"  {key}: {cause}" for key, cause in document["unfitted"].get(method, {}).items()]
    return lines


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    labels = [rows[0][0], *(f"  {row[0]}" for row in rows[1:])]
    widths = [max(map(len, column)) + 2 for column in list(zip(*rows, strict=True))[1:]]
    return [
        label.ljust(max(map(len, labels))) + "".join(map(str.rjust, row[1:], widths))
        for label, row in zip(labels, rows, strict=True)
    ]


def _shown(value: float | None, form: str, unit: str = "") -> str:
    return "-" if value is None else f"{value:{form}}{unit}"
