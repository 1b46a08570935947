"""One night's result, with all that is needed to pool it with others later."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, tzinfo
from datetime import timezone as fixed_offset
from enum import StrEnum
from functools import cached_property

from algorithms.assessment.measured import CuffMean
from algorithms.assessment.metrics import Metrics
from algorithms.assessment.posterior import Posterior
from algorithms.assessment.rules import (
    Dipping,
    Verdict,
    estimated_dipping,
    estimated_verdict,
    measured_dipping,
    measured_verdict,
)
from algorithms.assessment.stages import StagePressure
from algorithms.assessment.summary import Summary, summarise
from algorithms.calibration.pooling import Tracking
from algorithms.guidelines import Guideline
from algorithms.kinds import DeviceKind

# The patient reads this too, so it holds none of the clinician's words.
EXCLUDED = "The clinic has left this night out of the results."


class Source(StrEnum):
    WEARABLE = "wearable"
    AMBULATORY = "ambulatory"
    NIGHT_CUFF = "night-cuff"


class AwakeReference(StrEnum):
    HOME = "home readings"
    AMBULATORY = "ambulatory readings"


class Shortfall(StrEnum):
    """What a night lacked. Advice is drawn from these."""

    SLEEP = "sleep"
    RHYTHM = "rhythm"
    CHANNELS = "channels"
    DIARY = "diary"
    CUFF = "cuff"
    CUFF_AGREEMENT = "cuff agreement"
    EVENING_READING = "evening reading"
    MORNING_READING = "morning reading"
    SLEEP_TIMES = "sleep times"
    WAKING_TIMING = "waking timing"
    PLAUSIBILITY = "plausibility"
    RECENT_CALIBRATION = "recent calibration"
    AMBULATORY_READINGS = "ambulatory readings"
    WAKING_READINGS = "waking readings"  # beside a night cuff's


MISSING_SITTING = {
    Shortfall.EVENING_READING: "There was no evening cuff reading.",
    Shortfall.MORNING_READING: "There was no morning cuff reading.",
}


@dataclass(frozen=True)
class Recalibration:
    due: bool = False
    due_on: date | None = None  # None until a cuff has watched pressure change beside the timing


@dataclass(frozen=True)
class NightSpan:
    """When the sensor or the cuff was worn, on the night's local clock. What is unknown is None."""

    start: datetime | None = None
    end: datetime | None = None
    asleep_at: datetime | None = None
    awake_at: datetime | None = None


@dataclass(frozen=True, eq=False)
class Night:
    date: date
    source: Source
    input_keys: tuple[str, ...]
    guideline: Guideline
    belief: Posterior | None = None  # None exactly when there are `reasons`
    reasons: tuple[str, ...] = ()  # why it cannot be used
    notes: tuple[str, ...] = ()  # what weakens it
    shortfalls: tuple[Shortfall, ...] = ()
    awake_reference: AwakeReference | None = None
    tracking: Tracking | None = None  # None where no timing was calibrated
    metrics: Metrics = field(default_factory=Metrics)
    device: DeviceKind | None = None
    gains: tuple[float, ...] = ()  # of the belief's scenarios, on a wearable night
    recalibration: Recalibration = field(default_factory=Recalibration)
    span: NightSpan = field(default_factory=NightSpan)
    excluded: bool = False
    ambulatory_day: CuffMean | None = None  # a study may have one though its night failed
    asleep_readings: int = 0  # of a night cuff
    stages: tuple[StagePressure, ...] = ()  # where a sleep laboratory scored it

    @property
    def usable(self) -> bool:
        return self.belief is not None

    @property
    def has_dip(self) -> bool:
        """Without any waking reading, a night cuff gives only the asleep pressure."""
        return self.usable and (self.source != Source.NIGHT_CUFF or self.awake_reference is not None)

    def as_excluded(self) -> "Night":
        """Still listed, but with no figure to count and no shortfall to mend."""
        identity = self.date, self.source, self.input_keys, self.guideline
        return Night(*identity, reasons=(EXCLUDED,), device=self.device, span=self.span, excluded=True)

    @property
    def dipping(self) -> Dipping:
        """The verdict's, without the cost of its flags."""
        if self.belief is None or self.source == Source.NIGHT_CUFF:
            return Dipping.UNDETERMINED
        return (measured_dipping if self.source == Source.AMBULATORY else estimated_dipping)(self.belief)

    @cached_property
    def verdict(self) -> Verdict:
        """A night cuff's few readings give one only together with other nights'."""
        if self.belief is None or self.source == Source.NIGHT_CUFF:
            return Verdict()
        judge = measured_verdict if self.source == Source.AMBULATORY else estimated_verdict
        return judge(self.belief, self.guideline)

    @cached_property
    def summary(self) -> Summary:
        if self.belief is None:
            return Summary()
        summary = summarise(self.belief, self.verdict, self.guideline)
        return summary if self.has_dip else summary.asleep_only()


def night_date(onset_s: float, timezone: tzinfo) -> date:
    """Sleep that begins before noon on the local clock belongs to the evening before."""
    return (datetime.fromtimestamp(onset_s, timezone) - timedelta(hours=12)).date()


def zone_at(time: datetime, usual: tzinfo) -> tzinfo:
    """Where a reading was taken. Its own offset shows that best, unless it is written in UTC."""
    offset = time.utcoffset()
    return fixed_offset(offset) if offset and offset != time.astimezone(usual).utcoffset() else usual
