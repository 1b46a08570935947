"""How fast `nightpulse up` takes the largest night over loopback, and what that costs its web processes."""

import base64
import hashlib
import json
import os
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait

import psutil
import requests

from algorithms.kinds import DeviceKind
from infra.benchmarks.own_stack import own_folder, own_stack
from infra.benchmarks.report import Figure, Table
from infra.local.stack import Stack
from infra.sync.api import Api
from infra.sync.phone import enrol

MIB = 2**20
NIGHT_MIB = 720  # 755 MB, a night of the largest device
BLOCK = os.urandom(MIB)
CASES = (
    ("One request", NIGHT_MIB, False),
    ("One request, with SHA-1", NIGHT_MIB, True),
    ("8 MiB chunks", 8, False),
    ("8 MiB chunks, with SHA-1", 8, True),
)
SAMPLE_S = 0.02
TIMEOUT_S = 300


class Chunk:
    """A body of known length that is never in memory whole."""

    def __init__(self, mib: int) -> None:
        self.mib = mib

    def __len__(self) -> int:
        return self.mib * MIB

    def __iter__(self) -> Iterator[bytes]:
        return (BLOCK for _ in range(self.mib))

    def checksum(self) -> str:
        digest = hashlib.sha1()
        for block in self:
            digest.update(block)
        return f"sha1 {base64.b64encode(digest.digest()).decode()}"


def run() -> Iterator[Table]:
    with own_folder(), own_stack() as stack, requests.Session() as session:
        session.trust_env = False
        session.headers.update({**_enrolled_phone(stack).headers, "Tus-Resumable": "1.0.0"})
        web = [each for each in psutil.Process().children(recursive=True) if "gunicorn" in each.cmdline()]
        idle = {process: process.memory_info().rss for process in web}
        rows = []
        for name, mib, checked in CASES:
            speed, growth = _measure(session, stack, Chunk(mib), checked, idle)
            rows.append((name, Figure(speed, "{:.0f}", at_least=100), Figure(growth, "{:.0f}", at_most=50)))
    title = f"Uploading {NIGHT_MIB * MIB / 1e6:.0f} MB to the folder store"
    yield Table(title, ["Sent as", "MB/s", "Largest growth of a web process, MB"], rows)


def _enrolled_phone(stack: Stack) -> Api:
    clinic = Api(stack.url, json.loads(stack.manage("create_clinic", "Benchmark", "--json"))["api_key"])
    patient = clinic.post("/api/v1/patients/", {"external_id": "1", "name": "Simulated", "timezone": "UTC"})
    code = clinic.post(f"/api/v1/patients/{patient['id']}/enrolment-codes/", {})["code"]
    return Api(stack.url, enrol(stack.url, code=code, device=DeviceKind.SHORTS))


def _measure(
    session: requests.Session, stack: Stack, chunk: Chunk, checked: bool, idle: dict[psutil.Process, int]
) -> tuple[float, float]:
    """MB a second, and the growth in MB. The upload stays a byte short, so that no extraction competes."""
    creation = {"Upload-Length": str(NIGHT_MIB * MIB + 1), "Upload-Metadata": "filename eA=="}
    url = session.post(f"{stack.url}/mobile/v1/uploads/", headers=creation).headers["Location"]
    growth = 0
    with ThreadPoolExecutor(1) as pool:
        sending = pool.submit(_send, session, url, chunk, checked)
        while wait([sending], SAMPLE_S).not_done:
            growth = max(growth, *(process.memory_info().rss - rss for process, rss in idle.items()))
    stored = int(session.head(url).headers["Upload-Offset"])
    session.delete(url).raise_for_status()
    return stored / sending.result() / 1e6, growth / 1e6


def _send(session: requests.Session, url: str, chunk: Chunk, checked: bool) -> float:
    """The seconds until the last byte is acknowledged, and so is on disk."""
    headers = {"Content-Type": "application/offset+octet-stream"}
    if checked:
        headers["Upload-Checksum"] = chunk.checksum()
    began = time.perf_counter()
    for offset in range(0, NIGHT_MIB * MIB, len(chunk)):
        headers["Upload-Offset"] = str(offset)
        session.patch(url, data=chunk, headers=headers, timeout=TIMEOUT_S).raise_for_status()
    return time.perf_counter() - began
