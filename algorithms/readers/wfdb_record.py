"""A WFDB record, of one segment or many, as one set of channels."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from algorithms.errors import InputError
from algorithms.readers.cells import quoted
from algorithms.readers.waveforms import MOST_CHANNELS, Channel, sample_range
from algorithms.readers.wfdb_header import ABSENT, Header, Signal, read_header
from algorithms.readers.wfdb_samples import SignalFile
from algorithms.signals.trace import Trace

# Over all segments, each of which describes its signals again: twenty for each of the most segments.
MOST_DESCRIBED_SIGNALS = 100_000

Locate = Callable[[str], Path]
# A label, the signal's number among those with that label, and its samples in a frame.
Identity = tuple[str, int, int]


@dataclass(frozen=True)
class _Piece:
    """One channel in one segment."""

    frames: range  # within the whole record
    signal: Signal
    file: SignalFile
    position: int  # among the file's signals


class WfdbRecord:
    """A `Waveforms`. `locate` finds a file by the name that a header gives it."""

    def __init__(self, header_path: Path, locate: Locate) -> None:
        header = read_header(header_path)
        by_identity: dict[Identity, list[_Piece]] = {}
        frames = described = 0
        for segment, declared in _segments(header, locate):
            pieces = _pieces(segment, frames, declared, locate) if segment else []
            frames += declared or max((len(piece.frames) for piece in pieces), default=0)
            for identity, piece in _identified(pieces):
                by_identity.setdefault(identity, []).append(piece)
            described += len(pieces)
            if len(by_identity) > MOST_CHANNELS or described > MOST_DESCRIBED_SIGNALS:
                raise InputError("the segments of the WFDB record describe too many signals")
        self._pieces = list(by_identity.values())
        if not self._pieces:
            raise InputError("the WFDB record has no signals")

        self.warnings = _if_cut_off(self._pieces)
        if self.warnings:
            frames = max(map(_stored_stop, (pieces[-1] for pieces in self._pieces)))
        self.start, self.seconds = header.start, frames / header.frame_rate_hz
        self.channels = tuple(
            Channel(
                index, signal.label, signal.samples * header.frame_rate_hz, signal.unit, signal.calibrated
            )
            for index, signal in enumerate(pieces[0].signal for pieces in self._pieces)
        )

    def read(self, channel: Channel, start_s: float, stop_s: float) -> Trace:
        wanted = sample_range(channel, start_s, min(stop_s, self.seconds))
        values = np.full(len(wanted), np.nan, dtype=np.float32)
        for piece in self._pieces[channel.index]:
            onset = piece.frames.start * piece.signal.samples
            begin, end = max(wanted.start, onset), min(wanted.stop, piece.frames.stop * piece.signal.samples)
            if begin < end:
                out = values[begin - wanted.start : end - wanted.start]
                piece.file.fill(piece.position, begin - onset, out)
        return Trace(values, channel.rate_hz, wanted.start / channel.rate_hz)


def _segments(header: Header, locate: Locate) -> Iterator[tuple[Header | None, int | None]]:
    """Each segment's header, or None for a gap, with its frames if they are declared."""
    if not header.segments:
        yield header, header.frames
    for name, frames in header.segments:
        if name == ABSENT:
            yield None, frames
        elif frames:  # a segment with none only lays out the signals, which the others name again
            segment = read_header(locate(f"{name}.hea"))
            if segment.segments:
                raise InputError(f"the WFDB segment {quoted(name)} has segments of its own")
            if not np.isclose(segment.frame_rate_hz, header.frame_rate_hz):
                raise InputError(f"the WFDB segment {quoted(name)} has another sampling rate than its record")
            yield segment, frames


def _pieces(segment: Header, first_frame: int, declared: int | None, locate: Locate) -> list[_Piece]:
    by_file: dict[str, list[Signal]] = {}
    for signal in segment.signals:
        if signal.file != ABSENT and signal.format:  # format 0 stores nothing
            by_file.setdefault(signal.file, []).append(signal)
    pieces = []
    for name, signals in by_file.items():
        file = SignalFile(locate(name), signals)
        frames = range(first_frame, first_frame + (declared or file.frames))
        pieces += [_Piece(frames, signal, file, position) for position, signal in enumerate(signals)]
    return pieces


def _identified(pieces: list[_Piece]) -> Iterator[tuple[Identity, _Piece]]:
    seen: Counter[str] = Counter()
    for piece in pieces:
        seen[piece.signal.label] += 1
        yield (piece.signal.label, seen[piece.signal.label], piece.signal.samples), piece


def _stored_stop(piece: _Piece) -> int:
    return min(piece.frames.stop, piece.frames.start + piece.file.frames)


def _if_cut_off(channels: list[list[_Piece]]) -> tuple[str, ...]:
    short = [piece for pieces in channels for piece in pieces if _stored_stop(piece) < piece.frames.stop]
    return tuple(f"{quoted(piece.signal.file)} is cut off; what it holds was read" for piece in short[:1])
