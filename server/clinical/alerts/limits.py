"""The limits beyond which one reading is urgent: the defaults, under the clinic's, under the patient's."""

from collections.abc import Mapping
from dataclasses import dataclass

from algorithms.errors import InputError
from server.clinical.alerts.models import PatientLimits
from server.core.patients.models import Patient
from server.core.tenancy.models import Clinic


@dataclass(frozen=True)
class Limit:
    label: str
    default: int
    least: int
    most: int


# The ranges keep each low limit under its high one, and diastolic under systolic, whoever sets which.
LIMITS = {
    "high_systolic": Limit("Systolic at or above (mmHg)", 180, 135, 260),
    "high_diastolic": Limit("Diastolic at or above (mmHg)", 110, 80, 130),
    "low_systolic": Limit("Systolic under (mmHg)", 90, 50, 120),
    "low_pulse": Limit("Pulse under (a minute)", 40, 25, 70),
    "high_pulse": Limit("Pulse over (a minute)", 130, 80, 220),
}


def clinic_limits(clinic: Clinic) -> dict[str, int]:
    return {name: clinic.urgent_limits.get(name, limit.default) for name, limit in LIMITS.items()}


def own_limits(patient: Patient) -> dict[str, int]:
    return PatientLimits.objects.filter(patient=patient).values_list("limits", flat=True).first() or {}


def patient_limits(patient: Patient) -> dict[str, int]:
    return clinic_limits(patient.clinic) | own_limits(patient)


def with_changes(limits: Mapping[str, int], changes: Mapping[str, int | None]) -> dict[str, int]:
    """None takes a limit away, so that the one beneath it holds again."""
    for name, value in changes.items():
        limit = LIMITS[name]
        if value is not None and not limit.least <= value <= limit.most:
            raise InputError(f"{name} {value} is outside {limit.least} to {limit.most}")
    return {name: value for name, value in {**limits, **changes}.items() if value is not None}
