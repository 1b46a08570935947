"""Results in a clinician's words, from the API's documents. The portal and the report share them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from algorithms.commands.wording import counted

Summary = Mapping[str, Any]  # the document of a night or of an assessment
Tone = Literal["alarm", "caution", "unknown", "fine"]

DIPPING_TONES: dict[str, Tone] = {
    "riser": "alarm",
    "non-dipper": "caution",
    "dipper": "fine",
    "extreme-dipper": "caution",
}
NOT_DIPPING = ("riser", "non-dipper")
CAVEAT = "Cuffless estimates are not clinically validated. They support a clinician and are not a diagnosis."


@dataclass(frozen=True)
class Finding:
    label: str
    tone: Tone


@dataclass(frozen=True)
class Headline:
    sentence: str
    certainty: str
    next_step: str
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


def chance(probability: float) -> str:
    """Never 0% or 100%, which would claim certainty."""
    if probability < 0.01:
        return "under 1%"
    return "over 99%" if probability > 0.99 else f"{probability:.0%}"


def headline(assessment: Summary) -> Headline:
    """The assessment in one sentence. Its tone is that of its worst part, and the unknown is never fine."""
    advice = assessment["advice"]
    if not assessment["nights_used"]:
        return Headline("No usable night in this period, so nothing is known yet.", "", advice[0], "unknown")
    dipping = dipping_finding(assessment["dipping"]["status"])
    status = assessment["nocturnal_hypertension"]["status"]
    pattern = "Dipping is undetermined" if dipping.tone == "unknown" else dipping.label
    pressure = {"yes": "with nocturnal hypertension", "no": "without nocturnal hypertension"}.get(
        status, "and nocturnal hypertension is not ruled out"
    )
    tones = (dipping.tone, hypertension_finding(status).tone)
    order: tuple[Tone, ...] = ("alarm", "caution", "unknown", "fine")
    tone = min(tones, key=order.index)
    review = (
        "No further recording is needed now." if tone == "fine" else "Review the nights with the patient."
    )
    return Headline(
        f"{pattern}, {pressure}, over {counted(assessment['nights_used'], 'night')}.",
        _certainty(assessment),
        advice[0] if advice else review,
        tone,
    )


def _certainty(assessment: Summary) -> str:
    if assessment["tracking"] == "poor":
        return "The sensor does not follow this patient's pressure, so its estimates say little."
    blunted = sum(assessment["dipping"]["probabilities"][name] for name in NOT_DIPPING)
    hypertension = assessment["nocturnal_hypertension"]["probability"]
    return f"Chance of a dip under 10%: {chance(blunted)}. Of nocturnal hypertension: {chance(hypertension)}."
