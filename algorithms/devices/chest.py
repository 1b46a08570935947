"""A chest strap: from the aortic valve's opening to the foot of the pulse over the sternum.

After section 2.2 of the paper on a non-occlusive chest sensor: the opening from the ECG, the heart sounds and
the ICG together, and the arrival from a multi-channel PPG. The timing leaves out the pre-ejection period,
which changes for reasons other than pressure; it is given apart, as `r_to_ejection_ms`.

Departures from the paper, which names its signals but gives no algorithm:

- Each signal is averaged on the R peaks of a 30 s window, where the paper gives a value every 18 s, so that
  all devices share their windows.
- The opening is the ICG's B point (`signals.icg`). The first heart sound steadies it, checks it and stands in
  for it, as far as the recording shows that the two move together (`signals.ejection`). With no ICG the
  sound is used as it is: it comes somewhat before the opening, and may show only part of each change.
- The arrival is the intersecting-tangent foot, fused over the channels so that it does not jump when one
  drops out (`signals.fusion`).
- Polarity is detected for each channel, and irregular rhythms are rejected, since they spoil an average.
- The paper recorded for 25 minutes. For a night, bursts of artefact are rejected as motion, and the step
  in timing at each turn is removed as far as it can be told from a real change (`signals.stays`).
- Its line from timing to pressure is left to the calibration that all devices share.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.devices.leads import ECG, Beats, Leads
from algorithms.devices.restlessness import ArtefactTracker
from algorithms.devices.sensors import Sensors, Slice
from algorithms.devices.verdict import Heart, judge
from algorithms.devices.vitals import VITAL_ROLES, VitalsTracker
from algorithms.readers.channels import ECG_ALIASES, Role
from algorithms.signals import arrival, ecg, ejection, heart_sounds, icg, ppg
from algorithms.signals.ensemble import Span, average_beats
from algorithms.signals.fusion import fuse
from algorithms.signals.poses import Poses
from algorithms.windows import Floats, Windows

PCG, ICG = "PCG", "ICG"
MOST_PPGS = 16
PPGS = tuple(f"PPG {number}" for number in range(1, MOST_PPGS + 1))
ROLES = (
    Role(ECG, ecg.LOWEST_RATE_HZ, ECG_ALIASES),
    Role(PCG, heart_sounds.LOWEST_RATE_HZ, ("phono(cardiogram)?|heartsounds?",)),
    Role(ICG, icg.LOWEST_RATE_HZ, ("(icg)?dzdt",)),
    Role(PPGS[0], ppg.LOWEST_RATE_HZ, ("pleth1", "ppg|pleth")),
    *(Role(name, ppg.LOWEST_RATE_HZ, (name.replace("PPG ", "pleth"),), optional=True) for name in PPGS[1:]),
    *VITAL_ROLES,
)
# A few decimetres of artery, and then the skin's small vessels, which are slow.
TIMING_LIMITS_MS = (10.0, 400.0)


@dataclass(frozen=True, eq=False)
class _SliceResult:
    heart: Heart
    upstrokes: icg.Upstrokes | None
    first_sound_s: Floats
    feet: Floats  # PPG, time or SNR, window


def measure(sensors: Sensors) -> Windows:
    leads = Leads.learn(sensors, PPGS)
    icg_sign = icg.polarity(sensors.excerpts(ICG)) if ICG in sensors.channels else None
    tracker, vitals = ArtefactTracker(sensors, [ECG, PCG, ICG, *PPGS]), VitalsTracker(sensors)
    slices = []
    for part in sensors.slices():
        beats = leads.find_beats(part)
        tracker.follow(part, beats)
        vitals.follow(part, from_ecg=beats.r_peaks, from_ppg=beats.clearest_upstrokes)
        slices.append(_measure_slice(part, beats, icg_sign, leads.delay_s))

    feet = np.concatenate([result.feet for result in slices], axis=2)
    feet_ms, feet_snr = 1000 * feet[:, 0], feet[:, 1]
    body = tracker.finish(feet_ms)
    opening_ms = _opening_ms(slices, body.poses)
    can_time = leads.complete and sensors.present([PCG, ICG])
    return judge(
        clock_h=sensors.clock_h,
        centres_s=sensors.centres_s,
        timing_ms=fuse(feet_ms, feet_snr, body.poses) - opening_ms if can_time else None,
        limits_ms=TIMING_LIMITS_MS,
        heart=[result.heart for result in slices],
        body=body,
        vitals=vitals.finish(),
        r_to_ejection_ms=opening_ms,
    )


def _measure_slice(part: Slice, beats: Beats, icg_sign: float | None, delay_s: float | None) -> _SliceResult:
    r_peaks_s, unknown = beats.r_peaks.beats_s, np.full(len(part.centres_s), np.nan)
    upstrokes, sound_s = None, unknown
    if icg_sign is not None:
        upstrokes = icg.find_upstrokes(part.read(ICG), icg_sign, r_peaks_s, spoiled=part.clipped(ICG))
    if PCG in part.sensors.channels:
        sound_s = heart_sounds.first_sound_s(heart_sounds.power(part.read(PCG)), r_peaks_s)
    feet = [(unknown, unknown)]
    if delay_s is not None:
        feet = [_find_feet(part, beats, role, delay_s) for role in beats.pulses]
    gap = beats.heart.gap | part.gap(part.sensors.present([PCG, ICG]))
    return _SliceResult(
        Heart(beats.heart.rate_bpm, beats.heart.irregular, gap), upstrokes, sound_s, np.array(feet)
    )


def _find_feet(part: Slice, beats: Beats, role: str, delay_s: float) -> tuple[Floats, Floats]:
    span = Span(delay_s + ppg.PULSE.first_s, delay_s + ppg.PULSE.last_s, ppg.PULSE.slope_s)
    averages = average_beats(beats.pulses[role], beats.r_peaks.beats_s, span)
    usable = (averages.snr >= ppg.LEAST_SNR) & ~part.clipped(role)
    return np.where(usable, ppg.foot_s(averages, delay_s, arrival.REACH_S), np.nan), averages.snr


def _opening_ms(slices: list[_SliceResult], poses: Poses) -> Floats:
    sound_ms = 1000 * np.concatenate([result.first_sound_s for result in slices])
    upstrokes = [result.upstrokes for result in slices if result.upstrokes]
    if not upstrokes:
        return sound_ms
    b_point_s, snr = icg.find_b_points(upstrokes)
    return ejection.opening_ms(1000 * b_point_s, snr, sound_ms, poses.segment)
