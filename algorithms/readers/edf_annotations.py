"""The annotations of an EDF+ or BDF+ file: its time-stamped annotation lists (TALs)."""

import os
import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.readers.edf_header import Header, Signal

# An onset, perhaps a duration, and texts. One that only keeps a record's time has no text, and is no match.
TAL = re.compile(rb"([+-]\d{1,9}(?:\.\d*)?)(?:\x15(\d{1,9}(?:\.\d*)?))?\x14+([^\x00\x14][^\x00]*)")
BLOCK_BYTES = 1 << 20
MOST_ANNOTATIONS = 1_000_000  # one for each beat of the longest recording, with room to spare
MOST_TEXT_BYTES = 100  # no stage or position takes more


class Annotation(NamedTuple):
    onset_s: float
    duration_s: float  # 0 if it has none
    text: str


def read_annotations(file: BinaryIO, header: Header, records: int) -> list[Annotation]:
    """Onsets count from the header's start."""
    found: list[Annotation] = []
    for signal in header.signals:
        if not (signal.is_annotations and signal.samples):
            continue
        for block in _blocks(file, header, signal, records):
            for onset, duration, texts in TAL.findall(block):
                found += [
                    Annotation(float(onset), float(duration or 0), text.decode(errors="replace"))
                    for text in texts.split(b"\x14")
                    if 0 < len(text) <= MOST_TEXT_BYTES
                ]
            if len(found) > MOST_ANNOTATIONS:
                raise InputError(f"there are more than {MOST_ANNOTATIONS:,} annotations")
    return found


def _blocks(file: BinaryIO, header: Header, signal: Signal, records: int) -> Iterator[bytes]:
    """The signal's bytes from many records at a time. A zero follows each record's, to end its last TAL."""
    width, stride = signal.samples * header.sample_bytes, header.record_bytes
    per_block = max(1, BLOCK_BYTES // stride)
    for first in range(0, records, per_block):
        count, position = min(per_block, records - first), header.size_bytes + first * stride
        stored = os.pread(file.fileno(), (count - 1) * stride + width, position + signal.first_byte)
        block = np.zeros((count, width + 1), np.uint8)
        block[:, :width] = np.ndarray((count, width), np.uint8, stored, strides=(stride, 1))
        yield block.tobytes()
