"""What each night measured by itself, in series within which like is compared with like.

Nothing here rests on the calibration, which can only be done once the changes are known.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from math import exp, hypot
from statistics import median

from algorithms.assessment.change import USUAL_SCATTER
from algorithms.assessment.night import Night, Source, night_date
from algorithms.assessment.posterior import Figure
from algorithms.assessment.sleep_changes import timing_ratio
from algorithms.assessment.wearable import LEAST_SLEEP_S
from algorithms.calibration.cuffs import Cuffs, anchors_of, awake_reference
from algorithms.calibration.fit import LARGEST_RISE_IN_SLEEP
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.observations import signal_of
from algorithms.calibration.sleep import Episode, Sleep
from algorithms.windows import STEP_S

ONE_SITTING_SCATTER = 1.3  # against the level of an evening and a morning together
POSSIBLE_RISE_MMHG = tuple(NOMINAL_SLOPE_MMHG * (exp(sign * LARGEST_RISE_IN_SLEEP) - 1) for sign in (-1, 1))


@dataclass(frozen=True)
class Measure:
    """In mmHg, and the higher the worse. A timing is taken at a gain of 1."""

    instrument: str
    name: str
    usual_scatter: float


Series = dict[Measure, dict[date, float]]
Values = Iterator[tuple[Measure, float]]


def night_series(episodes: Sequence[Episode], cuffs: Cuffs, studies: Sequence[Night]) -> Series:
    series: Series = defaultdict(dict)
    # Of two sleeps on one date the longer counts.
    for episode in sorted(episodes, key=lambda episode: episode.slept.sum()):
        if episode.sleep and episode.slept.sum() * STEP_S >= LEAST_SLEEP_S:
            day = night_date(episode.sleep.onset_s, episode.wear.recordings[0].timezone)
            for measure, value in _wearable(episode, episode.sleep, cuffs):
                series[measure][day] = value
    for study in studies:
        if study.belief:
            for measure, value in _by_cuff(study):
                series[measure].setdefault(study.date, value)
    return dict(series)


def _wearable(episode: Episode, sleep: Sleep, cuffs: Cuffs) -> Values:
    """The home cuff is one instrument whichever device is worn. Mornings may differ from evenings."""
    systolic_sd, diastolic_sd, fall_sd = USUAL_SCATTER[Source.WEARABLE][:3].tolist()
    device, rise = _rise_in_sleep(episode, sleep)
    if tracked := POSSIBLE_RISE_MMHG[0] < rise < POSSIBLE_RISE_MMHG[1]:
        yield Measure(device, "rise in sleep", fall_sd), rise
    if (anchors := anchors_of(episode, cuffs)) is None:
        return
    reference = awake_reference(anchors.take(anchors.resting), episode)
    evening = reference.time_s <= sleep.onset_s
    for name, sitting in (("evening", evening), ("morning", ~evening)):
        if sitting.any():
            measure = Measure("home cuff", name, ONE_SITTING_SCATTER * systolic_sd)
            yield measure, median(reference.systolic[sitting].tolist())
    if evening.any() and not evening.all():
        level = median(reference.systolic.tolist())
        yield Measure("home cuff", "systolic", systolic_sd), level
        yield Measure("home cuff", "diastolic", diastolic_sd), median(reference.diastolic.tolist())
        if tracked:
            yield Measure(device, "asleep", hypot(systolic_sd, fall_sd)), level + rise


def _rise_in_sleep(episode: Episode, sleep: Sleep) -> tuple[str, float]:
    """And its instrument. The ends of a recording may hold part of the dip, so they count as another."""
    device = episode.wear.device.value
    if ratio := timing_ratio(episode, sleep):
        return device, NOMINAL_SLOPE_MMHG * (1 / ratio - 1)
    return f"{device}, against its ends", float(signal_of(episode).values[episode.slept].mean())


def _by_cuff(night: Night) -> Values:
    """A night cuff's evening and morning are the home cuff's, as beside any sensor."""
    assert night.belief
    systolic, diastolic, asleep = night.belief.mean[0, : Figure.ASLEEP_DIASTOLIC].tolist()
    systolic_sd, diastolic_sd, fall_sd = USUAL_SCATTER[night.source][:3].tolist()
    if night.source == Source.AMBULATORY or not night.shortfalls:
        awake = night.source if night.source == Source.AMBULATORY else "home cuff"
        yield Measure(awake, "systolic", systolic_sd), systolic
        yield Measure(awake, "diastolic", diastolic_sd), diastolic
    if night.has_dip:
        yield Measure(night.source, "rise in sleep", fall_sd), asleep - systolic
    yield Measure(night.source, "asleep", hypot(systolic_sd, fall_sd)), asleep
