"""Renders a course as a device's EDF, a stretch at a time. (edfio would hold the whole night in memory.)"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.simulation.beats import draw_beats
from algorithms.simulation.course import Course
from algorithms.simulation.devices import DEVICES, glasses
from algorithms.simulation.recorder import Pauses, Recorder
from algorithms.simulation.sensors import Channel, Device, Flaws
from algorithms.simulation.stretch import Stretch, stretches
from algorithms.simulation.waves import Samples

RATE_RANGE_HZ = (50, 5000)
YEAR_RANGE = (1985, 2084)  # all that EDF's two-digit year can say
DEAD_CHANNEL_CHANCE = 0.3  # that one of a device's fragile channels is dead for the night
DEAD_NOISE_SHARE = 0.002  # of its range: a sensor off the skin still has its amplifier's noise
DIGITAL_MIN, DIGITAL_MAX = -32768, 32767
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
USUAL_FLAWS = Flaws()
RECORDERS = {DeviceKind.GLASSES: glasses.RECORDER}  # the others sample all channels alike, and never sleep
ONSET_SAMPLES = 8  # in EDF+, a further signal gives each record's time as text

Records = NDArray[np.int16]  # a row for each second


def write_edf(
    path: Path,
    course: Course,
    *,
    device: DeviceKind,
    timezone: ZoneInfo,
    rate_hz: int,
    rng: Generator,
    flaws: Flaws = USUAL_FLAWS,
    pauses: Pauses = Pauses.GAPS,
) -> None:
    """EDF has no offset, so the header holds the start on the clock of `timezone`.

    `rate_hz` is that of the device's fastest channels. `pauses` matters only to a device that sleeps.
    """
    start = course.start.astimezone(timezone)
    for name, value, (low, high) in (
        ("rate in Hz", rate_hz, RATE_RANGE_HZ),
        ("year", start.year, YEAR_RANGE),
    ):
        if not low <= value <= high:
            raise InputError(f"the {name} must be from {low} to {high}, not {value}")
    beats = draw_beats(course, rng)
    channels = _channels(DEVICES[device], course, flaws, rng)
    recorder = RECORDERS.get(device, Recorder())
    rates_hz = [recorder.rate_hz(channel.label, rate_hz) for channel in channels]
    asleep = recorder.asleep(int(course.seconds)) & (pauses is not Pauses.NONE)
    has_gaps = pauses is Pauses.GAPS and bool(asleep.any())
    blocks = (
        np.hstack([_render(*each, stretch, rate_hz) for each in zip(channels, rates_hz, strict=True)])
        for stretch in stretches(course, beats, rate_hz=rate_hz, noise=flaws.noise, rng=rng)
    )
    with path.open("wb") as file:
        file.write(_header(channels, rates_hz, start, int(np.sum(~(asleep & has_gaps))), has_gaps=has_gaps))
        stored = (
            _with_gaps(blocks, asleep) if has_gaps else _filled(blocks, asleep, channels, rates_hz, pauses)
        )
        file.writelines(records.tobytes() for records in stored)


def _channels(device: Device, course: Course, flaws: Flaws, rng: Generator) -> list[Channel]:
    channels = device.put_on(course, flaws, rng)
    dead = flaws.dead_channels
    if dead is None:
        unlucky = device.fragile_channels and rng.random() < DEAD_CHANNEL_CHANCE
        dead = (str(rng.choice(device.fragile_channels)),) if unlucky else ()
    return [_dead(channel) if channel.label in dead else channel for channel in channels]


def _dead(channel: Channel) -> Channel:
    low, high = channel.limits
    sd = DEAD_NOISE_SHARE * (high - low)
    return replace(channel, signal=lambda stretch: stretch.noise(sd) + np.float32((low + high) / 2))


def _render(channel: Channel, rate_hz: int, stretch: Stretch, stretch_rate_hz: int) -> Records:
    if rate_hz != stretch_rate_hz:
        time_s = stretch.time_s[0] + np.arange(len(stretch.time_s) // stretch_rate_hz * rate_hz) / rate_hz
        breath = np.interp(time_s, stretch.time_s, stretch.breath).astype(np.float32)
        stretch = replace(stretch, time_s=time_s, breath=breath)
    return _digitise(channel, channel.signal(stretch)).reshape(-1, rate_hz)


def _digitise(channel: Channel, values: Samples) -> Records:
    low, high = channel.limits
    digital = (values - low) * ((DIGITAL_MAX - DIGITAL_MIN) / (high - low)) + DIGITAL_MIN
    return np.asarray(np.rint(digital).clip(DIGITAL_MIN, DIGITAL_MAX), dtype="<i2")


def _with_gaps(blocks: Iterable[Records], asleep: NDArray[np.bool_]) -> Iterator[Records]:
    """Only the waking seconds, each with its time."""
    first = 0
    for records in blocks:
        awake = np.flatnonzero(~asleep[first : first + len(records)])
        onsets = np.array([f"+{first + row}\x14\x14" for row in awake], dtype=f"S{2 * ONSET_SAMPLES}")
        yield np.hstack([records[awake], onsets.view("<i2").reshape(-1, ONSET_SAMPLES)])
        first += len(records)


def _filled(
    blocks: Iterable[Records],
    asleep: NDArray[np.bool_],
    channels: Sequence[Channel],
    rates_hz: Sequence[int],
    pauses: Pauses,
) -> Iterator[Records]:
    """Every second, with zeros or held values in the sleeping ones."""
    zeros = np.concatenate([_digitise(channel, np.zeros(1, np.float32)) for channel in channels])
    first, latest, last_columns = 0, zeros, np.cumsum(rates_hz) - 1
    for records in blocks:
        for row in np.flatnonzero(asleep[first : first + len(records)]):
            held = records[row - 1, last_columns] if row else latest
            records[row] = np.repeat(held if pauses is Pauses.HELD else zeros, rates_hz)
        yield records
        first, latest = first + len(records), records[-1, last_columns]


def _header(
    channels: Sequence[Channel], rates_hz: Sequence[int], start: datetime, records: int, *, has_gaps: bool
) -> bytes:
    def each(width: int, values: Sequence[object]) -> list[tuple[int, object]]:
        return [(width, value) for value in values]

    signals = [(channel.label, channel.unit, *channel.limits) for channel in channels]
    if has_gaps:
        signals, rates_hz = [*signals, ("EDF Annotations", "", -1, 1)], [*rates_hz, ONSET_SAMPLES]
    labels, units, lows, highs = zip(*signals, strict=True)
    count = len(signals)
    fields = [
        (8, 0),
        (80, "X X X Simulated_patient"),
        (80, f"Startdate {start.day:02}-{MONTHS[start.month - 1]}-{start.year} X X Nightpulse_simulator"),
        *each(8, [f"{start:%d.%m.%y}", f"{start:%H.%M.%S}", 256 * (count + 1)]),
        (44, "EDF+D" if has_gaps else ""),
        *each(8, [records, 1]),
        (4, count),
        *each(16, labels),
        *each(80, ["simulated"] * len(channels) + [""] * has_gaps),
        *each(8, units),
        *each(8, lows),
        *each(8, highs),
        *each(8, [DIGITAL_MIN] * count + [DIGITAL_MAX] * count),
        *each(80, [""] * count),
        *each(8, rates_hz),
        *each(32, [""] * count),
    ]
    return "".join(str(value).ljust(width) for width, value in fields).encode("ascii")
