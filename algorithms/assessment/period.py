"""Pools the nights of a period into one assessment."""

from collections.abc import Sequence
from dataclasses import dataclass

from algorithms.assessment.advice import LEAST_WEARABLE_NIGHTS, advise
from algorithms.assessment.belief import average
from algorithms.assessment.night import Night, Source
from algorithms.assessment.rules import PRESERVED, Dipping, Flag, Verdict, estimated_verdict, measured_verdict
from algorithms.assessment.summary import Summary, summarise
from algorithms.calibration.pooling import Tracking
from algorithms.guidelines import Guideline


@dataclass(frozen=True)
class Assessment:
    nights_used: int
    tracking: Tracking
    advice: tuple[str, ...]
    summary: Summary
    guideline: Guideline
    notes: tuple[str, ...] = ()


def assess_period(nights: Sequence[Night], guideline: Guideline) -> Assessment:
    nights = sorted(nights, key=lambda night: (night.date, night.source))
    beliefs = [night.belief for night in nights if night.belief]
    measured = [night.belief for night in nights if night.belief and night.source == Source.AMBULATORY]
    tracking = _latest_tracking(nights)
    if not beliefs:
        return Assessment(0, tracking, tuple(advise(nights, tracking, Verdict())), Summary(), guideline)
    pooled, wearable_count = average(beliefs), len(beliefs) - len(measured)
    verdict = estimated_verdict(pooled, guideline) if wearable_count >= LEAST_WEARABLE_NIGHTS else Verdict()
    notes: list[str] = []
    if measured:
        by_cuff = measured_verdict(average(measured), guideline)
        notes = _notes_on_mixing(verdict, by_cuff) if wearable_count else []
        verdict = _fall_back(verdict, by_cuff)
    advice = tuple(advise(nights, tracking, verdict))
    return Assessment(
        len(beliefs), tracking, advice, summarise(pooled, verdict, guideline), guideline, tuple(notes)
    )


def _latest_tracking(nights: Sequence[Night]) -> Tracking:
    """Each night's tracking already rests on all the evidence, so the newest usable one is taken."""
    calibrated = sorted((night for night in nights if night.tracking), key=lambda night: night.usable)
    return (calibrated[-1].tracking if calibrated else None) or Tracking.UNPROVEN


def _fall_back(pooled: Verdict, by_cuff: Verdict) -> Verdict:
    """What the pooled nights leave open, a valid ambulatory study settles."""
    return Verdict(
        (by_cuff if pooled.dipping == Dipping.UNDETERMINED else pooled).dipping,
        (by_cuff if pooled.nocturnal_hypertension == Flag.UNDETERMINED else pooled).nocturnal_hypertension,
    )


def _notes_on_mixing(pooled: Verdict, by_cuff: Verdict) -> list[str]:
    notes = [
        "The figures are means over wearable nights and ambulatory studies, whose awake references differ."
    ]
    if pooled.dipping == Dipping.UNDETERMINED:
        notes.append("The dipping status is that of the ambulatory readings alone.")
    elif (pooled.dipping in PRESERVED) != (by_cuff.dipping in PRESERVED):
        notes.append(f"The ambulatory readings alone disagree on dipping: {by_cuff.dipping}.")
    if pooled.nocturnal_hypertension == Flag.UNDETERMINED:
        notes.append("The nocturnal hypertension status is that of the ambulatory readings alone.")
    elif pooled.nocturnal_hypertension != by_cuff.nocturnal_hypertension:
        flag = by_cuff.nocturnal_hypertension
        notes.append(f"The ambulatory readings alone disagree on nocturnal hypertension: {flag}.")
    return notes
