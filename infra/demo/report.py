"""Puts what the API answered beside what was simulated."""

from collections.abc import Mapping

from algorithms.assessment.display import chance
from algorithms.assessment.metrics import DIP
from algorithms.commands.wording import pair_values
from algorithms.documents import AssessmentDocument, DippingDocument, EstimateDocument, PairDocument, State
from algorithms.simulation.truth import Truth

_NOT_ESTIMATED = "none"


def comparison(assessment: AssessmentDocument, truth: Truth) -> str:
    hypertension = "yes" if truth.nocturnal_hypertension() else "no"
    rows = [
        ("", "simulated", f"estimated from {assessment['nights_used']} nights"),
        (
            "awake, mmHg",
            f"{truth.awake_systolic:.0f}/{truth.awake_diastolic:.0f}",
            _pressures(assessment["awake"], "awake"),
        ),
        (
            "asleep, mmHg",
            f"{truth.asleep_systolic:.0f}/{truth.asleep_diastolic:.0f}",
            _pressures(assessment["asleep"], "asleep"),
        ),
        ("dip", f"{truth.dip_percent:.1f}%", _dip(assessment["dip_percent"])),
        ("dipping status", truth.dipping, _dipping(assessment["dipping"])),
        ("nocturnal hypertension", hypertension, assessment["nocturnal_hypertension"]["status"]),
    ]
    return "\n".join(f"  {label:<24}{simulated:<14}{estimated}" for label, simulated, estimated in rows)


def outcome(assessment: AssessmentDocument) -> str:
    parts = {
        "nights used": assessment["nights_used"],
        "dipping": assessment["dipping"]["status"],
        "nocturnal hypertension": assessment["nocturnal_hypertension"]["status"],
        "tracking": assessment["tracking"],
        "home": assessment["home"]["status"] if assessment["home"] else None,
        "change": assessment["change"]["basis"] if assessment["change"] else None,
    }
    return "  " + ", ".join(f"{name}: {value}" for name, value in parts.items() if value is not None)


def how_to_sign_in(url: str, accounts: Mapping[str, str], password: str) -> str:
    rows = {**accounts, "password": password}
    return "\n".join(
        [f"Sign in to the portal at {url}/", *(f"  {label:<15}{value}" for label, value in rows.items())]
    )


def how_to_call_the_api(url: str, api_key: str, patient_id: str) -> str:
    return (
        "To read these results yourself, send the demo clinic's API key:\n"
        f"  KEY={api_key}\n"
        f'  curl -H "Authorization: Bearer $KEY" {url}/api/v1/patients/\n'
        f'  curl -H "Authorization: Bearer $KEY" {url}/api/v1/patients/{patient_id}/assessment/\n'
        f"Every route is described at {url}/api/schema/"
    )


def _pressures(period: PairDocument, state: State) -> str:
    if not (period["systolic"] and period["diastolic"]):
        return _NOT_ESTIMATED
    return pair_values(period, state)


def _dipping(dipping: DippingDocument) -> str:
    probabilities = dipping["probabilities"] or {}
    known = {status: probability for status, probability in probabilities.items() if probability is not None}
    if dipping["status"] != "undetermined" or not known:
        return dipping["status"]
    likeliest = max(known, key=known.__getitem__)
    return f"undetermined (likeliest: {likeliest}, {chance(known[likeliest])})"


def _dip(estimate: EstimateDocument | None) -> str:
    if estimate is None:
        return _NOT_ESTIMATED
    interval = DIP.written_interval(estimate["low"], estimate["high"])
    return f"{DIP.written(estimate['value'])}% (90% interval {interval})"
