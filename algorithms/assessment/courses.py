"""Courses of systolic pressure through sleep that could have produced a night's timing.

The best estimate of each window is too smooth to measure variability on, and the timing itself too rough,
since it also wanders with vascular tone. Drawn courses have neither fault. They are drawn frequency by
frequency in a cosine basis, in which stationary processes are all but independent.
"""

from functools import cache

import numpy as np
from scipy.fft import dct
from scipy.special import ndtri

from algorithms.calibration.physiology import NIGHT_FLUCTUATIONS, NIGHT_WANDER
from algorithms.calibration.processes import Fluctuation
from algorithms.calibration.wear import MINUTE_S
from algorithms.windows import Floats

BLOCK_S = 10 * MINUTE_S
# How much pressure varies in sleep against the model's typical night: equally likely, from half to double.
VARIABILITIES = np.exp(0.45 * ndtri((np.arange(9) + 0.5) / 9))


def draw_courses(timing: Floats, noise_variance: float, gain: Floats, wander_mmhg: Floats) -> Floats:
    """One course of block means about their own mean for each gain and wander: shape (draws, blocks)."""
    basis, typical, unit_wander = _spectra(len(timing))
    seen, gain = basis @ timing, gain[:, None]
    disturbance = wander_mmhg[:, None] ** 2 * unit_wander + noise_variance
    pressure = _draw_variability(seen, gain**2 * typical, disturbance)[:, None] ** 2 * typical
    share = pressure / (gain**2 * pressure + disturbance)
    unseen = np.sqrt(share * disturbance) * normal_draws(len(gain), len(seen), stream=0)
    courses: Floats = (share * gain * seen + unseen) @ basis
    return courses


@cache
def normal_draws(count: int, columns: int, *, stream: int) -> Floats:
    """Each column is the standard normal's quantiles in a fixed shuffle, so that results repeat."""
    quantiles = np.tile(ndtri((np.arange(count) + 0.5) / count), (columns, 1))
    draws: Floats = np.random.default_rng(stream).permuted(quantiles, axis=1).T
    draws.setflags(write=False)
    return draws


def _draw_variability(seen: Floats, typical: Floats, disturbance: Floats) -> Floats:
    variance = VARIABILITIES[:, None, None] ** 2 * typical + disturbance
    misfit = (np.log(variance) + seen**2 / variance).sum(axis=2)
    below = np.exp((misfit.min(axis=0) - misfit) / 2).cumsum(axis=0)
    spread_evenly = (np.arange(len(typical)) + 0.5) * (5**0.5 - 1) / 2 % 1
    drawn: Floats = VARIABILITIES[(below < spread_evenly * below[-1]).sum(axis=0)]
    return drawn


@cache
def _spectra(blocks: int) -> tuple[Floats, Floats, Floats]:
    """The basis without its constant, and along it the variances of typical pressure and of unit wander."""
    basis: Floats = np.asarray(dct(np.eye(blocks), axis=0, norm="ortho"), dtype=np.float64)[1:]
    pressure, wander = (
        ((basis @ sum(_block_covariance(part, blocks) for part in parts)) * basis).sum(axis=1)
        for parts in (NIGHT_FLUCTUATIONS, NIGHT_WANDER)
    )
    return basis, pressure, wander


def _block_covariance(part: Fluctuation, blocks: int) -> Floats:
    length = BLOCK_S / part.memory_s
    lag = np.abs(np.arange(blocks)[:, None] - np.arange(blocks))
    within, between = length + np.expm1(-length), (np.cosh(length) - 1) * np.exp(-length * lag)
    covariance: Floats = 2 * (part.sd / length) ** 2 * np.where(lag == 0, within, between)
    return covariance
