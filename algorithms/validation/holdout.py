"""Keeps the readings that calibrate apart from the readings that are scored."""

from collections.abc import Sequence
from dataclasses import replace
from math import nan

import numpy as np

from algorithms.assessment.analysis import Analysis, analyse
from algorithms.assessment.night import Night, Source
from algorithms.assessment.night_cuff import reading_key
from algorithms.calibration.wear import MINUTE_S
from algorithms.evidence import Evidence
from algorithms.readings import AmbulatoryStudy, CuffReading
from algorithms.windows import STEP_S, Mask

SAME_MOMENT_S = STEP_S  # no cuff measures twice this fast, so the values need not match
REPEAT_REACH_S = 3 * MINUTE_S  # a copy may drop the seconds, or carry the phone's time for the cuff's
ROUNDING_STEPS_MMHG = (0.1, 1, 2, 5)  # exports, displays, manual gauges and notes kept by hand


def calibrating_with(evidence: Evidence, readings: Sequence[CuffReading]) -> Evidence:
    """Readings marked asleep or awake join as an ambulatory study, and the others as home readings."""
    marked = tuple(reading for reading in readings if reading.asleep is not None)
    home = [*evidence.cuff_readings, *(reading for reading in readings if reading.asleep is None)]
    studies = (AmbulatoryStudy("reference", marked),) if marked else ()
    return replace(
        evidence,
        cuff_readings=tuple(sorted(home, key=lambda reading: reading.time)),
        ambulatory_studies=evidence.ambulatory_studies + studies,
    )


def analyse_without_asleep_readings(evidence: Evidence, nights: Sequence[Night]) -> Analysis:
    """They leave the evidence itself, so they reach neither the calibration nor the search for changes.

    The night cuff's among `nights` name the home readings that an earlier analysis judged to be asleep.
    """
    in_studies = [reading for study in evidence.ambulatory_studies for reading in study.readings]
    hidden = {key for night in nights if night.source == Source.NIGHT_CUFF for key in night.input_keys}
    hidden |= {reading_key(reading) for reading in in_studies if reading.asleep is not False}
    hidden |= {reading_key(reading) for reading in evidence.cuff_readings if reading.asleep}
    studies = tuple(
        replace(study, readings=tuple(map(_blanked_unless_awake, study.readings)))
        for study in evidence.ambulatory_studies
    )
    while True:
        home = tuple(reading for reading in evidence.cuff_readings if reading_key(reading) not in hidden)
        analysis = analyse(replace(evidence, cuff_readings=home, ambulatory_studies=studies))
        if not analysis.night_readings:  # some may be new, or lie in sleep now that its ends have moved
            return analysis
        hidden |= set(map(reading_key, analysis.night_readings))


def _blanked_unless_awake(reading: CuffReading) -> CuffReading:
    """Its mark stays, as a diary would: the marks date the study, and say when the patient slept."""
    return reading if reading.asleep is False else CuffReading(reading.time, nan, nan, asleep=reading.asleep)


def find_calibrating(reference: Sequence[CuffReading], evidence: Evidence) -> tuple[Mask, Mask]:
    """Which reference readings are in the evidence as they stand, and which may be there as a copy."""
    known = [*evidence.cuff_readings, *(r for study in evidence.ambulatory_studies for r in study.readings)]
    known.sort(key=lambda reading: reading.time.timestamp())
    known_s = np.array([reading.time.timestamp() for reading in known])
    exact, repeated = np.zeros((2, len(reference)), dtype=bool)
    for index, reading in enumerate(reference):
        time_s = reading.time.timestamp()
        first = np.searchsorted(known_s, time_s - REPEAT_REACH_S)
        close = known[first : np.searchsorted(known_s, time_s + REPEAT_REACH_S, side="right")]
        exact[index] = any(_identity(reading) == _identity(other) for other in close)
        repeated[index] = any(_may_repeat(reading, other) for other in close)
    return exact, repeated


def _identity(reading: CuffReading) -> tuple[float, float, float]:
    return reading.time.timestamp(), reading.systolic, reading.diastolic


def _may_repeat(one: CuffReading, other: CuffReading) -> bool:
    if abs(one.time.timestamp() - other.time.timestamp()) < SAME_MOMENT_S:
        return True
    return _rounds_to(one, other) or _rounds_to(other, one)


def _rounds_to(precise: CuffReading, coarse: CuffReading) -> bool:
    """Being merely close is not enough: to drop all such readings would handicap the baselines."""
    values = np.array([precise.systolic, precise.diastolic])
    shown = np.array([coarse.systolic, coarse.diastolic])
    return (
        np.array_equal(values, shown)
        or np.array_equal(np.floor(values), shown)
        or any(
            np.allclose(np.round(shown / step) * step, shown) and np.allclose(values, shown, atol=step / 2)
            for step in ROUNDING_STEPS_MMHG
        )
    )
