"""A period's figures and status, where the sensor and a cuff may each have a say."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial

from algorithms.assessment.advice import LEAST_WEARABLE_NIGHTS
from algorithms.assessment.night import Night, Source
from algorithms.assessment.night_cuff import are_enough, is_clearly_high
from algorithms.assessment.posterior import Figure, Posterior, average
from algorithms.assessment.rules import (
    DIPPER_FROM_PERCENT,
    PRESERVED,
    REDUCED,
    Dipping,
    Flag,
    Verdict,
    estimated_verdict,
    hypertension_probability,
    measured_verdict,
)
from algorithms.assessment.summary import Summary, summarise
from algorithms.guidelines import Guideline

UNLIKE_REFERENCES = (
    "The figures are means over ambulatory studies and other nights, whose awake references differ."
)
OVERTAKEN = (
    "The night cuff's readings give no all-clear, since later nights may differ. Measure in sleep again."
)
CUFF_SPEAKS_FOR = timedelta(days=5)  # after its last night


def pool_nights(
    used: Sequence[Night], nights: Sequence[Night], guideline: Guideline
) -> tuple[Summary, list[str]]:
    """Both are oldest first. `nights` include those whose date another source stands for."""
    pooled, worn = _average(used), _of(Source.WEARABLE, used)
    verdict = estimated_verdict(pooled, guideline) if len(worn) >= LEAST_WEARABLE_NIGHTS else Verdict()
    studies, cuffed = _of(Source.AMBULATORY, used), _of(Source.NIGHT_CUFF, nights)
    found = estimated_verdict(_average(cuffed), guideline) if are_enough(cuffed) else Verdict()
    newest_is_high = bool(cuffed) and cuffed[-1].date >= used[-1].date and is_clearly_high(cuffed[-1])
    # No all-clear stands against what the night cuff found, except a later study's.
    checked = partial(
        _without_all_clear,
        dipping=found.dipping in REDUCED,
        hypertension=newest_is_high or found.nocturnal_hypertension == Flag.YES,
    )
    summary, notes, witnesses = summarise(pooled, checked(verdict), guideline), [], []
    if studies:
        measured = measured_verdict(_average(studies), guideline)
        is_earlier = bool(cuffed) and studies[-1].date < cuffed[-1].date
        witnesses.append((studies, checked(measured) if is_earlier else measured, "ambulatory readings"))
        notes += [UNLIKE_REFERENCES] * (len(studies) < len(used))
    if are_enough(cuffed):
        current = _if_still_so(found, cuffed[-1], _of(Source.WEARABLE, nights), guideline)
        witnesses.append((cuffed, checked(current), f"night cuff's readings up to {cuffed[-1].date}"))
        notes += [OVERTAKEN] * (current != found and not studies and not verdict.is_complete)
    for own, said, readings in witnesses:
        before, summary = summary.verdict, _fall_back(summary, summarise(_average(own), said, guideline))
        if set(own) != set(used):
            notes += _notes_on_mixing(before, said, summary.verdict, readings)
    return summary, notes


def _if_still_so(found: Verdict, last: Night, worn: Sequence[Night], guideline: Guideline) -> Verdict:
    """A night cuff's verdict, without an all-clear that the sensor's later nights have overtaken."""
    if not (later := [night for night in worn if night.date > last.date]):
        return found
    since, old = _average(later[-LEAST_WEARABLE_NIGHTS:]), later[-1].date - last.date > CUFF_SPEAKS_FOR
    return _without_all_clear(
        found,
        dipping=old or since.probability_below(Figure.DIP_PERCENT, DIPPER_FROM_PERCENT) > 0.5,
        hypertension=old or hypertension_probability(since, guideline) > 0.5,
    )


def _without_all_clear(verdict: Verdict, *, dipping: bool = False, hypertension: bool = False) -> Verdict:
    if dipping and verdict.dipping in PRESERVED:
        verdict = replace(verdict, dipping=Dipping.UNDETERMINED)
    return Verdict(verdict.dipping) if hypertension and verdict.nocturnal_hypertension == Flag.NO else verdict


def _of(source: Source, nights: Sequence[Night]) -> list[Night]:
    return [night for night in nights if night.usable and night.source == source]


def _average(nights: Sequence[Night]) -> Posterior:
    return average([night.belief for night in nights if night.belief])


def _fall_back(pooled: Summary, by_cuff: Summary) -> Summary:
    """What the pooled nights leave open, the cuff alone may settle, with its own probabilities."""
    study = by_cuff.verdict
    if pooled.verdict.dipping == Dipping.UNDETERMINED != study.dipping:
        verdict = replace(pooled.verdict, dipping=study.dipping)
        pooled = replace(pooled, verdict=verdict, class_probabilities=by_cuff.class_probabilities)
    if pooled.verdict.nocturnal_hypertension == Flag.UNDETERMINED != study.nocturnal_hypertension:
        verdict = replace(pooled.verdict, nocturnal_hypertension=study.nocturnal_hypertension)
        pooled = replace(pooled, verdict=verdict, hypertension_probability=by_cuff.hypertension_probability)
    agree = pooled.verdict.nocturnal_hypertension == study.nocturnal_hypertension
    isolated = study.isolated_nocturnal_hypertension
    if agree and pooled.verdict.isolated_nocturnal_hypertension == Flag.UNDETERMINED != isolated:
        verdict = replace(pooled.verdict, isolated_nocturnal_hypertension=isolated)
        pooled = replace(pooled, verdict=verdict, isolated_probability=by_cuff.isolated_probability)
    return pooled


def _notes_on_mixing(pooled: Verdict, by_cuff: Verdict, settled: Verdict, readings: str) -> list[str]:
    alone, notes = f"are those of the {readings} alone.", []
    if pooled.dipping != settled.dipping:
        notes.append(f"The dipping status and probabilities {alone}")
    elif by_cuff.dipping in (REDUCED if pooled.dipping in PRESERVED else PRESERVED):
        notes.append(f"The {readings} alone disagree on dipping: {by_cuff.dipping}.")
    flag = by_cuff.nocturnal_hypertension
    if pooled.nocturnal_hypertension != settled.nocturnal_hypertension:
        notes.append(f"The nocturnal hypertension status and probability {alone}")
    elif flag not in (pooled.nocturnal_hypertension, Flag.UNDETERMINED):
        notes.append(f"The {readings} alone disagree on nocturnal hypertension: {flag}.")
    if pooled.isolated_nocturnal_hypertension != settled.isolated_nocturnal_hypertension:
        notes.append(f"The isolated nocturnal hypertension status and probability {alone}")
    return notes
