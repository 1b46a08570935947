"""Sensor glasses: from the pulse at the temple to the pulse beside the nose, which comes 17 to 56 ms later.

After Holz and Wang, "Glabella: Continuously Sensing Blood Pressure Behavior using an Unobtrusive Wearable
Device" (2017), section 3.2: a band of 0.4 to 8 Hz; a heart rate that the sites agree on; the second
derivative's maximum before each peak; rejection by motion and by cross-correlation; and the angular artery's
time less the temporal's and less the occipital's. The device sleeps one minute in five (section 3.1.3).

Departures from the paper:

- The high-pass has no delay. The low-pass is the paper's (`signals.onset_filter`), but beats are found before
  it, in a band up to 16 Hz, as for the other devices, so that their vital signs are alike.
- The heart rate is counted from beats, not read from a 15 s spectrum, whose lines are 4 a minute apart.
  Two sites that agree are enough, or one if no other has a pulse, so that a dead sensor costs nothing.
- Beats come from the clearest of those sites, not always the angular, and from upstrokes, not broad peaks.
- Each window's pulses are averaged and then timed, not timed and then averaged: the maximum of one beat's
  second derivative is lost in noise. The cross-correlation compares the averages, and pure tones are refused.
- Even an average's maximum is noisy, so the upstroke's middle carries the changes from window to window, and
  the maximum sets their level over ten minutes (`signals.pulse_lag`).
- The average leaves out the beats that a twitch has spoiled, and longer movement rejects the whole window.
  The paper drops each beat near a movement, by a threshold that it does not give.
- The paper reports the two pairs apart, and finds the occipital worse. Here it steadies the temporal pair and
  stands in for it, in windows marked as bridged (`signals.second_pair`). Both pairs need the angular site.
- Polarity is detected for each site, irregular rhythms are rejected, and the timing is corrected for pose.
"""

from dataclasses import dataclass, replace

import numpy as np

from algorithms.devices.body import Body, BodyTracker, accelerometer_roles
from algorithms.devices.duty_cycle import with_pauses_as_gaps
from algorithms.devices.sensors import Sensors, Slice
from algorithms.devices.verdict import Heart, judge
from algorithms.devices.vitals import VITAL_ROLES, Vitals, VitalsTracker
from algorithms.readers.channels import Role
from algorithms.signals import ppg
from algorithms.signals.ensemble import average_beats
from algorithms.signals.onset_filter import low_pass
from algorithms.signals.pulse_lag import align_beats_s, lags_ms, steady_onset_lag_ms
from algorithms.signals.rhythm import Rhythm, clearest, no_rhythm
from algorithms.signals.second_pair import combine_pairs
from algorithms.signals.trace import Trace
from algorithms.windows import Floats, Rejection, Windows

SITES = ANGULAR, TEMPORAL, OCCIPITAL = "PPG Angular", "PPG Temporal", "PPG Occipital"
ACCELEROMETER = "ACC"
ROLES = (
    Role(ANGULAR, ppg.LOWEST_RATE_HZ, ("(ppg|pleth)?(ang(ular)?|aa|nose)(ppg|pleth)?",)),
    Role(TEMPORAL, ppg.LOWEST_RATE_HZ, ("(ppg|pleth)?(temporal|temple|sta)(ppg|pleth)?",)),
    Role(OCCIPITAL, ppg.LOWEST_RATE_HZ, ("(ppg|pleth)?(occ(ipital)?|oa)(ppg|pleth)?",)),
    *accelerometer_roles(ACCELEROMETER),
    *VITAL_ROLES,
)
BAND = replace(ppg.BAND, low_hz=0.4)
# The paper's epsilon, which it does not give: here one line of its spectrum.
MOST_RATE_DISAGREEMENT_BPM = 4.0
# Well around the paper's range. Light or movement that reaches all sensors at once gives zero.
TIMING_LIMITS_MS = (2.0, 150.0)
# Until it is corrected, a pose can shift so short a timing below zero.
UNCORRECTED_LIMITS_MS = (-30.0, 150.0)


@dataclass(frozen=True, eq=False)
class _SliceResult:
    heart: Heart
    lags_ms: Floats  # pair (temporal, occipital), landmark, window
    snr: Floats  # pair, window


def measure(sensors: Sensors) -> Windows:
    sensors = with_pauses_as_gaps(sensors, SITES)
    signs = {role: ppg.polarity(sensors.excerpts(role)) for role in sensors.present(SITES)}

    tracker = BodyTracker(sensors, [ACCELEROMETER])
    vitals = VitalsTracker(sensors, [ACCELEROMETER])
    slices = []
    for part in sensors.slices():
        tracker.follow(part)
        slices.append(_measure_slice(part, signs, vitals))
    return _judge(sensors, slices, tracker.finish(), vitals.finish())


def _measure_slice(part: Slice, signs: dict[str, float], vitals: VitalsTracker) -> _SliceResult:
    pulses = {role: ppg.clean(part.read(role), sign, BAND) for role, sign in signs.items()}
    rhythms = [_rhythm(pulse, part.centres_s) for pulse in pulses.values()]
    beats = _agreed(rhythms, no_rhythm(part.centres_s))
    vitals.follow(part, from_ppg=beats)

    averages = {
        role: average_beats(low_pass(pulse), beats.beats_s, ppg.PULSE) for role, pulse in pulses.items()
    }
    lags, snr = np.full((2, 2, len(part.centres_s)), np.nan), np.zeros((2, len(part.centres_s)))
    for row, role in enumerate([TEMPORAL, OCCIPITAL]):
        if role in averages and ANGULAR in averages:
            clipped = part.clipped(role) | part.clipped(ANGULAR)
            lags[row] = np.where(
                clipped, np.nan, lags_ms(averages[role], averages[ANGULAR], beats.heart_rate_bpm)
            )
            snr[row] = averages[role].snr
    return _SliceResult(Heart(beats.heart_rate_bpm, beats.irregular, part.gap(list(signs))), lags, snr)


def _rhythm(pulse: Trace, centres_s: Floats) -> Rhythm:
    rhythm = ppg.rhythm(pulse, centres_s)
    return replace(rhythm, beats_s=align_beats_s(pulse, rhythm.beats_s))


def _agreed(rhythms: list[Rhythm], nothing: Rhythm) -> Rhythm:
    """In each window, the clearest site whose rate most of the sites with a pulse share."""
    rates_bpm = np.array([rhythm.heart_rate_bpm for rhythm in rhythms])
    votes = np.sum(np.abs(rates_bpm[:, None] - rates_bpm) <= MOST_RATE_DISAGREEMENT_BPM, axis=0)
    has_majority = 2 * votes > np.isfinite(rates_bpm).sum(axis=0)
    backed = [replace(site, snr=site.snr * wins) for site, wins in zip(rhythms, has_majority, strict=True)]
    return clearest([nothing, *backed])  # the first wins a tie, so `nothing` does if no site is backed


def _judge(sensors: Sensors, slices: list[_SliceResult], body: Body, vitals: Vitals) -> Windows:
    lags = np.concatenate([result.lags_ms for result in slices], axis=2)
    pairs_ms = np.array([steady_onset_lag_ms(*pair) for pair in lags])
    timing_ms = combine_pairs(pairs_ms, np.hstack([result.snr for result in slices]), body.poses)
    can_time = ANGULAR in sensors.channels and sensors.present([TEMPORAL, OCCIPITAL])
    windows = judge(
        clock_h=sensors.clock_h,
        centres_s=sensors.centres_s,
        timing_ms=timing_ms if can_time else None,
        limits_ms=UNCORRECTED_LIMITS_MS,
        heart=[result.heart for result in slices],
        body=body,
        vitals=vitals,
        bridged=np.isnan(pairs_ms[0]),
    )
    return _within_limits(windows)


def _within_limits(windows: Windows) -> Windows:
    timing_ms = windows.timing_ms
    implausible = (timing_ms < TIMING_LIMITS_MS[0]) | (timing_ms > TIMING_LIMITS_MS[1])
    return replace(
        windows,
        timing_ms=np.where(implausible, np.nan, timing_ms),
        rejected=np.where(implausible, Rejection.IMPLAUSIBLE.value, windows.rejected),
        bridged=np.where(implausible, np.nan, windows.bridged),
    )
