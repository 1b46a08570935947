"""A phone for load benchmarks. It never retries, so every error shows."""

import base64
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle
from urllib.parse import urlsplit
from uuid import uuid4

import requests

from algorithms.kinds import DeviceKind
from infra.benchmarks.night_files import NightFile
from infra.sync.api import Api
from infra.sync.phone import Phone, enrol
from infra.sync.transfer import CHUNK_BYTES, UPLOADS

TIMEOUT_S = 60
TIMEOUT_S = 120
POLL_S = 0.25  # more often would take CPU time from what is being timed
TRICKLE_BYTES = 2**15
SPARE_HEADER_BYTES = slice(72, 88)  # the end of an EDF's patient field


@dataclass(frozen=True)
class Trickle:
    """A request's body that arrives at a steady rate."""

    content: bytes
    bytes_per_s: float

    def __len__(self) -> int:
        return len(self.content)

    def __iter__(self) -> Iterator[bytes]:
        began = time.monotonic()
        for offset in range(0, len(self), TRICKLE_BYTES):
            time.sleep(max(0, began + offset / self.bytes_per_s - time.monotonic()))
            yield self.content[offset : offset + TRICKLE_BYTES]


class Upload:
    """Its chunks go to each of the servers in turn."""

    def __init__(self, phone: Api, night: NightFile, servers: Sequence[str]) -> None:
        self._night, self._servers, self._offset = night, cycle(servers), 0
        self._headers = {**phone.headers, "Tus-Resumable": "1.0.0"}
        name = base64.b64encode(night.path.name.encode()).decode()
        creation = {**self._headers, "Upload-Length": str(night.size), "Upload-Metadata": f"filename {name}"}
        response = requests.post(phone.url + UPLOADS, headers=creation, timeout=TIMEOUT_S)
        response.raise_for_status()
        self._path = urlsplit(response.headers["Location"]).path

    def finish(self, bytes_per_s: float | None = None) -> None:
        self._send_until(self._night.size, bytes_per_s)

    def all_but_last_byte(self) -> "Upload":
        """So that many nights can become due at one moment."""
        self._send_until(self._night.size - 1, None)
        return self

    def _send_until(self, end: int, bytes_per_s: float | None) -> None:
        headers = {**self._headers, "Content-Type": "application/offset+octet-stream"}
        with requests.Session() as session:
            while self._offset < end:
                chunk = self._read(min(CHUNK_BYTES, end - self._offset))
                session.patch(
                    next(self._servers) + self._path,
                    data=Trickle(chunk, bytes_per_s) if bytes_per_s else chunk,
                    headers={**headers, "Upload-Offset": str(self._offset)},
                    timeout=TIMEOUT_S,
                ).raise_for_status()
                self._offset += len(chunk)

    def _read(self, size: int) -> bytes:
        with self._night.path.open("rb") as file:
            file.seek(self._offset)
            chunk = file.read(size)
        if self._offset or self._night.path.suffix != ".edf":
            return chunk
        distinct = bytearray(chunk)  # no two raw uploads have the same bytes
        distinct[SPARE_HEADER_BYTES] = uuid4().hex[:16].encode()
        return bytes(distinct)


class LoadPhone:
    """The phone of a new patient."""

    def __init__(self, clinic: Api, device: DeviceKind, servers: Sequence[str] = ()) -> None:
        details = {"external_id": uuid4().hex, "name": "Simulated patient", "timezone": "UTC"}
        self._clinic, self._servers = clinic, servers or [clinic.url]
        self._patient = f"/api/v1/patients/{clinic.post('/api/v1/patients/', details)['id']}"
        code = clinic.post(f"{self._patient}/enrolment-codes/", {})["code"]
        self._api = Api(clinic.url, enrol(clinic.url, code=code, device=device))

    def send_cuff_readings(self, night: NightFile) -> None:
        Phone(self._api).send_cuff_readings(night.cuff_readings)

    def begin(self, night: NightFile) -> Upload:
        return Upload(self._api, night, self._servers)

    def sync(self, nights: Sequence[NightFile], bytes_per_s: float | None = None) -> None:
        for night in nights:
            self.send_cuff_readings(night)
            self.begin(night).finish(bytes_per_s)

    def assessed_at(self, since: float) -> float:
        """Waits until nothing is pending. Both times are `time.monotonic()`."""
        while self._clinic.get(f"{self._patient}/assessment/")["pending"]:
            if time.monotonic() > since + TIMEOUT_S:
                raise TimeoutError(f"A patient's assessment is still pending after {TIMEOUT_S} s.")
            time.sleep(POLL_S)
        return time.monotonic()

    def nights_done(self) -> int:
        return sum(each["status"] == "done" for each in self._clinic.every(f"{self._patient}/recordings/"))
