"""What a clinic's own software does with its API key."""

import time
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, cast
from zoneinfo import ZoneInfo

from algorithms.documents import AssessmentDocument
from infra.demo.api import Api, DemoError
from infra.demo.files import DAMAGED_FILE

_TIMEOUT_S = 900
_POLL_S = 0.2


@dataclass(frozen=True)
class Clinic:
    api: Api

    def find_or_add(self, *, external_id: str, name: str, timezone: ZoneInfo) -> str:
        """The patient's id."""
        known = self.api.every(f"/api/v1/patients/?external_id={external_id}")
        details = {"external_id": external_id, "name": name, "timezone": timezone.key}
        return str((known[0] if known else self.api.post("/api/v1/patients/", details))["id"])

    def consent(self, patient_id: str) -> str:
        return str(self.api.get(f"/api/v1/patients/{patient_id}/consent/")["status"])

    def record_consent(self, patient_id: str) -> None:
        given = {"status": "given", "note": "Simulated consent form, version 1"}
        self.api.post(f"/api/v1/patients/{patient_id}/consent/", given)

    def enrolment_code(self, patient_id: str) -> str:
        return str(self.api.post(f"/api/v1/patients/{patient_id}/enrolment-codes/", {})["code"])

    def recordings(self, patient_id: str) -> list[dict[str, Any]]:
        return self.api.every(f"/api/v1/patients/{patient_id}/recordings/")

    def devices(self, patient_id: str) -> list[dict[str, Any]]:
        return self.api.every(f"/api/v1/patients/{patient_id}/devices/")

    def revoke_first_device(self, patient_id: str) -> None:
        first = min(self.devices(patient_id), key=lambda device: device["created_at"])
        self.api.delete(f"/api/v1/devices/{first['id']}/")

    def import_ambulatory_study(self, patient_id: str, text: str) -> None:
        path = f"/api/v1/patients/{patient_id}/cuff-imports/"
        self.api.post_file(path, name="simulated-ambulatory.csv", text=text, fields={"kind": "ambulatory"})

    def exclude_night(self, patient_id: str, evening: date, reason: str) -> None:
        self.settled_assessment(patient_id)
        for night in self.api.every(f"/api/v1/patients/{patient_id}/nights/?from={evening}&to={evening}"):
            self.api.post(f"/api/v1/nights/{night['id']}/exclusion/", {"reason": reason})

    def exclude_reading(self, patient_id: str, taken: datetime, reason: str) -> None:
        for reading in self.api.every(f"/api/v1/patients/{patient_id}/cuff-readings/"):
            if datetime.fromisoformat(reading["time"]) == taken:
                self.api.delete(f"/api/v1/cuff-readings/{reading['id']}/", {"reason": reason})

    def record_medication_change(self, patient_id: str, first_night: date, description: str) -> None:
        change = {"date": first_night.isoformat(), "description": description}
        self.api.post(f"/api/v1/patients/{patient_id}/medication-changes/", change)

    def acknowledge_alerts(self, patient_id: str, note: str) -> None:
        self.settled_assessment(patient_id)
        for alert in self.api.every(f"/api/v1/alerts/?patient={patient_id}&open=true&acknowledged=false"):
            self.api.post(f"/api/v1/alerts/{alert['id']}/acknowledgement/", {"note": note})

    def settled_assessment(self, patient_id: str) -> AssessmentDocument:
        """Waits until the workers have nothing more to do for this patient."""
        deadline = time.monotonic() + _TIMEOUT_S
        while time.monotonic() < deadline:
            if not self._is_extracting(patient_id):
                assessment = self.api.get(f"/api/v1/patients/{patient_id}/assessment/")
                if not assessment["pending"]:
                    return cast(AssessmentDocument, assessment)
            time.sleep(_POLL_S)
        raise DemoError(f"No assessment after {_TIMEOUT_S} s: see the workers' logs in the data folder.")

    def _is_extracting(self, patient_id: str) -> bool:
        recordings = self.recordings(patient_id)
        for recording in recordings:
            if recording["status"] == "failed" and recording["filename"] != DAMAGED_FILE.name:
                raise DemoError(f"{recording['filename']} failed: {recording['error']}")
        return any(recording["status"] in ("queued", "processing") for recording in recordings)
