"""How a device stores what its sensors feel: which channels it samples more slowly, and when it sleeps."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray


class Pauses(StrEnum):
    """What a file holds for the time in which its device sleeps."""

    GAPS = "gaps"  # nothing: the file is EDF+D
    ZEROS = "zeros"
    HELD = "held"  # each channel's last value
    NONE = "none"  # the device stays awake


@dataclass(frozen=True)
class Recorder:
    highest_rates_hz: Mapping[str, int] = field(default_factory=dict)  # by label
    cycle_s: int = 1
    asleep_s: int = 0  # at the end of each cycle

    def rate_hz(self, label: str, asked_hz: int) -> int:
        return min(asked_hz, self.highest_rates_hz.get(label, asked_hz))

    def asleep(self, seconds: int) -> NDArray[np.bool_]:
        """For each second of a recording."""
        return np.arange(seconds) % self.cycle_s >= self.cycle_s - self.asleep_s
