"""All that the patient's page and the report show of a period, read through the API's own selectors."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from uuid import UUID

from algorithms.assessment.metrics import PRESSURE_PAIRS
from algorithms.assessment.night import Source
from algorithms.documents import AssessmentDocument
from algorithms.guidelines import GUIDELINES, Guideline
from algorithms.readings import CuffReading
from server.clinical.alerts.models import Alert
from server.clinical.alerts.selectors import alerts
from server.clinical.results import selectors as results
from server.clinical.results.comparison import PeriodDifference, change_difference
from server.clinical.results.exclusions import standing_exclusions
from server.clinical.results.models import Night, NightExclusion
from server.clinical.results.wording import Headline, beside_study, headline
from server.core.patients.models import Patient
from server.records.cuff import models as cuff
from server.records.cuff.selectors import cuff_readings
from server.records.medication.models import MedicationChange
from server.records.medication.selectors import medication_changes
from server.records.period import Period
from server.records.recordings.selectors import calibration_spans

NOON = 12


@dataclass(frozen=True)
class HomeMean:
    label: str
    count: int
    systolic: float
    diastolic: float

    @property
    def written(self) -> str:
        """The limits at home are those of the day."""
        systolic, diastolic = PRESSURE_PAIRS["awake"]
        return f"{systolic.written(self.systolic)}/{diastolic.written(self.diastolic)}"


@dataclass(frozen=True)
class Overview:
    """Lists are oldest first, but for the alerts."""

    patient: Patient
    period: Period
    guideline: Guideline
    assessment: results.PeriodAssessment
    headline: Headline
    nights: list[Night]  # of both sources, usable or not, without `state` and `inputs`
    exclusions: dict[UUID, NightExclusion]  # by the night's id
    home_readings: list[CuffReading]  # in local time, without those of a calibration
    changes: list[MedicationChange]  # of any date; the chart numbers them from 1 in this order
    compared_change: MedicationChange | None
    comparison: PeriodDifference | None
    alerts: list[Alert]  # of any date, open and closed

    def shows_values(self, night: Night) -> bool:
        """An exclusion holds at once, though the stored night follows only with the next assessment."""
        return night.usable and night.id not in self.exclusions

    @property
    def studies(self) -> list[Night]:
        return [night for night in self.nights if night.source == Source.AMBULATORY]

    @property
    def is_measured(self) -> bool:
        """Whether the assessment's figures come from ambulatory studies alone."""
        used = self.assessment["nights_used"]
        return 0 < used == sum(study.usable for study in self.studies)

    @property
    def home_means(self) -> list[HomeMean]:
        groups = {
            "All readings": self.home_readings,
            "Before noon": [one for one in self.home_readings if one.time.hour < NOON],
            "After noon": [one for one in self.home_readings if one.time.hour >= NOON],
        }
        return [_home_mean(label, readings) for label, readings in groups.items() if readings]


def overview(patient: Patient, period: Period, change: MedicationChange | None = None) -> Overview:
    """The comparison is that of `change`, or else of the newest one."""
    assessment = results.assessment(patient, period)
    rows = results.nights(patient, period).only("date", "source", "usable", "document")
    nights, standing = list(rows.order_by("date", "source")), standing_exclusions(patient)
    readings = cuff_readings(patient, kind=cuff.CuffReading.Kind.HOME, period=period)
    changes = list(medication_changes(patient))
    change = change or (changes[-1] if changes else None)
    return Overview(
        patient=patient,
        period=period,
        guideline=GUIDELINES[assessment["guideline"]],
        assessment=assessment,
        headline=_headline(assessment, nights),
        nights=nights,
        exclusions={one.id: found for one in nights if (found := standing.get((one.date, one.source)))},
        home_readings=_at_rest(patient, [reading.as_reading() for reading in readings.order_by("time")]),
        changes=changes,
        compared_change=change,
        comparison=change_difference(patient, change) if change else None,
        alerts=list(alerts(patient=patient.id)),
    )


def _at_rest(patient: Patient, readings: Sequence[CuffReading]) -> list[CuffReading]:
    """A calibration raises the pressure on purpose."""
    spans = calibration_spans(patient)
    return [one for one in readings if not any(start <= one.time <= end for start, end in spans)]


def _headline(assessment: AssessmentDocument, nights: Sequence[Night]) -> Headline:
    studies = [night for night in nights if night.usable and night.source == Source.AMBULATORY]
    pooled = headline(assessment)
    return beside_study(pooled, assessment, studies[-1].result) if studies else pooled


def _home_mean(label: str, readings: Sequence[CuffReading]) -> HomeMean:
    systolic, diastolic = fmean(one.systolic for one in readings), fmean(one.diastolic for one in readings)
    return HomeMean(label, len(readings), systolic, diastolic)
