"""Stock HTTP and tus clients against a running `nightpulse up`."""

from uuid import uuid4

import requests
from tusclient.client import TusClient

from tests.infra.launcher import eventually


class LivePatient:
    """A patient with an enrolled phone, in a new clinic unless a key names one."""

    def __init__(self, launcher, device="ecg-ppg", timezone="UTC", api_key=None):
        self.port = launcher.port
        self.base = f"http://127.0.0.1:{launcher.port}"
        self.api_key = api_key or launcher.create_clinic()
        details = {"external_id": uuid4().hex, "name": "Simulated patient", "timezone": timezone}
        self.id = self.call("POST", "/api/v1/patients/", self.api_key, json=details)["id"]
        code = self.call("POST", f"/api/v1/patients/{self.id}/enrolment-codes/", self.api_key)["code"]
        self.token = self.call("POST", "/mobile/v1/enrol/", "", json={"code": code, "device": device})[
            "token"
        ]
        self.tus = TusClient(f"{self.base}/mobile/v1/uploads/", {"Authorization": f"Bearer {self.token}"})

    def call(self, method, route, secret, **options):
        headers = {"Authorization": f"Bearer {secret}".strip()}
        response = requests.request(method, self.base + route, headers=headers, timeout=60, **options)
        assert response.ok, response.text
        return response.json()

    def get(self, route):
        return self.call("GET", f"/api/v1/patients/{self.id}/{route}/", self.api_key)

    def windows(self, recording):
        return self.call("GET", f"/api/v1/recordings/{recording['id']}/windows/", self.api_key)["results"]

    def post_readings(self, readings):
        return self.call("POST", "/mobile/v1/cuff-readings/", self.token, json={"readings": readings})

    def upload(self, path, chunk_bytes=2**20, **metadata):
        with path.open("rb") as file:
            metadata = {"filename": path.name, **metadata}
            self.tus.uploader(file_stream=file, chunk_size=chunk_bytes, metadata=metadata).upload()

    def settled_recordings(self):
        eventually(lambda: not self.get("assessment")["pending"])
        return self.get("recordings")["results"]
