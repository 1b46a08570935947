"""Puts what the API answered beside what was simulated."""

from collections.abc import Mapping
from typing import Any

from algorithms.simulation.truth import Truth

_NOT_ESTIMATED = "none"


def comparison(assessment: Mapping[str, Any], truth: Truth) -> str:
    hypertension = "yes" if truth.nocturnal_hypertension() else "no"
    rows = [
        ("", "simulated", f"estimated from {assessment['nights_used']} nights"),
        (
            "awake, mmHg",
            f"{truth.awake_systolic:.0f}/{truth.awake_diastolic:.0f}",
            _pressures(assessment["awake"]),
        ),
        (
            "asleep, mmHg",
            f"{truth.asleep_systolic:.0f}/{truth.asleep_diastolic:.0f}",
            _pressures(assessment["asleep"]),
        ),
        ("dip", f"{truth.dip_percent:.1f}%", _dip(assessment["dip_percent"])),
        ("dipping status", truth.dipping, _dipping(assessment["dipping"])),
        ("nocturnal hypertension", hypertension, assessment["nocturnal_hypertension"]["status"]),
    ]
    return "\n".join(f"  {label:<24}{simulated:<14}{estimated}" for label, simulated, estimated in rows)


def outcome(assessment: Mapping[str, Any]) -> str:
    return (
        f"  nights used: {assessment['nights_used']}, dipping: {assessment['dipping']['status']}, "
        f"nocturnal hypertension: {assessment['nocturnal_hypertension']['status']}, "
        f"tracking: {assessment['tracking']}"
    )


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


def _pressures(period: Mapping[str, Any]) -> str:
    if not (period["systolic"] and period["diastolic"]):
        return _NOT_ESTIMATED
    return f"{period['systolic']['value']:.0f}/{period['diastolic']['value']:.0f}"


def _dipping(dipping: Mapping[str, Any]) -> str:
    probabilities = dipping["probabilities"] or {}
    known = {status: probability for status, probability in probabilities.items() if probability is not None}
    if dipping["status"] != "undetermined" or not known:
        return str(dipping["status"])
    likeliest = max(known, key=known.__getitem__)
    return f"undetermined (likeliest: {likeliest}, {known[likeliest]:.0%})"


def _dip(estimate: Mapping[str, float] | None) -> str:
    if estimate is None:
        return _NOT_ESTIMATED
    return f"{estimate['value']:.1f}% (90% interval {estimate['low']:.1f} to {estimate['high']:.1f})"
