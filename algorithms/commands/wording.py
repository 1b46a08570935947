"""Results in words, from the same documents that the API gives."""

from collections import Counter
from statistics import median

from algorithms.documents import Document
from algorithms.guidelines import GUIDELINES

CAUTION = (
    "Brackets hold 90% intervals. Cuffless estimates are not clinically validated;\n"
    "they support a clinician and are not a diagnosis."
)
MAIN_FIGURES = {"timing_ms": "timing {:.0f} ms", "heart_rate_bpm": "heart rate {:.0f} a minute"}
VITAL_SIGNS = {
    "rmssd_ms": "RMSSD {:.0f} ms",
    "breathing_per_min": "breathing {:.0f} a minute",
    "spo2_percent": "SpO2 {:.0f}%",
    "skin_temperature_c": "skin {:.1f} °C",
}
METRICS = {
    "trough": ("trough", " mmHg"),
    "morning_surge": ("morning surge", " mmHg"),
    "above_threshold_percent": ("sleep above the threshold", "%"),
}
VARIABILITY = {"sd": "SD", "arv": "ARV"}
SLEEP_CHANGES = {
    "timing_change_percent": "timing {:+.1f}% in sleep",
    "heart_rate_dip_percent": "heart-rate dip {:.1f}%",
}


def assessment_line(assessment: Document) -> str:
    """Such as `dipper, dip 14.2% [10.9 to 17.6], asleep 104/62 mmHg, no nocturnal hypertension, 7 nights`."""
    if not assessment["nights_used"]:
        return "no usable night"
    asleep, status = assessment["asleep"], assessment["dipping"]["status"]
    hypertension = {
        "yes": "nocturnal hypertension",
        "no": "no nocturnal hypertension",
        "undetermined": "nocturnal hypertension undetermined",
    }
    return ", ".join(
        [
            "dipping undetermined" if status == "undetermined" else status,
            f"dip {_dip(assessment)}",
            f"asleep {asleep['systolic']['value']:.0f}/{asleep['diastolic']['value']:.0f} mmHg",
            hypertension[assessment["nocturnal_hypertension"]["status"]],
            counted(assessment["nights_used"], "night"),
        ]
    )


def report(result: Document) -> str:
    """The whole result of `nightpulse analyze`."""
    sections = [
        _section("Recordings", [line for one in result["recordings"] for line in _recording(one)]),
        _section("Cuff readings", _cuff_readings(result["cuff_readings"])),
        _section("Nights", [line for night in result["nights"] for line in _night(night)]),
        _section(f"Assessment: {assessment_line(result['assessment'])}", _assessment(result)),
        _section("Comparison", _comparison(result["comparison"]) if result.get("comparison") else []),
        CAUTION,
    ]
    return "\n\n".join(filter(None, sections))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _section(title: str, lines: list[str]) -> str:
    return "\n  ".join([title, *lines]) if lines else ""


def _recording(recording: Document) -> list[str]:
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


def _medians(windows: list[Document]) -> list[str]:
    parts = _worded_medians(windows, MAIN_FIGURES)
    if estimated := [window for window in windows if window["systolic"] and window["diastolic"]]:
        typical = {
            name: {end: median(window[name][end] for window in estimated) for end in ("value", "low", "high")}
            for name in ("systolic", "diastolic")
        }
        parts.append(f"pressure {_pressure(typical)}")
    return [f"Median {', '.join(parts)}"] if parts else []


def _vital_signs(windows: list[Document]) -> list[str]:
    parts = _worded_medians(windows, VITAL_SIGNS)
    lines = [f"Median {', '.join(parts)}"] if parts else []
    if turns := [window["turned"] for window in windows if window["turned"] is not None]:
        lines.append(counted(sum(turns), "turn"))
    return lines


def _worded_medians(windows: list[Document], wordings: dict[str, str]) -> list[str]:
    known = {key: [window[key] for window in windows if window[key] is not None] for key in wordings}
    return [wordings[key].format(median(values)) for key, values in known.items() if values]


def _cuff_readings(readings: list[Document]) -> list[str]:
    if not readings:
        return []
    return [f"{len(readings)}, from {_minute(readings[0]['time'])} to {_minute(readings[-1]['time'])}"]


def _night(night: Document) -> list[str]:
    heading = f"{night['date']}, {night['source']}"
    if not night["usable"]:
        return [
            f"{heading}: not usable",
            *(f"  {reason}" for reason in [*night["reasons"], *_sleep_changes(night)]),
        ]
    return [
        f"{heading}: dip {_dip(night)}, {night['dipping']['status']}",
        f"  Awake {_pressure(night['awake'])}, asleep {_pressure(night['asleep'])}",
        f"  Awake reference: {night['awake_reference']}",
        f"  Nocturnal hypertension: {_flag(night['nocturnal_hypertension'])}",
        *(f"  {line}" for line in [*_metrics(night), *night["notes"]]),
    ]


def _assessment(result: Document) -> list[str]:
    assessment = result["assessment"]
    figures = _figures(assessment) if assessment["nights_used"] else []
    tracking = [f"That timing follows pressure: {assessment['tracking']}"] if result["recordings"] else []
    if due_on := assessment["recalibration_date"]:
        tracking.append(f"Recalibration {'was' if assessment['recalibration_due'] else 'is'} due on {due_on}")
    return [*figures, *tracking, *assessment["notes"], *(f"Next: {step}" for step in assessment["advice"])]


def _figures(assessment: Document) -> list[str]:
    guideline = GUIDELINES[assessment["guideline"]]
    classes = assessment["dipping"]["probabilities"].items()
    return [
        f"Awake {_pressure(assessment['awake'])}, asleep {_pressure(assessment['asleep'])}",
        "Probabilities: " + ", ".join(f"{name} {chance(probability)}" for name, probability in classes),
        f"Probability of {guideline.night.systolic:g}/{guideline.night.diastolic:g} mmHg or more asleep "
        f"({guideline.name}): {chance(assessment['nocturnal_hypertension']['probability'])}",
        *_metrics(assessment),
        "Nights by best estimate: "
        + ", ".join(f"{name} {count}" for name, count in assessment["nights_by_class"].items() if count),
        *(_changes("Trend per week", assessment["trend"]["per_week"]) if assessment["trend"] else []),
    ]


def _metrics(summary: Document) -> list[str]:
    means = [f"{state} {_range(summary[state]['mean'], '.0f', ' mmHg')}" for state in ("awake", "asleep")]
    levels = [
        f"{name} {_range(summary[key], '.0f', unit)}" for key, (name, unit) in METRICS.items() if summary[key]
    ]
    spread = [
        f"{name} {_range(summary[key], '.1f', ' mmHg')}" for key, name in VARIABILITY.items() if summary[key]
    ]
    basis = summary["morning_surge_basis"]
    return [
        f"Mean pressure {', '.join(means)}",
        f"Isolated nocturnal hypertension: {_flag(summary['isolated_nocturnal_hypertension'])}",
        *_listed(levels),
        *_listed(spread),
        *_sleep_changes(summary),
        *([f"{'Morning' if summary['morning_surge'] else 'No morning'} surge. {basis}"] if basis else []),
    ]


def _sleep_changes(summary: Document) -> list[str]:
    return _listed(
        [text.format(summary[key]) for key, text in SLEEP_CHANGES.items() if summary[key] is not None]
    )


def _comparison(comparison: Document) -> list[str]:
    if not comparison["comparable"]:
        return list(comparison["reasons"])
    before, after = (counted(count, "night") for count in comparison["nights_compared"].values())
    return [
        f"Before: {assessment_line(comparison['before'])}",
        f"After: {assessment_line(comparison['after'])}",
        *_changes(f"Change from {before} to {after} ({comparison['instrument']})", comparison["difference"]),
        *comparison["notes"],
    ]


def _changes(title: str, change: Document) -> list[str]:
    lines = [f"{title}: dip {_range(change['dip_percent'], '+.1f', ' points')}"]
    for state in ("awake", "asleep"):
        parts = (f"{name} {_range(estimate, '+.1f', ' mmHg')}" for name, estimate in change[state].items())
        lines.append(f"  {state.capitalize()} {', '.join(parts)}")
    return lines


def _listed(parts: list[str]) -> list[str]:
    line = ", ".join(parts)
    return [line[0].upper() + line[1:]] if line else []


def _range(estimate: Document, form: str, unit: str) -> str:
    return f"{estimate['value']:{form}}{unit} [{estimate['low']:{form}} to {estimate['high']:{form}}]"


def _dip(summary: Document) -> str:
    return _range(summary["dip_percent"], ".1f", "%")


def _pressure(pair: Document) -> str:
    both = (pair["systolic"], pair["diastolic"])
    values = "/".join(f"{estimate['value']:.0f}" for estimate in both)
    intervals = "/".join(f"{estimate['low']:.0f}-{estimate['high']:.0f}" for estimate in both)
    return f"{values} mmHg [{intervals}]"


def _flag(flag: Document) -> str:
    return f"{flag['status']} ({chance(flag['probability'])} likely)"


def chance(probability: float) -> str:
    """Never 0% or 100%, which would claim certainty."""
    if probability < 0.01:
        return "under 1%"
    return "over 99%" if probability > 0.99 else f"{probability:.0%}"


def _minute(iso_time: str) -> str:
    return iso_time[:16].replace("T", " ")
