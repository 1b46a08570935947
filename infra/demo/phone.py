"""What a patient's phone does with its device token."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from tusclient.client import TusClient
from tusclient.exceptions import TusCommunicationError

from algorithms.kinds import DeviceKind, Purpose
from algorithms.readings import CuffReading
from infra.demo.api import Api, DemoError

_UPLOADS = "/mobile/v1/uploads/"
_CHUNK_BYTES = 8 * 2**20


def enrol(url: str, *, code: str, device: DeviceKind) -> str:
    """The new device's token."""
    return str(Api(url).post("/mobile/v1/enrol/", {"code": code, "device": device})["token"])


@dataclass(frozen=True)
class Phone:
    api: Api

    def send_cuff_readings(self, readings: Iterable[CuffReading]) -> None:
        rows = [
            {
                "time": each.time.isoformat(),
                "systolic": each.systolic,
                "diastolic": each.diastolic,
                "pulse": each.pulse,
            }
            for each in readings
        ]
        self.api.post("/mobile/v1/cuff-readings/", {"readings": rows})

    def upload(self, path: Path, *, purpose: Purpose, unfinished_id: str | None) -> None:
        """Given the id of an unfinished recording, carries on from the last byte that the server has."""
        client = TusClient(self.api.url + _UPLOADS, headers=self.api.headers)
        with path.open("rb") as file:
            sha256 = hashlib.file_digest(file, "sha256").hexdigest()
            try:
                client.uploader(
                    file_stream=file,
                    url=f"{client.url}{unfinished_id}/" if unfinished_id else None,
                    metadata={"filename": path.name, "purpose": purpose, "sha256": sha256},
                    chunk_size=_CHUNK_BYTES,
                    retries=5,
                    retry_delay=2,
                ).upload()
            except TusCommunicationError as error:
                raise DemoError(f"Uploading {path.name} failed: {error}") from error
