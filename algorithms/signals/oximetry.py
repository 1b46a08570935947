"""Oxygen saturation, from the ratio of the pulse's depth in red light to its depth in infrared."""

from dataclasses import replace

import numpy as np

from algorithms.signals.ensemble import Span, average_beats
from algorithms.signals.medians import running_median
from algorithms.signals.trace import Samples, Trace, window_medians
from algorithms.windows import Floats

# A maker calibrates each sensor, and raw counts do not carry that curve. From 92 to 98% this line lies
# between the textbook's, 110 - 25 R, and that of Maxim's reference design, which is up to 1.8 points higher.
INTERCEPT_PERCENT, SLOPE_PERCENT = 111.0, 25.0
# Below this the line means nothing, and a monitor's number is a code for "no reading".
LOWEST_PERCENT = 50.0
# The line passes 100 at R = 0.44. A little more is calibration error; far more is not blood.
HIGHEST_PERCENT = 105.0
# A whole cycle, wherever in it the pulse reaches the oximeter.
CYCLE = Span(first_s=-0.2, last_s=0.8, slope_s=0.12)
# Of one beat; the average of a window's beats is some thirty times clearer.
LEAST_SNR = 0.5
# Both lights see the same arteries, so their pulses have one shape.
LEAST_CORRELATION = 0.95
# Of the steady light. A deeper pulse shows that the steady part was filtered out, and with it the ratio.
MOST_PERFUSION = 0.25
# Slower readings pass over desaturations.
LEAST_MONITOR_RATE_HZ = 0.2
# Each second's ratio is taken over this long, as an oximeter averages.
AVERAGING_S = 8.0
# Movement swings both lights alike, which reads as 86%. It has this many times the power of nearby pulses.
MOST_POWER_RATIO, POWER_REACH_S = 2.0, 45


def from_lights(red: Trace, infrared: Trace, beats_s: Floats) -> Floats:
    """Both are raw intensities. Averaging on the beats leaves out breathing and movement."""
    red = _on_the_clock_of(infrared, red)
    red_slopes, infrared_slopes = (_relative_slopes(light, beats_s) for light in (red, infrared))
    shared = np.sum(red_slopes * infrared_slopes, axis=1)
    red_power, infrared_power = np.sum(red_slopes**2, axis=1), np.sum(infrared_slopes**2, axis=1)
    alike = np.abs(shared) > LEAST_CORRELATION * np.sqrt(red_power * infrared_power)
    return _saturation(np.abs(shared) / np.where(alike, infrared_power, np.nan))


def each_second_from_lights(red: Trace, infrared: Trace, times_s: Floats) -> Floats:
    """Without the beats, so it holds only where `from_lights` finds a pulse. `times_s` are 1 s apart."""
    red_slopes, infrared_slopes = (
        _pulse_slopes(light) for light in (_on_the_clock_of(infrared, red), infrared)
    )
    length, first = infrared.samples_in(AVERAGING_S), infrared.nearest(times_s - AVERAGING_S / 2)
    reds, infrareds = red_slopes.cut(first, length), infrared_slopes.cut(first, length)
    shared, red_power, infrared_power = (
        np.einsum("ij,ij->i", *pair) for pair in ((reds, infrareds), (reds, reds), (infrareds, infrareds))
    )
    alike = shared > LEAST_CORRELATION * np.sqrt(red_power * infrared_power)
    still = infrared_power < MOST_POWER_RATIO * running_median(infrared_power, POWER_REACH_S)
    return _saturation(shared / np.where(alike & still, infrared_power, np.nan))


def from_monitor(saturation: Trace, centres_s: Floats) -> Floats:
    """An oximeter's own readings, in percent or as a fraction."""
    percent = window_medians(saturation, centres_s, (LOWEST_PERCENT, 100.5))
    fraction = window_medians(saturation, centres_s, (LOWEST_PERCENT / 100, 1.005))
    # A constant 1 is likelier a status code than a saturation.
    return np.minimum(np.where(np.isnan(percent) & (fraction < 1), 100 * fraction, percent), 100)


def each_second_from_monitor(saturation: Trace, times_s: Floats) -> Floats:
    if saturation.rate_hz < LEAST_MONITOR_RATE_HZ:
        return np.full(len(times_s), np.nan)
    # Each reading holds until the next.
    values = saturation.cut(saturation.nearest(times_s - 0.49 / saturation.rate_hz), 1)[:, 0]
    # As in `from_monitor`, a 1 is a status code, unless it comes amid fractions.
    fractions = np.count_nonzero((values > LOWEST_PERCENT / 100) & (values < 0.995)) > len(values) / 10
    percent = values.astype(np.float64) * (100 if fractions else 1)
    return np.where((percent >= LOWEST_PERCENT) & (percent <= 100.5), np.minimum(percent, 100), np.nan)


def _saturation(ratio: Floats) -> Floats:
    percent = INTERCEPT_PERCENT - SLOPE_PERCENT * ratio
    possible = (percent >= LOWEST_PERCENT) & (percent <= HIGHEST_PERCENT)
    return np.where(possible, np.minimum(percent, 100), np.nan)


def _pulse_slopes(light: Trace) -> Trace:
    """As a share of the steady light, and less the slope over a whole cycle, which is breathing's."""
    near, far = light.samples_in(CYCLE.slope_s / 2), light.samples_in((CYCLE.last_s - CYCLE.first_s) / 2)
    logs = np.pad(
        np.log(np.where(light.values == 0, np.nan, np.abs(light.values))), far, constant_values=np.nan
    )
    count = len(light.values)

    def slope(reach: int) -> Samples:
        return np.asarray((logs[far + reach :][:count] - logs[far - reach :][:count]) / reach)

    return replace(light, values=slope(near) - slope(far))


def _on_the_clock_of(clock: Trace, light: Trace) -> Trace:
    if (light.rate_hz, light.start_s) == (clock.rate_hz, clock.start_s) or not len(light.values):
        return replace(clock, values=light.values)
    wanted_s, known_s = (trace.time_of(np.arange(len(trace.values))) for trace in (clock, light))
    return replace(clock, values=np.interp(wanted_s, known_s, light.values).astype(np.float32))


def _relative_slopes(light: Trace, beats_s: Floats) -> Floats:
    """The slopes of each window's average pulse, as a share of the steady light. NaN with no clear pulse."""
    pulses = average_beats(light, beats_s, CYCLE)
    waves = pulses.waves.astype(np.float64)
    steady = np.abs(waves.mean(axis=1))
    usable = (pulses.snr >= LEAST_SNR) & (np.ptp(waves, axis=1) < MOST_PERFUSION * steady)
    lag = light.samples_in(CYCLE.slope_s)
    slopes = waves[:, lag:] - waves[:, :-lag]
    return np.asarray(
        (slopes - slopes.mean(axis=1, keepdims=True)) / np.where(usable, steady, np.nan)[:, None]
    )
