"""Which of a patient's cuff readings are extreme, and what the patient is told. Nothing here writes."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from functools import cached_property
from itertools import takewhile
from uuid import UUID

from django.utils import timezone

from algorithms import readings
from algorithms.assessment.measured import LEAST_HOME_DAYS, LEAST_HOME_READINGS
from algorithms.calibration.cuffs import is_valid_ambulatory
from server.clinical.alerts.limits import patient_limits
from server.clinical.alerts.models import URGENT_KINDS, Alert
from server.core.patients.models import Patient
from server.records.cuff.models import CuffReading
from server.records.recordings.selectors import announced_calibrations, calibration_spans

RECENT = timedelta(days=7)
ASLEEP_SHARE = 0.8  # of the low systolic limit: a healthy dip reaches a fifth
RAISED_BY_EXERCISE = (Alert.Kind.VERY_HIGH_PRESSURE, Alert.Kind.FAST_PULSE)
USUAL_CALIBRATION = timedelta(minutes=30)  # assumed until its file is read
LONGEST_CALIBRATION = timedelta(hours=2)  # a night that is mislabelled must not excuse its morning
MINUTE = timedelta(minutes=1)  # to which cuffs keep time
NEIGHBOUR_MMHG = 30  # a reading this close to the one before or after it is no jolt of the arm

NOT_WATCHED = "Nobody watches your readings in real time, so do not wait for the clinic to call."


class Extremes:
    """Judges readings by one patient's limits and calibrations, as they are now."""

    def __init__(self, patient: Patient) -> None:
        self.patient = patient
        self._studies: dict[UUID, list[readings.CuffReading]] = {}

    def excess(self, kind: str, reading: readings.CuffReading) -> float | None:
        """How far beyond its limit the reading is, or None if it is within."""
        limits = self._limits
        if kind == Alert.Kind.VERY_HIGH_PRESSURE:
            over = max(
                reading.systolic - limits["high_systolic"], reading.diastolic - limits["high_diastolic"]
            )
            return over if over >= 0 else None
        if kind == Alert.Kind.LOW_PRESSURE:
            over = limits["low_systolic"] * (ASLEEP_SHARE if reading.asleep else 1) - reading.systolic
        elif reading.pulse is None:
            return None
        elif kind == Alert.Kind.SLOW_PULSE:
            over = limits["low_pulse"] - reading.pulse
        else:
            over = reading.pulse - limits["high_pulse"]
        return round(over, 6) if round(over, 6) > 0 else None

    def is_extreme(self, kind: str, reading: readings.CuffReading) -> bool:
        return self.excess(kind, reading) is not None and not (
            kind in RAISED_BY_EXERCISE and (self.in_calibration(reading) or self._is_announced(reading))
        )

    def is_believed_extreme(self, kind: str, row: CuffReading) -> bool:
        return self.is_extreme(kind, row.as_reading()) and not self._is_artefact(row)

    def opens_alert(self, kind: str, row: CuffReading) -> bool:
        return not row.withdrawn and is_recent(row.time) and self.is_believed_extreme(kind, row)

    def in_calibration(self, reading: readings.CuffReading) -> bool:
        return reading.calibration or any(_during(reading.time, *span) for span in self._calibrations)

    def is_back_to_normal(self, alert: Alert) -> bool:
        """Whether enough of the newest readings, all later than the alert's own, are within every limit."""
        last = CuffReading.objects.filter(id__in=alert.reading_ids).order_by("time").last()
        if last is None:
            return False
        later = CuffReading.objects.filter(patient=self.patient, withdrawn=False, time__gt=last.time)
        of_pulse = alert.kind in (Alert.Kind.SLOW_PULSE, Alert.Kind.FAST_PULSE)
        dates = [
            row.local_time.date()
            for row in takewhile(self._is_unremarkable, later.order_by("-time"))
            if not (of_pulse and row.pulse is None)
            and not (self.in_calibration(row.as_reading()) or self._is_artefact(row))
        ]
        return len(dates) >= LEAST_HOME_READINGS and len(set(dates)) >= LEAST_HOME_DAYS

    def _is_unremarkable(self, row: CuffReading) -> bool:
        return not any(self.is_believed_extreme(kind, row) for kind in URGENT_KINDS)

    def _is_announced(self, reading: readings.CuffReading) -> bool:
        return any(_during(reading.time, start, start + USUAL_CALIBRATION) for start in self._announced)

    def _is_artefact(self, row: CuffReading) -> bool:
        if row.study_id is None or is_valid_ambulatory(row.as_reading()):
            return False
        if row.study_id not in self._studies:
            study = CuffReading.objects.filter(study=row.study_id, withdrawn=False).order_by("time")
            self._studies[row.study_id] = [one.as_reading() for one in study]
        return _is_implausible(row.as_reading(), self._studies[row.study_id])

    @cached_property
    def _limits(self) -> dict[str, int]:
        return patient_limits(self.patient)

    @cached_property
    def _calibrations(self) -> list[tuple[datetime, datetime]]:
        spans = calibration_spans(self.patient)
        return [(start, min(end, start + LONGEST_CALIBRATION)) for start, end in spans]

    @cached_property
    def _announced(self) -> list[datetime]:
        return announced_calibrations(self.patient)


def is_recent(time: datetime) -> bool:
    return time >= timezone.now() - RECENT


def message_for(
    patient: Patient, sent: Iterable[readings.CuffReading], *, in_study: bool = False
) -> str | None:
    """It rests on what was sent and not on what was new, since the first answer may have been lost."""
    extremes, recent = Extremes(patient), [one for one in sent if is_recent(one.time)]
    believed = [one for one in recent if not (in_study and _is_implausible(one, recent))]
    if any(extremes.is_extreme(kind, one) for one in believed for kind in URGENT_KINDS):
        return f"{patient.clinic.urgent_message}\n\n{NOT_WATCHED}"
    return None


def _is_implausible(reading: readings.CuffReading, study: Sequence[readings.CuffReading]) -> bool:
    """Out of a study's range, and unlike both of its neighbours. The study is in order of time."""
    if is_valid_ambulatory(reading):
        return False
    others = [other for other in study if other != reading]
    earlier = sum(other.time <= reading.time for other in others)
    return all(
        max(abs(other.systolic - reading.systolic), abs(other.diastolic - reading.diastolic)) > NEIGHBOUR_MMHG
        for other in others[max(earlier - 1, 0) : earlier + 1]
    )


def _during(time: datetime, start: datetime, end: datetime) -> bool:
    return start - MINUTE < time <= end + MINUTE
