"""The signal files of a WFDB record, as PhysioNet's signal(5) describes them, read a slice at a time.

The `wfdb` package is the tests' reference but is not used here: it opens whatever a header names, parses the
header again for each slice, and refuses a file that is cut off.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.errors import InputError
from algorithms.readers.cells import quoted
from algorithms.readers.wfdb_header import Signal
from algorithms.signals.trace import Samples

Bytes = NDArray[np.uint8]
Counts = NDArray[np.signedinteger[Any]]

FLAC_FORMATS = (508, 516, 524)  # 500 plus the bits in a sample
FLAC_BITS = {"PCM_S8": 8, "PCM_16": 16, "PCM_24": 24}
FLAC_MAGIC = b"fLaC"
# Decoded at once, over all the signals in a file, so that a wide file needs no more memory than a narrow one.
CHUNK_SAMPLES = 1 << 21


@dataclass(frozen=True)
class _Packing:
    bits: int
    group_bytes: int
    group_samples: int
    decode: Callable[[Bytes], Counts]  # from a row for each group, to samples whose top bits may be anything


def _from_24(groups: Bytes) -> Counts:
    low, middle, high = groups.astype(np.int32).T
    return np.asarray(low | middle << 8 | high << 16)


def _from_212(groups: Bytes) -> Counts:
    first, shared, second = groups.astype(np.int16).T
    return np.column_stack([first | shared << 8, second | shared >> 4 << 8])


def _from_310(groups: Bytes) -> Counts:
    first, second = groups.view("<u2").astype(np.int32).T
    return np.column_stack([first >> 1, second >> 1, first >> 11 | second >> 11 << 5])


PACKINGS = {
    16: _Packing(16, 2, 1, lambda groups: groups.view("<i2")),
    24: _Packing(24, 3, 1, _from_24),
    32: _Packing(32, 4, 1, lambda groups: groups.view("<i4")),
    61: _Packing(16, 2, 1, lambda groups: groups.view(">i2").astype(np.int16)),
    80: _Packing(8, 1, 1, lambda groups: (groups ^ 0x80).view(np.int8)),
    160: _Packing(16, 2, 1, lambda groups: (groups.view("<u2") ^ 0x8000).view(np.int16)),
    212: _Packing(12, 3, 2, _from_212),
    310: _Packing(10, 4, 3, _from_310),
    311: _Packing(10, 4, 3, lambda groups: groups.view("<i4") >> np.array([0, 10, 20], dtype=np.int32)),
}


class SignalFile:
    """The signals that share a file. It is open only while it is read, as a record may have thousands."""

    def __init__(self, path: Path, signals: Sequence[Signal]) -> None:
        self._path, self._signals = path, signals
        self._name, self._format, self._offset = quoted(signals[0].file), signals[0].format, signals[0].offset
        self._frame_samples = sum(signal.samples for signal in signals)
        if any(signal.format != self._format for signal in signals):
            raise InputError(f"the WFDB header gives more than one format for {self._name}")
        if self._frame_samples > CHUNK_SAMPLES:
            raise InputError(f"a frame of {self._name} has more than {CHUNK_SAMPLES:,} samples")
        if self._format in FLAC_FORMATS:
            self._bits, self.frames = self._format - 500, self._count_flac_frames()
        elif packing := PACKINGS.get(self._format):
            samples = (
                max(0, path.stat().st_size - self._offset) * packing.group_samples // packing.group_bytes
            )
            self._bits, self.frames = packing.bits, samples // self._frame_samples
        else:
            known = ", ".join(map(str, (*PACKINGS, *FLAC_FORMATS)))
            raise InputError(f"{self._name} is in WFDB format {self._format}; the formats read are {known}")

    def fill(self, position: int, first: int, out: Samples) -> None:
        """Write one signal's physical values from sample `first` on, as far as the file goes."""
        signal = self._signals[position]
        first += signal.skew * signal.samples
        stop = min(first + len(out), self.frames * signal.samples)
        step = CHUNK_SAMPLES // self._frame_samples * signal.samples
        for begin in range(first, stop, step):
            end = min(begin + step, stop)
            frames = range(begin // signal.samples, -(-end // signal.samples))
            read = self._flac_counts if self._format in FLAC_FORMATS else self._packed_counts
            counts = read(position, frames)[begin % signal.samples :][: end - begin]
            values = (counts - np.float64(signal.baseline)) / signal.gain
            # The lowest count marks an invalid sample.
            values[(counts == -(1 << self._bits - 1)) | (np.abs(values) > np.finfo(np.float32).max)] = np.nan
            out[begin - first : begin - first + len(values)] = values

    def _packed_counts(self, position: int, frames: range) -> Counts:
        packing, count = PACKINGS[self._format], len(frames) * self._frame_samples
        first_group, skipped = divmod(frames.start * self._frame_samples, packing.group_samples)
        groups = np.zeros((-(-(skipped + count) // packing.group_samples), packing.group_bytes), np.uint8)
        with self._path.open("rb") as file:
            file.seek(self._offset + first_group * packing.group_bytes)
            file.readinto(groups.data)
        table = packing.decode(groups).ravel()[skipped : skipped + count].reshape(len(frames), -1)
        column = sum(signal.samples for signal in self._signals[:position])
        counts = table[:, column : column + self._signals[position].samples].ravel()
        spare_bits = 8 * counts.itemsize - packing.bits
        return counts << spare_bits >> spare_bits  # which spreads the sign over them

    def _flac_counts(self, position: int, frames: range) -> Counts:
        samples = self._signals[position].samples
        with self._flac() as stream:
            stream.seek(self._offset + frames.start * samples)  # in FLAC the offset counts samples
            counts: Counts = stream.read(len(frames) * samples, dtype="int32", always_2d=True)[:, position]
            return counts >> 32 - FLAC_BITS[stream.subtype]

    def _count_flac_frames(self) -> int:
        with self._flac() as stream:
            samples = {signal.samples for signal in self._signals}
            if len(samples) > 1 or stream.channels != len(self._signals) or stream.subtype not in FLAC_BITS:
                raise InputError(f"{self._name} does not hold the signals that the WFDB header describes")
            return max(0, int(stream.frames) - self._offset) // samples.pop()

    @contextmanager
    def _flac(self) -> Iterator[Any]:
        import soundfile  # only here, so that other formats do not wait for its library to load

        with self._path.open("rb") as file:
            if file.read(len(FLAC_MAGIC)) != FLAC_MAGIC:  # or the library would try every audio format
                raise InputError(f"{self._name} is not the FLAC file that the WFDB header describes")
        try:
            with soundfile.SoundFile(self._path) as stream:
                yield stream
        except soundfile.SoundFileError as error:
            raise InputError(f"the FLAC file {self._name} is damaged or cut off") from error
