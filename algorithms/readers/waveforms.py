"""What every waveform reader offers, whatever the file's format."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from algorithms.signals.trace import Trace

LONGEST_RECORDING_H = 72
MOST_CHANNELS = 512  # twice a high-density EEG


@dataclass(frozen=True)
class Channel:
    index: int  # the reader's own; labels need not be unique
    label: str
    rate_hz: float
    unit: str
    scaled: bool = True  # False if the file gives only raw counts


def sample_range(channel: Channel, start_s: float, stop_s: float) -> range:
    """The numbers of a slice's samples, counted from the recording's start."""
    return range(round(max(start_s, 0) * channel.rate_hz), round(stop_s * channel.rate_hz))


class Waveforms(Protocol):
    @property
    def start(self) -> datetime | None:
        """Naive if the file gives a local time, and None if it gives none."""

    @property
    def seconds(self) -> float:
        """From the first sample to the last, gaps included."""

    @property
    def channels(self) -> tuple[Channel, ...]: ...

    @property
    def warnings(self) -> tuple[str, ...]: ...

    def read(self, channel: Channel, start_s: float, stop_s: float) -> Trace:
        """Physical values, NaN in gaps. Memory use follows the slice and not the file."""
