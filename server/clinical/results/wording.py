"""Results in a clinician's words, from the API's documents. The portal and the report share them."""

from dataclasses import dataclass
from typing import Literal

from algorithms.assessment.display import chance, gives_probabilities
from algorithms.assessment.measured import LOW_SYSTOLIC_MMHG
from algorithms.assessment.metrics import DIP, METRICS
from algorithms.assessment.night import EXCLUDED, Source
from algorithms.documents import (
    CuffMeanDocument,
    DifferenceDocument,
    EstimateDocument,
    NightDocument,
    SummaryDocument,
    reduced_dip_probability,
)

Tone = Literal["alarm", "caution", "unknown", "fine", "plain"]

DIPPING_TONES: dict[str, Tone] = {
    "riser": "alarm",
    "non-dipper": "caution",
    "dipper": "fine",
    "extreme-dipper": "caution",
}
NOT_DIPPING = ("riser", "non-dipper")
TRACKING = {
    "shown": "The sensor is shown to follow this patient's pressure.",
    "unproven": "It is not yet shown that the sensor follows this patient's pressure.",
    "poor": "Poor tracking: the sensor does not follow this patient's pressure.",
}
NIGHT_NAMES = {"wearable": "Night", "ambulatory": "Ambulatory study", "night-cuff": "Night cuff"}
RESTORED = "It counts again once the results have been recalculated."
CAVEAT = "Cuffless estimates are not clinically validated. They support a clinician and are not a diagnosis."


@dataclass(frozen=True)
class Finding:
    label: str
    tone: Tone


def dipping_finding(status: str) -> Finding:
    if status not in DIPPING_TONES:
        return Finding("Dipping undetermined", "unknown")
    return Finding(status.replace("extreme-", "extreme ").capitalize(), DIPPING_TONES[status])


def hypertension_finding(status: str) -> Finding:
    if status == "yes":
        return Finding("Nocturnal hypertension", "alarm")
    if status == "no":
        return Finding("No nocturnal hypertension", "fine")
    return Finding("Hypertension undetermined", "unknown")


def aged(finding: Finding) -> Finding:
    """A stale status is no all-clear, and a stale danger is still one."""
    return Finding(f"Was: {finding.label.lower()}", "plain") if finding.tone == "fine" else finding


def is_low(mean: CuffMeanDocument) -> bool:
    return mean["systolic"] is not None and mean["systolic"] < LOW_SYSTOLIC_MMHG


def level_finding(status: str, where: str) -> Finding:
    """Of a mean of cuff readings. A normal one says nothing of the night, so it gets no tick."""
    return Finding(f"{status.capitalize()} {where}", "alarm" if status == "high" else "plain")


def is_measured(instrument: str | None) -> bool:
    """Of a night's source, or of what a comparison rests on."""
    return instrument in (Source.AMBULATORY, Source.NIGHT_CUFF)


def why_unused(night: NightDocument) -> tuple[str, list[str]]:
    """A label and reasons, for a night with no figures and no standing exclusion.

    A restored night stays stored as an excluded one until the next assessment.
    """
    return ("Restored", [RESTORED]) if EXCLUDED in night["reasons"] else ("Not usable", night["reasons"])


def night_line(night: NightDocument, *, shows_values: bool) -> str:
    """A night in one line of plain text, in which an estimate still differs from a measurement."""
    measured = is_measured(night["source"])
    name = f"{NIGHT_NAMES[night['source']]} of {night['date']}"
    if not (shows_values and night["asleep"]["systolic"]):
        return f"{name}: not used"
    figures = (
        f"{label} {spec.written(one['value'])}{spec.suffix} "
        f"({spec.written_interval(one['low'], one['high'])})"
        for label, spec, one in (
            ("systolic asleep", METRICS["asleep.systolic"], night["asleep"]["systolic"]),
            ("dip", DIP, night["dip_percent"]),
        )
        if one
    )
    return f"{name}, {'measured' if measured else 'estimated'}: {', '.join(figures)}"


def chances(summary: SummaryDocument) -> dict[str, str]:
    """Of a reduced dip and of nocturnal hypertension, in words. Empty where there are none."""
    blunted, hypertension = reduced_dip_probability(summary), summary["nocturnal_hypertension"]["probability"]
    if blunted is None or hypertension is None or not gives_probabilities(summary["tracking"]):
        return {}
    return {"blunted": chance(blunted), "hypertension": chance(hypertension)}


def direction(difference: EstimateDocument) -> str:
    """A change is claimed only if its whole interval lies on one side of zero."""
    if difference["low"] > 0:
        return "Higher"
    return "Lower" if difference["high"] < 0 else "No clear change"


def differences(comparison: DifferenceDocument) -> dict[str, EstimateDocument]:
    """Each figure's change between two comparable periods, by its label."""
    change = comparison["difference"]
    labelled = {
        "Systolic asleep, mmHg": change["asleep"]["systolic"],
        "Diastolic asleep, mmHg": change["asleep"]["diastolic"],
        "Systolic awake, mmHg": change["awake"]["systolic"],
        "Diastolic awake, mmHg": change["awake"]["diastolic"],
        "Dip, percentage points": change["dip_percent"],
    }
    return {label: estimate for label, estimate in labelled.items() if estimate}


def comparison_sentence(comparison: DifferenceDocument) -> str:
    """What a medication change was followed by. It need not have been the cause."""
    if not (comparison["comparable"] and (change := comparison["difference"]["asleep"]["systolic"])):
        return "The nights before and after this change cannot be compared."
    low, high = change["low"], change["high"]
    if low <= 0 <= high:
        return (
            "No clear change in systolic pressure asleep: it may be anywhere from "
            f"{abs(low):.1f} mmHg lower to {high:.1f} mmHg higher."
        )
    least, most = sorted((abs(low), abs(high)))
    return (
        f"Systolic pressure asleep was about {abs(change['value']):.0f} mmHg {direction(change).lower()} "
        f"after the change (90% interval {least:.1f} to {most:.1f})."
    )
