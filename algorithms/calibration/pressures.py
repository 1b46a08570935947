"""The pressure in every window, given the calibration and that window's own timing."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from algorithms.calibration.fit import Fit
from algorithms.calibration.observations import Quantity
from algorithms.calibration.pooling import Calibration, Scenarios
from algorithms.calibration.processes import Spans
from algorithms.calibration.sleep import Episode
from algorithms.calibration.wear import MINUTE_S, distinct, nearest
from algorithms.windows import Floats, Indices, Mask

INTERVAL_Z = float(ndtri(0.95))  # a 90% interval
# Systolic, diastolic and mean pressure from the first two. The mean lies a third of the way up the pulse.
PRESSURES = np.array([[1, 0], [0, 1], [1 / 3, 2 / 3]])

WINDOW_SCENARIOS = 10
# The calibration changes slowly except beside a reading, so it is worked out at knots and interpolated.
WINDOWS_PER_KNOT = 60
KNOTS_AROUND_READING = np.array([-16, -6, -2, 0, 2, 6, 16])
ALL_KNOTS_UP_TO = 240

# Pressure falls over the first part of sleep and is back soon after waking, at a pace that varies.
FALLING_S = 20 * MINUTE_S
RISING_S = 5 * MINUTE_S
TRANSITION_SD_MMHG = 5.0
DEPTH_STEPS_PER_KNOT = 3
# In laboratory data, part of the change from one half minute to the next leaves no trace in the timing.
# The waking figure gives about the stated coverage there; a body at rest is taken to be steadier.
UNSEEN_WAKING_SD_MMHG = 5.0
UNSEEN_NIGHT_SD_MMHG = 2.5


@dataclass(frozen=True, eq=False)
class WindowPressures:
    """Each has shape (windows, 3): the value and its 90% interval, or NaN where there is no estimate."""

    systolic: Floats
    diastolic: Floats
    mean: Floats


def estimate_windows(fit: Fit, calibration: Calibration) -> Floats:
    """Shape (3, windows, 3): systolic, diastolic and mean pressure, each as value, low and high."""
    wear = fit.episode.wear
    depth, daytime = _depth_of_sleep(fit.episode), fit.episode.daytime
    scenarios = calibration.scenarios(WINDOW_SCENARIOS)
    unseen_sd = UNSEEN_NIGHT_SD_MMHG if fit.episode.sleep else UNSEEN_WAKING_SD_MMHG
    estimates = np.full((3, len(wear.time_s), 3), np.nan)
    for placement in distinct(wear.placement[wear.counted]):
        rows = np.flatnonzero((wear.placement == placement) & ~np.isnan(wear.timing_ms))
        knots = rows[_knots(wear.time_s[rows], depth[rows], daytime[rows], fit.anchors.time_s)]
        moments = Spans(wear.time_s[knots], np.arange(len(knots)), depth[knots], wear.placement[knots])
        at_knots = _mix(*_lines(fit, moments, scenarios), scenarios)
        time_s = wear.time_s[rows]
        at_rows = [np.interp(time_s, moments.moment_s, c) for c in at_knots.reshape(-1, len(knots))]
        intercept, slope, constant, linear, square = np.reshape(at_rows, (5, 3, -1))
        timing = fit.signal.values[rows]
        value = intercept + slope * timing + (PRESSURES @ fit.model.physiology.level)[:, None]
        margin = INTERVAL_Z * np.sqrt(unseen_sd**2 + constant + timing * (linear + timing * square))
        for pressure, centre, reach in zip(estimates, value, margin, strict=True):
            pressure[rows, 0], pressure[rows, 1], pressure[rows, 2] = centre, centre - reach, centre + reach
    return estimates


def _depth_of_sleep(episode: Episode) -> Floats:
    time_s = episode.wear.time_s
    if episode.sleep is None:
        return np.zeros_like(time_s)
    slept = np.append(0, np.cumsum(np.where(np.isnan(episode.wear.asleep), 0.5, episode.wear.asleep)))
    here = np.arange(len(time_s))
    since, until = np.searchsorted(time_s, [time_s - FALLING_S, time_s + RISING_S])
    lately = (slept[here + 1] - slept[since]) / (here + 1 - since)
    shortly = (slept[until] - slept[here]) / (until - here)
    depth: Floats = np.minimum(lately, shortly)
    return depth


def _knots(time_s: Floats, depth: Floats, daytime: Mask, reading_s: Floats) -> Indices:
    if len(time_s) <= ALL_KNOTS_UP_TO:
        return np.arange(len(time_s))
    regular = np.append(np.arange(0, len(time_s), WINDOWS_PER_KNOT), len(time_s) - 1)
    around_readings = (nearest(time_s, reading_s)[:, None] + KNOTS_AROUND_READING).ravel()
    steps = np.flatnonzero(np.diff(np.floor(depth * DEPTH_STEPS_PER_KNOT) + (depth > 0) + daytime / 2))
    return np.unique(np.concatenate([regular, around_readings, steps, steps + 1]).clip(0, len(time_s) - 1))


def _lines(fit: Fit, moments: Spans, scenarios: Scenarios) -> tuple[Floats, Floats, Floats]:
    """Intercept, slope and residual variance of pressure on a window's timing: (hypotheses, moments, 3)."""
    mean, covariance = _posterior(fit, moments, scenarios)
    timing_variance = covariance[..., Quantity.TIMING, Quantity.TIMING, None] + fit.signal.noise_variance
    with_timing = covariance[..., Quantity.TIMING, :2] @ PRESSURES.T
    slope = with_timing / timing_variance
    intercept = mean[..., :2] @ PRESSURES.T - slope * mean[..., Quantity.TIMING, None]
    variance = np.tensordot(covariance[..., :2, :2], np.einsum("pi,pj->ijp", PRESSURES, PRESSURES), axes=2)
    return intercept, slope, variance - slope * with_timing


def _posterior(fit: Fit, moments: Spans, scenarios: Scenarios) -> tuple[Floats, Floats]:
    """The mean (hypotheses, moments, quantities) and covariance of the three quantities at each moment."""
    model, hypotheses = fit.model, scenarios.hypotheses
    features = model.features(moments, hypotheses)
    loadings = model.loadings(hypotheses).transpose(1, 2, 0)[:, None]
    residual, precision = fit.solution.at(scenarios.points)
    cross = model.process_covariances(moments, features, model.observed(hypotheses), hypotheses)
    weights = cross @ precision
    mean = np.array([process.mean(features) for process in model.processes]) + weights @ residual
    by_habit = mean[..., 1:]
    covariance = _paired(by_habit @ scenarios.habit_covariance, by_habit) - _paired(weights, cross)
    variances = model.process_variances(moments, features, hypotheses)
    variances[0] += 4 * moments.depth * (1 - moments.depth) * TRANSITION_SD_MMHG**2
    covariance += variances.transpose(1, 2, 0)[..., None] * np.eye(len(variances))
    expected = (mean @ scenarios.habits[..., None]).transpose(1, 2, 0, 3)
    return (loadings @ expected)[..., 0], loadings @ covariance @ loadings.swapaxes(2, 3)


def _paired(left: Floats, right: Floats) -> Floats:
    """From two arrays (processes, hypotheses, moments, k), their products for each pair of processes."""
    return left.transpose(1, 2, 0, 3) @ right.transpose(1, 2, 3, 0)


def _mix(intercept: Floats, slope: Floats, variance: Floats, scenarios: Scenarios) -> Floats:
    """The mixture's mean and variance as polynomials in the timing: shape (5, 3, moments)."""
    intercept, slope, variance = (part[scenarios.index] for part in (intercept, slope, variance))
    offset, tilt = intercept - intercept.mean(axis=0), slope - slope.mean(axis=0)
    terms: Floats = np.mean([intercept, slope, variance + offset**2, 2 * offset * tilt, tilt**2], axis=1)
    return terms.swapaxes(1, 2)
