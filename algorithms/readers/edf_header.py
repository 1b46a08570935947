"""The header of an EDF, EDF+ or BDF file (https://edfplus.info/specs/edfplus.html).

Parsed here because the libraries either load a BDF file whole or refuse a file that was cut off.
"""

import math
import re
from dataclasses import dataclass
from datetime import datetime
from typing import BinaryIO

from algorithms.errors import InputError

EDF_MAGIC, BDF_MAGIC = b"0       ", b"\xffBIOSEMI"
BLOCK_BYTES = 256  # the fixed part, and then as much again for each signal
SIGNAL_FIELD_BYTES = {
    "label": 16,
    "transducer": 80,
    "unit": 8,
    "physical_min": 8,
    "physical_max": 8,
    "digital_min": 8,
    "digital_max": 8,
    "prefiltering": 80,
    "samples": 8,
    "reserved": 32,
}
ANNOTATION_LABELS = ("EDF Annotations", "BDF Annotations")
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
FIRST_YEAR = 1985  # two-digit years run from here to 2084
RECORD_LIMITS_S = (1e-6, 1e8)  # what the field can hold without an exponent
# Powers of a sample must fit in float32. Limits this far from any real unit are a fault.
GAIN_LIMITS = (1e-15, 1e7)


@dataclass(frozen=True)
class Signal:
    label: str
    unit: str
    samples: int  # in each record
    first_byte: int  # within each record
    scale: tuple[float, float] | None  # gain and offset; None if the limits are equal or unreadable

    @property
    def is_annotations(self) -> bool:
        return self.label in ANNOTATION_LABELS


@dataclass(frozen=True)
class Header:
    start: datetime | None  # local time
    sample_bytes: int
    discontinuous: bool
    declared_records: int | None  # None if the recorder never wrote the count
    record_s: float
    signals: tuple[Signal, ...]

    @property
    def size_bytes(self) -> int:
        return BLOCK_BYTES * (1 + len(self.signals))

    @property
    def record_bytes(self) -> int:
        return self.sample_bytes * sum(signal.samples for signal in self.signals)


def read_header(file: BinaryIO, *, needs_signals: bool = True) -> Header:
    """A file of annotations alone, such as a hypnogram, has records of no duration."""
    fixed = _read_exactly(file, BLOCK_BYTES)
    sample_bytes = 3 if fixed.startswith(BDF_MAGIC) else 2
    count = _count(fixed[252:256], "number of signals")
    declared_records, record_s = _number(fixed[236:244]), _number(fixed[244:252])
    signals = _parse_signals(_read_exactly(file, BLOCK_BYTES * count), count, sample_bytes)
    if needs_signals and all(signal.is_annotations or not signal.samples for signal in signals):
        raise InputError("the file holds only annotations and no signals")
    if needs_signals and not RECORD_LIMITS_S[0] <= record_s <= RECORD_LIMITS_S[1]:
        raise InputError(f"the EDF header is damaged: its record duration is {_text(fixed[244:252])!r}")
    return Header(
        start=_parse_start(_text(fixed[88:168]), _text(fixed[168:176]), _text(fixed[176:184])),
        sample_bytes=sample_bytes,
        discontinuous=fixed[192:197] in (b"EDF+D", b"BDF+D"),
        declared_records=int(declared_records) if declared_records >= 1 else None,
        record_s=record_s,
        signals=signals,
    )


def _parse_signals(block: bytes, count: int, sample_bytes: int) -> tuple[Signal, ...]:
    fields: list[dict[str, bytes]] = [{} for _ in range(count)]
    position = 0
    for name, width in SIGNAL_FIELD_BYTES.items():
        for field in fields:
            field[name] = block[position : position + width]
            position += width

    signals, first_byte = [], 0
    for field in fields:
        samples = _count(field["samples"], "number of samples in a record")
        signals.append(
            Signal(_text(field["label"]), _text(field["unit"]), samples, first_byte, _scale(field))
        )
        first_byte += samples * sample_bytes
    return tuple(signals)


def _scale(field: dict[str, bytes]) -> tuple[float, float] | None:
    low, high = _number(field["physical_min"]), _number(field["physical_max"])
    digital_low, digital_high = _number(field["digital_min"]), _number(field["digital_max"])
    if digital_low == digital_high:
        return None
    gain = (high - low) / (digital_high - digital_low)
    offset = low - gain * digital_low
    believable = GAIN_LIMITS[0] <= abs(gain) <= GAIN_LIMITS[1] and abs(offset) <= GAIN_LIMITS[1] ** 2
    return (gain, offset) if believable else None


def _parse_start(recording: str, date: str, time: str) -> datetime | None:
    """EDF+ repeats the date with a four-digit year, which is preferred."""
    clock = re.fullmatch(r"(\d\d?)\D+(\d\d?)\D+(\d\d?)", time)
    dates = []
    full = re.match(r"STARTDATE (\d\d?)-([A-Z]{3})-([12]\d{3})", recording.upper())
    if full and full[2] in MONTHS:
        dates.append((int(full[3]), MONTHS.index(full[2]) + 1, int(full[1])))
    if short := re.fullmatch(r"(\d\d?)\D+(\d\d?)\D+(\d\d?)", date):
        dates.append((FIRST_YEAR + (int(short[3]) - FIRST_YEAR) % 100, int(short[2]), int(short[1])))
    for year, month, day in dates:
        try:
            if clock:
                return datetime(year, month, day, int(clock[1]), int(clock[2]), int(clock[3]))  # noqa: DTZ001
        except ValueError:
            continue
    return None


def _read_exactly(file: BinaryIO, size: int) -> bytes:
    block = file.read(size)
    if len(block) < size:
        raise InputError("the file ends inside its EDF header")
    return block


def _text(field: bytes) -> str:
    """The standard asks for ASCII, but a micro sign comes in either encoding."""
    try:
        text = field.decode()
    except UnicodeDecodeError:
        text = field.decode("latin-1")
    return "".join(character if character.isprintable() else " " for character in text).strip()


def _number(field: bytes) -> float:
    try:
        value = float(_text(field).replace(",", "."))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def _count(field: bytes, name: str) -> int:
    value = _number(field)
    if not (0 <= value < 10 ** len(field) and value.is_integer()):
        raise InputError(f"the EDF header is damaged: its {name} is {_text(field)!r}")
    return int(value)
