"""Shows a sleeping sensor's pauses as gaps, however its recorder stored them.

Left in, the step to zero and back would pass for movement, and would ring through the filters for seconds.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

from algorithms.devices.sensors import Sensors
from algorithms.readers.waveforms import Channel, Waveforms
from algorithms.signals.pauses import as_gaps, find_pauses_s, shared_pauses_s
from algorithms.signals.trace import Trace
from algorithms.windows import Floats


def with_pauses_as_gaps(sensors: Sensors, pulses: Sequence[str]) -> Sensors:
    """`pulses` are the roles whose signals never rest while the device is awake."""
    channels = [sensors.channels[role] for role in sensors.present(pulses)]
    return replace(sensors, waveforms=_Paused(sensors.waveforms, channels)) if channels else sensors


class _Paused:
    """A `Waveforms`. Other channels may be level while awake, so they pause only when all the pulses do."""

    def __init__(self, stored: Waveforms, pulses: Sequence[Channel]) -> None:
        self.start, self.seconds = stored.start, stored.seconds
        self.channels, self.warnings = stored.channels, stored.warnings
        self._stored, self._pulses = stored, pulses
        self._span_s = (0.0, 0.0)
        self._read: dict[Channel, tuple[Trace, Floats]] = {}  # within that span

    def read(self, channel: Channel, start_s: float, stop_s: float) -> Trace:
        if (start_s, stop_s) != self._span_s:
            self._span_s, self._read = (start_s, stop_s), {}
        if channel in self._pulses:
            return self._pulse(channel)[0]
        pauses_s = reduce(shared_pauses_s, (self._pulse(pulse)[1] for pulse in self._pulses))
        return as_gaps(self._stored.read(channel, start_s, stop_s), pauses_s)

    def _pulse(self, channel: Channel) -> tuple[Trace, Floats]:
        if channel not in self._read:
            trace = self._stored.read(channel, *self._span_s)
            pauses_s = find_pauses_s(trace)
            self._read[channel] = as_gaps(trace, pauses_s), pauses_s
        return self._read[channel]
