"""A day and a night in an ambulatory cuff, worn together with the sensor."""

from datetime import timedelta

import numpy as np
from numpy.random import Generator

from algorithms.readings import CuffReading
from algorithms.simulation.cuff import take_readings
from algorithms.simulation.nights import Night
from algorithms.simulation.patients import Patient
from algorithms.simulation.physiology import DIASTOLIC_SHARE
from algorithms.simulation.study import Study

_EVERY_S = 30 * 60
_FIRST_IN_BED_S = 10 * 60  # clear of the home cuff's readings
_READINGS_BY_DAY = 26
_ACTIVITY_SD_MMHG = 8.0


def ambulatory_file(study: Study, night: Night) -> str:
    rng, course = study.scenario.random("ambulatory study"), night.course
    times_s = np.arange(_FIRST_IN_BED_S, course.seconds, _EVERY_S)
    in_bed = zip(take_readings(course, times_s, rng), course.at(times_s, course.asleep).round(), strict=True)
    readings = [*((reading, 0.0) for reading in _by_day(study.patient, night, rng)), *in_bed]
    rows = [
        f"{each.time.isoformat()},{each.systolic},{each.diastolic},{each.pulse},{asleep:.0f},simulated\n"
        for each, asleep in readings
    ]
    return "".join(["time,systolic,diastolic,pulse,asleep,origin\n", *rows])


def _by_day(patient: Patient, night: Night, rng: Generator) -> list[CuffReading]:
    return [
        CuffReading(
            time=night.course.start - timedelta(seconds=_EVERY_S * (_READINGS_BY_DAY - number)),
            systolic=round(patient.systolic + activity),
            diastolic=round(rng.normal(patient.diastolic + DIASTOLIC_SHARE * activity, 3)),
            pulse=round(rng.normal(patient.heart_rate_bpm + activity, 3)),
        )
        for number, activity in enumerate(rng.normal(0, _ACTIVITY_SD_MMHG, _READINGS_BY_DAY))
    ]
