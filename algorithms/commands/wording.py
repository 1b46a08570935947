"""Results in words, from the same documents that the API gives."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from statistics import median
from typing import Literal, NotRequired, TypedDict

from algorithms.assessment.display import CHANGE_FORM, WITHHELD, chance, gives_probabilities
from algorithms.assessment.metrics import DIP, FURTHER_METRICS, PRESSURE_PAIRS, MetricSpec
from algorithms.documents import (
    ENDS,
    AssessmentDocument,
    ChangeDocument,
    ComparisonDocument,
    CuffMeanDocument,
    CuffReadingDocument,
    EstimateDocument,
    FlagDocument,
    NightDocument,
    PairDocument,
    State,
    SummaryDocument,
    WindowDocument,
    read_document,
    value_of,
)
from algorithms.guidelines import guideline_of

Signal = Literal[
    "timing_ms", "heart_rate_bpm", "rmssd_ms", "breathing_per_min", "spo2_percent", "skin_temperature_c"
]

CAUTION = (
    "Brackets hold 90% intervals. Cuffless estimates are not clinically validated;\n"
    "they support a clinician and are not a diagnosis."
)
MAIN_FIGURES: dict[Signal, str] = {
    "timing_ms": "timing {:.0f} ms",
    "heart_rate_bpm": "heart rate {:.0f} a minute",
}
VITAL_SIGNS: dict[Signal, str] = {
    "rmssd_ms": "RMSSD {:.0f} ms",
    "breathing_per_min": "breathing {:.0f} a minute",
    "spo2_percent": "SpO2 {:.0f}%",
    "skin_temperature_c": "skin {:.1f} °C",
}
UNKNOWN = "not known"
BY_DAY = "By day in the study"


class RecordingDocument(TypedDict):
    file: str
    device: str
    purpose: str
    start: str
    seconds: float
    warnings: list[str]
    windows: list[WindowDocument]


class AnalysisDocument(TypedDict):
    """What `analyze --json` prints."""

    recordings: list[RecordingDocument]
    cuff_readings: list[CuffReadingDocument]
    nights: list[NightDocument]
    assessment: AssessmentDocument
    versions: dict[str, str]
    comparison: NotRequired[ComparisonDocument]


def assessment_line(assessment: AssessmentDocument) -> str:
    """Such as `dipper, dip 14.2% [10.9 to 17.6], asleep 104/62 mmHg, no nocturnal hypertension, 7 nights`."""
    if not assessment["nights_used"]:
        return "no usable night"
    status = assessment["dipping"]["status"]
    hypertension = {
        "yes": "nocturnal hypertension",
        "no": "no nocturnal hypertension",
        "undetermined": "nocturnal hypertension undetermined",
    }
    return ", ".join(
        [
            "dipping undetermined" if status == "undetermined" else status,
            phrase(assessment, DIP),
            f"asleep {pair_values(assessment['asleep'], 'asleep')} mmHg",
            hypertension[assessment["nocturnal_hypertension"]["status"]],
            counted(assessment["nights_used"], "night"),
        ]
    )


def report(result: AnalysisDocument) -> str:
    """The whole result of `nightpulse analyze`, which an earlier release may have written."""
    nights = [read_document(NightDocument, night) for night in result["nights"]]
    comparison = result.get("comparison")
    sections = [
        _section("Recordings", [line for one in result["recordings"] for line in _recording(one)]),
        _section("Cuff readings", _cuff_readings(result["cuff_readings"])),
        _section("Nights", [line for night in nights for line in _night(night)]),
        _section(f"Assessment: {assessment_line(result['assessment'])}", _assessment(result)),
        _section("Comparison", _comparison(comparison) if comparison else []),
        CAUTION,
    ]
    return "\n\n".join(filter(None, sections))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def phrase(summary: SummaryDocument, spec: MetricSpec) -> str:
    """Such as `dip 14.2% [10.9 to 17.6]`."""
    found = value_of(summary, spec)
    if isinstance(found, dict):
        interval = spec.written_interval(found["low"], found["high"])
        figure = f"{spec.written(found['value'])}{spec.suffix} [{interval}]"
    else:
        figure = UNKNOWN if found is None else spec.written(found) + spec.suffix
    return spec.phrase.format(figure) or f"{spec.label[0].lower()}{spec.label[1:]} {figure}"


def pair_values(pair: PairDocument, state: State) -> str:
    """Such as `104/62`."""
    both = zip(PRESSURE_PAIRS[state], (pair["systolic"], pair["diastolic"]), strict=True)
    return "/".join(spec.written(estimate["value"]) if estimate else UNKNOWN for spec, estimate in both)


def cuff_mean_values(mean: CuffMeanDocument) -> str:
    both = zip(PRESSURE_PAIRS["awake"], (mean["systolic"], mean["diastolic"]), strict=True)
    return "/".join(UNKNOWN if value is None else spec.written(value) for spec, value in both)


def pair_intervals(pair: PairDocument, state: State, dash: str) -> list[str]:
    both = zip(PRESSURE_PAIRS[state], (pair["systolic"], pair["diastolic"]), strict=True)
    return [spec.written_interval(one["low"], one["high"], dash) for spec, one in both if one]


def _section(title: str, lines: list[str]) -> str:
    return "\n  ".join([title, *lines]) if lines else ""


def _recording(recording: RecordingDocument) -> list[str]:
    windows, minutes = recording["windows"], recording["seconds"] / 60
    length = f"{minutes:.0f} min" if minutes < 90 else f"{minutes / 60:.1f} h"
    rejected = Counter(window["rejected"] for window in windows if window["rejected"])
    reasons = ", ".join(f"{reason} {count}" for reason, count in rejected.most_common())
    details = [
        f"{len(windows) - rejected.total()} of {counted(len(windows), 'window')} timed"
        + (f" (rejected: {reasons})" if reasons else ""),
        *_medians(windows),
        *_vital_signs(windows),
        *(f"Warning: {warning}" for warning in recording["warnings"]),
    ]
    heading = f"{recording['file']}: {recording['device']}, {length} from {_minute(recording['start'])}"
    return [heading, *(f"  {detail}" for detail in details)]


def _medians(windows: list[WindowDocument]) -> list[str]:
    parts = _worded_medians(windows, MAIN_FIGURES)
    systolic = _median(window["systolic"] for window in windows)
    diastolic = _median(window["diastolic"] for window in windows)
    if systolic and diastolic:
        parts.append(f"pressure {_pressure({'systolic': systolic, 'diastolic': diastolic}, 'asleep')}")
    return [f"Median {', '.join(parts)}"] if parts else []


def _median(estimates: Iterable[EstimateDocument | None]) -> EstimateDocument | None:
    if not (known := list(filter(None, estimates))):
        return None
    value, low, high = (median(estimate[end] for estimate in known) for end in ENDS)
    return {"value": value, "low": low, "high": high}


def _vital_signs(windows: list[WindowDocument]) -> list[str]:
    parts = _worded_medians(windows, VITAL_SIGNS)
    lines = [f"Median {', '.join(parts)}"] if parts else []
    if turns := [window["turned"] for window in windows if window["turned"] is not None]:
        lines.append(counted(sum(turns), "turn"))
    return lines


def _worded_medians(windows: list[WindowDocument], wordings: dict[Signal, str]) -> list[str]:
    known = {key: [value for one in windows if (value := one[key]) is not None] for key in wordings}
    return [wordings[key].format(median(values)) for key, values in known.items() if values]


def _cuff_readings(readings: list[CuffReadingDocument]) -> list[str]:
    if not readings:
        return []
    return [f"{len(readings)}, from {_minute(readings[0]['time'])} to {_minute(readings[-1]['time'])}"]


def _night(night: NightDocument) -> list[str]:
    heading = f"{night['date']}, {night['source']}"
    by_day = _cuff_mean(BY_DAY, night["ambulatory_day"])
    if not night["usable"]:
        return [
            f"{heading}: not usable",
            *(f"  {reason}" for reason in [*night["reasons"], *by_day, *_further_metrics(night)]),
            *_stages(night),
        ]
    return [
        f"{heading}: {phrase(night, DIP)}, {night['dipping']['status']}",
        f"  {_pressures(night)}",
        f"  Awake reference: {night['awake_reference'] or 'none'}",
        f"  Nocturnal hypertension: {_flag(night['nocturnal_hypertension'])}",
        *([] if gives_probabilities(night["tracking"]) else [f"  {WITHHELD}"]),
        *(f"  {line}" for line in [*by_day, *_night_cuff(night), *_metrics(night), *night["notes"]]),
        *_stages(night),
    ]


def _stages(night: NightDocument) -> list[str]:
    lines = [
        f"    {one['stage']:<2} {one['minutes']:6.1f} min"
        + (f"  {_pressure(one, 'asleep')}" if one["systolic"] else "")
        for one in night["stages"] or ()
    ]
    return ["  By the laboratory's sleep stages:", *lines] if lines else []


def _assessment(result: AnalysisDocument) -> list[str]:
    assessment = read_document(AssessmentDocument, result["assessment"])
    figures = _figures(assessment) if assessment["nights_used"] else _further_metrics(assessment)
    tracking = [f"That timing follows pressure: {assessment['tracking']}"] if result["recordings"] else []
    if due_on := assessment["recalibration_date"]:
        tracking.append(f"Recalibration {'was' if assessment['recalibration_due'] else 'is'} due on {due_on}")
    steps = [f"Next: {step}" for step in assessment["advice"]]
    measured = [*_cuff_mean("At home", assessment["home"]), *_cuff_mean(BY_DAY, assessment["ambulatory_day"])]
    return [*_since_change(assessment), *figures, *measured, *tracking, *assessment["notes"], *steps]


def _since_change(assessment: AssessmentDocument) -> list[str]:
    lines = []
    if change := assessment["change"]:
        lines.append(f"Counted from a change ({change['basis']}), on {change['date']}")
    if known := assessment["last_known"]:
        statuses = f"dipping {known['dipping']}, nocturnal hypertension {known['nocturnal_hypertension']}"
        lines.append(f"Last known, up to {known['date']}: {statuses}")
    return lines


def _cuff_mean(title: str, mean: CuffMeanDocument | None) -> list[str]:
    if not (mean and mean["readings"]):
        return []
    readings = counted(mean["readings"], "reading")
    return [f"{title}: {mean['status']}, {cuff_mean_values(mean)} mmHg over {readings}"]


def _night_cuff(summary: SummaryDocument) -> list[str]:
    count = summary["night_cuff_readings"]
    return [f"Night cuff: {counted(count, 'reading')} in sleep"] if count else []


def _figures(assessment: AssessmentDocument) -> list[str]:
    return [
        _pressures(assessment),
        *_chances(assessment),
        *_night_cuff(assessment),
        *_metrics(assessment),
        "Nights by best estimate: "
        + ", ".join(f"{name} {count}" for name, count in assessment["nights_by_class"].items() if count),
        *(_changes("Trend per week", assessment["trend"]["per_week"]) if assessment["trend"] else []),
    ]


def _chances(assessment: AssessmentDocument) -> list[str]:
    hypertension = assessment["nocturnal_hypertension"]["probability"]
    if hypertension is None:
        return [WITHHELD]
    guideline, classes = guideline_of(assessment), assessment["dipping"]["probabilities"].items()
    known = [f"{name} {chance(one)}" for name, one in classes if one is not None]
    return [
        *([f"Probabilities: {', '.join(known)}"] if known else []),
        f"Probability of {guideline.night.systolic:g}/{guideline.night.diastolic:g} mmHg or more asleep "
        f"({guideline.name}): {chance(hypertension)}",
    ]


def _metrics(summary: SummaryDocument) -> list[str]:
    isolated, basis = summary["isolated_nocturnal_hypertension"], summary["morning_surge_basis"]
    return [
        *([f"Isolated nocturnal hypertension: {_flag(isolated)}"] if isolated else []),
        *_further_metrics(summary),
        *([f"{'Morning' if summary['morning_surge'] else 'No morning'} surge. {basis}"] if basis else []),
    ]


def _further_metrics(summary: SummaryDocument) -> list[str]:
    """Neighbours of one kind share a line."""
    known = (spec for spec in FURTHER_METRICS if value_of(summary, spec) is not None)
    kinds = groupby(known, key=lambda spec: ("." in spec.key, spec.decimals, spec.has_interval))
    lines = (", ".join(phrase(summary, spec) for spec in specs) for _, specs in kinds)
    return [line[0].upper() + line[1:] for line in lines]


def _comparison(comparison: ComparisonDocument) -> list[str]:
    if not comparison["comparable"]:
        return list(comparison["reasons"])
    counts = comparison["nights_compared"]
    before, after = counted(counts["before"], "night"), counted(counts["after"], "night")
    return [
        f"Before: {assessment_line(comparison['before'])}",
        f"After: {assessment_line(comparison['after'])}",
        *_changes(f"Change from {before} to {after} ({comparison['instrument']})", comparison["difference"]),
        *comparison["notes"],
    ]


def _changes(title: str, change: ChangeDocument) -> list[str]:
    return [
        f"{title}: dip {_change(change['dip_percent'], 'points')}",
        *(
            f"  {state} systolic {_change(pair['systolic'])}, diastolic {_change(pair['diastolic'])}"
            for state, pair in (("Awake", change["awake"]), ("Asleep", change["asleep"]))
        ),
    ]


def _change(estimate: EstimateDocument | None, unit: str = "mmHg") -> str:
    if not estimate:
        return UNKNOWN
    value, low, high = (format(estimate[end], CHANGE_FORM) for end in ENDS)
    return f"{value} {unit} [{low} to {high}]"


def _pressures(summary: SummaryDocument) -> str:
    return f"Awake {_pressure(summary['awake'], 'awake')}, asleep {_pressure(summary['asleep'], 'asleep')}"


def _pressure(pair: PairDocument, state: State) -> str:
    if not pair["systolic"]:
        return UNKNOWN
    return f"{pair_values(pair, state)} mmHg [{'/'.join(pair_intervals(pair, state, '-'))}]"


def _flag(flag: FlagDocument) -> str:
    probability = flag["probability"]
    return flag["status"] if probability is None else f"{flag['status']} ({chance(probability)} likely)"


def _minute(iso_time: str) -> str:
    return iso_time[:16].replace("T", " ")
