"""How pressure changes across nights: the regression behind both a trend and a comparison.

A night's own dip is drawn toward those of its neighbours, which would blur a change. So a change is fitted
to what each night measured by itself, its cuff readings and its timing, and only then divided by the gain,
once, since the error in the gain is the same on all of them.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from algorithms.assessment.night import Night, Source
from algorithms.assessment.posterior import Estimate, Figure, mixture_estimates, student_widening
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.physiology import DIASTOLIC_SHARE
from algorithms.windows import Floats

Change = Mapping[Figure, Estimate]

# Columns: awake systolic and diastolic, the fall of each in sleep, and the dip. As in Figure, but with falls.
AWAKE, FALLS, IN_SLEEP = slice(0, 2), slice(2, 4), slice(2, 5)
CHANGING = [figure for figure in Figure if figure <= Figure.DIP_PERCENT]
# SDs from one night to the next with no real change, measurement included. They are judgements, and count
# as a few nights beside the patient's own scatter. Repeated ambulatory studies are the less alike.
USUAL_SCATTER = {
    Source.WEARABLE: np.array([4.5, 3.5, 5.0, 5.0 * DIASTOLIC_SHARE, 4.0]),
    Source.AMBULATORY: np.array([6.5, 4.5, 7.0, 5.0, 5.0]),
    Source.NIGHT_CUFF: np.array([4.5, 3.5, 7.5, 5.5, 6.0]),
}
USUAL_SCATTER_NIGHTS = 4
# The SD of changes in the falls and the dip before any data. It decides only where timing hardly tracks.
PLAUSIBLE_CHANGE = np.array([13.0, 13.0 * DIASTOLIC_SHARE, 10.0])
DIASTOLIC_SHARE_ERROR = 0.2  # relative: the diastolic fall is inferred from the systolic one
GAIN_SCENARIOS = 64


def by_instrument(nights: Iterable[Night]) -> dict[str, list[Night]]:
    """The nights that can show a change, by device kind or a cuff's source. Only like compares with like."""
    groups = defaultdict(list)
    for night in sorted(nights, key=lambda night: night.date):
        if night.has_dip and night.source != Source.WEARABLE:
            groups[night.source.value].append(night)
        elif night.usable and night.device and night.metrics.timing_change_percent is not None:
            groups[night.device.value].append(night)
    return dict(groups)


def fit_change(nights: Sequence[Night], position: Floats) -> Change:
    """The change in the patient's usual figures from position 0 to 1, over nights of one instrument."""
    source = nights[0].source
    slope, error = _regress(np.array([_measured(night) for night in nights]), position, USUAL_SCATTER[source])
    mean, sd = _ungain(slope, error, nights) if source == Source.WEARABLE else (slope[None], error[None])
    mean[:, FALLS] = mean[:, AWAKE] - mean[:, FALLS]
    sd[:, FALLS] = np.hypot(sd[:, AWAKE], sd[:, FALLS])
    return dict(zip(CHANGING, mixture_estimates(mean, sd), strict=True))


def _measured(night: Night) -> Floats:
    """For a wearable night the falls are those that a gain of 1 would imply."""
    assert night.belief is not None
    figures: Floats = night.belief.mean.mean(axis=0)[CHANGING]
    if (timing_change := night.metrics.timing_change_percent) is None:
        figures[FALLS] = figures[AWAKE] - figures[FALLS]
    else:
        fall = NOMINAL_SLOPE_MMHG * timing_change / (100 + timing_change)
        figures[IN_SLEEP] = fall * np.array([1, DIASTOLIC_SHARE, 100 / figures[Figure.AWAKE_SYSTOLIC]])
    return figures


def _regress(measured: Floats, position: Floats, usual_scatter: Floats) -> tuple[Floats, Floats]:
    """Each column's slope, and its error widened so that a Gaussian interval matches Student's."""
    position, measured = position - position.mean(), measured - measured.mean(axis=0)
    slope = position @ measured / (position @ position)
    squares = ((measured - np.outer(position, slope)) ** 2).sum(axis=0)
    degrees = len(measured) - 2 + USUAL_SCATTER_NIGHTS
    variance = (squares + USUAL_SCATTER_NIGHTS * usual_scatter**2) / degrees
    return slope, student_widening(degrees) * np.sqrt(variance / (position @ position))


def _ungain(slope: Floats, error: Floats, nights: Sequence[Night]) -> tuple[Floats, Floats]:
    """The change in pressure under each of equally likely gains: means and SDs, (scenarios, columns)."""
    quantiles = (np.arange(GAIN_SCENARIOS) + 0.5) / GAIN_SCENARIOS
    gain = np.quantile(np.concatenate([night.gains for night in nights]), quantiles)[:, None]
    mean, sd = np.tile(slope, (len(gain), 1)), np.tile(error, (len(gain), 1))
    variance = 1 / ((gain / error[IN_SLEEP]) ** 2 + PLAUSIBLE_CHANGE**-2)
    mean[:, IN_SLEEP] = variance * gain * slope[IN_SLEEP] / error[IN_SLEEP] ** 2
    sd[:, IN_SLEEP] = np.sqrt(variance)
    diastolic = Figure.ASLEEP_DIASTOLIC
    sd[:, diastolic] = np.hypot(sd[:, diastolic], DIASTOLIC_SHARE_ERROR * mean[:, diastolic])
    return mean, sd
