"""Takes each simulated patient from enrolment to assessment over HTTP, skipping what is there already."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from algorithms.simulation.study import Study
from infra.demo import report
from infra.demo.api import Api
from infra.demo.clinic import Clinic
from infra.demo.patients import NIGHTS, DemoPatient, RecordingFile, recording_files
from infra.demo.state import DemoState
from infra.local.interruption import uninterrupted
from infra.sync.phone import Phone, enrol, sha256_of


@dataclass(frozen=True)
class Tour:
    clinic: Clinic
    state: DemoState
    outbox: Path  # holds one recording at a time, on its way up

    def show(self, patient: DemoPatient) -> str:
        """Returns the patient's id."""
        form = "raw waveforms" if patient.raw_waveforms else "timing series"
        print(
            f"\n{patient.name}: a calibration and {NIGHTS} nights, as {form} from `{patient.device}`",
            flush=True,
        )
        study = patient.study(self.state.first_evening)
        patient_id = self.clinic.find_or_add(patient, study.scenario.timezone)
        self._sync(patient, patient_id, study)
        print(report.comparison(self.clinic.settled_assessment(patient_id), study.truth), flush=True)
        return patient_id

    def _sync(self, patient: DemoPatient, patient_id: str, study: Study) -> None:
        phone = self._phone(patient, patient_id)
        phone.send_cuff_readings(study.cuff_readings)  # the server ignores those that it has
        known = {recording["filename"]: recording for recording in self.clinic.recordings(patient_id)}
        unfinished = {name: each["id"] for name, each in known.items() if each["status"] == "uploading"}
        due = [
            file
            for file in recording_files(patient, study)
            if file.name not in known or file.name in unfinished
        ]
        if not due:
            print("  uploaded on an earlier run", flush=True)
            return
        print(f"  uploading {len(due)} recordings:", end="", flush=True)
        try:
            for number, file in enumerate(due, start=1):
                self._send(phone, file, unfinished.get(file.name))
                print(f" {number}", end="", flush=True)
            print(", waiting for the workers", end="")
        finally:
            print(flush=True)

    def _phone(self, patient: DemoPatient, patient_id: str) -> Phone:
        url, tokens = self.clinic.api.url, self.state.device_tokens
        if patient_id not in tokens:
            with uninterrupted():  # a token is shown only once
                tokens[patient_id] = enrol(
                    url, code=self.clinic.enrolment_code(patient_id), device=patient.device
                )
                self.state.save()
        return Phone(Api(url, tokens[patient_id]))

    def _send(self, phone: Phone, file: RecordingFile, unfinished_id: str | None) -> None:
        self.outbox.mkdir(mode=0o700, exist_ok=True)
        try:
            file.write(self.outbox / file.name)
            with (self.outbox / file.name).open("rb") as stream:
                metadata = {"filename": file.name, "purpose": file.purpose, "sha256": sha256_of(stream)}
                phone.upload(stream, metadata, unfinished_id=unfinished_id)
        finally:
            shutil.rmtree(self.outbox)
