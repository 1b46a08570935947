"""A patient's stored home readings, told apart as their last assessment told them."""

from collections.abc import Iterable
from datetime import timedelta

from algorithms import readings
from algorithms.assessment.measured import on_local_clock
from algorithms.assessment.night import Source
from algorithms.assessment.night_cuff import reading_key
from server.clinical.results.models import Night
from server.core.patients.models import Patient
from server.records.cuff.models import CuffReading
from server.records.cuff.selectors import cuff_readings
from server.records.period import Period
from server.records.recordings.selectors import calibration_spans

MINUTE = timedelta(minutes=1)
DATE_SLACK = timedelta(days=2)  # between a reading's date, in any zone, and its night's


def resting_readings(patient: Patient, period: Period) -> list[readings.CuffReading]:
    """Oldest first. A calibration raises the pressure on purpose, and sleep lowers it."""
    rows = list(cuff_readings(patient, kind=CuffReading.Kind.HOME, period=period).order_by("time"))
    left_out = taken_asleep(patient, rows) | taken_in_calibration(patient, rows)
    return on_local_clock((row.as_reading() for row in rows if row not in left_out), patient.zone)


def taken_in_calibration(patient: Patient, rows: Iterable[CuffReading]) -> set[CuffReading]:
    """By their own mark, or else by the time of a calibration's recording."""
    spans = [(start - MINUTE, end + MINUTE) for start, end in calibration_spans(patient)]
    return {row for row in rows if row.calibration or any(start <= row.time <= end for start, end in spans)}


def taken_asleep(patient: Patient, rows: Iterable[CuffReading]) -> set[CuffReading]:
    """By their own mark, or else by the diary or the sensor."""
    marked = {row: row.asleep for row in rows}
    if not (dates := [row.time.date() for row, mark in marked.items() if mark is None]):
        return {row for row, mark in marked.items() if mark}
    nights = Night.objects.filter(
        patient=patient,
        source=Source.NIGHT_CUFF,
        date__range=(min(dates) - DATE_SLACK, max(dates) + DATE_SLACK),
    )
    keys = {key for listed in nights.values_list("state__input_keys", flat=True) for key in listed}
    return {
        row
        for row, mark in marked.items()
        if mark or (mark is None and keys and reading_key(row.as_reading()) in keys)
    }


def shown_asleep(patient: Patient, rows: list[CuffReading]) -> list[CuffReading]:
    """For a page: marks these objects as they count. They must not be saved."""
    for row in taken_asleep(patient, rows):
        row.asleep = True
    return rows
