"""A simulated patient at home, whose phone sends only what the server lacks."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from algorithms.kinds import DeviceKind
from algorithms.simulation.nights import Night
from algorithms.simulation.study import Study
from infra.demo.api import Api
from infra.demo.clinic import Clinic
from infra.demo.files import RecordingFile, recording_files
from infra.demo.state import DemoState
from infra.local.interruption import uninterrupted
from infra.sync.phone import Phone, enrol, sha256_of

_FOOD_AND_DRINK = ("Light supper at seven.", "Coffee after dinner.", "", "A salty meal and a glass of wine.")
_NOTES = ("Simulated entry: a quiet night.", "Simulated entry: the room was too warm.", "")


@dataclass(frozen=True)
class Home:
    clinic: Clinic
    state: DemoState
    patient_id: str
    device: DeviceKind
    outbox: Path  # holds one recording at a time, on its way up

    @cached_property
    def phone(self) -> Phone:
        """Enrolled when it is first used."""
        tokens = self.state.device_tokens
        if self.patient_id not in tokens:
            with uninterrupted():  # a token is shown only once
                tokens[self.patient_id] = self._enrol()
                self.state.save()
        return Phone(Api(self.clinic.api.url, tokens[self.patient_id]))

    def lose_first_phone(self) -> None:
        if not self.clinic.devices(self.patient_id):
            self._enrol()
        self.clinic.revoke_first_device(self.patient_id)

    def sync(self, study: Study, *, raw_waveforms: bool = False) -> None:
        """The server ignores the readings and entries that it has."""
        self.phone.api.post("/mobile/v1/diary/", {"entries": diary_entries(study)})
        self.upload(recording_files(study, raw_waveforms=raw_waveforms))
        # No night counts without its readings. Sent last, they bring in all nights at once, so the alerts
        # do not depend on how far the workers had got.
        self.clinic.settled_assessment(self.patient_id)
        self.phone.send_cuff_readings(study.cuff_readings)

    def upload(self, files: Sequence[RecordingFile]) -> None:
        known = {each["filename"]: each for each in self.clinic.recordings(self.patient_id)}
        unfinished = {name: each["id"] for name, each in known.items() if each["status"] == "uploading"}
        due = [file for file in files if file.name not in known or file.name in unfinished]
        if not due:
            print("  uploaded on an earlier run", flush=True)
            return
        print("  uploading recordings:", end="", flush=True)
        try:
            for number, file in enumerate(due, start=1):
                self._send(file, unfinished.get(file.name))
                print(f" {number}", end="", flush=True)
            print(", waiting for the workers", end="")
        finally:
            print(flush=True)

    def _enrol(self) -> str:
        code = self.clinic.enrolment_code(self.patient_id)
        return enrol(self.clinic.api.url, code=code, device=self.device)

    def _send(self, file: RecordingFile, unfinished_id: str | None) -> None:
        self.outbox.mkdir(mode=0o700, exist_ok=True)
        try:
            file.write(self.outbox / file.name)
            with (self.outbox / file.name).open("rb") as stream:
                metadata = {"filename": file.name, "purpose": file.purpose, "sha256": sha256_of(stream)}
                self.phone.upload(stream, metadata, unfinished_id=unfinished_id)
        finally:
            shutil.rmtree(self.outbox)


def diary_entries(study: Study) -> list[dict[str, Any]]:
    return [_entry(study, night) for night in study.nights]


def _entry(study: Study, night: Night) -> dict[str, Any]:
    day = (night.date - study.scenario.first_evening).days
    rng = study.scenario.random(f"diary of day {day}")
    awakenings = int(rng.integers(3))
    quality, mood, alertness = (rng.integers(7, 10, size=3) - awakenings).tolist()
    return {
        "date": night.date.isoformat(),
        "asleep_at": night.diary.asleep_at.isoformat(),
        "awake_at": night.diary.awake_at.isoformat(),
        "awakenings": awakenings,
        "quality": quality,
        "mood": mood,
        "alertness": alertness,
        "nap_minutes": int(rng.choice([0, 0, 20])),
        "food_and_drink": _FOOD_AND_DRINK[day % len(_FOOD_AND_DRINK)],
        "notes": _NOTES[day % len(_NOTES)],
    }
