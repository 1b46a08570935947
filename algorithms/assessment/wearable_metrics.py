"""A wearable night's daytime level, and its trough, surge and variability over many possible courses."""

from dataclasses import replace

import numpy as np

from algorithms.assessment.courses import BLOCK_S, draw_courses, normal_draws
from algorithms.assessment.means import means_against
from algorithms.assessment.metrics import LEAST_DAYTIME_S, MORNING_S, Metric, Metrics
from algorithms.assessment.posterior import INTERVAL, Estimate, Figure, Posterior
from algorithms.calibration.fit import Fit
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.physiology import DIASTOLIC_SHARE, TONE_SD
from algorithms.calibration.pooling import Scenarios
from algorithms.calibration.sleep import Sleep
from algorithms.calibration.wear import HOUR_S, MINUTE_S
from algorithms.guidelines import Threshold
from algorithms.windows import STEP_S, WINDOW_S, Floats

TROUGH_BLOCKS = round(HOUR_S / BLOCK_S)  # as long as the three ambulatory readings that define a trough
LEAST_BLOCK_WINDOWS = BLOCK_S / STEP_S / 4  # fewer do not stand for their ten minutes
LEAST_MORNING_S = MORNING_S / 2
LEAST_DAYTIME_READINGS = 2  # posture moves the timing, so only a cuff gives the level; one may be a slip
MORNING_ACTIVITY_SD_MMHG = 7.0  # of the hours after waking about the resting readings; a judgement
DIASTOLIC_REMAINDER_SD_MMHG = 2.0  # of a block's diastolic mean, beyond what follows from the systolic


def add_pressure_metrics(
    metrics: Metrics, fit: Fit, sleep: Sleep, belief: Posterior, scenarios: Scenarios, limit: Threshold
) -> Metrics:
    metrics = replace(metrics, estimates=_daytime(fit, scenarios))
    timing = _block_means(fit)
    if len(timing) <= TROUGH_BLOCKS:
        return metrics
    hypotheses = scenarios.hypotheses
    gain, wander = hypotheses.gain[scenarios.index], NOMINAL_SLOPE_MMHG * hypotheses.wander[scenarios.index]
    courses = draw_courses(timing, fit.signal.noise_variance * WINDOW_S / BLOCK_S, gain, wander)
    means = belief.pressures(normal_draws(len(gain), 4, stream=1)[None])[0]
    asleep = means[:, Figure.ASLEEP_SYSTOLIC]
    running = courses.cumsum(axis=1)
    hourly = running[:, TROUGH_BLOCKS - 1 :].copy()
    hourly[:, 1:] -= running[:, :-TROUGH_BLOCKS]
    lowest = hourly.min(axis=1) / TROUGH_BLOCKS
    draws = {
        Metric.TROUGH: asleep + lowest,
        Metric.SD: np.sqrt((courses**2).sum(axis=1) / (len(timing) - 1)),
        Metric.ARV: np.abs(np.diff(courses)).mean(axis=1),
        Metric.ABOVE_THRESHOLD: _percent_above(courses, means, limit),
    }
    rise, basis = _morning_rise(fit, sleep)
    if rise is not None:
        fall = means[:, Figure.AWAKE_SYSTOLIC] - asleep
        draws[Metric.MORNING_SURGE] = _morning_above_sleep(rise, fall, gain, wander) - lowest
    return replace(metrics, estimates={**_summarise(draws), **metrics.estimates}, surge_basis=basis)


def _daytime(fit: Fit, scenarios: Scenarios) -> dict[Metric, Estimate]:
    up_s = fit.episode.wear.time_s[fit.episode.up_by_day]
    readings = np.count_nonzero(fit.anchors.daytime & (fit.anchors.asleep == 0) & ~fit.doubted)
    if len(up_s) * STEP_S < LEAST_DAYTIME_S or readings < LEAST_DAYTIME_READINGS:
        return {}
    estimates = means_against(fit, scenarios, up_s).estimates()
    return {
        Metric.DAYTIME_SYSTOLIC: estimates[Figure.AWAKE_SYSTOLIC],
        Metric.DAYTIME_DIASTOLIC: estimates[Figure.AWAKE_DIASTOLIC],
        Metric.DAYTIME_DIP: estimates[Figure.DIP_PERCENT],
    }


def _block_means(fit: Fit) -> Floats:
    """Each placement's timing is taken about its own mean, since the offset between two is unknown."""
    wear, slept = fit.episode.wear, fit.episode.slept
    time_s, placement, values = wear.time_s[slept], wear.placement[slept], fit.signal.values[slept]
    offsets = np.bincount(placement, values) / np.maximum(np.bincount(placement), 1)
    block = ((time_s - time_s[0]) / BLOCK_S).astype(np.intp)
    counts = np.bincount(block)
    kept = counts >= LEAST_BLOCK_WINDOWS
    means: Floats = np.bincount(block, values - offsets[placement])[kept] / counts[kept]
    return means


def _percent_above(courses: Floats, means: Floats, limit: Threshold) -> Floats:
    remainder = DIASTOLIC_REMAINDER_SD_MMHG * normal_draws(*courses.shape, stream=2)
    systolic = means[:, Figure.ASLEEP_SYSTOLIC, None] + courses
    diastolic = means[:, Figure.ASLEEP_DIASTOLIC, None] + DIASTOLIC_SHARE * courses + remainder
    percent: Floats = 100 * ((systolic >= limit.systolic) | (diastolic >= limit.diastolic)).mean(axis=1)
    return percent


def _morning_rise(fit: Fit, sleep: Sleep) -> tuple[float | None, str]:
    """The timing after waking less that in sleep, if the sensor stayed in place long enough to see it."""
    if sleep.assumed:
        return None, "The time of waking was not recorded."
    wear, slept = fit.episode.wear, fit.episode.slept
    in_place = wear.counted & (wear.placement == wear.placement[slept][-1])
    morning = in_place & (wear.time_s > sleep.wake_s) & (wear.time_s <= sleep.wake_s + MORNING_S)
    observed_s = np.count_nonzero(morning) * STEP_S
    basis = f"The sensor timed {observed_s // MINUTE_S:.0f} min of the {MORNING_S / HOUR_S:g} h after waking"
    if observed_s < LEAST_MORNING_S:
        return None, f"{basis}; {LEAST_MORNING_S / MINUTE_S:g} are needed."
    return float(fit.signal.values[morning].mean() - fit.signal.values[slept & in_place].mean()), f"{basis}."


def _morning_above_sleep(rise: float, fall: Floats, gain: Floats, wander: Floats) -> Floats:
    """Start from the night's fall in pressure, and correct each draw by what the morning's timing shows."""
    activity, disturbance = normal_draws(len(gain), 2, stream=3).T
    guess, disturbance_sd = fall + MORNING_ACTIVITY_SD_MMHG * activity, np.hypot(wander, TONE_SD)
    weight = gain / (gain**2 + (disturbance_sd / MORNING_ACTIVITY_SD_MMHG) ** 2)
    corrected: Floats = guess + weight * (rise - gain * guess - disturbance_sd * disturbance)
    return corrected


def _summarise(draws: dict[Metric, Floats]) -> dict[Metric, Estimate]:
    ordered = np.sort(list(draws.values()))
    low, high = ordered[:, (INTERVAL * ordered.shape[1]).astype(np.intp)].T
    value = ordered.mean(axis=1)
    table = np.column_stack([value, np.minimum(low, value), np.maximum(high, value)]).round(2)
    return {metric: Estimate(*row) for metric, row in zip(draws, table.tolist(), strict=True)}
