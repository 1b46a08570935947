"""What a patient's phone does with its device token."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO, Any

from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading
from infra.sync.api import Api
from infra.sync.retries import retrying
from infra.sync.transfer import UPLOADS, Progress, Transfer


def enrol(url: str, *, code: str, device: DeviceKind) -> str:
    """The new device's token."""
    return str(Api(url).post("/mobile/v1/enrol/", {"code": code, "device": device})["token"])


def sha256_of(file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    file.seek(0)
    while block := file.read(2**20):
        digest.update(block)
    return digest.hexdigest()


@dataclass(frozen=True)
class Phone:
    api: Api

    def status(self) -> dict[str, Any]:
        return dict(self.api.get("/mobile/v1/status/"))

    def copies(self, sha256: str) -> list[dict[str, Any]]:
        """The server's recordings with these bytes, newest first."""
        return list(retrying(lambda: self.api.get(f"/mobile/v1/recordings/?sha256={sha256}"))["results"])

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

    def import_cuff_file(self, filename: str, content: bytes, fields: dict[str, str]) -> dict[str, Any]:
        """Safe to repeat, since the server keeps each reading once."""
        route = "/mobile/v1/cuff-imports/"
        return dict(retrying(lambda: self.api.post_file(route, name=filename, text=content, fields=fields)))

    def upload(
        self,
        file: IO[bytes],
        metadata: dict[str, str],
        *,
        unfinished_id: str | None,
        progress: Progress = lambda _sent, _size: None,
    ) -> None:
        """Given the id of an unfinished recording, carries on from the last byte that the server has."""
        url = f"{self.api.url}{UPLOADS}{unfinished_id}/" if unfinished_id else None
        Transfer(self.api, file, metadata, url).run(progress)
