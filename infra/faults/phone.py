"""A simulated phone: a stock tus client that tries again, and writes down what was acknowledged."""

import hashlib
import io
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar
from uuid import uuid4

from tusclient.client import TusClient
from tusclient.exceptions import TusCommunicationError

from infra.faults.cases import DEVICE, Case
from infra.faults.ledger import Account, Ledger, Upload, reading_of
from infra.faults.waiting import TIMEOUT_S, RunError
from infra.sync.api import Api, ApiError

RETRY_S = 0.5

Answer = TypeVar("Answer")


def patiently(ledger: Ledger, request: str, call: Callable[[], Answer]) -> Answer:
    deadline = time.monotonic() + TIMEOUT_S
    while time.monotonic() < deadline:
        try:
            return call()
        except ApiError as error:
            ledger.note_setback(request, error.status)
        except TusCommunicationError as error:
            ledger.note_setback(request, error.status_code)
        time.sleep(RETRY_S)
    raise RunError(f"For {TIMEOUT_S} s, {request} did not succeed.")


class Phone:
    """Belongs to a new patient."""

    def __init__(self, clinic: Api, ledger: Ledger, case: Case) -> None:
        self._ledger = ledger
        patient_id, self._api = patiently(ledger, "an enrolment", partial(_enrol, clinic))
        self.account = Account(patient_id, case.analysis)
        self._unsent = list(case.analysis["cuff_readings"])
        ledger.accounts.append(self.account)

    def post_readings(self, most: int | None = None) -> None:
        if batch := self._unsent[:most]:
            post = partial(self._api.post, "/mobile/v1/cuff-readings/", {"readings": batch})
            patiently(self._ledger, "a cuff reading", post)
            self.account.readings += map(reading_of, batch)
            del self._unsent[:most]

    def begin(self, path: Path, *, chunk_bytes: int, via: str = "") -> "Transfer":
        client = TusClient(f"{via or self._api.url}/mobile/v1/uploads/", self._api.headers)
        transfer = Transfer(client, self._ledger, path, chunk_bytes)
        self.account.uploads.append(transfer.upload)
        return transfer


class Transfer:
    def __init__(self, client: TusClient, ledger: Ledger, path: Path, chunk_bytes: int) -> None:
        content = path.read_bytes()
        self._ledger = ledger
        # With no sha256 in the metadata: the server must get the bytes right without a safety net.
        self._uploader: Any = client.uploader(
            file_stream=io.BytesIO(content), chunk_size=chunk_bytes, metadata={"filename": path.name}
        )
        url = patiently(ledger, "a new upload", self._uploader.create_url)
        self._uploader.set_url(url)
        self._offset_is_known = True
        self.upload = Upload(
            url.rstrip("/").split("/")[-1], len(content), hashlib.sha256(content).hexdigest()
        )

    @property
    def finished(self) -> bool:
        return self.upload.acknowledged == self.upload.size

    def send_chunk(self) -> None:
        patiently(self._ledger, "a chunk", self._try_chunk)

    def finish(self) -> None:
        while not self.finished:
            self.send_chunk()

    def _try_chunk(self) -> None:
        if not self._offset_is_known:
            self._uploader.offset = self._uploader.get_offset()
            self._ledger.note_offset(self.upload, self._uploader.offset)
        if not self.finished:
            self._offset_is_known = False
            self._uploader.upload_chunk()
            self._ledger.note_offset(self.upload, self._uploader.offset)
        self._offset_is_known = True


def _enrol(clinic: Api) -> tuple[str, Api]:
    details = {"external_id": uuid4().hex, "name": "Simulated patient", "timezone": "UTC"}
    patient_id = clinic.post("/api/v1/patients/", details)["id"]
    code = clinic.post(f"/api/v1/patients/{patient_id}/enrolment-codes/", {})["code"]
    token = Api(clinic.url).post("/mobile/v1/enrol/", {"code": code, "device": DEVICE})["token"]
    return patient_id, Api(clinic.url, token)
