"""The assessment of the patient as they are now, and that of a period which someone asks for."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from algorithms.assessment.advice import LEAST_WEARABLE_NIGHTS, advise, advise_on_home, advise_on_signs
from algorithms.assessment.measured import (
    SITTING,
    CuffMean,
    home_mean,
    last_home_status,
    newest_readings,
    since_rise,
)
from algorithms.assessment.night import Night, Source
from algorithms.assessment.night_cuff import are_enough
from algorithms.assessment.period import Assessment, UnusableNights, assess_period, calibration_of
from algorithms.assessment.posterior import Figure
from algorithms.assessment.rules import Flag, Verdict
from algorithms.assessment.signs import signs_in
from algorithms.change_points import Basis, ChangePoint
from algorithms.guidelines import Guideline
from algorithms.readings import CuffReading

NEWEST_NIGHTS = 4
REPEATEDLY_UNUSABLE = 3  # of those
SMALL_HOURS = range(1, 5)


def assess_current(
    nights: Sequence[Night],
    changes: Sequence[ChangePoint],
    resting: Sequence[CuffReading],
    guideline: Guideline,
    *,
    today: date,
    days: int | None = None,
) -> Assessment:
    """From the latest change on. With `days`, over at most so many up to the newest night."""
    nights = sorted((night for night in nights if not night.excluded), key=lambda night: night.date)
    newest = newest_night([night.date for night in nights], today=today)
    recent = [night for night in nights if newest and night.date >= _first_of(days, newest)]
    change = _latest(changes, today)
    start = change.settled if change else date.min
    used = [night for night in recent if night.date >= start]
    passed = [night for night in nights if start <= night.date < recent[0].date]
    if _suffice(passed):
        change = None  # it had its status, further back than the figures reach
    since = [reading for reading in resting if _evening(reading) >= start]
    since = newest_readings(since, days) if days else since
    risen = since_rise(since)
    pooled = _with_home(used, risen, guideline)
    if len(risen) < len(since) and pooled.last_night and pooled.last_night < _evening(risen[0]):
        pooled = _overtaken(pooled)
    # What is known of the sensor, of oxygen and of the rhythm outlasts a change.
    pooled = replace(pooled, signs=signs_in(recent))
    tracking, recalibration = calibration_of(recent)
    advice = advise(used, tracking, pooled.summary.verdict, change)
    before = _last_known(pooled, nights, used, changes, change, days)
    detected = change is not None and change.basis == Basis.DETECTED
    return replace(
        pooled,
        tracking=tracking,
        recalibration=recalibration,
        advice=_advice(advice, pooled),
        change=change,
        last_known=before,
        has_worsened=bool(detected and before and _is_higher([*passed, *used], before)),
        unusable_nights=_unusable(recent),
    )


def assess_asked(
    nights: Sequence[Night],
    changes: Sequence[ChangePoint],
    resting: Sequence[CuffReading],
    guideline: Guideline,
) -> Assessment:
    """Pools all that it is given, and notes each change that lies within."""
    pooled = _with_home(nights, resting, guideline)
    dates = [*(night.date for night in nights if night.usable), *map(_evening, resting)]
    inside = [
        change for change in changes if dates and min(dates) < change.settled and change.date <= max(dates)
    ]
    notes = (*dict.fromkeys(map(_note_on, inside)), *pooled.notes)
    return replace(pooled, notes=notes, advice=_advice(pooled.advice, pooled))


def last_known_at_home(
    resting: Sequence[CuffReading], changes: Sequence[ChangePoint], guideline: Guideline, *, days: int
) -> CuffMean | None:
    """The newest mean with a status, though it lie before a change or in its settling days."""
    for start in sorted({date.min, *(change.date for change in changes)}, reverse=True):
        if mean := last_home_status([one for one in resting if _evening(one) >= start], guideline, days):
            return mean
        resting = [one for one in resting if _evening(one) < start]
    return None


def newest_night(dates: Sequence[date], *, today: date) -> date | None:
    """A night in the future has a wrong clock, and must not push the real ones out of view."""
    return max([day for day in dates if day <= today] or dates, default=None)


def _first_of(days: int | None, last: date) -> date:
    return last - timedelta(days=days - 1) if days else date.min


def _evening(reading: CuffReading) -> date:
    """A morning's reading belongs to the night before it."""
    return (reading.time - timedelta(hours=12)).date()


def _latest(changes: Sequence[ChangePoint], day: date) -> ChangePoint | None:
    """Of those that have begun by then, the one that settles last."""
    begun = (change for change in changes if change.date <= day)
    return max(begun, key=lambda change: (change.settled, change.basis == Basis.MEDICATION), default=None)


def _with_home(nights: Sequence[Night], resting: Sequence[CuffReading], guideline: Guideline) -> Assessment:
    pooled = assess_period(nights, guideline)
    return replace(pooled, home=home_mean(resting, guideline), notes=(*pooled.notes, *_doubts(resting)))


def _overtaken(pooled: Assessment) -> Assessment:
    """Nights from before a clear rise at home are no all-clear."""
    verdict = pooled.summary.verdict
    if verdict.nocturnal_hypertension != Flag.NO:
        return pooled
    note = "Pressure at home has risen since the last night, so nocturnal hypertension is not ruled out."
    summary = replace(pooled.summary, verdict=Verdict(verdict.dipping))
    return replace(pooled, summary=summary, notes=(note, *pooled.notes))


def _doubts(resting: Sequence[CuffReading]) -> list[str]:
    """Readings in sleep that nothing marks as such would make the home mean look better than it is."""
    by_night = defaultdict(list)
    for one in resting:
        if one.asleep is None and one.time.hour in SMALL_HOURS:
            by_night[_evening(one)].append(one.time)
    count = sum(len(times) for times in by_night.values() if max(times) - min(times) >= SITTING / 2)
    if not count:
        return []
    return [
        f"{count} home readings from {SMALL_HOURS.start} to {SMALL_HOURS.stop} a.m. count as waking ones. "
        "If the cuff took them in sleep, mark them asleep or keep a sleep diary."
    ]


def _advice(on_nights: Sequence[str], pooled: Assessment) -> tuple[str, ...]:
    return (*advise_on_home(pooled.home, pooled.guideline), *advise_on_signs(pooled.signs), *on_nights)


def _suffice(nights: Sequence[Night]) -> bool:
    usable = Counter(night.source for night in nights if night.usable)
    return (
        usable[Source.WEARABLE] >= LEAST_WEARABLE_NIGHTS or Source.AMBULATORY in usable or are_enough(nights)
    )


def _last_known(
    pooled: Assessment,
    nights: Sequence[Night],
    used: Sequence[Night],
    changes: Sequence[ChangePoint],
    change: ChangePoint | None,
    days: int | None,
) -> Assessment | None:
    """The assessment as it stood when there were last enough nights, while today's leaves a status open."""
    if pooled.summary.verdict.is_complete or (_suffice(used) and not change):
        return None
    usable = [night for night in nights if night.usable]
    while usable:
        last = usable[-1].date
        earlier = _latest(changes, last)
        first = max(_first_of(days, last), earlier.settled if earlier else date.min)
        then = [night for night in usable if night.date >= first]
        if _suffice(then) and not (change and last >= change.date):
            known = assess_period(then, pooled.guideline)
            return None if known.summary.verdict == Verdict() else known
        usable.pop()
    return None


def _is_higher(nights: Sequence[Night], before: Assessment) -> bool:
    since = assess_period(nights, before.guideline)
    now, then = (one.summary.estimates.get(Figure.ASLEEP_SYSTOLIC) for one in (since, before))
    return bool(now and then and now.value > then.value)


def _unusable(nights: Sequence[Night]) -> UnusableNights | None:
    newest = nights[-NEWEST_NIGHTS:]
    failed = [night for night in newest if not night.usable]
    if len(failed) < REPEATEDLY_UNUSABLE:
        return None
    ((cause, _),) = Counter(night.shortfalls[0] for night in reversed(failed)).most_common(1)
    return UnusableNights(len(failed), len(newest), cause)


def _note_on(change: ChangePoint) -> str:
    what = "A change of medication" if change.basis == Basis.MEDICATION else "A change detected"
    return f"{what} on {change.date} lies within this period, so the figures mix before and after."
