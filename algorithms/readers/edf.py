"""EDF, EDF+ and BDF, read a slice at a time."""

import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from algorithms.errors import InputError
from algorithms.readers.edf_annotations import Annotation, read_annotations
from algorithms.readers.edf_header import Header, Signal, read_header
from algorithms.readers.waveforms import Channel, sample_range
from algorithms.signals.trace import Samples, Trace

# Each record's annotations open with its time, as in "+12.5" and the byte 20.
RECORD_ONSET = re.compile(rb"[+-]\d{1,9}(\.\d*)?(?=\x14)")
LONGEST_ONSET_BYTES = 40
# Onsets are written with few decimals. A smaller jump is rounding, not a gap.
ONSET_TOLERANCE_S = 0.005
# Slower channels carry no timing, so a gap need not end on one of their samples.
SLOWEST_TIMED_RATE_HZ = 20.0


@dataclass(frozen=True)
class _Run:
    """Records that follow one another with no gap."""

    first_record: int
    records: int
    onset_s: float


class EdfFile:
    """A `Waveforms`. The caller keeps the file open while reading."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._header = header = read_header(file)
        self._mapped: tuple[range, NDArray[np.uint8]] | None = None
        records, self.warnings = count_records(header, os.fstat(file.fileno()).st_size)

        self._first_onset_s = first_onset_s = _record_onset_s(file, header, 0) or 0.0
        self._runs = _find_runs(file, header, records) if header.discontinuous else [_Run(0, records, 0.0)]
        self.start = header.start and header.start + timedelta(seconds=first_onset_s)
        self.seconds = self._runs[-1].onset_s + self._runs[-1].records * header.record_s
        if len(self._runs) > 1:
            self.warnings += (
                f"the recording has gaps of {self.seconds - records * header.record_s:.0f} s in all",
            )
        self.channels = tuple(
            Channel(
                index, signal.label, signal.samples / header.record_s, signal.unit, signal.scale is not None
            )
            for index, signal in enumerate(header.signals)
            if signal.samples and not signal.is_annotations
        )

    def read(self, channel: Channel, start_s: float, stop_s: float) -> Trace:
        signal, rate_hz = self._header.signals[channel.index], channel.rate_hz
        wanted = sample_range(channel, start_s, min(stop_s, self.seconds))
        first, stop = wanted.start, wanted.stop
        values = np.empty(len(wanted), dtype=np.float32)
        filled = 0
        for run in self._runs:
            onset = round(run.onset_s * rate_hz)
            begin, end = max(first, onset), min(stop, onset + run.records * signal.samples)
            if begin < end:
                values[filled : begin - first] = np.nan
                stored_at = run.first_record * signal.samples + begin - onset
                self._decode(signal, stored_at, values[begin - first : end - first])
                filled = end - first
        values[filled:] = np.nan
        if signal.scale is not None:
            values *= np.float32(signal.scale[0])
            values += np.float32(signal.scale[1])
        return Trace(values, rate_hz, first / rate_hz)

    def annotations(self) -> list[Annotation]:
        """With onsets from the first sample."""
        found = read_annotations(self._file, self._header, sum(run.records for run in self._runs))
        return [one._replace(onset_s=one.onset_s - self._first_onset_s) for one in found]

    def _decode(self, signal: Signal, first: int, out: Samples) -> None:
        """Fill `out` with the signal's stored samples from number `first` on."""
        width = self._header.sample_bytes
        wanted = range(first // signal.samples, math.ceil((first + len(out)) / signal.samples))
        stored = self._records(wanted)[:, signal.first_byte : signal.first_byte + signal.samples * width]
        done = 0
        for rows, begin, end in _rectangles(first % signal.samples, len(out), signal.samples):
            counts = _to_integers(stored[rows, begin * width : end * width], width)
            out[done : done + counts.size].reshape(counts.shape)[:] = counts
            done += counts.size

    def _records(self, wanted: range) -> NDArray[np.uint8]:
        """Only one slice is mapped at a time, since mapped pages count as memory once they are read."""
        if self._mapped is None or self._mapped[0] != wanted:
            size = self._header.record_bytes
            offset = self._header.size_bytes + wanted.start * size
            self._mapped = (
                wanted,
                np.asarray(np.memmap(self._file, np.uint8, "r", offset, (len(wanted), size))),
            )
        return self._mapped[1]


def _rectangles(skipped: int, count: int, per_record: int) -> Iterator[tuple[slice, int, int]]:
    """A run of samples as records and columns: the end of one record, whole ones, the start of another."""
    head = min(count, per_record - skipped)
    whole, tail = divmod(count - head, per_record)
    yield slice(0, 1), skipped, skipped + head
    if whole:
        yield slice(1, 1 + whole), 0, per_record
    if tail:
        yield slice(1 + whole, 2 + whole), 0, tail


def _to_integers(stored: NDArray[np.uint8], width: int) -> NDArray[np.int16] | NDArray[np.int32]:
    if width == 2:
        return stored.view("<i2")
    counts = stored[:, 2::3].view(np.int8).astype(np.int32)  # the top byte carries the sign
    return (counts << 16) | (stored[:, 1::3].astype(np.int32) << 8) | stored[:, 0::3]


def count_records(header: Header, file_bytes: int) -> tuple[int, tuple[str, ...]]:
    """Go by the file's size, because a recorder whose battery dies leaves the header wrong."""
    records, spare_bytes = divmod(file_bytes - header.size_bytes, header.record_bytes)
    declared = header.declared_records
    if not records:
        raise InputError("the file has an EDF header but no complete data record")
    if declared is not None and records > declared:
        return declared, (f"data after the {declared} records that the header declares was ignored",)
    if records != declared and (declared or spare_bytes):
        return records, (f"the file is cut off; its first {records * header.record_s:.0f} s were read",)
    return records, ()


def _record_onset_s(file: BinaryIO, header: Header, record: int) -> float | None:
    annotations = next((signal for signal in header.signals if signal.is_annotations), None)
    if annotations is None:
        return None
    position = header.size_bytes + record * header.record_bytes + annotations.first_byte
    size = min(LONGEST_ONSET_BYTES, annotations.samples * header.sample_bytes)
    onset = RECORD_ONSET.match(os.pread(file.fileno(), size, position))
    return float(onset[0]) if onset else None


def _find_runs(file: BinaryIO, header: Header, records: int) -> list[_Run]:
    starts: list[tuple[int, float]] = []
    expected_s = -math.inf
    for record in range(records):
        onset_s = _record_onset_s(file, header, record)
        if onset_s is None:
            raise InputError(f"record {record + 1} of this discontinuous EDF+ file does not give its time")
        if onset_s < expected_s - max(ONSET_TOLERANCE_S, header.record_s / 2):
            raise InputError(f"record {record + 1} of this discontinuous EDF+ file goes back in time")
        if onset_s > expected_s + ONSET_TOLERANCE_S:
            starts.append((record, onset_s))
            expected_s = onset_s
        expected_s += header.record_s

    grid_s = _common_grid_s(header)
    stops = [record for record, _ in starts[1:]] + [records]
    return [
        _Run(record, stop - record, round((onset_s - starts[0][1]) / grid_s) * grid_s)
        for (record, onset_s), stop in zip(starts, stops, strict=True)
    ]


def _common_grid_s(header: Header) -> float:
    """Runs start where all channels have a sample. Rounding each channel alone would shift them apart."""
    timed = [
        signal.samples
        for signal in header.signals
        if not signal.is_annotations and signal.samples >= SLOWEST_TIMED_RATE_HZ * header.record_s
    ]
    return header.record_s / max(1, math.gcd(*timed))
