"""What a clinic's own software does with its API key."""

import time
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

from infra.demo.api import Api, DemoError
from infra.demo.patients import DemoPatient

_PATIENCE_S = 900
_POLL_S = 0.5


@dataclass(frozen=True)
class Clinic:
    api: Api

    def find_or_add(self, patient: DemoPatient, timezone: ZoneInfo) -> str:
        """The patient's id."""
        known = self.api.every(f"/api/v1/patients/?external_id={patient.external_id}")
        details = {"external_id": patient.external_id, "name": patient.name, "timezone": timezone.key}
        return str((known[0] if known else self.api.post("/api/v1/patients/", details))["id"])

    def enrolment_code(self, patient_id: str) -> str:
        return str(self.api.post(f"/api/v1/patients/{patient_id}/enrolment-codes/", {})["code"])

    def recordings(self, patient_id: str) -> list[dict[str, Any]]:
        return self.api.every(f"/api/v1/patients/{patient_id}/recordings/")

    def settled_assessment(self, patient_id: str) -> dict[str, Any]:
        """Waits until the workers have nothing more to do for this patient."""
        deadline = time.monotonic() + _PATIENCE_S
        while time.monotonic() < deadline:
            if not self._is_extracting(patient_id):
                assessment: dict[str, Any] = self.api.get(f"/api/v1/patients/{patient_id}/assessment/")
                if not assessment["pending"]:
                    return assessment
            time.sleep(_POLL_S)
        raise DemoError(f"No assessment after {_PATIENCE_S} s: see the workers' logs in the data folder.")

    def _is_extracting(self, patient_id: str) -> bool:
        recordings = self.recordings(patient_id)
        for recording in recordings:
            if recording["status"] == "failed":
                raise DemoError(f"{recording['filename']} failed: {recording['error']}")
        return any(recording["status"] in ("queued", "processing") for recording in recordings)
