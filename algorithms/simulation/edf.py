"""Renders a course as a device's EDF, a stretch at a time. (edfio would hold the whole night in memory.)"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
from numpy.random import Generator

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.simulation.beats import draw_beats
from algorithms.simulation.course import Course
from algorithms.simulation.devices import DEVICES
from algorithms.simulation.sensors import Channel, Device, Flaws
from algorithms.simulation.stretch import Stretch, stretches

RATE_RANGE_HZ = (50, 5000)
YEAR_RANGE = (1985, 2084)  # all that EDF's two-digit year can say
DEAD_CHANNEL_CHANCE = 0.3  # that one of a device's fragile channels is dead for the night
DEAD_NOISE_SHARE = 0.002  # of its range: a sensor off the skin still has its amplifier's noise
DIGITAL_MIN, DIGITAL_MAX = -32768, 32767
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
USUAL_FLAWS = Flaws()


def write_edf(
    path: Path,
    course: Course,
    *,
    device: DeviceKind,
    timezone: ZoneInfo,
    rate_hz: int,
    rng: Generator,
    flaws: Flaws = USUAL_FLAWS,
) -> None:
    """EDF has no offset, so the header holds the start on the clock of `timezone`."""
    start = course.start.astimezone(timezone)
    for name, value, (low, high) in (
        ("rate in Hz", rate_hz, RATE_RANGE_HZ),
        ("year", start.year, YEAR_RANGE),
    ):
        if not low <= value <= high:
            raise InputError(f"the {name} must be from {low} to {high}, not {value}")
    beats = draw_beats(course, rng)
    channels = _channels(DEVICES[device], course, flaws, rng)
    with path.open("wb") as file:
        file.write(_header(channels, start, int(course.seconds), rate_hz))
        for stretch in stretches(course, beats, rate_hz=rate_hz, noise=flaws.noise, rng=rng):
            file.write(_records(channels, stretch, rate_hz))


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


def _records(channels: Sequence[Channel], stretch: Stretch, rate_hz: int) -> bytes:
    """Data records of one second each."""
    records = np.empty((len(stretch.time_s) // rate_hz, len(channels), rate_hz), dtype="<i2")
    for index, channel in enumerate(channels):
        low, high = channel.limits
        digital = (channel.signal(stretch) - low) * ((DIGITAL_MAX - DIGITAL_MIN) / (high - low)) + DIGITAL_MIN
        records[:, index] = np.rint(digital).clip(DIGITAL_MIN, DIGITAL_MAX).reshape(-1, rate_hz)
    return records.tobytes()


def _header(channels: Sequence[Channel], start: datetime, seconds: int, rate_hz: int) -> bytes:
    def each(width: int, values: Sequence[object]) -> list[tuple[int, object]]:
        return [(width, value) for value in values]

    count = len(channels)
    fields = [
        (8, 0),
        (80, "X X X Simulated_patient"),
        (80, f"Startdate {start.day:02}-{MONTHS[start.month - 1]}-{start.year} X X Nightpulse_simulator"),
        *each(8, [f"{start:%d.%m.%y}", f"{start:%H.%M.%S}", 256 * (count + 1)]),
        (44, ""),
        *each(8, [seconds, 1]),
        (4, count),
        *each(16, [channel.label for channel in channels]),
        *each(80, ["simulated"] * count),
        *each(8, [channel.unit for channel in channels]),
        *each(8, [channel.limits[0] for channel in channels]),
        *each(8, [channel.limits[1] for channel in channels]),
        *each(8, [DIGITAL_MIN] * count + [DIGITAL_MAX] * count),
        *each(80, [""] * count),
        *each(8, [rate_hz] * count),
        *each(32, [""] * count),
    ]
    return "".join(str(value).ljust(width) for width, value in fields).encode("ascii")
