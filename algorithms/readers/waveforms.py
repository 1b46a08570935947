"""What every waveform reader offers, whatever the file's format."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from algorithms.signals.trace import Trace


@dataclass(frozen=True)
class Channel:
    index: int  # the reader's own; labels need not be unique
    label: str
    rate_hz: float
    unit: str
    scaled: bool = True  # False if the file gives only raw counts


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
