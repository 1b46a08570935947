"""An ambulatory study's daytime level, trough, surge and variability, with their sampling error."""

from collections.abc import Sequence
from statistics import fmean

import numpy as np
from scipy.special import betaincinv, chdtri, ndtri

from algorithms.assessment.metrics import LEAST_DAYTIME_S, MORNING_S, Metric, Metrics
from algorithms.assessment.posterior import INTERVAL, Estimate, student_widening
from algorithms.calibration.night_readings import by_sleep
from algorithms.calibration.physiology import CUFF_DIASTOLIC_SD, CUFF_SYSTOLIC_SD
from algorithms.calibration.wear import HOUR_S
from algorithms.guidelines import Threshold
from algorithms.readings import CuffReading
from algorithms.windows import Floats

LEAST_MORNING_READINGS = 2  # half of those due at the usual one every 30 minutes
LEAST_PULSES = 4  # awake and asleep each, as many as a study needs asleep readings
# Successive differences share their readings; for Gaussian ones the ARV's relative error is this over root n.
ARV_RELATIVE_ERROR = 0.9


def ambulatory_metrics(valid: Sequence[CuffReading], limit: Threshold) -> Metrics:
    readings = sorted(valid, key=lambda reading: reading.time.timestamp())
    asleep = [reading for reading in readings if reading.asleep]
    sleeps = by_sleep(asleep)  # a siesta holds neither the night's trough nor its waking
    night = max(sleeps, key=len)
    trough = _around_lowest(night)
    high = sum(r.systolic >= limit.systolic or r.diastolic >= limit.diastolic for r in asleep)
    estimates = {
        Metric.TROUGH: _gaussian(trough.mean(), _error_of_mean(trough)),
        Metric.SD: _sd(_systolic(asleep)),
        Metric.ABOVE_THRESHOLD: _percent(high, len(asleep)),
        **_daytime([reading for reading in readings if reading.asleep is False], asleep),
    }
    if len(steps := np.concatenate([np.diff(_systolic(sleep)) for sleep in sleeps])):
        estimates[Metric.ARV] = _arv(steps)
    morning = _systolic(_morning(readings, night[-1].time.timestamp()))
    basis = f"Cuff readings in the {MORNING_S / HOUR_S:g} h after waking: {len(morning)}"
    if len(morning) >= LEAST_MORNING_READINGS:
        error = np.hypot(_error_of_mean(morning), _error_of_mean(trough))
        estimates[Metric.MORNING_SURGE] = _gaussian(morning.mean() - trough.mean(), error)
    else:
        basis += f"; {LEAST_MORNING_READINGS} are needed"
    return Metrics(estimates, f"{basis}.", _heart_rate_dip_percent(readings))


def _daytime(awake: Sequence[CuffReading], asleep: Sequence[CuffReading]) -> dict[Metric, Estimate]:
    """A study's awake readings are its day, if they are spread over enough of one."""
    steps_s = np.diff([reading.time.timestamp() for reading in awake])
    if np.minimum(steps_s, HOUR_S).sum() < LEAST_DAYTIME_S:
        return {}

    def mean_and_error(values: Floats, least_sd: float) -> tuple[float, float]:
        return float(values.mean()), student_widening(len(values) - 1) * _error_of_mean(values, least_sd)

    day, day_error = mean_and_error(_systolic(awake), CUFF_SYSTOLIC_SD)
    night, night_error = mean_and_error(_systolic(asleep), CUFF_SYSTOLIC_SD)
    diastolic = mean_and_error(np.array([reading.diastolic for reading in awake]), CUFF_DIASTOLIC_SD)
    dip_error = 100 * night / day * np.hypot(day_error / day, night_error / night)
    return {
        Metric.DAYTIME_SYSTOLIC: _gaussian(day, day_error),
        Metric.DAYTIME_DIASTOLIC: _gaussian(*diastolic),
        Metric.DAYTIME_DIP: _gaussian(100 * (1 - night / day), dip_error),
    }


def _systolic(readings: Sequence[CuffReading]) -> Floats:
    return np.array([reading.systolic for reading in readings], dtype=np.float64)


def _around_lowest(night: Sequence[CuffReading]) -> Floats:
    systolic = _systolic(night)
    lowest = int(systolic.argmin())
    return systolic[max(lowest - 1, 0) : lowest + 2]


def _morning(readings: Sequence[CuffReading], last_asleep_s: float) -> list[CuffReading]:
    """Waking is put half-way between the last asleep reading and the next awake one."""
    later = [r for r in readings if r.asleep is not None and r.time.timestamp() > last_asleep_s]
    awake = [reading for reading in later if not reading.asleep]
    if not awake or awake[0].time.timestamp() - last_asleep_s > MORNING_S:
        return []
    wake_s = (last_asleep_s + awake[0].time.timestamp()) / 2
    return [reading for reading in awake if reading.time.timestamp() <= wake_s + MORNING_S]


def _heart_rate_dip_percent(readings: Sequence[CuffReading]) -> float | None:
    awake, asleep = ([r.pulse for r in readings if r.pulse and r.asleep == state] for state in (False, True))
    return 100 * (1 - fmean(asleep) / fmean(awake)) if min(len(awake), len(asleep)) >= LEAST_PULSES else None


def _error_of_mean(values: Floats, least_sd: float = CUFF_SYSTOLIC_SD) -> float:
    sd = values.std(ddof=1) if len(values) > 1 else 0
    return float(max(sd, least_sd) / np.sqrt(len(values)))


def _gaussian(value: float, error: float) -> Estimate:
    return Estimate(float(value), *(value + error * ndtri(INTERVAL)).tolist())


def _sd(systolic: Floats) -> Estimate:
    sd, degrees = float(systolic.std(ddof=1)), len(systolic) - 1
    return Estimate(sd, *(sd * np.sqrt(degrees / chdtri(degrees, INTERVAL))).tolist())


def _arv(steps: Floats) -> Estimate:
    arv = float(np.abs(steps).mean())
    return Estimate(arv, *(arv * np.exp(ndtri(INTERVAL) * ARV_RELATIVE_ERROR / len(steps) ** 0.5)).tolist())


def _percent(count: int, total: int) -> Estimate:
    """With Jeffreys' interval, which is closed at a count of none or all."""
    low, high = (100 * betaincinv(count + 0.5, total - count + 0.5, INTERVAL)).tolist()
    return Estimate(100 * count / total, low if count else 0.0, high if count < total else 100.0)
