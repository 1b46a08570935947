"""Sums on a misfit, the quadratic form in (1, *habits) that Solution.misfit gives."""

import numpy as np

from algorithms.calibration.physiology import ARRIVAL_SHIFT_SD, HABIT_COUNT, SLEEP_TONE, TONE_SD
from algorithms.windows import Floats, Indices

SHIFT_VARIANCE_RATIO = (ARRIVAL_SHIFT_SD / TONE_SD) ** 2


def log_likelihood(misfit: Floats) -> Floats:
    """Integrate the habits, which are standard normal, out of the misfit."""
    return -0.5 * _integrated(misfit, kept=np.array([0]))[..., 0, 0]


def on_sensor_alone(misfit: Floats) -> Floats:
    """What it says of the gain and the shift in sleep, which outlast the pressure's own habits."""
    kept, lasting = np.array([0, SLEEP_TONE]), np.zeros_like(misfit)
    lasting[..., kept[:, None], kept] = _integrated(misfit, kept)
    return lasting


def with_open_shift(misfit: Floats, share: float) -> Floats:
    """Widens the prior of a transit time's shift in sleep, by this share of the way to an arrival time's."""
    return _with_shift_variance(misfit, 1 + share * (SHIFT_VARIANCE_RATIO - 1))


def with_usual_shift(misfit: Floats) -> Floats:
    """Narrows the prior of an arrival time's shift in sleep to the spread of a transit time's."""
    return _with_shift_variance(misfit, 1 / SHIFT_VARIANCE_RATIO)


def _with_shift_variance(misfit: Floats, variance: float) -> Floats:
    changed = misfit.copy()
    changed[..., SLEEP_TONE, SLEEP_TONE] += 1 / variance - 1
    return changed


def _integrated(misfit: Floats, kept: Indices) -> Floats:
    others = np.delete(np.arange(1 + HABIT_COUNT), kept)
    precision = misfit[..., others[:, None], others] + np.eye(len(others))
    cross = misfit[..., others[:, None], kept]
    rest: Floats = misfit[..., kept[:, None], kept] - cross.swapaxes(-1, -2) @ np.linalg.solve(
        precision, cross
    )
    rest[..., 0, 0] += np.linalg.slogdet(precision).logabsdet
    return rest
