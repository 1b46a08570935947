"""Recognises stored readings in a batch that was read in another time zone.

A cuff's export gives what its clock showed. The instant then depends on the zone that was assumed, so a
second import may put the same reading at another instant, and a different reading at the same one.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta, tzinfo
from datetime import timezone as fixed_offset
from zoneinfo import ZoneInfo

from algorithms.readings import CuffReading
from server.core.patients.models import Patient
from server.records.cuff import models

LARGEST_SHIFT = timedelta(days=2)  # between any two offsets

Key = tuple[datetime, float, float]  # the minute on some clock, systolic, diastolic


@dataclass(frozen=True)
class Stored:
    """A reading on record, as it is or as it was before a correction. Withdrawn ones count too."""

    time: datetime  # with its own offset
    systolic: float
    diastolic: float
    pulse: float | None
    zone: tzinfo
    zone_assumed: bool


@dataclass(frozen=True)
class Match:
    stored: Stored
    shift: timedelta  # from the new reading's instant to the stored one's
    clock: tzinfo  # on which the stored reading shows the new one's time


@dataclass(frozen=True)
class Aligned:
    readings: Sequence[CuffReading]  # in the order given; one that is on record has its stored minute
    warnings: Sequence[str] = ()


def align(patient: Patient, new: Sequence[CuffReading], kind: str) -> Aligned:
    stored = _stored_near(patient, new, kind) if new else []
    matches = _match(new, stored, patient.former_zones)
    shifted = [match for reading in new if (match := matches.get(_key(reading))) and match.shift]
    if not shifted:
        return Aligned(new)
    taken = {_key(match.stored) for match in matches.values()}
    # A study runs on one clock. So must a file whose new reading would else be mistaken for an old one.
    one_clock = kind == models.CuffReading.Kind.AMBULATORY or any(
        _key(reading) in taken and _key(reading) not in matches for reading in new
    )
    matched, readings = sorted(matches), []
    for reading in new:
        if match := matches.get(_key(reading)):
            time = reading.time.astimezone(UTC) + match.shift
            reading = replace(reading, time=time.astimezone(match.clock)) if match.shift else reading
        elif one_clock and reading.zone_assumed:
            neighbour = matches[matched[min(bisect_left(matched, _key(reading)), len(matched) - 1)]]
            if neighbour.shift:
                reading = replace(reading, time=reading.time.replace(tzinfo=neighbour.clock))
        readings.append(reading)
    return Aligned(readings, [_warning(shifted, any(_key(one) not in matches for one in new), one_clock)])


def _stored_near(patient: Patient, new: Sequence[CuffReading], kind: str) -> list[Stored]:
    times = [reading.time.astimezone(UTC) for reading in new]
    near = {"patient": patient, "time__range": (min(times) - LARGEST_SHIFT, max(times) + LARGEST_SHIFT)}
    columns = ("time", "utc_offset", "timezone", "systolic", "diastolic", "pulse")
    current = models.CuffReading.objects.filter(kind=kind, **near).order_by("created_at")
    earlier = models.CuffReadingVersion.objects.filter(reading__kind=kind, **near)
    rows = [
        *current.values_list(*columns, "zone_assumed"),
        *earlier.values_list(*columns, "reading__zone_assumed"),
    ]
    return [
        Stored(time.astimezone(clock), systolic, diastolic, pulse, ZoneInfo(name) if name else clock, assumed)
        for time, offset, name, systolic, diastolic, pulse, assumed in rows
        for clock in [fixed_offset(offset)]
    ]


def _match(new: Sequence[CuffReading], stored: Sequence[Stored], zones: Iterable[tzinfo]) -> dict[Key, Match]:
    """Pairs them one to one. Like readings can pair up by chance, so the way that pairs most goes first."""
    # The phone may have sent UTC, or a traveller's offset, while the cuff's clock showed the patient's zone.
    stated = [one for one in stored if not one.zone_assumed]
    assumed = [one for one in new if one.zone_assumed]
    ways: list[tuple[list[tuple[Key, Stored]], tzinfo | None]] = [
        (_by_clock(new, stored), None),
        (_by_instant(new, stored), None),
        *((_by_clock(assumed, stated, zone), zone) for zone in zones),
    ]
    matches: dict[Key, Match] = {}
    taken: set[Key] = set()
    for pairs, zone in sorted(ways, key=lambda way: len({key for key, _ in way[0]}), reverse=True):
        for key, one in sorted(pairs, key=lambda pair: pair[0] != _key(pair[1])):
            if key not in matches and _key(one) not in taken:
                matches[key] = Match(one, _key(one)[0] - key[0], zone or one.zone)
                taken.add(_key(one))
    return matches


def _by_instant(new: Sequence[CuffReading], stored: Sequence[Stored]) -> list[tuple[Key, Stored]]:
    known = {_key(one): one for one in stored}
    return [(key, known[key]) for key in map(_key, new) if key in known]


def _by_clock(
    new: Sequence[CuffReading], stored: Sequence[Stored], zone: tzinfo | None = None
) -> list[tuple[Key, Stored]]:
    """The stored readings are read on the clock of `zone`, or else each on its own."""
    known = defaultdict(list)
    for one in stored:
        known[_key(one, zone or one.time.tzinfo)].append(one)
    return [
        (_key(reading), one)
        for reading in new
        for one in known.get(_key(reading, reading.time.tzinfo), ())
        if _may_be_same(reading, one)
    ]


def _may_be_same(reading: CuffReading, stored: Stored) -> bool:
    """Two stated offsets are both believed, and a pulse or seconds that differ show another reading."""
    seconds, pulses = {reading.time.second, stored.time.second} - {0}, {reading.pulse, stored.pulse} - {None}
    return (reading.zone_assumed or stored.zone_assumed) and len(seconds) < 2 and len(pulses) < 2


def _key(reading: CuffReading | Stored, clock: tzinfo | None = UTC) -> Key:
    minute = reading.time.astimezone(clock).replace(second=0, microsecond=0, tzinfo=None)
    return minute, reading.systolic, reading.diastolic


def _warning(shifted: Sequence[Match], any_new: bool, one_clock: bool) -> str:
    zones = ", ".join(sorted({str(match.clock) for match in shifted}))
    warning = (
        f"{len(shifted)} of its readings {'is' if len(shifted) == 1 else 'are'} on record already in another "
        f"time zone ({zones}), and the stored times were kept"
    )
    if not any_new:
        return warning
    return f"{warning}; the others were read in {'that zone too' if one_clock else 'the zone of this import'}"
