"""Scatter and Bland-Altman plots: a row for each method, and a pair of columns for each pressure."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from algorithms.validation.agreement import agreement
from algorithms.validation.baselines import BASELINES
from algorithms.validation.comparison import PRESSURE_NAMES, Comparison
from algorithms.windows import Floats

PANEL_INCHES = 2.9
AWAKE_COLOUR, ASLEEP_COLOUR, LINE_COLOUR = "#d9822b", "#27549b", "#555555"
MARGIN_MMHG = 3.0


def agreement_figure(comparison: Comparison) -> Figure:
    rows = len(comparison.estimates)
    figure = Figure(figsize=(6 * PANEL_INCHES, rows * PANEL_INCHES + 0.6), layout="constrained")
    figure.suptitle(
        f"Estimates against reference readings (n = {len(comparison.readings)}), in mmHg. "
        "Each panel has its own scale. One patient: not a clinical validation."
    )
    colours = [ASLEEP_COLOUR if asleep == 1 else AWAKE_COLOUR for asleep in comparison.asleep]
    grid = figure.subplots(rows, 6, squeeze=False)
    for axes, (method, estimates) in zip(grid, comparison.estimates.items(), strict=True):
        for column, name in enumerate(PRESSURE_NAMES):
            scatter, differences = axes[2 * column : 2 * column + 2]
            reference, found = comparison.reference[:, column], estimates[:, column]
            if np.isnan(found[:, 0]).any():
                scatter.set_axis_off()
                differences.set_axis_off()
                continue
            _scatter(scatter, name, reference, found, colours)
            _bland_altman(differences, reference, found, colours)
        _label_row(axes[0], f"{method} (no sensor)" if method in BASELINES else method)
    _add_legend(figure)
    return figure


def _scatter(axes: Axes, name: str, reference: Floats, estimates: Floats, colours: list[str]) -> None:
    figures, value = agreement(reference, estimates), estimates[:, 0]
    span = min(reference.min(), value.min()) - MARGIN_MMHG, max(reference.max(), value.max()) + MARGIN_MMHG
    axes.plot(span, span, color=LINE_COLOUR, linewidth=0.8)
    axes.scatter(reference, value, c=colours, s=20, alpha=0.75, linewidths=0)
    axes.set(xlim=span, ylim=span, xlabel="Reference", ylabel="Estimate")
    correlation = "" if figures.correlation is None else f", r {figures.correlation:z.2f}"
    axes.set_title(f"{name.capitalize()}: RMSE {figures.rmse:.1f}{correlation}", fontsize=9)


def _bland_altman(axes: Axes, reference: Floats, estimates: Floats, colours: list[str]) -> None:
    figures, value = agreement(reference, estimates), estimates[:, 0]
    axes.scatter((reference + value) / 2, value - reference, c=colours, s=20, alpha=0.75, linewidths=0)
    axes.axhline(figures.bias, color=LINE_COLOUR, linewidth=0.8)
    title = f"Bias {figures.bias:+z.1f}"
    if limits := figures.limits_of_agreement:
        title += f" ({limits[0]:+z.1f} to {limits[1]:+z.1f})"
        for limit in limits:
            axes.axhline(limit, color=LINE_COLOUR, linewidth=0.8, linestyle="--")
    reach = max(map(abs, axes.get_ylim())) + MARGIN_MMHG
    axes.set(ylim=(-reach, reach), xlabel="Mean of the two", ylabel="Estimate less reference")
    axes.set_title(title, fontsize=9)


def _label_row(axes: Axes, label: str) -> None:
    axes.annotate(
        label,
        (0, 0.5),
        xytext=(-58, 0),
        xycoords="axes fraction",
        textcoords="offset points",
        rotation=90,
        va="center",
        ha="center",
        weight="bold",
        fontsize=11,
    )


def _add_legend(figure: Figure) -> None:
    handles = [
        Line2D([], [], color=AWAKE_COLOUR, marker="o", linestyle="", label="Awake or not known"),
        Line2D([], [], color=ASLEEP_COLOUR, marker="o", linestyle="", label="Asleep"),
        Line2D([], [], color=LINE_COLOUR, label="Identity, or bias"),
        Line2D([], [], color=LINE_COLOUR, linestyle="--", label="95% limits of agreement"),
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), frameon=False)
