"""Fills a clinic with nights, and measures each export of it. Needs Django to be set up."""

import json
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from uuid import UUID

from infra.benchmarks.large_clinic import COPYINGS, NIGHTS, grow_clinic, seed_clinic
from infra.benchmarks.processes import cost_of
from server.access.credentials.services import issue_api_key
from server.clinical.results.models import Assessment, Night
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope

NEEDED = [copying for copying in COPYINGS if copying.model in (Patient, Night, Assessment)]

Medians = dict[str, dict[str, float]]


def measure(small: int, large: int, runs: dict[str, int]) -> tuple[Medians, Medians]:
    """At each number of nights and for each export, the medians of so many runs."""
    clinic = seed_clinic(small // NIGHTS, NEEDED)
    before = _medians(clinic.id, runs)
    grow_clinic(clinic.id, large // NIGHTS, NEEDED)
    return before, _medians(clinic.id, runs)


def _medians(clinic_id: UUID, runs: dict[str, int]) -> Medians:
    with clinic_scope(clinic_id):
        _, api_key = issue_api_key(clinic_id=clinic_id, name="Benchmark")
        stored = Night.objects.count()
    medians = {}
    for export, count in runs.items():
        results = [_run(export, clinic_id, api_key) for _ in range(count)]
        medians[export] = {name: median(each[name] for each in results) for name in results[0]}
        medians[export]["nights"] = stored
    return medians


def _run(export: str, clinic_id: UUID, api_key: str) -> dict[str, float]:
    with TemporaryDirectory(prefix="nightpulse-") as folder:
        result = Path(folder, "result.json")
        cost = cost_of("infra.benchmarks.export_client", [export, str(clinic_id), api_key, result])
        return {**json.loads(result.read_text()), "peak_mb": cost.peak_mb}
