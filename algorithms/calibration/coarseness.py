"""Errors of a fixed size in ms. A long timing hardly feels them, but they limit the glasses' short one."""

from dataclasses import dataclass

from algorithms.kinds import DeviceKind

SHORT_TIMING_MS = 50.0  # below this the wander stops shrinking with the timing, at 1 to 2 ms
# The SD of a bias of up to 8 ms, which is how far the level of simulated glasses differs between nights.
LEVEL_ERROR_MS = {DeviceKind.GLASSES: 4.6}


@dataclass(frozen=True)
class Coarseness:
    wander_scale: float  # against the wander that is in proportion to the timing
    stretch_sd: float  # a biased level makes all of a recording's relative changes too large or too small


def coarseness_of(device: DeviceKind, resting_ms: float) -> Coarseness:
    return Coarseness(max(1, SHORT_TIMING_MS / resting_ms), LEVEL_ERROR_MS.get(device, 0) / resting_ms)
