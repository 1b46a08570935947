"""Simulated wear around the clock, with a daytime pressure that differs from the bedside one."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime

import numpy as np
from numpy.random import Generator

from algorithms.assessment.analysis import analyse
from algorithms.assessment.night import Source
from algorithms.assessment.period import assess_period
from algorithms.assessment.posterior import Estimate, Figure
from algorithms.calibration.wear import DAY_S, HOUR_S, MINUTE_S
from algorithms.evidence import Evidence, Recording
from algorithms.readings import AmbulatoryStudy
from algorithms.simulation.course import Course, grid
from algorithms.simulation.cuff import take_readings
from algorithms.simulation.observation import observe
from algorithms.simulation.patients import Patient
from algorithms.simulation.physiology import Trend, live_through, wander
from algorithms.simulation.study import Scenario, simulate
from algorithms.windows import Floats, Mask
from infra.benchmarks.report import Table
from infra.benchmarks.simulated_weeks import FIRST_SEED

PATIENTS = 40
DAYS = 3
START = datetime(2026, 3, 3, 15, tzinfo=UTC)  # the day after the calibration recording
# Times of day, in hours from the start: asleep from 23:00 to 07:00, and in bed a little longer.
ASLEEP_H = (8, 16)
IN_BED_MIN = (15, 50)
BEDSIDE_READINGS_H = np.array([7.8, 7.83, 16.1, 16.13])
DAYTIME_READINGS_H = np.array([1, 4, 18.5, 22])
AMBULATORY_EVERY_S = 30 * MINUTE_S
STEP_BETWEEN_PEOPLE_MMHG = 6.0
ACTIVITY_MMHG = 8.0
POSTURE_BETWEEN_PEOPLE, POSTURE_WITHIN_DAY = 0.08, 0.04  # SDs of ln(timing)


@dataclass(frozen=True)
class Days:
    step_mmhg: float = 24.0  # from the bedside to the daytime
    timing_follows: bool = True
    ambulatory: bool = False  # a study on the first day takes the place of all daytime home readings


CONDITIONS = {
    "24 mmHg higher by day": Days(),
    "The same, and the timing ignores it": Days(timing_follows=False),
    "The same, by one ambulatory study": Days(ambulatory=True),
    "15 mmHg lower by day": Days(step_mmhg=-15),
}


def run() -> Iterator[Table]:
    headings = ["Conditions", "Asleep systolic", "Daytime systolic", "Dip from daytime", "Windows by day"]
    rows = [[name, *_cells(days)] for name, days in CONDITIONS.items()]
    yield Table(f"{PATIENTS} simulated patients, {DAYS} days each: bias / error / coverage", headings, rows)


def _cells(days: Days) -> list[str]:
    means = np.mean([_scores(days, FIRST_SEED + number) for number in range(PATIENTS)], axis=0)
    return [f"{bias:+z.1f} / {error:.1f} / {covered:.0%}" for bias, error, covered in means]


def _scores(days: Days, seed: int) -> list[Floats]:
    """Of the first night, which every condition measures by day."""
    evidence, course, up = _draw(days, seed)
    analysis = analyse(evidence)
    night = next(night for night in analysis.nights if night.source == Source.WEARABLE)
    result = assess_period([night], evidence.guideline)
    first = course.time_s < DAY_S
    asleep, daytime = (course.systolic[first & state].mean() for state in (course.asleep, up))
    metrics = {metric.value: estimate for metric, estimate in result.metrics.estimates.items()}
    centre_s = evidence.recordings[-1].extraction.windows.centre_s
    by_day = (centre_s < DAY_S) & (course.at(centre_s, up) == 1)
    windows = Estimate(*analysis.pressures["days"].systolic[by_day].T)
    return [
        _score(result.summary.estimates[Figure.ASLEEP_SYSTOLIC], asleep),
        _score(metrics["daytime_systolic"], daytime),
        _score(metrics["daytime_dip_percent"], 100 * (1 - asleep / daytime)),
        _score(windows, course.at(centre_s[by_day], course.systolic)),
    ]


def _score(estimate: Estimate, truth: Floats) -> Floats:
    error = estimate.value - truth
    covered = (estimate.low <= truth) & (truth <= estimate.high)
    return np.array([np.mean(error), np.mean(np.abs(error)), np.mean(covered)])


def _draw(days: Days, seed: int) -> tuple[Evidence, Course, Mask]:
    scenario = Scenario("population", nights=1, hours=1, seed=seed)
    study, rng = simulate(scenario), scenario.random("days")
    known = replace(study, nights=()).evidence()  # the calibration recording and its readings
    course, up = _live(study.patient, days, scenario, rng)
    hours = BEDSIDE_READINGS_H if days.ambulatory else np.append(BEDSIDE_READINGS_H, DAYTIME_READINGS_H)
    taken = take_readings(course, (DAY_S * np.arange(DAYS)[:, None] + HOUR_S * hours).ravel(), rng)
    worn = Recording("days", observe(course, scenario.device, rng), scenario.timezone)
    known = replace(known, recordings=(*known.recordings, worn), cuff_readings=(*known.cuff_readings, *taken))
    if days.ambulatory:
        times_s = np.arange(AMBULATORY_EVERY_S / 3, DAY_S, AMBULATORY_EVERY_S)
        marked = zip(take_readings(course, times_s, rng), course.at(times_s, course.asleep), strict=True)
        readings = tuple(replace(reading, asleep=bool(mark)) for reading, mark in marked)
        known = replace(known, ambulatory_studies=(AmbulatoryStudy("study", readings),))
    return known, course, up


def _live(patient: Patient, days: Days, scenario: Scenario, rng: Generator) -> tuple[Course, Mask]:
    time_s = grid(DAYS * DAY_S)
    hour, count = time_s % DAY_S / HOUR_S, len(time_s)
    before_h, after_h = rng.uniform(*IN_BED_MIN, 2) / 60
    asleep = (hour >= ASLEEP_H[0]) & (hour < ASLEEP_H[1])
    up = (hour < ASLEEP_H[0] - before_h) | (hour >= ASLEEP_H[1] + after_h)
    resting = patient.systolic * (1 - asleep * patient.dip_percent / 100) + wander(
        count, 3.5, 4 * HOUR_S, rng
    )
    step = up * rng.normal(days.step_mmhg, STEP_BETWEEN_PEOPLE_MMHG)
    activity = up * wander(count, ACTIVITY_MMHG, 20 * MINUTE_S, rng)
    seen, unseen = (step, 0 * step) if days.timing_follows else (0 * step, step)
    trend = Trend(time_s, resting + activity + seen, np.full(count, patient.heart_rate_bpm), asleep)
    course = live_through(trend, patient, device=scenario.device, start=START, rng=rng)
    posture = rng.normal(0, POSTURE_BETWEEN_PEOPLE) + wander(count, POSTURE_WITHIN_DAY, 20 * MINUTE_S, rng)
    systolic, diastolic = course.systolic + unseen, course.diastolic + unseen / 2
    timing_ms = course.timing_ms * np.exp(up * posture)
    return replace(course, systolic=systolic, diastolic=diastolic, timing_ms=timing_ms), up
