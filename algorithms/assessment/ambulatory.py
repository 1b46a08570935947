"""Turns ambulatory cuff studies into Nights. Their figures are measured means, with sampling error."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, tzinfo

import numpy as np

from algorithms.assessment.ambulatory_metrics import ambulatory_metrics
from algorithms.assessment.measured import cuff_mean
from algorithms.assessment.night import (
    AwakeReference,
    Night,
    NightSpan,
    Shortfall,
    Source,
    night_date,
    zone_at,
)
from algorithms.assessment.posterior import Posterior, student_widening
from algorithms.calibration.cuffs import is_valid_ambulatory
from algorithms.calibration.physiology import CUFF_DIASTOLIC_SD, CUFF_SYSTOLIC_SD
from algorithms.calibration.wear import LONGEST_BREAK_S
from algorithms.evidence import Evidence
from algorithms.readings import AmbulatoryStudy, CuffReading
from algorithms.windows import Floats

LEAST_AWAKE, LEAST_ASLEEP = 8, 4
RECOMMENDED_AWAKE, RECOMMENDED_ASLEEP = 20, 7


def ambulatory_nights(evidence: Evidence) -> list[Night]:
    """One for each date. Files that hold the same night, whole or in part, are merged."""
    by_date: dict[date, list[AmbulatoryStudy]] = defaultdict(list)
    for study in evidence.ambulatory_studies:
        if study.readings:
            by_date[_date_of(study.readings, _zone_of(study, evidence))].append(study)
    return [_night(day, studies, evidence) for day, studies in by_date.items()]


def _zone_of(study: AmbulatoryStudy, evidence: Evidence) -> tzinfo:
    return zone_at(study.readings[0].time, study.timezone or evidence.timezone)


def _date_of(readings: Sequence[CuffReading], timezone: tzinfo) -> date:
    asleep_s = _main_sleep(readings)
    if not len(asleep_s):
        return night_date(float(np.median([reading.time.timestamp() for reading in readings])), timezone)
    return night_date(asleep_s[0], timezone)


def _main_sleep(readings: Sequence[CuffReading]) -> Floats:
    asleep_s = np.sort([reading.time.timestamp() for reading in readings if reading.asleep])
    return max(np.split(asleep_s, np.flatnonzero(np.diff(asleep_s) > LONGEST_BREAK_S) + 1), key=len)


def _span(readings: Sequence[CuffReading], timezone: tzinfo) -> NightSpan:
    """Sleep runs from its first reading to the first awake one after it, if the study saw those ends."""

    def local(time_s: float) -> datetime:
        return datetime.fromtimestamp(time_s, timezone)

    times_s, asleep_s = sorted(reading.time.timestamp() for reading in readings), _main_sleep(readings)
    worn = NightSpan(local(times_s[0]), local(times_s[-1]))
    if not len(asleep_s):
        return worn
    awake_s = (reading.time.timestamp() for reading in readings if reading.asleep is False)
    woke_s = min((time_s for time_s in awake_s if time_s > asleep_s[-1]), default=None)
    return replace(
        worn,
        asleep_at=local(asleep_s[0]) if asleep_s[0] > times_s[0] else None,
        awake_at=None if woke_s is None else local(woke_s),
    )


def _night(day: date, studies: Sequence[AmbulatoryStudy], evidence: Evidence) -> Night:
    readings, guideline = _merge(studies), evidence.guideline
    valid = [reading for reading in readings if is_valid_ambulatory(reading)]
    awake = np.array([(r.systolic, r.diastolic) for r in valid if r.asleep is not None and not r.asleep])
    asleep = np.array([(r.systolic, r.diastolic) for r in valid if r.asleep])
    counts = f"The study has {len(awake)} valid awake and {len(asleep)} valid asleep readings"
    keys = tuple(study.key for study in studies)
    night = Night(
        day, Source.AMBULATORY, keys, guideline, span=_span(readings, _zone_of(studies[0], evidence))
    )
    if len(awake) >= LEAST_AWAKE:
        by_day = [reading for reading in valid if reading.asleep is not None and not reading.asleep]
        night = replace(night, ambulatory_day=cuff_mean(by_day, guideline))
    if len(awake) < LEAST_AWAKE or len(asleep) < LEAST_ASLEEP:
        reason = f"{counts}; {LEAST_AWAKE} and {LEAST_ASLEEP} are needed."
        return replace(night, reasons=(reason,), shortfalls=(Shortfall.AMBULATORY_READINGS,))
    night = replace(
        night,
        belief=_measure(awake, asleep),
        awake_reference=AwakeReference.AMBULATORY,
        metrics=ambulatory_metrics(valid, guideline.night),
    )
    if len(awake) < RECOMMENDED_AWAKE or len(asleep) < RECOMMENDED_ASLEEP:
        note = f"{counts}, which is weak; {RECOMMENDED_AWAKE} and {RECOMMENDED_ASLEEP} are recommended."
        night = replace(night, notes=(note,), shortfalls=(Shortfall.AMBULATORY_READINGS,))
    if left_out := len(readings) - len(valid):
        note = f"{left_out} of {len(readings)} readings were out of range and left out of the means."
        night = replace(night, notes=(*night.notes, note))
    return night


def _merge(studies: Sequence[AmbulatoryStudy]) -> list[CuffReading]:
    """Drop only what an earlier file already holds: two readings of one study can share a minute."""
    merged: list[CuffReading] = []
    for study in studies:
        seen = {(r.time.timestamp(), r.systolic, r.diastolic) for r in merged}
        merged += [r for r in study.readings if (r.time.timestamp(), r.systolic, r.diastolic) not in seen]
    return merged


def _measure(awake: Floats, asleep: Floats) -> Posterior:
    pressures = np.append(awake.mean(axis=0), asleep.mean(axis=0))
    return Posterior.of_cuff_means(pressures, np.append(_standard_error(awake), _standard_error(asleep)))


def _standard_error(readings: Floats) -> Floats:
    """Widened so that a Gaussian interval matches Student's, and never below the cuff's own noise."""
    sd = np.maximum(readings.std(axis=0, ddof=1), [CUFF_SYSTOLIC_SD, CUFF_DIASTOLIC_SD])
    error: Floats = student_widening(len(readings) - 1) * sd / np.sqrt(len(readings))
    return error
