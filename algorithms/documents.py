"""Results as the JSON that every output reads, and its types. What is unknown or withheld is null."""

import math
from collections.abc import Mapping
from datetime import datetime
from typing import Any, Literal, NotRequired, TypedDict, TypeVar, cast
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.assessment.advice import CAUSES
from algorithms.assessment.comparison import Comparison
from algorithms.assessment.display import Classify, gives_probabilities, no_limits, rounded
from algorithms.assessment.measured import CuffMean
from algorithms.assessment.metrics import (
    DIP_DECIMALS,
    METRICS,
    PRESSURE_DECIMALS,
    PRESSURE_PAIRS,
    Metric,
    Metrics,
    MetricSpec,
)
from algorithms.assessment.night import Night, Source
from algorithms.assessment.period import Assessment, UnusableNights
from algorithms.assessment.posterior import Estimate, Figure
from algorithms.assessment.rules import CLASSES, COMPARED_DECIMALS, REDUCED, Dipping, Flag, likely_flag
from algorithms.assessment.stages import StagePressure
from algorithms.assessment.summary import Summary
from algorithms.assessment.tracking_evidence import TrackingEvidence
from algorithms.assessment.trend import Trend
from algorithms.calibration.pairs import Origin, Pair
from algorithms.calibration.pooling import Tracking
from algorithms.calibration.pressures import WindowPressures
from algorithms.change_points import ChangePoint
from algorithms.readings import CuffReading
from algorithms.windows import Extraction, Floats, Labels

SLOPE_DECIMALS = 2
TREND_DECIMALS = 2  # over months, a week's change is small
PROBABILITY_DECIMALS = 3

State = Literal["asleep", "awake"]
Pressure = Literal["systolic", "diastolic"]
End = Literal["value", "low", "high"]
ENDS: tuple[End, ...] = ("value", "low", "high")


class EstimateDocument(TypedDict):
    value: float
    low: float
    high: float


class PairDocument(TypedDict):
    systolic: EstimateDocument | None
    diastolic: EstimateDocument | None


class PressuresDocument(PairDocument):
    mean: EstimateDocument | None


class DippingDocument(TypedDict):
    status: str
    probabilities: dict[str, float | None]  # by each of CLASSES


class FlagDocument(TypedDict):
    status: str
    probability: float | None


class CuffMeanDocument(TypedDict):
    status: str
    systolic: float | None  # these and the times are None without readings
    diastolic: float | None
    readings: int
    first_at: str | None
    last_at: str | None


class OximetryDocument(TypedDict):
    odi3_per_hour: float | None
    t90_percent: float | None
    lowest_percent: float | None


class SummaryDocument(TypedDict):
    """What a night and an assessment share."""

    tracking: str | None  # None for a night on which no timing was calibrated
    notes: list[str]
    awake: PressuresDocument
    asleep: PressuresDocument
    dip_percent: EstimateDocument | None
    dipping: DippingDocument
    nocturnal_hypertension: FlagDocument
    isolated_nocturnal_hypertension: FlagDocument | None  # None only if stored before it existed
    trough: EstimateDocument | None
    morning_surge: EstimateDocument | None
    sd: EstimateDocument | None
    arv: EstimateDocument | None
    above_threshold_percent: EstimateDocument | None
    daytime_systolic: EstimateDocument | None
    daytime_diastolic: EstimateDocument | None
    daytime_dip_percent: EstimateDocument | None
    morning_surge_basis: str | None
    heart_rate_dip_percent: float | None
    timing_change_percent: float | None
    oximetry: OximetryDocument
    irregular_rhythm_percent: float | None
    ambulatory_day: CuffMeanDocument | None
    night_cuff_readings: int | None  # None where there are none


class StageDocument(PairDocument):
    stage: str
    minutes: float
    timed_minutes: float


class NightDocument(SummaryDocument):
    date: str
    source: str
    start: str | None
    end: str | None
    asleep_at: str | None
    awake_at: str | None
    usable: bool
    reasons: list[str]
    awake_reference: str | None
    stages: list[StageDocument] | None  # None without a laboratory's scoring


class ChangeDocument(TypedDict):
    awake: PairDocument
    asleep: PairDocument
    dip_percent: EstimateDocument | None


class TrendDocument(TypedDict):
    instrument: str
    nights_used: int
    per_week: ChangeDocument


class ChangePointDocument(TypedDict):
    date: str  # the first night that counts
    basis: str
    settling_days: int  # before that date


class LastKnownDocument(TypedDict):
    date: str
    nights_used: int
    dipping: str
    nocturnal_hypertension: str
    asleep: PressuresDocument
    dip_percent: EstimateDocument | None


class UnusableNightsDocument(TypedDict):
    count: int
    among: int
    cause: str


class SignDocument(TypedDict):
    sign: str
    nights: int
    among: int


class AssessmentDocument(SummaryDocument):
    change: ChangePointDocument | None
    last_night: str | None
    last_known: LastKnownDocument | None
    home: CuffMeanDocument | None  # None in a comparison, or if stored before it existed
    unusable_nights: UnusableNightsDocument | None
    signs: list[SignDocument] | None  # None only if stored before it existed
    nights_used: int
    advice: list[str]
    guideline: str
    targets: dict[str, int] | None  # the patient's own
    recalibration_due: bool
    recalibration_date: str | None
    nights_by_class: dict[str, int]
    nights_by_status: dict[str, int]
    nights_by_source: dict[str, int] | None  # None only if stored before it existed
    trend: TrendDocument | None


class NightsComparedDocument(TypedDict):
    before: int
    after: int


class DifferenceDocument(TypedDict):
    comparable: bool
    reasons: list[str]
    notes: list[str]
    instrument: str | None
    nights_compared: NightsComparedDocument
    difference: ChangeDocument


class ComparisonDocument(DifferenceDocument):
    before: AssessmentDocument
    after: AssessmentDocument


class PointDocument(TypedDict):
    time: str
    origin: str
    systolic_change: float
    timing_change_percent: float
    doubted: bool


class CountsDocument(TypedDict):
    calibration: int
    ambulatory: int
    home: int
    doubted: int
    direct_recordings: int
    recordings_shown: int
    recordings_left_out: int


class CalibrationDocument(TypedDict):
    device: str
    date: str
    tracking: str
    slope: EstimateDocument
    population_slope: EstimateDocument
    counts: CountsDocument
    points: list[PointDocument]


class WindowDocument(PressuresDocument):
    time: str
    timing_ms: float | None
    rejected: str | None
    heart_rate_bpm: float | None
    rmssd_ms: float | None
    breathing_per_min: float | None
    spo2_percent: float | None
    r_to_ejection_ms: float | None
    pose: str | None
    asleep: bool | None
    skin_temperature_c: float | None
    movement_s: float | None
    zero_crossings: float | None
    turned: bool | None
    bridged: bool | None
    stage: str | None


class CuffReadingDocument(TypedDict):
    time: str
    systolic: float
    diastolic: float
    pulse: float | None
    irregular_heartbeat: NotRequired[bool]  # where the cuff said


AnySummary = TypeVar("AnySummary", bound=SummaryDocument)


def night_document(night: Night) -> NightDocument:
    span = night.span
    return {
        "date": night.date.isoformat(),
        "source": night.source.value,
        "start": _time(span.start),
        "end": _time(span.end),
        "asleep_at": _time(span.asleep_at),
        "awake_at": _time(span.awake_at),
        "usable": night.usable,
        "reasons": list(night.reasons),
        "awake_reference": night.awake_reference.value if night.awake_reference else None,
        **_summary_document(night.summary, night.metrics, night.tracking, night.notes),
        "ambulatory_day": cuff_mean_document(night.ambulatory_day) if night.ambulatory_day else None,
        "night_cuff_readings": night.asleep_readings or None,
        "stages": [_stage_document(one) for one in night.stages] or None,
    }


def assessment_document(assessment: Assessment) -> AssessmentDocument:
    due_on = assessment.recalibration.due_on
    return {
        "nights_used": assessment.nights_used,
        "advice": list(assessment.advice),
        "guideline": assessment.guideline.key,
        "targets": dict(assessment.guideline.targets) or None,
        "recalibration_due": assessment.recalibration.due,
        "recalibration_date": due_on.isoformat() if due_on else None,
        **_summary_document(assessment.summary, assessment.metrics, assessment.tracking, assessment.notes),
        "nights_by_class": {name.value: assessment.nights_by_class.get(name, 0) for name in CLASSES},
        "nights_by_status": {name.value: assessment.nights_by_status.get(name, 0) for name in Dipping},
        "nights_by_source": {name.value: assessment.nights_by_source.get(name, 0) for name in Source},
        "night_cuff_readings": assessment.asleep_readings or None,
        "trend": _trend_document(assessment.trend) if assessment.trend else None,
        "ambulatory_day": cuff_mean_document(assessment.ambulatory_day)
        if assessment.ambulatory_day
        else None,
        "home": cuff_mean_document(assessment.home) if assessment.home else None,
        "change": _change_point(assessment.change) if assessment.change else None,
        "last_night": assessment.last_night.isoformat() if assessment.last_night else None,
        "last_known": _last_known(assessment.last_known) if assessment.last_known else None,
        "unusable_nights": _unusable(assessment.unusable_nights) if assessment.unusable_nights else None,
        "signs": [
            {"sign": one.sign.value, "nights": one.nights, "among": one.among} for one in assessment.signs
        ],
    }


def read_document(kind: type[AnySummary], stored: Mapping[str, Any]) -> AnySummary:
    """A stored night or assessment as it is shown today, with null for what did not exist yet."""
    document = dict.fromkeys(kind.__annotations__) | dict(stored)
    for state in ("awake", "asleep"):
        document[state] = dict.fromkeys(PressuresDocument.__annotations__) | stored.get(state, {})
    document["oximetry"] = stored.get("oximetry") or dict.fromkeys(OximetryDocument.__annotations__)
    return _withheld(cast(AnySummary, document))


def value_of(summary: SummaryDocument, spec: MetricSpec) -> EstimateDocument | float | None:
    found: Any = summary
    for step in spec.key.split("."):
        found = found and found[step]
    return cast(EstimateDocument | float | None, found)


def last_known_of(summary: SummaryDocument, date: str, nights_used: int) -> LastKnownDocument:
    return {
        "date": date,
        "nights_used": nights_used,
        "dipping": summary["dipping"]["status"],
        "nocturnal_hypertension": summary["nocturnal_hypertension"]["status"],
        "asleep": summary["asleep"],
        "dip_percent": summary["dip_percent"],
    }


def reduced_dip_probability(summary: SummaryDocument) -> float | None:
    riser, non_dipper = (summary["dipping"]["probabilities"][name] for name in REDUCED)
    return None if riser is None or non_dipper is None else riser + non_dipper


def difference_document(comparison: Comparison) -> DifferenceDocument:
    before, after = comparison.nights_compared
    return {
        "comparable": not comparison.reasons,
        "reasons": list(comparison.reasons),
        "notes": list(comparison.notes),
        "instrument": comparison.instrument,
        "nights_compared": {"before": before, "after": after},
        "difference": _change_document(comparison.difference, PRESSURE_DECIMALS),
    }


def comparison_document(comparison: Comparison) -> ComparisonDocument:
    return {
        **difference_document(comparison),
        "before": assessment_document(comparison.before),
        "after": assessment_document(comparison.after),
    }


def calibration_document(evidence: TrackingEvidence) -> CalibrationDocument:
    origins = [pair.origin for pair in evidence.pairs]
    return {
        "device": evidence.device.value,
        "date": evidence.date.isoformat(),
        "tracking": evidence.tracking.value,
        "slope": _estimate(evidence.slope, SLOPE_DECIMALS),
        "population_slope": _estimate(evidence.population_slope, SLOPE_DECIMALS),
        "counts": {
            "calibration": origins.count(Origin.CALIBRATION),
            "ambulatory": origins.count(Origin.AMBULATORY),
            "home": origins.count(Origin.HOME),
            "doubted": sum(pair.doubted for pair in evidence.pairs),
            "direct_recordings": evidence.direct_episodes,
            "recordings_shown": evidence.episodes_shown,
            "recordings_left_out": evidence.episodes_left_out,
        },
        "points": [_point_document(pair) for pair in evidence.pairs],
    }


def no_calibration_document() -> dict[str, object]:
    unknown = dict.fromkeys(CalibrationDocument.__annotations__)
    return {**unknown, "tracking": Tracking.UNPROVEN.value, "points": []}


def window_documents(
    extraction: Extraction,
    pressures: WindowPressures | None,
    timezone: ZoneInfo,
    asleep: Floats | None = None,
) -> list[WindowDocument]:
    """`asleep` replaces the extraction's own column: pass `Analysis.asleep.get(key)`."""
    windows, start_s = extraction.windows, extraction.start.timestamp()
    unknown = np.full((len(windows), 3), np.nan)
    pressures = pressures or WindowPressures(unknown, unknown, unknown)
    systolic, diastolic, mean = map(_estimates, (pressures.systolic, pressures.diastolic, pressures.mean))
    timing, temperature = _numbers(windows.timing_ms, 2), _numbers(windows.skin_temperature_c, 2)
    heart_rate, rmssd = _numbers(windows.heart_rate_bpm, 1), _numbers(windows.rmssd_ms, 1)
    breathing, spo2 = _numbers(windows.breathing_per_min, 1), _numbers(windows.spo2_percent, 1)
    ejection = _numbers(windows.r_to_ejection_ms, 1)
    movement, crossings = _numbers(windows.movement_s, 0), _numbers(windows.zero_crossings, 0)
    rejected, pose, stage = map(_labels, (windows.rejected, windows.pose, windows.stage))
    marks = _flags(windows.scored_marks(windows.asleep if asleep is None else asleep))
    turned, bridged = _flags(windows.turned), _flags(windows.bridged)
    return [
        {
            "time": datetime.fromtimestamp(start_s + centre_s, timezone).isoformat(),
            "timing_ms": timing[row],
            "rejected": rejected[row],
            "heart_rate_bpm": heart_rate[row],
            "rmssd_ms": rmssd[row],
            "breathing_per_min": breathing[row],
            "spo2_percent": spo2[row],
            "r_to_ejection_ms": ejection[row],
            "pose": pose[row],
            "asleep": marks[row],
            "skin_temperature_c": temperature[row],
            "movement_s": movement[row],
            "zero_crossings": crossings[row],
            "turned": turned[row],
            "bridged": bridged[row],
            "stage": stage[row],
            "systolic": systolic[row],
            "diastolic": diastolic[row],
            "mean": mean[row],
        }
        for row, centre_s in enumerate(windows.centre_s.tolist())
    ]


def cuff_reading_document(reading: CuffReading) -> CuffReadingDocument:
    document: CuffReadingDocument = {
        "time": reading.time.isoformat(),
        "systolic": round(reading.systolic, PRESSURE_DECIMALS),
        "diastolic": round(reading.diastolic, PRESSURE_DECIMALS),
        "pulse": None if reading.pulse is None else round(reading.pulse, 1),
    }
    if reading.irregular_heartbeat is not None:
        document["irregular_heartbeat"] = reading.irregular_heartbeat
    return document


def _stage_document(one: StagePressure) -> StageDocument:
    def shown(known: Estimate | None, spec: MetricSpec) -> EstimateDocument | None:
        return _estimate(known, spec.document_decimals, spec.classify) if known else None

    systolic, diastolic = PRESSURE_PAIRS["asleep"]  # text writes every stage by these rows
    return {
        "stage": one.stage.value,
        "minutes": one.minutes,
        "timed_minutes": one.timed_minutes,
        "systolic": shown(one.systolic, systolic),
        "diastolic": shown(one.diastolic, diastolic),
    }


def _point_document(pair: Pair) -> PointDocument:
    return {
        "time": pair.time.isoformat(timespec="seconds"),
        "origin": pair.origin.value,
        "systolic_change": round(pair.systolic_change, PRESSURE_DECIMALS),
        "timing_change_percent": round(pair.timing_change_percent, DIP_DECIMALS),
        "doubted": pair.doubted,
    }


def _summary_document(
    summary: Summary, metrics: Metrics, tracking: Tracking | None, notes: tuple[str, ...]
) -> SummaryDocument:
    def estimate(key: str, known: Estimate | None) -> EstimateDocument | None:
        return _estimate(known, METRICS[key].document_decimals, METRICS[key].classify) if known else None

    def pressures(state: State, systolic: Figure, diastolic: Figure, mean: Figure) -> PressuresDocument:
        return {
            "systolic": estimate(f"{state}.systolic", summary.estimates.get(systolic)),
            "diastolic": estimate(f"{state}.diastolic", summary.estimates.get(diastolic)),
            "mean": estimate(f"{state}.mean", summary.estimates.get(mean)),
        }

    def metric(key: Metric) -> EstimateDocument | None:
        return estimate(key, metrics.estimates.get(key))

    def number(key: str, value: float | None) -> float | None:
        return None if value is None else METRICS[key].rounded(value)

    verdict = summary.verdict
    document: SummaryDocument = {
        "tracking": tracking.value if tracking else None,
        "notes": list(notes),
        "awake": pressures("awake", Figure.AWAKE_SYSTOLIC, Figure.AWAKE_DIASTOLIC, Figure.AWAKE_MEAN),
        "asleep": pressures("asleep", Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC, Figure.ASLEEP_MEAN),
        "dip_percent": estimate("dip_percent", summary.estimates.get(Figure.DIP_PERCENT)),
        "dipping": {"status": verdict.dipping.value, "probabilities": _classes(summary.class_probabilities)},
        "nocturnal_hypertension": _flag(verdict.nocturnal_hypertension, summary.hypertension_probability),
        "isolated_nocturnal_hypertension": _flag(
            verdict.isolated_nocturnal_hypertension, summary.isolated_probability
        ),
        "trough": metric(Metric.TROUGH),
        "morning_surge": metric(Metric.MORNING_SURGE),
        "sd": metric(Metric.SD),
        "arv": metric(Metric.ARV),
        "above_threshold_percent": metric(Metric.ABOVE_THRESHOLD),
        "daytime_systolic": metric(Metric.DAYTIME_SYSTOLIC),
        "daytime_diastolic": metric(Metric.DAYTIME_DIASTOLIC),
        "daytime_dip_percent": metric(Metric.DAYTIME_DIP),
        "morning_surge_basis": metrics.surge_basis,
        "heart_rate_dip_percent": number("heart_rate_dip_percent", metrics.heart_rate_dip_percent),
        "timing_change_percent": number("timing_change_percent", metrics.timing_change_percent),
        "oximetry": {
            "odi3_per_hour": number("oximetry.odi3_per_hour", metrics.odi3_per_hour),
            "t90_percent": number("oximetry.t90_percent", metrics.t90_percent),
            "lowest_percent": number("oximetry.lowest_percent", metrics.lowest_spo2_percent),
        },
        "irregular_rhythm_percent": number("irregular_rhythm_percent", metrics.irregular_rhythm_percent),
        "ambulatory_day": None,
        "night_cuff_readings": None,
    }
    return _withheld(document)


def _withheld(document: AnySummary) -> AnySummary:
    """Replaces the findings, and leaves the objects that held them as they were."""
    if not gives_probabilities(document["tracking"]):
        document["dipping"] = {**document["dipping"], "probabilities": _classes({})}
        document["nocturnal_hypertension"] = {**document["nocturnal_hypertension"], "probability": None}
        if isolated := document["isolated_nocturnal_hypertension"]:
            document["isolated_nocturnal_hypertension"] = {**isolated, "probability": None}
    return document


def _classes(probabilities: Mapping[Dipping, float]) -> dict[str, float | None]:
    """The status rests on a sum of two, so it is their sum that must not cross its limit."""
    if not probabilities:
        return {name.value: None for name in CLASSES}
    exact = likely_flag(sum(probabilities[name] for name in REDUCED))
    for decimals in range(PROBABILITY_DECIMALS, COMPARED_DECIMALS):
        near = {name: rounded(probabilities[name], decimals) for name in CLASSES}
        if likely_flag(round(sum(near[name] for name in REDUCED), COMPARED_DECIMALS)) == exact:
            break
    return {name.value: probability for name, probability in near.items()}


def _flag(status: Flag, probability: float | None) -> FlagDocument:
    shown = None if probability is None else rounded(probability, PROBABILITY_DECIMALS, likely_flag)
    return {"status": status.value, "probability": shown}


def cuff_mean_document(mean: CuffMean) -> CuffMeanDocument:
    systolic, diastolic = PRESSURE_PAIRS["awake"]  # whose limits hold at home too
    return {
        "status": mean.status.value,
        "systolic": systolic.rounded(mean.systolic) if mean.readings else None,
        "diastolic": diastolic.rounded(mean.diastolic) if mean.readings else None,
        "readings": mean.readings,
        "first_at": mean.first.isoformat() if mean.readings else None,
        "last_at": mean.last.isoformat() if mean.readings else None,
    }


def _change_point(change: ChangePoint) -> ChangePointDocument:
    return {
        "date": change.settled.isoformat(),
        "basis": change.basis.value,
        "settling_days": change.settling_days,
    }


def _last_known(earlier: Assessment) -> LastKnownDocument:
    return last_known_of(assessment_document(earlier), str(earlier.last_night), earlier.nights_used)


def _unusable(nights: UnusableNights) -> UnusableNightsDocument:
    return {"count": nights.count, "among": nights.among, "cause": CAUSES[nights.cause]}


def _change_document(change: Mapping[Figure, Estimate], decimals: int) -> ChangeDocument:
    def of(figure: Figure, decimals: int = decimals) -> EstimateDocument | None:
        return _estimate(change[figure], decimals) if figure in change else None

    return {
        "awake": {"systolic": of(Figure.AWAKE_SYSTOLIC), "diastolic": of(Figure.AWAKE_DIASTOLIC)},
        "asleep": {"systolic": of(Figure.ASLEEP_SYSTOLIC), "diastolic": of(Figure.ASLEEP_DIASTOLIC)},
        "dip_percent": of(Figure.DIP_PERCENT, DIP_DECIMALS),
    }


def _trend_document(trend: Trend) -> TrendDocument:
    return {
        "instrument": trend.instrument,
        "nights_used": trend.nights_used,
        "per_week": _change_document(trend.per_week, TREND_DECIMALS),
    }


def _estimate(known: Estimate, decimals: int, classify: Classify = no_limits) -> EstimateDocument:
    return {
        "value": rounded(known.value, decimals, classify),
        "low": rounded(known.low, decimals),
        "high": rounded(known.high, decimals),
    }


def _time(time: datetime | None) -> str | None:
    return time.isoformat() if time else None


def _numbers(column: Floats, decimals: int) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in column.round(decimals).tolist()]


def _flags(column: Floats) -> list[bool | None]:
    return [None if math.isnan(mark) else bool(mark) for mark in column.tolist()]


def _labels(column: Labels) -> list[str | None]:
    return [label or None for label in column.tolist()]


def _estimates(table: Floats) -> list[EstimateDocument | None]:
    """A night has 18,000 of these figures, so only the halves go through the rule one by one."""
    near = table.round(PRESSURE_DECIMALS)
    halves = near % 1 == 0.5
    near[halves] = [rounded(value, PRESSURE_DECIMALS) for value in table[halves].tolist()]
    return [
        {"value": value, "low": low, "high": high} if math.isfinite(value) else None
        for value, low, high in near.tolist()
    ]
