"""The `.hea` file of a WFDB record, as PhysioNet's header(5) describes it."""

import math
import re
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from algorithms.errors import InputError
from algorithms.readers.cells import quoted
from algorithms.readers.text import read_lines
from algorithms.readers.timestamps import YEARS
from algorithms.readers.waveforms import MOST_CHANNELS

# A monitor starts a segment whenever a lead or a gain changes: hundreds in a long stay.
MOST_SEGMENTS = 5_000
MOST_HEADER_CHARACTERS = 500_000  # a hundred for each segment
DEFAULT_FRAME_RATE_HZ = 250.0
DEFAULT_GAIN = 200.0
ABSENT = "~"  # in place of a segment or a file

DECIMAL = r"[-+]?(?:\d{1,20}(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d{1,2})?"
RECORD_LINE = re.compile(
    r"[\w.-]+(?:/(?P<segments>\d{1,9}))?\s+(?P<signals>\d{1,9})"
    rf"(?:\s+(?P<rate>{DECIMAL})(?:/\S+)?(?:\s+(?P<frames>\d{{1,18}})(?:\s+(?P<start>.*))?)?)?"
)
SEGMENT_LINE = re.compile(r"(?P<name>\S+)\s+(?P<frames>\d{1,18})")
SIGNAL_LINE = re.compile(
    r"(?P<file>\S+)\s+(?P<format>\d{1,3})(?:x(?P<samples>\d{1,6}))?(?::(?P<skew>\d{1,9}))?"
    r"(?:\+(?P<offset>\d{1,12}))?"
    rf"(?:\s+(?P<gain>{DECIMAL})(?:\((?P<baseline>-?\d{{1,12}})\))?(?:/(?P<unit>\S*))?"
    # Resolution, zero, then first value, checksum and block size.
    r"(?:\s+\d+(?:\s+(?P<zero>-?\d{1,12})(?:\s+-?\d+){0,3})?)?(?:\s+(?P<label>.*))?)?"
)


@dataclass(frozen=True)
class Signal:
    file: str
    format: int
    samples: int  # in each frame
    skew: int  # the frames by which it is stored late
    offset: int  # where the samples begin in the file
    gain: float  # counts for each physical unit
    calibrated: bool
    baseline: int
    unit: str
    label: str


@dataclass(frozen=True)
class Header:
    """It lists either signals or segments."""

    frame_rate_hz: float
    frames: int | None
    start: datetime | None
    signals: tuple[Signal, ...]
    segments: tuple[tuple[str, int], ...]  # names and frames


def looks_like_header(text: str) -> bool:
    """Whether a file that begins with this text is a header. Rows of numbers are not."""
    lines = [line for line in map(str.strip, text.splitlines()) if _says_something(line)]
    if not (lines and RECORD_LINE.fullmatch(lines[0])):
        return False
    return len(lines) == 1 or bool(re.match(r"\S*[A-Za-z_~]\S*\s+\d+([x:+\s]|$)|\d+\s+\d+$", lines[1]))


def read_header(path: Path) -> Header:
    first, *rest = _lines(path) or [""]
    record = _parse(RECORD_LINE, first)
    segments, signals = int(record["segments"] or 0), int(record["signals"])
    rate_hz = float(record["rate"] or DEFAULT_FRAME_RATE_HZ)
    if signals > MOST_CHANNELS:
        raise InputError(f"the WFDB header lists {signals:,} signals, and the limit is {MOST_CHANNELS}")
    if segments > MOST_SEGMENTS:
        raise InputError(f"the WFDB header lists {segments:,} segments, and the limit is {MOST_SEGMENTS:,}")
    if not 0 < rate_hz < math.inf:
        raise InputError(f"the WFDB header gives a sampling rate of {rate_hz:g} Hz")
    if len(rest) < (segments or signals):
        kind = "segments" if segments else "signals"
        raise InputError(f"the WFDB header declares {segments or signals} {kind} but describes {len(rest)}")
    return Header(
        frame_rate_hz=rate_hz,
        frames=int(record["frames"] or 0) or None,
        start=_start(record["start"] or ""),
        signals=() if segments else tuple(map(_signal, rest[:signals], range(signals))),
        segments=tuple(map(_segment, rest[:segments])),
    )


def _lines(path: Path) -> list[str]:
    with closing(read_lines(path, most_characters=MOST_HEADER_CHARACTERS)) as lines:
        return [line for line in map(str.strip, lines) if _says_something(line)]


def _says_something(line: str) -> bool:
    return bool(line) and not line.startswith("#")


def _parse(pattern: re.Pattern[str], line: str) -> re.Match[str]:
    if match := pattern.fullmatch(" ".join(line.split())):
        return match
    raise InputError(f"the WFDB header's line {quoted(line)} cannot be read")


def _segment(line: str) -> tuple[str, int]:
    fields = _parse(SEGMENT_LINE, line)
    return fields["name"], int(fields["frames"])


def _signal(line: str, index: int) -> Signal:
    fields = _parse(SIGNAL_LINE, line)
    gain = float(fields["gain"] or 0)
    return Signal(
        file=fields["file"],
        format=int(fields["format"]),
        samples=int(fields["samples"] or 0) or 1,
        skew=int(fields["skew"] or 0),
        offset=int(fields["offset"] or 0),
        gain=gain or DEFAULT_GAIN,
        calibrated=bool(gain),
        baseline=int(fields["baseline"] or fields["zero"] or 0),
        unit=fields["unit"] or "mV",
        label=fields["label"] or f"signal {index}",
    )


def _start(text: str) -> datetime | None:
    """Local time. A time of day with no date places nothing, so it is no start."""
    match = re.fullmatch(r"(?:(?:(\d\d?):)?(\d\d?):)?(\d\d?(?:\.\d*)?) (\d\d?)/(\d\d?)/(\d{4})", text)
    if not match:
        return None
    hour, minute, second, day, month, year = match.groups("0")
    try:
        whole_minute = datetime(int(year), int(month), int(day), int(hour), int(minute))  # noqa: DTZ001
    except ValueError:
        return None
    return whole_minute + timedelta(seconds=float(second)) if whole_minute.year in YEARS else None
