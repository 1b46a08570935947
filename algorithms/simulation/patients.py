"""What stays the same in a simulated patient from night to night."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

GAIN_SPREAD = 0.3  # SD of ln(gain) between people
POOR_TRACKING_GAIN_SD = 0.1  # around zero, so that the slope can have the wrong sign
TONE_WANDER_RANGE = (0.02, 0.035)  # with pose, timing wanders by 2 to 4% at constant pressure
DIASTOLIC_SPREAD_MMHG = 2.0  # beyond what follows from the systolic pressure


class Spread(NamedTuple):
    mean: float
    sd: float

    def draw(self, rng: Generator) -> float:
        """A normal draw, cut at 2.5 SD so that no seed gives an impossible person."""
        return self.mean + self.sd * float(np.clip(rng.standard_normal(), -2.5, 2.5))


@dataclass(frozen=True)
class Profile:
    systolic: Spread  # awake, at rest
    diastolic_ratio: float
    dip_percent: Spread


# Each named profile lies well inside its class. Only the riser and the last named one are high at night.
PROFILES = {
    "dipper": Profile(Spread(122, 2), 0.61, Spread(15, 0.5)),
    "non-dipper": Profile(Spread(112, 2), 0.58, Spread(4.5, 0.5)),
    "riser": Profile(Spread(126, 2), 0.61, Spread(-7, 0.5)),
    "nocturnal-hypertension": Profile(Spread(156, 2), 0.61, Spread(15, 0.5)),
    "population": Profile(Spread(128, 13), 0.61, Spread(10, 7.5)),
}


@dataclass(frozen=True)
class Patient:
    systolic: float  # awake, at rest
    diastolic: float
    dip_percent: float  # on an average night
    gain: float  # how far timing follows pressure: 1 is typical, 0 is not at all
    tone_wander: float  # SD of the timing's relative change that pressure does not explain
    heart_rate_bpm: float
    rmssd_ms: float
    breathing_per_min: float
    spo2_percent: float


def draw_patient(profile: Profile, rng: Generator, *, poor_tracking: bool = False) -> Patient:
    systolic = profile.systolic.draw(rng)
    deviation = Spread(0, 1).draw(rng)
    return Patient(
        systolic=systolic,
        diastolic=Spread(profile.diastolic_ratio * systolic, DIASTOLIC_SPREAD_MMHG).draw(rng),
        dip_percent=profile.dip_percent.draw(rng),
        gain=POOR_TRACKING_GAIN_SD * deviation if poor_tracking else float(np.exp(GAIN_SPREAD * deviation)),
        tone_wander=rng.uniform(*TONE_WANDER_RANGE),
        heart_rate_bpm=Spread(68, 5).draw(rng),
        rmssd_ms=Spread(32, 7).draw(rng),
        breathing_per_min=Spread(15, 1.2).draw(rng),
        spo2_percent=Spread(96.5, 0.7).draw(rng),
    )
