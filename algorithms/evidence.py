"""Everything known about one patient, as the assessment takes it."""

from dataclasses import dataclass
from datetime import date
from zoneinfo import ZoneInfo

from algorithms.change_points import ChangePoint
from algorithms.guidelines import ESC_2024, Guideline
from algorithms.kinds import Purpose
from algorithms.readings import AmbulatoryStudy, CuffReading, SleepPeriod
from algorithms.windows import Extraction


@dataclass(frozen=True, eq=False)
class Recording:
    key: str  # the caller's name for it: a file name or a database id
    extraction: Extraction
    timezone: ZoneInfo  # where it was worn
    purpose: Purpose = Purpose.NIGHT


@dataclass(frozen=True, eq=False)
class Evidence:
    timezone: ZoneInfo  # the patient's own; dates an ambulatory study that does not show where it was worn
    recordings: tuple[Recording, ...] = ()  # as they arrived: of two with one span, the later counts
    cuff_readings: tuple[CuffReading, ...] = ()  # home readings
    ambulatory_studies: tuple[AmbulatoryStudy, ...] = ()
    diary: tuple[SleepPeriod, ...] = ()
    guideline: Guideline = ESC_2024
    excluded_nights: frozenset[tuple[date, str]] = frozenset()  # by date and source
    medication_changes: tuple[ChangePoint, ...] = ()
