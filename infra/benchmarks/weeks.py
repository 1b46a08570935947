"""Simulated weeks under ordinary and adverse conditions, each with its truth."""

from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np
from numpy.random import Generator

from algorithms.evidence import Evidence, Recording
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readings import AmbulatoryStudy
from algorithms.simulation.course import Course
from algorithms.simulation.cuff import take_readings
from algorithms.simulation.patients import PROFILES, Patient, draw_patient
from algorithms.simulation.physiology import MMHG_PER_LN_TIMING
from algorithms.simulation.study import Scenario, Study, simulate
from algorithms.simulation.truth import Truth

NIGHTS = 7
AMBULATORY_EVERY_S = 30 * 60
MISTYPED_BY_MMHG = 50


@dataclass(frozen=True)
class Conditions:
    """Departures from the simulator's usual week."""

    profile: str = "population"
    poor_tracking: bool = False
    device: DeviceKind = DeviceKind.SHORTS
    wander: float | None = None  # the same for everyone
    waking_gain_spread: float = 0.0  # SD of ln(gain in the calibration recording / gain in sleep)
    log_linear: bool = False  # pressure is linear in ln(timing), not in 1 / timing
    sleep_shift_sd: float = 0.0  # of the timing at equal pressure; the same on each of a patient's nights
    level_bias_ms: float = 0.0  # the most that is added to, or taken from, a recording's timing
    marked_asleep_throughout: bool = False
    mistyped: bool = False  # one bedtime reading
    ambulatory_night: bool = False  # the first night is also worn with an ambulatory cuff
    sleep_shift: float = 0.0  # its mean over people
    night_cuff_nights: int = 0  # the first so many


@dataclass(frozen=True, eq=False)
class Week:
    calibrated: Evidence
    truth: Truth

    @property
    def home_only(self) -> Evidence:
        """The same week without its calibration recording, which comes before the first night."""
        nights = tuple(each for each in self.calibrated.recordings if each.purpose == Purpose.NIGHT)
        since = nights[0].extraction.start - timedelta(hours=1)
        readings = tuple(each for each in self.calibrated.cuff_readings if each.time >= since)
        return replace(self.calibrated, recordings=nights, cuff_readings=readings)

    @property
    def cuff_only(self) -> Evidence:
        return replace(self.home_only, recordings=())


def draw_week(conditions: Conditions, seed: int) -> Week:
    scenario = Scenario(conditions.profile, conditions.device, nights=NIGHTS, seed=seed)
    rng = scenario.random("conditions")
    study = _study(scenario, conditions, rng)
    evidence = study.evidence()
    recordings = tuple(_as_reported(each, conditions, rng) for each in evidence.recordings)
    evidence = replace(evidence, recordings=recordings)
    if conditions.marked_asleep_throughout:
        evidence = replace(evidence, diary=())
    if conditions.mistyped:
        wrong = study.nights[NIGHTS // 2].cuff_readings[0]
        typed = replace(wrong, systolic=wrong.systolic + MISTYPED_BY_MMHG)
        readings = tuple(typed if each is wrong else each for each in evidence.cuff_readings)
        evidence = replace(evidence, cuff_readings=readings)
    if conditions.ambulatory_night:
        evidence = replace(evidence, ambulatory_studies=(_ambulatory(study.nights[0].course, rng),))
    return Week(evidence, study.truth)


def _study(scenario: Scenario, conditions: Conditions, rng: Generator) -> Study:
    patient = draw_patient(
        PROFILES[scenario.profile], scenario.random("patient"), poor_tracking=conditions.poor_tracking
    )
    patient = replace(patient, tone_wander=conditions.wander or patient.tone_wander)
    awake = replace(patient, gain=patient.gain * rng.lognormal(0, conditions.waking_gain_spread))
    shift = rng.normal(conditions.sleep_shift, conditions.sleep_shift_sd)
    nightly = replace(scenario, sleep_shift=shift, night_cuff_nights=conditions.night_cuff_nights)
    study = simulate(replace(nightly, calibration=False), patient)
    calibration = simulate(replace(scenario, nights=1, hours=1), awake).calibration
    assert calibration
    return replace(
        study,
        nights=tuple(replace(n, course=_bend(n.course, patient, conditions)) for n in study.nights),
        calibration=replace(calibration, course=_bend(calibration.course, awake, conditions)),
    )


def _bend(course: Course, patient: Patient, conditions: Conditions) -> Course:
    if not conditions.log_linear:
        return course
    rise = patient.gain * (course.systolic - patient.systolic) / MMHG_PER_LN_TIMING
    return replace(course, timing_ms=course.timing_ms * (1 + rise) * np.exp(-rise))


def _as_reported(recording: Recording, conditions: Conditions, rng: Generator) -> Recording:
    windows = recording.extraction.windows
    bias_ms = rng.uniform(-conditions.level_bias_ms, conditions.level_bias_ms)
    windows = replace(windows, timing_ms=windows.timing_ms + bias_ms)
    if conditions.marked_asleep_throughout and recording.purpose == Purpose.NIGHT:
        windows = replace(windows, asleep=np.ones(len(windows)))
    return replace(recording, extraction=replace(recording.extraction, windows=windows))


def _ambulatory(course: Course, rng: Generator) -> AmbulatoryStudy:
    """Only the night's readings, so that the study calibrates the sensor but gives no status of its own."""
    times_s = np.arange(AMBULATORY_EVERY_S / 3, course.seconds, AMBULATORY_EVERY_S)
    marks = course.at(times_s, course.asleep) > 0.5
    readings = zip(take_readings(course, times_s, rng), marks, strict=True)
    return AmbulatoryStudy("study", tuple(replace(each, asleep=bool(mark)) for each, mark in readings))
