"""Any monitor or polygraph with an ECG and a PPG: from the R peak to the pulse's steepest upstroke.

The timing is that of Gu et al., "A Novel Method for the Contactless and Continuous Measurement of Arterial
Blood Pressure on a Sleeping Bed" (2009). It includes the pre-ejection period and any delay that the
monitor adds, so only its changes mean anything.

Departures from the paper:

- The pulses of each 30 s window are averaged on their R peaks before they are timed, as the Naptics paper
  does. That gives a measure of quality, and leaves out ectopic and noisy beats.
- The range in which to look for the upstroke is learned from the recording, because monitors delay their PPG.
- The polarity of both channels is detected.
- With an accelerometer, movement is rejected and the timing is corrected for pose.
- With no other PPG, an oximeter's infrared light is the pulse.
"""

from dataclasses import replace

import numpy as np

from algorithms.devices.body import BodyTracker, accelerometer_roles
from algorithms.devices.sensors import Sensors, Slice
from algorithms.devices.verdict import Heart, judge
from algorithms.devices.vitals import INFRARED, VITAL_ROLES, VitalsTracker
from algorithms.readers.channels import ECG_ALIASES, PPG_ALIASES, Role
from algorithms.signals import arrival, ecg, ppg
from algorithms.signals.rhythm import no_rhythm
from algorithms.windows import Floats, Windows

ECG, PPG, ACCELEROMETER = "ECG", "PPG", "ACC"
ROLES = (
    Role(ECG, ecg.LOWEST_RATE_HZ, ECG_ALIASES),
    Role(PPG, ppg.LOWEST_RATE_HZ, PPG_ALIASES),
    *accelerometer_roles(ACCELEROMETER, optional=True),
    *VITAL_ROLES,
)
TIMING_LIMITS_MS = (20.0, 1000.0)


def measure(sensors: Sensors) -> Windows:
    if PPG not in sensors.channels and INFRARED in sensors.channels:
        sensors = replace(sensors, channels={**sensors.channels, PPG: sensors.channels[INFRARED]})
    polarity = {ECG: ecg.polarity, PPG: ppg.polarity}
    signs = {role: polarity[role](sensors.excerpts(role)) for role in sensors.present([ECG, PPG])}
    can_time = ECG in signs and PPG in signs
    delay_s = _learn_delay_s(sensors, signs) if can_time else None

    tracker = BodyTracker(sensors, [ACCELEROMETER])
    vitals = VitalsTracker(sensors, [ACCELEROMETER])
    slices = []
    for part in sensors.slices():
        tracker.follow(part)
        slices.append(_measure_slice(part, signs, delay_s, vitals))

    return judge(
        centres_s=sensors.centres_s,
        timing_ms=np.concatenate([timing_ms for timing_ms, _ in slices]) if can_time else None,
        limits_ms=TIMING_LIMITS_MS,
        heart=[heart for _, heart in slices],
        body=tracker.finish(),
        vitals=vitals.finish(),
    )


def _learn_delay_s(sensors: Sensors, signs: dict[str, float]) -> float | None:
    return arrival.learn_delay_s(
        (ecg.find_r_peaks(ecg.clean(lead, signs[ECG])), ppg.find_upstrokes(ppg.clean(light, signs[PPG])))
        for lead, light in zip(sensors.excerpts(ECG), sensors.excerpts(PPG), strict=True)
    )


def _measure_slice(
    part: Slice, signs: dict[str, float], delay_s: float | None, vitals: VitalsTracker
) -> tuple[Floats, Heart]:
    beats = pulses = no_rhythm(part.centres_s)
    if ECG in signs:
        beats = ecg.rhythm(ecg.clean(part.read(ECG), signs[ECG]), part.centres_s)

    timing_ms = np.full(len(part.centres_s), np.nan)
    if PPG in signs:
        pulse = ppg.clean(part.read(PPG), signs[PPG])
        pulses = ppg.rhythm(pulse, part.centres_s)
        if delay_s is not None:
            timing_ms = np.where(part.clipped(PPG), np.nan, arrival.arrival_ms(pulse, beats, delay_s))

    vitals.follow(part, from_ecg=beats, from_ppg=pulses)
    gap = part.gap(part.sensors.present([ECG])) | part.gap(part.sensors.present([PPG]))
    return timing_ms, Heart(beats.heart_rate_bpm, beats.irregular, gap)
