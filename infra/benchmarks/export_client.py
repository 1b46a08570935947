"""Takes one export through the API, as a process of its own so that its peak memory is the export's."""

import json
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from uuid import UUID

import psutil
from django.db import connection
from django.test import Client

# Importing the workers' app sets up Django, so it comes first.
import workers.app  # noqa: F401  # isort: skip
from server.core.jobs.models import Job
from server.core.tenancy.scope import clinic_scope
from workers import steps


def nights_csv(client: Client, clinic_id: UUID) -> Iterator[bytes]:
    yield from _download(client, "/api/v1/nights.csv")


def bulk_export(client: Client, clinic_id: UUID) -> Iterator[bytes]:
    """Does the worker's part too, between the polls."""
    status = client.get("/fhir/$export", headers={"Prefer": "respond-async"})["Content-Location"]
    with clinic_scope(clinic_id):
        job = Job.of_all_kinds.filter(kind=Job.Kind.EXPORT).latest("created_at")
    while (answer := client.get(status)).status_code == 202:
        steps.run(job)
    for file in answer.json()["output"]:
        yield from _download(client, file["url"])
    client.delete(status)
    steps.run(job)


def _download(client: Client, address: str) -> Iterator[bytes]:
    response: Any = client.get(address)
    yield from response.streaming_content


def _clocks() -> dict[str, float]:
    """CPU time is this process's and its Postgres backend's. Other load on the machine hardly moves it."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        backend = psutil.Process(cursor.fetchone()[0]).cpu_times()
    return {"seconds": time.perf_counter(), "cpu_s": time.process_time() + backend.user + backend.system}


def main(export: str, clinic_id: str, api_key: str, result: str) -> None:
    client = Client(headers={"Authorization": f"Bearer {api_key}"})
    client.get("/api/v1/clinic/")  # start-up would flatter the ratio
    lines = size = 0
    began = _clocks()
    for block in {"csv": nights_csv, "bulk": bulk_export}[export](client, UUID(clinic_id)):
        lines, size = lines + block.count(b"\n"), size + len(block)
    spent = {name: now - began[name] for name, now in _clocks().items()}
    Path(result).write_text(json.dumps({**spent, "lines": lines, "size": size}))


if __name__ == "__main__":
    main(*sys.argv[1:])
