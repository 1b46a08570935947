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
from algorithms.devices.leads import ECG, Leads
from algorithms.devices.sensors import Sensors
from algorithms.devices.verdict import judge
from algorithms.devices.vitals import INFRARED, VITAL_ROLES, VitalsTracker
from algorithms.readers.channels import ECG_ALIASES, PPG_ALIASES, Role
from algorithms.signals import arrival, ecg, ppg
from algorithms.windows import Windows

PPG, ACCELEROMETER = "PPG", "ACC"
ROLES = (
    Role(ECG, ecg.LOWEST_RATE_HZ, ECG_ALIASES),
    Role(PPG, ppg.LOWEST_RATE_HZ, PPG_ALIASES),
    *accelerometer_roles(ACCELEROMETER, optional=True),
    *VITAL_ROLES,
)
TIMING_LIMITS_MS = arrival.TIMING_LIMITS_MS


def measure(sensors: Sensors) -> Windows:
    if PPG not in sensors.channels and INFRARED in sensors.channels:
        sensors = replace(sensors, channels={**sensors.channels, PPG: sensors.channels[INFRARED]})
    leads = Leads.learn(sensors, [PPG])
    tracker, vitals = BodyTracker(sensors, [ACCELEROMETER]), VitalsTracker(sensors, [ACCELEROMETER])
    hearts, timings_ms = [], []
    for part in sensors.slices():
        beats = leads.find_beats(part)
        tracker.follow(part)
        vitals.follow(part, from_ecg=beats.r_peaks, from_ppg=beats.clearest_upstrokes)
        hearts.append(beats.heart)
        timings_ms.append(leads.arrival_ms(part, beats, PPG))

    return judge(
        clock_h=sensors.clock_h,
        centres_s=sensors.centres_s,
        timing_ms=np.concatenate(timings_ms) if leads.complete else None,
        limits_ms=TIMING_LIMITS_MS,
        heart=hearts,
        body=tracker.finish(),
        vitals=vitals.finish(),
    )
