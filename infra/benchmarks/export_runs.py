"""Fills a clinic with nights, and measures each export of it. Needs Django to be set up."""

import json
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from uuid import UUID

from infra.benchmarks.large_clinic import COPYINGS, NIGHTS, seed_clinic
from infra.benchmarks.processes import cost_of
from server.credentials.services import issue_api_key
from server.patients.models import Patient
from server.results.models import Assessment, Night
from server.tenancy.scope import clinic_scope


def measure(nights: int, runs: dict[str, int]) -> dict[str, dict[str, float]]:
    """For each export, the medians of so many runs."""
    needed = [copying for copying in COPYINGS if copying.model in (Patient, Night, Assessment)]
    clinic = seed_clinic(nights // NIGHTS, needed)
    with clinic_scope(clinic.id):
        _, api_key = issue_api_key(clinic_id=clinic.id, name="Benchmark", requests_per_minute=10_000)
        stored = Night.objects.count()
    medians = {}
    for export, count in runs.items():
        results = [_run(export, clinic.id, api_key) for _ in range(count)]
        medians[export] = {name: median(each[name] for each in results) for name in results[0]}
        medians[export]["nights"] = stored
    return medians


def _run(export: str, clinic_id: UUID, api_key: str) -> dict[str, float]:
    with TemporaryDirectory(prefix="nightpulse-") as folder:
        result = Path(folder, "result.json")
        cost = cost_of("infra.benchmarks.export_client", [export, str(clinic_id), api_key, result])
        return {**json.loads(result.read_text()), **vars(cost)}
