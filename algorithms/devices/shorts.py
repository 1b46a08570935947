"""Sensor shorts: from the ballistocardiogram's I wave to the foot of the thigh's pulse.

After Carek and Holz, "Naptics: Convenient and Continuous Blood Pressure Monitoring during Sleep"
(2018), section 3.2: band-pass; 30 s windows at 50% overlap; beats from the PPG with the best signal-to-noise
ratio; ensemble averages without their noisy beats and channels; the intersecting-tangent foot; the BCG's J
and I waves; poses by complete-link clustering of gravity.

Departures from the paper:

- Beats are aligned on the pulse's upstroke, not on its peak, which is broad and moves with reflections.
- J is the dominant peak near the foot, not the last one before it, which may be a ripple; and a short transit
  time puts J after the foot. The I wave is then followed with a template (`signals.bcg`).
- The paper keeps one of the eight BCG-PPG pairs for each pose. Here all contribute: the mean of the eight
  differences is the mean foot less the mean I wave (`signals.fusion`).
- Poses are joined in one solution, not one after another (`signals.pose_offsets`).
- Polarity is detected for each channel, and irregular rhythms are rejected.
- The oximeter's channels are not used. The ECG gives only the heart rate, when the PPGs cannot.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.devices.body import BodyTracker, accelerometer_roles
from algorithms.devices.sensors import Sensors, Slice
from algorithms.devices.verdict import Heart, judge
from algorithms.readers.channels import ECG_ALIASES, Role
from algorithms.signals import bcg, ecg, ppg
from algorithms.signals.ensemble import Ensembles, average_beats
from algorithms.signals.filters import band_pass
from algorithms.signals.fusion import fuse
from algorithms.signals.poses import Poses
from algorithms.signals.rhythm import Rhythm, clearest, no_rhythm
from algorithms.signals.trace import Trace
from algorithms.windows import Floats, Windows

ACCELEROMETERS = ("ACC L", "ACC R")
BCGS = ("ACC L Y", "ACC R Y")  # the head-to-foot axes
PPGS = ("PPG 1", "PPG 2", "PPG 3", "PPG 4")
ECG = "ECG"
ROLES = (
    *accelerometer_roles("ACC L"),
    *accelerometer_roles("ACC R"),
    Role("PPG 1", ppg.LOWEST_RATE_HZ, ("pleth1", "ppg|pleth")),
    *(Role(name, ppg.LOWEST_RATE_HZ, (f"pleth{name[-1]}",)) for name in PPGS[1:]),
    Role("PPG Red", ppg.LOWEST_RATE_HZ, ("red",), optional=True),
    Role("PPG IR", ppg.LOWEST_RATE_HZ, ("ir|(ppg)?infrared",), optional=True),
    Role(ECG, ecg.LOWEST_RATE_HZ, ECG_ALIASES, optional=True),
)
# Half a metre or more of artery, at the 2 to 20 m/s that a pulse can travel.
TIMING_LIMITS_MS = (25.0, 400.0)
# The pulse reaches all sites on the thighs within this time of one another.
SITE_SPREAD_S = 0.1
# The ECG is worth its cost in a slice where the PPGs miss more than this share of the heart rates.
MOST_RATES_MISSING = 0.5


@dataclass(frozen=True, eq=False)
class _SliceResult:
    heart: Heart
    feet: list[tuple[Floats, Floats]]  # for each PPG, the time and the SNR
    recoils: list[Ensembles]  # for each BCG


def measure(sensors: Sensors) -> Windows:
    signs = {role: ppg.polarity(sensors.excerpts(role)) for role in sensors.present(PPGS)}
    bcgs = [role for role in sensors.present(BCGS) if sensors.channels[role].rate_hz >= bcg.LOWEST_RATE_HZ]

    tracker = BodyTracker(sensors, ACCELEROMETERS)
    slices = []
    for part in sensors.slices():
        tracker.follow(part)
        slices.append(_measure_slice(part, signs, bcgs))
    body = tracker.finish()

    return judge(
        centres_s=sensors.centres_s,
        timing_ms=_transit_ms(slices, body.poses) if signs and bcgs else None,
        limits_ms=TIMING_LIMITS_MS,
        heart=[result.heart for result in slices],
        body=body,
    )


def _measure_slice(part: Slice, signs: dict[str, float], bcgs: list[str]) -> _SliceResult:
    pulses = {role: ppg.clean(part.read(role), sign) for role, sign in signs.items()}
    rhythms = [ppg.rhythm(pulse, part.centres_s) for pulse in pulses.values()]
    beats = clearest(rhythms) if rhythms else no_rhythm(part.centres_s)
    return _SliceResult(
        heart=Heart(_heart_rate_bpm(part, beats), beats.irregular, part.gap(list(signs)) | part.gap(bcgs)),
        feet=[_find_feet(part, role, pulse, beats) for role, pulse in pulses.items()],
        recoils=[
            average_beats(band_pass(part.read(role), bcg.BAND), beats.beats_s, bcg.BEAT) for role in bcgs
        ],
    )


def _find_feet(part: Slice, role: str, pulse: Trace, beats: Rhythm) -> tuple[Floats, Floats]:
    averages = average_beats(pulse, beats.beats_s, ppg.PULSE)
    usable = (averages.snr >= ppg.LEAST_SNR) & ~part.clipped(role)
    return np.where(usable, ppg.foot_s(averages, 0.0, SITE_SPREAD_S), np.nan), averages.snr


def _heart_rate_bpm(part: Slice, beats: Rhythm) -> Floats:
    missing = np.isnan(beats.heart_rate_bpm)
    if ECG not in part.sensors.channels or missing.mean() <= MOST_RATES_MISSING:
        return beats.heart_rate_bpm
    lead = part.read(ECG)
    from_ecg = ecg.rhythm(ecg.clean(lead, ecg.polarity([lead])), part.centres_s)
    return np.where(missing, from_ecg.heart_rate_bpm, beats.heart_rate_bpm)


def _transit_ms(slices: list[_SliceResult], poses: Poses) -> Floats:
    feet = np.concatenate([result.feet for result in slices], axis=2)  # sensor, time or SNR, window
    by_sensor = zip(*(result.recoils for result in slices), strict=True)
    i_waves = np.array([bcg.find_i_waves(recoils) for recoils in by_sensor])
    return fuse(1000 * feet[:, 0], feet[:, 1], poses) - fuse(1000 * i_waves[:, 0], i_waves[:, 1], poses)
