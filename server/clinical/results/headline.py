"""An assessment in a few sentences, the most pressing first. The portal, the report and FHIR share it."""

from dataclasses import dataclass, replace
from typing import cast

from algorithms.assessment.display import WITHHELD, gives_probabilities
from algorithms.assessment.measured import Level
from algorithms.assessment.signs import WORDS, Sign
from algorithms.change_points import Basis
from algorithms.commands.wording import counted, cuff_mean_values
from algorithms.documents import (
    AssessmentDocument,
    ChangePointDocument,
    CuffMeanDocument,
    NightDocument,
    SignDocument,
    read_document,
)
from algorithms.guidelines import guideline_of
from server.clinical.alerts.models import SEVERITIES, URGENT_KINDS, Alert, Severity
from server.clinical.results.figures import iso_day
from server.clinical.results.today import TodaysAssessment
from server.clinical.results.wording import (
    NOT_DIPPING,
    Tone,
    chances,
    dipping_finding,
    hypertension_finding,
    is_low,
)

WORST_FIRST: tuple[Tone, ...] = ("alarm", "caution", "unknown", "fine")
CONTACT = "Contact the patient now, and have the reading repeated."
REVIEW = "Review the results with the patient."

Statement = tuple[Tone, str]


@dataclass(frozen=True)
class Headline:
    sentence: str
    certainty: str
    next_step: str
    tone: Tone
    details: tuple[str, ...] = ()  # the less pressing sentences


def headline(assessment: AssessmentDocument, study: NightDocument | None = None) -> Headline:
    """Its tone is that of its worst part, and the unknown is never fine. `study` is the newest one."""
    shown = cast(
        TodaysAssessment, {"stale": False, "open_alerts": []} | read_document(AssessmentDocument, assessment)
    )
    advice = shown["advice"]
    tone, sentence = _on_nights(shown)
    of_nights = Headline(sentence, _certainty(shown), advice[0] if advice else "", tone)
    of_nights = beside_study(of_nights, shown, study) if study else of_nights
    urgent = [Alert.Kind(kind).label.lower() for kind in shown["open_alerts"] if kind in URGENT_KINDS]
    statements: list[Statement] = [("alarm", f"Urgent alert: {_listed(urgent)}.")] if urgent else []
    statements += [(of_nights.tone, of_nights.sentence), *_on_measured(shown), *_on_what_is_left(shown)]
    statements += map(_on_sign, shown["signs"] or ())
    tone, sentence = min(statements, key=lambda statement: WORST_FIRST.index(statement[0]))
    if shown["targets"]:
        statements.append(
            ("fine", f"Judged by the patient's own targets: {guideline_of(shown).own_targets}.")
        )
    without_advice = "No further recording is needed now." if tone == "fine" else REVIEW
    return Headline(
        sentence,
        of_nights.certainty,
        CONTACT if urgent else of_nights.next_step or without_advice,
        tone,
        tuple(text for _, text in statements if text != sentence),
    )


def found_only_by(study: NightDocument, assessment: AssessmentDocument) -> list[str]:
    found = []
    if study["nocturnal_hypertension"]["status"] == "yes" != assessment["nocturnal_hypertension"]["status"]:
        found.append("nocturnal hypertension")
    if study["dipping"]["status"] in NOT_DIPPING and assessment["dipping"]["status"] not in NOT_DIPPING:
        found.append("a reduced dip")
    return found


def beside_study(pooled: Headline, assessment: AssessmentDocument, study: NightDocument) -> Headline:
    """Many estimated nights can outweigh one measured night. What the cuff found must still be said."""
    missed = found_only_by(study, assessment)
    if not missed:
        return pooled
    return replace(
        pooled,
        sentence=f"{pooled.sentence[:-1]}, but the latest ambulatory study measured {' and '.join(missed)}.",
        next_step=pooled.next_step if assessment["advice"] else "Weigh the study against the other nights.",
        tone="alarm" if pooled.tone == "alarm" else "caution",
    )


def _on_nights(assessment: TodaysAssessment) -> Statement:
    change, count = assessment["change"], assessment["nights_used"]
    since = f" since {_change(change)}" if change else ""
    if not count:
        if change or assessment["last_known"]:
            return "unknown", f"No usable night{since or ' in this period'}."
        measured = any(
            mean and mean["readings"] for mean in (assessment["home"], assessment["ambulatory_day"])
        )
        return (
            "unknown",
            f"No usable night in this period, so nothing is known {'of sleep' if measured else 'yet'}.",
        )
    statuses = assessment["dipping"]["status"], assessment["nocturnal_hypertension"]["status"]
    tone, sentence = _tone(*statuses), _sentence(*statuses, counted(count, "night") + since)
    if assessment["stale"]:
        up_to = f" from {iso_day(last)}" if (last := assessment["last_night"]) else ""
        return "unknown" if tone == "fine" else tone, f"Stale result{up_to}: {_lower(sentence)}"
    return tone, sentence


def _on_measured(assessment: TodaysAssessment) -> list[Statement]:
    means = {"at home": assessment["home"], "by day in the ambulatory study": assessment["ambulatory_day"]}
    return [
        _on_mean(mean, where)
        for where, mean in means.items()
        if mean and mean["status"] != Level.UNDETERMINED
    ]


def _on_mean(mean: CuffMeanDocument, where: str) -> Statement:
    figures = f"{cuff_mean_values(mean)} mmHg over {counted(mean['readings'], 'reading')}"
    sentence = f"{where}: {figures}, up to {iso_day(mean['last_at'] or '')}."
    if mean["status"] == Level.HIGH:
        return "alarm", f"High {sentence}"
    return ("caution", f"Low {sentence}") if is_low(mean) else ("fine", f"Normal {sentence}")


def _on_sign(seen: SignDocument) -> Statement:
    what, test = WORDS[Sign(seen["sign"])]
    return "caution", f"{what} on {seen['nights']} of {counted(seen['among'], 'night')}; consider {test}."


def _on_what_is_left(assessment: TodaysAssessment) -> list[Statement]:
    """What was found earlier, and nothing has cleared."""
    left: list[Statement] = []
    if known := assessment["last_known"]:
        statuses = known["dipping"], known["nocturnal_hypertension"]
        when = "Before the change" if assessment["change"] else "Last known"
        sentence = _sentence(
            *statuses, f"{counted(known['nights_used'], 'night')} up to {iso_day(known['date'])}"
        )
        left.append(("unknown", f"{when}: {_lower(sentence)}"))
    said = {assessment["dipping"]["status"], *URGENT_KINDS}
    said |= (
        {Alert.Kind.NOCTURNAL_HYPERTENSION}
        if assessment["nocturnal_hypertension"]["status"] == "yes"
        else set()
    )
    for kind, mean in (
        (Alert.Kind.HOME_HYPERTENSION, assessment["home"]),
        (Alert.Kind.DAYTIME_HYPERTENSION, assessment["ambulatory_day"]),
    ):
        said |= {kind} if mean and mean["status"] == Level.HIGH else set()
    if standing := [Alert.Kind(kind) for kind in assessment["open_alerts"] if kind not in said]:
        tone: Tone = "caution" if SEVERITIES[standing[0]] == Severity.MODERATE else "alarm"
        left.append((tone, f"Not cleared: {_listed([kind.label.lower() for kind in standing])}."))
    if failed := assessment["unusable_nights"]:
        nights = f"{failed['count']} of the last {failed['among']} nights"
        left.append(("unknown", f"{nights} were unusable, mostly for {failed['cause']}."))
    return left


def _tone(dipping: str, hypertension: str) -> Tone:
    return min(dipping_finding(dipping).tone, hypertension_finding(hypertension).tone, key=WORST_FIRST.index)


def _sentence(dipping_status: str, hypertension: str, nights: str) -> str:
    dipping = dipping_finding(dipping_status)
    if dipping.tone == "unknown":
        return {
            "yes": f"Nocturnal hypertension over {nights}; dipping is undetermined.",
            "no": f"Dipping is undetermined after {nights}; there is no nocturnal hypertension.",
        }.get(hypertension, f"Dipping and nocturnal hypertension are both undetermined after {nights}.")
    return {
        "yes": f"{dipping.label} with nocturnal hypertension, over {nights}.",
        "no": f"{dipping.label} without nocturnal hypertension, over {nights}.",
    }.get(hypertension, f"{dipping.label} over {nights}; nocturnal hypertension is not ruled out.")


def _certainty(assessment: AssessmentDocument) -> str:
    if not assessment["nights_used"]:
        return ""
    if not (words := chances(assessment)):
        return "" if gives_probabilities(assessment["tracking"]) else WITHHELD
    return (
        f"The chance of nocturnal hypertension is {words['hypertension']}, "
        f"and that of a reduced dip (less than 10%) is {words['blunted']}."
    )


def _change(change: ChangePointDocument) -> str:
    if change["basis"] == Basis.DETECTED:
        return f"a change detected on {iso_day(change['date'])}"
    if change["settling_days"]:
        return f"a medication change, which counts as settled on {iso_day(change['date'])}"
    return f"the medication change of {iso_day(change['date'])}"


def _lower(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]


def _listed(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
