"""All that the patient's page and the report show of a period, read through the API's own selectors."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import fmean
from uuid import UUID

from algorithms.assessment.metrics import PRESSURE_PAIRS
from algorithms.assessment.night import Source
from algorithms.documents import CuffMeanDocument
from algorithms.guidelines import Guideline, guideline_of
from algorithms.readings import CuffReading
from server.clinical.alerts.models import URGENT_KINDS, Alert
from server.clinical.alerts.selectors import alerts
from server.clinical.results import selectors as results
from server.clinical.results.comparison import PeriodDifference, change_difference
from server.clinical.results.exclusions import standing_exclusions
from server.clinical.results.figures import days
from server.clinical.results.headline import Headline, headline
from server.clinical.results.home_readings import resting_readings
from server.clinical.results.models import Night, NightExclusion
from server.clinical.worklist.ranking import is_silent_and_has_failure
from server.core.patients.models import Patient
from server.records.medication.models import MedicationChange
from server.records.medication.selectors import medication_changes
from server.records.period import Period

NOON = 12
DAY = timedelta(days=1)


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
    nights: list[Night]  # of every source, usable or not, without `state` and `inputs`
    exclusions: dict[UUID, NightExclusion]  # by the night's id
    home_readings: list[CuffReading]  # in local time, at rest and awake
    changes: list[MedicationChange]  # of any date; the chart numbers them from 1 in this order
    compared_change: MedicationChange | None
    comparison: PeriodDifference | None
    alerts: list[Alert]  # of any date, open and closed
    # Those behind the assessment's `home`. By default they are the newest, whenever the nights were.
    counted_readings: Sequence[CuffReading] = ()
    is_silent: bool = False
    has_failure: bool = False

    def shows_values(self, night: Night) -> bool:
        """An exclusion holds at once, though the stored night follows only with the next assessment."""
        return night.usable and night.id not in self.exclusions

    def is_before_change(self, night: Night) -> bool:
        """Such a night is shown, and no longer counts."""
        return night.date not in Period(self.assessment["from"])

    @property
    def is_urgent(self) -> bool:
        return any(kind in URGENT_KINDS for kind in self.assessment["open_alerts"])

    @property
    def further_advice(self) -> list[str]:
        return [step for step in self.assessment["advice"] if step != self.headline.next_step]

    @property
    def studies(self) -> list[Night]:
        return self.of_source(Source.AMBULATORY)

    def of_source(self, source: Source) -> list[Night]:
        return [night for night in self.nights if night.source == source]

    @property
    def is_measured(self) -> bool:
        """Whether the assessment's figures come from cuffs alone."""
        used = self.assessment["nights_used"]
        if by_source := self.assessment["nights_by_source"]:
            return bool(used and not by_source[Source.WEARABLE])
        return 0 < used == sum(_counted(study, self.assessment) for study in self.studies)

    @property
    def home_means(self) -> list[HomeMean]:
        counted = self.counted_readings
        groups = {
            "All readings": counted,
            "Before noon": [one for one in counted if one.time.hour < NOON],
            "After noon": [one for one in counted if one.time.hour >= NOON],
        }
        return [_home_mean(label, readings) for label, readings in groups.items() if readings]

    @property
    def home_dates(self) -> str:
        """What to print beside `home_means`, since the nights' dates need not be theirs."""
        return _dates_of(self.counted_readings)

    @property
    def charted_dates(self) -> str:
        """The period, and the home readings' own dates where they run on beyond its last morning."""
        first, last = self.period.first, self.assessment["to"]
        readings = _dates_of(self.home_readings)
        if not (first and last):
            return f"home readings {readings}" if readings else days(first, last)
        runs_on = readings and self.home_readings[-1].time.date() > last + DAY
        return f"{days(first, last)}; home readings {readings}" if runs_on else days(first, last)


def overview(patient: Patient, period: Period, change: MedicationChange | None = None) -> Overview:
    """The comparison is that of `change`, or else of the newest one."""
    assessment = results.assessment(patient, period)
    rows = results.nights(patient, period).only("date", "source", "usable", "document")
    nights, standing = list(rows.order_by("date", "source")), standing_exclusions(patient)
    changes = list(medication_changes(patient))
    change = change or (changes[-1] if changes else None)
    readings = resting_readings(patient, period)
    is_silent, has_failure = is_silent_and_has_failure(patient.id)
    return Overview(
        patient=patient,
        period=period,
        guideline=guideline_of(assessment),
        assessment=assessment,
        headline=_headline(assessment, nights),
        nights=nights,
        exclusions={one.id: found for one in nights if (found := standing.get((one.date, one.source)))},
        home_readings=readings,
        changes=changes,
        compared_change=change,
        comparison=change_difference(patient, change) if change else None,
        alerts=list(alerts(patient=patient.id)),
        counted_readings=_behind(assessment["home"], patient, period, readings),
        is_silent=is_silent,
        has_failure=has_failure,
    )


def _behind(
    home: CuffMeanDocument | None, patient: Patient, period: Period, in_period: list[CuffReading]
) -> list[CuffReading]:
    if not home:  # an older version stored the assessment
        return in_period
    if not home["first_at"]:
        return []
    first = datetime.fromisoformat(home["first_at"])
    began_on = first.astimezone(patient.zone).date()
    readings = in_period if began_on in period else resting_readings(patient, Period(began_on, period.last))
    return [one for one in readings if one.time >= first]


def _dates_of(readings: Sequence[CuffReading]) -> str:
    return days(readings[0].time.date(), readings[-1].time.date()) if readings else ""


def _counted(night: Night, assessment: results.PeriodAssessment) -> bool:
    return night.usable and night.date in Period(assessment["from"])


def _headline(assessment: results.PeriodAssessment, nights: Sequence[Night]) -> Headline:
    studies = [night for night in nights if night.source == Source.AMBULATORY and _counted(night, assessment)]
    return headline(assessment, studies[-1].result if studies else None)


def _home_mean(label: str, readings: Sequence[CuffReading]) -> HomeMean:
    systolic, diastolic = fmean(one.systolic for one in readings), fmean(one.diastolic for one in readings)
    return HomeMean(label, len(readings), systolic, diastolic)
