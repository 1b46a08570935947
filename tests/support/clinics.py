"""A clinic, its patients and their phones, as callers of the HTTP API."""

import io
import json
from base64 import b64encode
from dataclasses import dataclass
from uuid import UUID, uuid4

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from rest_framework.test import APIClient

TUS = {"Tus-Resumable": "1.0.0"}


def bearer(secret):
    return APIClient(headers={"Authorization": f"Bearer {secret}"})


def expect(status, response):
    assert response.status_code == status, response.content
    return response.json() if response.content else None


def new_clinic(name, *options):
    created = json.loads(call_command("create_clinic", name, "--json", *options, stdout=io.StringIO()))
    return Clinic(UUID(created["id"]), created["api_key"], bearer(created["api_key"]))


@dataclass
class Clinic:
    id: UUID
    api_key: str
    api: APIClient

    def add_patient(self, timezone="Europe/Berlin"):
        details = {"external_id": uuid4().hex, "name": "Simulated patient", "timezone": timezone}
        return Patient(
            UUID(expect(201, self.api.post("/api/v1/patients/", details, format="json"))["id"]), self
        )


@dataclass
class Patient:
    id: UUID
    clinic: Clinic

    def url(self, route):
        return f"/api/v1/patients/{self.id}/{route}/"

    def get(self, route, **query):
        return expect(200, self.clinic.api.get(self.url(route), query))

    def list(self, route, **query):
        return self.get(route, **query)["results"]

    def windows(self, recording_id):
        return expect(200, self.clinic.api.get(f"/api/v1/recordings/{recording_id}/windows/"))["results"]

    def attach_hypnogram(self, recording_id, content, filename="stages.csv", **fields):
        form = {"file": SimpleUploadedFile(filename, content), **fields}
        return self.clinic.api.post(f"/api/v1/recordings/{recording_id}/hypnogram/", form, format="multipart")

    def new_code(self):
        return expect(201, self.clinic.api.post(self.url("enrolment-codes")))

    def enrol(self, device="ecg-ppg"):
        enrolled = expect(201, enrol(self.new_code()["code"], device))
        return Phone(enrolled["id"], enrolled["token"], bearer(enrolled["token"]))

    def import_cuff(self, content, kind="home", **fields):
        form = {"file": SimpleUploadedFile("cuff.csv", content), "kind": kind, **fields}
        return self.clinic.api.post(self.url("cuff-imports"), form, format="multipart")


def enrol(code, device="ecg-ppg"):
    return APIClient().post("/mobile/v1/enrol/", {"code": code, "device": device}, format="json")


@dataclass
class Phone:
    id: str
    token: str
    api: APIClient

    def post_readings(self, *readings):
        return self.api.post("/mobile/v1/cuff-readings/", {"readings": list(readings)}, format="json")

    def create_upload(self, size, **metadata):
        pairs = {"filename": "night.csv", **metadata}
        header = ",".join(f"{key} {b64encode(value.encode()).decode()}" for key, value in pairs.items())
        headers = {**TUS, "Upload-Length": str(size), "Upload-Metadata": header}
        return self.api.post("/mobile/v1/uploads/", headers=headers)

    def head(self, location):
        return self.api.head(location, headers=TUS)

    def patch(self, location, offset, content):
        headers = {**TUS, "Upload-Offset": str(offset)}
        return self.api.patch(
            location, content, content_type="application/offset+octet-stream", headers=headers
        )

    def upload(self, content, chunk_bytes=2**30, **metadata):
        """Returns the recording's id."""
        created = self.create_upload(len(content), **metadata)
        expect(201, created)
        for offset in range(0, len(content), chunk_bytes):
            expect(204, self.patch(created["Location"], offset, content[offset : offset + chunk_bytes]))
        return recording_id(created["Location"])


def recording_id(location):
    return location.rstrip("/").rpartition("/")[2]
