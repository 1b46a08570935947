"""A cushion under the bed sheet: from the R peak to the steepest upstroke of the back's pulse.

After Gu et al., "A Novel Method for the Contactless and Continuous Measurement of Arterial Blood Pressure on
a Sleeping Bed" (2009), section III: the pulse arrival time, and ZX, the number of times that the pulse's
second derivative crosses zero in diastole. The paper's regression on both is `comparison_methods`.

Departures from the paper:

- The pulses of each 30 s window are averaged on their R peaks and then timed, where the paper averages a
  minute of single beats' times. A pulse taken through clothes is often too noisy to time alone.
- A weak pulse's slope has a noisy top. So changes are followed on a smoother copy, and the constant by which
  smoothing moves the steepest point is measured over twenty minutes and put back.
- The range in which to look for the upstroke is learned from the recording, and so is each polarity, because
  neither the cushion's electronics nor the way that a sleeper lies on its electrodes is known.
- The paper does not say where diastole begins or how it smooths. The count runs from the systolic peak, since
  many pulses have no notch, and leaves out swings as small as noise (`signals.diastole`). Counts are thus
  comparable with one another, but not with the paper's.
- The paper's subjects lay still for six minutes. For a night, bursts of artefact are rejected as motion, and
  the step in timing at each turn is removed as far as it can be told from a real change (`signals.stays`).
"""

from dataclasses import replace

import numpy as np

from algorithms.devices.leads import ECG, Beats, Leads
from algorithms.devices.restlessness import ArtefactTracker
from algorithms.devices.sensors import Sensors, Slice
from algorithms.devices.verdict import judge
from algorithms.devices.vitals import VITAL_ROLES, VitalsTracker
from algorithms.readers.channels import ECG_ALIASES, PPG_ALIASES, Role
from algorithms.signals import arrival, diastole, ecg, ppg
from algorithms.signals.filters import Band, band_pass
from algorithms.signals.medians import running_median
from algorithms.windows import Floats, Windows

PPG = "PPG"
ROLES = (Role(ECG, ecg.LOWEST_RATE_HZ, ECG_ALIASES), Role(PPG, ppg.LOWEST_RATE_HZ, PPG_ALIASES), *VITAL_ROLES)
# The paper finds 197 ± 19 ms. The rest is room for a delay in the electronics.
TIMING_LIMITS_MS = arrival.TIMING_LIMITS_MS
# Keeps little more than the upstroke's fundamental.
SMOOTH_BAND = Band(low_hz=0.1, high_hz=7.0, rate_hz=ppg.BAND.rate_hz)
SHAPE_REACH = 40  # windows on either side


def measure(sensors: Sensors) -> Windows:
    leads = Leads.learn(sensors, [PPG])
    tracker, vitals = ArtefactTracker(sensors, [ECG, PPG]), VitalsTracker(sensors)
    hearts, features = [], []
    for part in sensors.slices():
        beats = leads.find_beats(part)
        tracker.follow(part, beats)
        vitals.follow(part, from_ecg=beats.r_peaks, from_ppg=beats.clearest_upstrokes)
        hearts.append(beats.heart)
        features.append(_measure_slice(part, beats, leads))
    sharp_ms, smooth_ms, crossings = np.concatenate(features, axis=1)
    arrival_ms = smooth_ms - running_median(smooth_ms - sharp_ms, SHAPE_REACH)

    windows = judge(
        clock_h=sensors.clock_h,
        centres_s=sensors.centres_s,
        timing_ms=arrival_ms if leads.complete else None,
        limits_ms=TIMING_LIMITS_MS,
        heart=hearts,
        body=tracker.finish(),
        vitals=vitals.finish(),
    )
    return replace(windows, zero_crossings=np.where(windows.rejected == "", crossings, np.nan))


def _measure_slice(part: Slice, beats: Beats, leads: Leads) -> Floats:
    """Three rows: the arrival time of the pulse and of its smoother copy, and the count."""
    if leads.delay_s is None:
        return np.full((3, len(part.centres_s)), np.nan)
    pulse, r_peaks = beats.pulses[PPG], beats.r_peaks
    sharp_ms = leads.arrival_ms(part, beats, PPG)
    smooth_ms = arrival.arrival_ms(band_pass(pulse, SMOOTH_BAND), r_peaks, leads.delay_s)
    crossings = diastole.zero_crossings(pulse, r_peaks.beats_s, sharp_ms / 1000)
    return np.array([sharp_ms, np.where(np.isnan(sharp_ms), np.nan, smooth_ms), crossings])
