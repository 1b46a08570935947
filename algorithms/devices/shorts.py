"""Sensor shorts: from the ballistocardiogram's I wave to the foot of the thigh's pulse.

After Carek and Holz, "Naptics: Convenient and Continuous Blood Pressure Monitoring during Sleep"
(2018), section 3.2: band-pass; 30 s windows at 50% overlap; beats from the PPG with the best signal-to-noise
ratio; ensemble averages without their noisy beats and channels; the intersecting-tangent foot; the BCG's J
and I waves; eight BCG-PPG pairs; poses by complete-link clustering of gravity; one curve across poses.

Departures from the paper:

- Beats are aligned on the pulse's upstroke, not on its peak, which is broad and moves with reflections.
- J is the dominant peak near the foot, not the last one before it, which may be a ripple; and a short transit
  time puts J after the foot. The I wave is then followed with a template (`signals.bcg`).
- The paper keeps one of the eight BCG-PPG pairs for each pose. Here all contribute, which averages out their
  noise and their shifts: the mean of the eight is the mean foot less the mean I wave (`signals.fusion`).
- The tree of poses is cut at a fixed angle, as the paper does not give its threshold (`signals.poses`).
- Poses are joined in one solution, not one after another, so errors do not add up (`signals.pose_offsets`).
- The paper suggests replacing corrupted data by the oximeter-to-PPG timing. That is a small part of the
  transit, so here its changes are scaled up first, and the windows are marked (`signals.bridge`).
- Polarity is detected for each channel, and for the BCG in each pose, since the shorts twist and front ends
  differ. Irregular rhythms are rejected, since they spoil an average.

As in the paper, the ECG never enters the timing: arrival time holds the pre-ejection period.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.devices.body import Body, BodyTracker, accelerometer_roles
from algorithms.devices.sensors import Sensors, Slice
from algorithms.devices.verdict import Heart, judge
from algorithms.devices.vitals import ECG, INFRARED, RED, VITAL_ROLES, Vitals, VitalsTracker
from algorithms.readers.channels import ECG_ALIASES, Role
from algorithms.signals import bcg, ecg, ppg
from algorithms.signals.bridge import bridge
from algorithms.signals.ensemble import Ensembles, average_beats
from algorithms.signals.filters import band_pass
from algorithms.signals.fusion import fuse
from algorithms.signals.pose_offsets import find_offsets_ms
from algorithms.signals.poses import Poses
from algorithms.signals.rhythm import Rhythm, clearest, no_rhythm
from algorithms.signals.trace import Trace
from algorithms.windows import Floats, Windows

ACCELEROMETERS = ("ACC L", "ACC R")
BCGS = ("ACC L Y", "ACC R Y")  # the head-to-foot axes
PPGS = ("PPG 1", "PPG 2", "PPG 3", "PPG 4")
OXIMETER = (INFRARED, RED)
ROLES = (
    *accelerometer_roles("ACC L"),
    *accelerometer_roles("ACC R"),
    Role("PPG 1", ppg.LOWEST_RATE_HZ, ("pleth1", "ppg|pleth")),
    *(Role(name, ppg.LOWEST_RATE_HZ, (f"pleth{name[-1]}",)) for name in PPGS[1:]),
    *VITAL_ROLES,
    Role(ECG, ecg.LOWEST_RATE_HZ, ECG_ALIASES, optional=True),
)
# Half a metre or more of artery, at the 2 to 20 m/s that a pulse can travel.
TIMING_LIMITS_MS = (25.0, 400.0)
# The pulse reaches all sites on the thighs within this time of one another.
SITE_SPREAD_S = 0.1
# The oximeter's pulse is looked for this long after theirs, give or take the same spread.
OXIMETER_DELAY_S = 0.03
# A shorter loss of the BCG is not worth reading the oximeter's pulse for: a minute.
FEWEST_DAMPED_WINDOWS = 4


@dataclass(frozen=True, eq=False)
class Landmarks:
    """When each sensor (row) sees its wave in each window (column), from the beats' common fiducial."""

    times_ms: Floats  # NaN where the wave is unclear
    snr: Floats

    def fused_ms(self, poses: Poses) -> Floats:
        return fuse(self.times_ms, self.snr, poses)


@dataclass(frozen=True, eq=False)
class Observations:
    """A recording, sensor by sensor, before anything is joined or corrected."""

    feet: Landmarks
    i_waves: Landmarks
    beats: list[Rhythm]  # for each slice
    heart: list[Heart]
    body: Body
    vitals: Vitals

    @property
    def pairs_ms(self) -> Floats:
        """The transit time of each BCG-PPG pair (row) in each window: eight, with all channels present."""
        pairs_ms = self.feet.times_ms - self.i_waves.times_ms[:, None]
        return pairs_ms.reshape(-1, len(self.body.steady))


def measure(sensors: Sensors) -> Windows:
    seen = observe(sensors)
    timing_ms = bridged = None
    if len(seen.pairs_ms):
        foot_ms = seen.feet.fused_ms(seen.body.poses)
        transit_ms = foot_ms - seen.i_waves.fused_ms(seen.body.poses)
        bridge_ms = _bridge_ms(sensors, seen, transit_ms, foot_ms)
        bridged = np.isnan(transit_ms) & np.isfinite(bridge_ms)
        timing_ms = np.where(bridged, bridge_ms, transit_ms)
    return judge(
        clock_h=sensors.clock_h,
        centres_s=sensors.centres_s,
        timing_ms=timing_ms,
        limits_ms=TIMING_LIMITS_MS,
        heart=seen.heart,
        body=seen.body,
        vitals=seen.vitals,
        bridged=bridged,
    )


def observe(sensors: Sensors) -> Observations:
    signs = _polarities(sensors, PPGS)
    bcgs = [role for role in sensors.present(BCGS) if sensors.channels[role].rate_hz >= bcg.LOWEST_RATE_HZ]
    tracker, vitals = BodyTracker(sensors, ACCELEROMETERS), VitalsTracker(sensors, ACCELEROMETERS)
    rhythms, heart, feet = [], [], []
    recoils: dict[str, list[Ensembles]] = {role: [] for role in bcgs}
    for part in sensors.slices():
        pulses = _pulses(part, signs)
        beats = _beats(part, pulses)
        tracker.follow(part)
        vitals.follow(part, from_ppg=beats)
        rhythms.append(beats)
        heart.append(Heart(beats.heart_rate_bpm, beats.irregular, part.gap(list(signs)) | part.gap(bcgs)))
        feet.append(_find_feet(part, pulses, beats, 0.0))
        for role, averages in recoils.items():
            averages.append(average_beats(band_pass(part.read(role), bcg.BAND), beats.beats_s, bcg.BEAT))

    body = tracker.finish()
    all_feet = _join(feet)
    foot_s = all_feet.fused_ms(body.poses) / 1000
    found = [bcg.find_i_waves(averages, foot_s, body.poses) for averages in recoils.values()]
    i_waves = _landmarks(found, len(sensors.centres_s))
    return Observations(all_feet, i_waves, rhythms, heart, body, vitals.finish())


def _polarities(sensors: Sensors, roles: tuple[str, ...]) -> dict[str, float]:
    return {role: ppg.polarity(sensors.excerpts(role)) for role in sensors.present(roles)}


def _pulses(part: Slice, signs: dict[str, float]) -> dict[str, Trace]:
    return {role: ppg.clean(part.read(role), sign) for role, sign in signs.items()}


def _beats(part: Slice, pulses: dict[str, Trace]) -> Rhythm:
    rhythms = [ppg.rhythm(pulse, part.centres_s) for pulse in pulses.values()]
    return clearest(rhythms) if rhythms else no_rhythm(part.centres_s)


def _find_feet(part: Slice, pulses: dict[str, Trace], beats: Rhythm, near_s: float) -> Landmarks:
    found = []
    for role, pulse in pulses.items():
        averages = average_beats(pulse, beats.beats_s, ppg.PULSE)
        usable = (averages.snr >= ppg.LEAST_SNR) & ~part.clipped(role)
        found.append((np.where(usable, ppg.foot_s(averages, near_s, SITE_SPREAD_S), np.nan), averages.snr))
    return _landmarks(found, len(part.centres_s))


def _landmarks(found: list[tuple[Floats, Floats]], windows: int) -> Landmarks:
    """From each sensor's times in seconds and their SNR."""
    table = np.reshape(found, (len(found), 2, windows))
    return Landmarks(1000 * table[:, 0], table[:, 1])


def _join(slices: list[Landmarks]) -> Landmarks:
    return Landmarks(np.hstack([part.times_ms for part in slices]), np.hstack([part.snr for part in slices]))


def _bridge_ms(sensors: Sensors, seen: Observations, transit_ms: Floats, foot_ms: Floats) -> Floats:
    """The transit time by way of the oximeter. Most nights have no need of it, and are spared its cost."""
    steady, poses = seen.body.steady, seen.body.poses
    damped = steady & np.isfinite(foot_ms) & np.isnan(transit_ms)
    if damped.sum() < FEWEST_DAMPED_WINDOWS or np.isnan(transit_ms).all() or not sensors.present(OXIMETER):
        return np.full(len(transit_ms), np.nan)
    signs = _polarities(sensors, OXIMETER)
    distal = [
        _find_feet(part, _pulses(part, signs), beats, OXIMETER_DELAY_S)
        for part, beats in zip(sensors.slices(), seen.beats, strict=True)
    ]
    passage_ms = np.where(steady, _join(distal).fused_ms(poses) - foot_ms, np.nan)
    transit_ms = np.where(steady, transit_ms, np.nan)
    rate_bpm = np.concatenate([part.rate_bpm for part in seen.heart])
    # The offsets are put back, because the verdict corrects the whole curve for pose.
    offsets_ms = find_offsets_ms(transit_ms, rate_bpm, poses)
    return bridge(transit_ms - offsets_ms, passage_ms, rate_bpm, poses) + offsets_ms
