"""The metrics of a night or a period, and the one table from which every output describes them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from algorithms.assessment.display import Classify, no_limits, rounded, written
from algorithms.assessment.posterior import Estimate
from algorithms.assessment.rules import dipping_class
from algorithms.calibration.wear import HOUR_S
from algorithms.guidelines import GUIDELINES

MORNING_S = 2 * HOUR_S  # the morning surge is the mean of this long after waking, less the trough
LEAST_DAYTIME_S = 4 * HOUR_S  # less does not stand for the day
PRESSURE_DECIMALS = 1  # these two are a document's
DIP_DECIMALS = 2
MMHG, PERCENT = "mmHg", "%"
# From these on, a night suggests a test. The first is the usual limit of a moderate index.
# The others are judgements.
FREQUENT_PER_HOUR, LONG_LOW_PERCENT, LONG_IRREGULAR_PERCENT = 15.0, 10.0, 10.0


class Metric(StrEnum):
    """What a night estimates beyond its means. Each has a row in the table below."""

    TROUGH = "trough"
    MORNING_SURGE = "morning_surge"
    SD = "sd"
    ARV = "arv"
    ABOVE_THRESHOLD = "above_threshold_percent"
    DAYTIME_SYSTOLIC = "daytime_systolic"
    DAYTIME_DIASTOLIC = "daytime_diastolic"
    DAYTIME_DIP = "daytime_dip_percent"


@dataclass(frozen=True)
class Metrics:
    """Whatever was not observed is absent or None."""

    estimates: Mapping[Metric, Estimate] = field(default_factory=dict)
    surge_basis: str | None = None  # what the morning surge rests on, or why there is none
    heart_rate_dip_percent: float | None = None
    timing_change_percent: float | None = None  # positive when the pulse is slower to arrive in sleep
    odi3_per_hour: float | None = None
    t90_percent: float | None = None
    lowest_spo2_percent: float | None = None
    irregular_rhythm_percent: float | None = None


@dataclass(frozen=True)
class MetricSpec:
    key: str  # in a document; a dot steps into an object
    label: str
    unit: str
    decimals: int  # in text
    fhir_code: str
    definition: str
    phrase: str = ""  # in running text, around the figure; by default the label and then the figure
    document_decimals: int = PRESSURE_DECIMALS  # in JSON, CSV and FHIR; at least `decimals`
    classify: Classify = no_limits
    has_interval: bool = True
    sign: str = ""  # "+" where a rise must not be mistaken for a fall
    snomed: str = ""
    component_of: str = ""  # the FHIR code of the Observation that holds it, unless it has its own
    needs_usable_night: bool = True  # if not, FHIR gives it beside an Observation that has no value

    @property
    def suffix(self) -> str:
        return self.unit if self.unit == PERCENT else f" {self.unit}"

    @property
    def heading(self) -> str:
        """A per cent sign goes with the figure, and any other unit here."""
        return self.label if self.unit == PERCENT else f"{self.label}, {self.unit}"

    def rounded(self, value: float) -> float:
        return rounded(value, self.document_decimals, self.classify)

    def written(self, value: float) -> str:
        return written(value, self.decimals, self.classify, self.sign)

    def written_interval(self, low: float, high: float, between: str = " to ") -> str:
        """No status rests on its ends, so they take no more decimals."""
        return between.join(written(end, self.decimals, sign=self.sign) for end in (low, high))


def _reaching(limits: Iterable[float]) -> Classify:
    known = tuple(limits)
    return lambda value: sum(value >= limit for limit in known)


# Those of every guideline, since a figure may be read beside another than the one that judged it.
_NIGHT_LIMITS = [guideline.night for guideline in GUIDELINES.values()]
_DAY_LIMITS = [guideline.day for guideline in GUIDELINES.values()]

# fmt: off
_ROWS = (
    MetricSpec(
        "asleep.systolic", "Average systolic pressure asleep", MMHG, 0, "asleep-systolic",
        "The mean over sleep.",
        snomed="314445006", classify=_reaching(limit.systolic for limit in _NIGHT_LIMITS),
    ),
    MetricSpec(
        "asleep.diastolic", "Average diastolic pressure asleep", MMHG, 0, "asleep-diastolic",
        "The mean over sleep.",
        snomed="314460009", classify=_reaching(limit.diastolic for limit in _NIGHT_LIMITS),
    ),
    MetricSpec(
        "awake.systolic", "Average systolic pressure awake", MMHG, 0, "awake-systolic",
        "The waking level that the dip is taken from.",
        snomed="314446007", classify=_reaching(limit.systolic for limit in _DAY_LIMITS),
    ),
    MetricSpec(
        "awake.diastolic", "Average diastolic pressure awake", MMHG, 0, "awake-diastolic",
        "The waking level beside the night.",
        snomed="314461008", classify=_reaching(limit.diastolic for limit in _DAY_LIMITS),
    ),
    MetricSpec(
        "dip_percent", "Systolic dip", PERCENT, 1, "dip",
        "The fall from awake to asleep, as a percentage of the pressure awake.",
        phrase="dip {}", document_decimals=DIP_DECIMALS, classify=dipping_class,
    ),
    MetricSpec(
        "awake.mean", "Mean pressure awake", MMHG, 0, "awake-mean",
        "Diastolic plus a third of the pulse pressure.",
        component_of="awake-systolic",
    ),
    MetricSpec(
        "asleep.mean", "Mean pressure asleep", MMHG, 0, "asleep-mean",
        "Diastolic plus a third of the pulse pressure.",
        component_of="asleep-systolic",
    ),
    MetricSpec(
        "trough", "Systolic trough", MMHG, 0, "trough",
        "The lowest systolic level in sleep.",
        phrase="trough {}", component_of="asleep-systolic",
    ),
    MetricSpec(
        "morning_surge", "Morning surge", MMHG, 0, "morning-surge",
        "The systolic mean of the 2 h after waking, less the trough.",
        component_of="asleep-systolic",
    ),
    MetricSpec(
        "above_threshold_percent", "Sleep above the limit", PERCENT, 0, "above-threshold",
        "The share of sleep at or above the night threshold.",
        component_of="nocturnal-hypertension",
    ),
    MetricSpec(
        "sd", "Systolic SD asleep", MMHG, 1, "systolic-sd",
        "The standard deviation of systolic pressure in sleep.",
        phrase="SD {}", component_of="asleep-systolic",
    ),
    MetricSpec(
        "arv", "Systolic ARV asleep", MMHG, 1, "systolic-arv",
        "The mean absolute successive difference of systolic pressure in sleep.",
        phrase="ARV {}", component_of="asleep-systolic",
    ),
    MetricSpec(
        "timing_change_percent", "Rise of timing in sleep", PERCENT, 1, "timing-change",
        "The timing's rise from waking rest to sleep.",
        phrase="timing {} in sleep", document_decimals=DIP_DECIMALS, has_interval=False, sign="+",
        component_of="dip",
    ),
    MetricSpec(
        "heart_rate_dip_percent", "Heart rate dip", PERCENT, 1, "heart-rate-dip",
        "The heart rate's fall from waking rest to sleep.",
        phrase="heart-rate dip {}", document_decimals=DIP_DECIMALS, has_interval=False, component_of="dip",
    ),
    MetricSpec(
        "daytime_systolic", "Daytime systolic pressure", MMHG, 0, "daytime-systolic",
        "The mean while up by day, where enough of the day was measured.",
        phrase="daytime systolic {}", classify=_reaching(limit.systolic for limit in _DAY_LIMITS),
        component_of="awake-systolic",
    ),
    MetricSpec(
        "daytime_diastolic", "Daytime diastolic pressure", MMHG, 0, "daytime-diastolic",
        "The mean while up by day, where enough of the day was measured.",
        phrase="daytime diastolic {}", classify=_reaching(limit.diastolic for limit in _DAY_LIMITS),
        component_of="awake-diastolic",
    ),
    MetricSpec(
        "daytime_dip_percent", "Dip from daytime", PERCENT, 1, "daytime-dip",
        "The systolic fall from daytime to sleep, as a percentage of the daytime pressure.",
        document_decimals=DIP_DECIMALS, classify=dipping_class, component_of="dip",
    ),
    MetricSpec(
        "oximetry.odi3_per_hour", "Oxygen desaturation index", "/h", 1, "odi3",
        "Falls in SpO2 of 3 points or more, for each hour of sleep with a reading.",
        classify=_reaching([FREQUENT_PER_HOUR]), has_interval=False,
        component_of="nocturnal-hypertension", needs_usable_night=False,
    ),
    MetricSpec(
        "oximetry.t90_percent", "Sleep under 90% SpO2", PERCENT, 1, "t90",
        "The share of sleep with a reading in which SpO2 was under 90%.",
        classify=_reaching([LONG_LOW_PERCENT]), has_interval=False,
        component_of="nocturnal-hypertension", needs_usable_night=False,
    ),
    MetricSpec(
        "oximetry.lowest_percent", "Lowest SpO2 asleep", PERCENT, 1, "lowest-spo2",
        "The lowest SpO2 in sleep, without spikes and dropouts.",
        has_interval=False, component_of="nocturnal-hypertension", needs_usable_night=False,
    ),
    MetricSpec(
        "irregular_rhythm_percent", "Time in an irregular rhythm", PERCENT, 1, "irregular-rhythm",
        "The share of the wear with clear heartbeats in which they followed no pattern. It is no diagnosis.",
        classify=_reaching([LONG_IRREGULAR_PERCENT]), has_interval=False,
        component_of="nocturnal-hypertension", needs_usable_night=False,
    ),
)
# fmt: on

METRICS = {spec.key: spec for spec in _ROWS}
DIP = METRICS["dip_percent"]
PRESSURE_PAIRS = {
    state: (METRICS[f"{state}.systolic"], METRICS[f"{state}.diastolic"]) for state in ("asleep", "awake")
}
# Each output has a place of its own for the pressures and the dip, and lists these.
FURTHER_METRICS = tuple(
    spec for spec in _ROWS if spec not in (DIP, *PRESSURE_PAIRS["asleep"], *PRESSURE_PAIRS["awake"])
)
