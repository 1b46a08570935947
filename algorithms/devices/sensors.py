"""A recording as a device's module sees it: channels by role, a slice at a time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from algorithms.readers.waveforms import Channel, Waveforms
from algorithms.signals.filters import block_means
from algorithms.signals.trace import Trace, is_clipped, missing_share
from algorithms.windows import WINDOW_S, Floats, Mask, window_centres

# A quarter of an hour: enough to spread the cost of each NumPy call, and a few megabytes for each channel.
SLICE_WINDOWS = 60
# Once a block this large has been freed, glibc keeps a slice's memory for the next one, and does not hand it
# back to the kernel to be faulted in again. That is a fifth of the CPU time.
ALLOCATOR_HINT_BYTES = 31 * 2**20
# Read on both sides of a slice, for the filters to settle and for the beats at its edges.
MARGIN_S = 9.0
# Polarity and delay are learned before the first slice, from excerpts spread over the recording.
EXCERPT_S = 20.0
MOST_EXCERPTS = 48
GOLDEN_RATIO = (1 + 5**0.5) / 2
# Enough for movement, breathing and the depth of a pulse.
SLOW_RATE_HZ = 25.0
# A shorter gap only costs the beats that it touches.
MOST_MISSING_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class Sensors:
    waveforms: Waveforms
    channels: Mapping[str, Channel]  # by role
    start_hour: float = np.nan  # on the local clock
    timing_warnings: list[str] = field(default_factory=list)  # added to while a device measures

    @property
    def centres_s(self) -> Floats:
        return window_centres(self.waveforms.seconds)

    @property
    def clock_h(self) -> Floats:
        """The local time of day of each window. NaN if the start is unknown."""
        return (self.start_hour + self.centres_s / 3600) % 24

    def present(self, roles: Sequence[str]) -> list[str]:
        return [role for role in roles if role in self.channels]

    def slices(self) -> Iterator["Slice"]:
        np.empty(ALLOCATOR_HINT_BYTES, np.uint8)
        centres_s = self.centres_s
        for first in range(0, len(centres_s), SLICE_WINDOWS):
            yield Slice(self, centres_s[first : first + SLICE_WINDOWS])

    def excerpts(self, role: str) -> Iterator[Trace]:
        """The same for every role; spaced unevenly, to stay out of step with a sensor's duty cycle."""
        count = int(self.waveforms.seconds / EXCERPT_S)
        chosen = np.arange(count)
        if count > MOST_EXCERPTS:
            chosen = np.unique((np.arange(MOST_EXCERPTS) * GOLDEN_RATIO % 1 * count).astype(int))
        for index in chosen:
            yield self.waveforms.read(self.channels[role], index * EXCERPT_S, (index + 1) * EXCERPT_S)


@dataclass(frozen=True, eq=False)
class Slice:
    sensors: Sensors
    centres_s: Floats
    _traces: dict[str, Trace] = field(default_factory=dict)
    _slow_traces: dict[str, Trace] = field(default_factory=dict)

    def read(self, role: str) -> Trace:
        if role not in self._traces:
            reach_s = WINDOW_S / 2 + MARGIN_S
            start_s, stop_s = self.centres_s[0] - reach_s, self.centres_s[-1] + reach_s
            self._traces[role] = self.sensors.waveforms.read(self.sensors.channels[role], start_s, stop_s)
        return self._traces[role]

    def slow(self, role: str) -> Trace:
        if role not in self._slow_traces:
            self._slow_traces[role] = block_means(self.read(role), SLOW_RATE_HZ)
        return self._slow_traces[role]

    def clipped(self, role: str) -> Mask:
        return is_clipped(self.read(role), self.centres_s)

    def gap(self, roles: Sequence[str]) -> Mask:
        """The windows in which all of these channels have a gap. None if there are no such channels."""
        gaps = [missing_share(self.read(role), self.centres_s) > MOST_MISSING_SHARE for role in roles]
        return np.asarray(np.all(gaps, axis=0)) if gaps else np.zeros(len(self.centres_s), dtype=bool)
