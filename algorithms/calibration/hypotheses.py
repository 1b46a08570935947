"""The grid of unknowns that have no closed form, and their prior. Given one point, all else is Gaussian."""

from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np
from scipy.special import ndtr

from algorithms.calibration.wear import Indices
from algorithms.kinds import DeviceKind
from algorithms.windows import Floats

# mmHg of systolic pressure for a unit of ln(timing), at a gain of 1. Finger arrival time (0.5 mmHg a ms) and
# the Naptics paper's dip (20 ms on 110) both come close to it.
NOMINAL_SLOPE_MMHG = 120.0

# Even steps around zero, then steps of about 11%.
GAINS = np.concatenate([np.arange(-0.45, 0.4, 0.12), np.geomspace(0.48, 2.9, 18)])
TRACKING_GAIN = 0.35  # below this, a normal dip moves the timing no more than its own wander does
# The SD of ln(gain) among people whose timing tracks; wider where no slope is published for the site.
GAIN_SPREAD = {
    DeviceKind.SHORTS: 0.32,
    DeviceKind.BED: 0.32,
    DeviceKind.CHEST: 0.36,
    DeviceKind.ECG_PPG: 0.36,
    DeviceKind.GLASSES: 0.42,
}
# In laboratory data the timing of many people hardly follows pressure, or even runs against it.
UNTRACKED_SHARE = 0.15
UNTRACKED_GAIN_MEAN = 0.05
UNTRACKED_GAIN_SD = 0.17

# The SD of the timing's wander with vascular tone and pose, as a fraction of the timing.
WANDERS = np.array([0.02, 0.04])
WANDER_PRIOR = np.array([0.6, 0.4])

# When no window near a reading is known to be awake, the recording's first or last minutes stand in.
# How much of the dip they already hold is unknown: usually none, but possibly all.
EDGE_DEPTHS = np.array([0.05, 0.4, 1.0])
EDGE_PRIOR = np.array([0.75, 0.15, 0.1])

GRID_SHAPE = (len(GAINS), len(WANDERS), len(EDGE_DEPTHS))


@dataclass(frozen=True, eq=False)
class Hypotheses:
    gain: Floats
    wander: Floats
    edge_depth: Floats

    def take(self, chosen: Indices) -> Self:
        return type(self)(self.gain[chosen], self.wander[chosen], self.edge_depth[chosen])


# In rising order of gain, so that equal quantiles of two nights' posteriors are like hypotheses.
GRID = Hypotheses(*(axis.ravel() for axis in np.meshgrid(GAINS, WANDERS, EDGE_DEPTHS, indexing="ij")))
GAIN_EDGES = np.concatenate([[-np.inf], (GAINS[1:] + GAINS[:-1]) / 2, [np.inf]])


@cache
def grid_prior(device: DeviceKind) -> Floats:
    tracked = np.diff(ndtr(np.log(np.maximum(GAIN_EDGES, 1e-9)) / GAIN_SPREAD[device]))
    untracked = np.diff(ndtr((GAIN_EDGES - UNTRACKED_GAIN_MEAN) / UNTRACKED_GAIN_SD))
    gain = (1 - UNTRACKED_SHARE) * tracked + UNTRACKED_SHARE * untracked
    prior: Floats = np.einsum("g,w,e->gwe", gain, WANDER_PRIOR, EDGE_PRIOR).ravel()
    prior.setflags(write=False)
    return prior
