"""Times the portal's pages as a signed-in clinician, through all of the middleware and as the app's role."""

import time
from collections.abc import Sequence
from itertools import cycle, islice

import numpy as np
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from infra.benchmarks.large_clinic import NIGHTS, LargeClinic, seed_clinic
from infra.benchmarks.report import Figure, Table
from server.access.accounts.models import Membership, Role, User
from server.clinical.worklist.reasons import Reason
from server.core.tenancy.scope import clinic_scope
from server.portal.worklist.views import PAGE_SIZE
from server.records.medication.models import MedicationChange

REQUESTS = 100
TARGET_MS = 150


def measure(patients: int) -> Table:
    clinic = seed_clinic(patients)
    client = signed_in(clinic)
    pages = _pages(client, clinic, patients)
    rows = [(name, *_figures(client, urls, TARGET_MS)) for name, urls in pages.items()]
    reports = [reverse("portal:report", args=[clinic.id, id]) for id in clinic.whole_patients]
    rows.append(("PDF report", *_figures(client, reports, None)))
    rows.append(("Clinic", *_figures(client, [reverse("portal:census", args=[clinic.id])], None)))
    title = f"The portal, with {patients:,} simulated patients of {NIGHTS} nights in one clinic"
    return Table(title, ["Page", f"Median of {REQUESTS}, ms", "95th percentile, ms", "Queries"], rows)


def signed_in(clinic: LargeClinic) -> Client:
    user = User.objects.create(email="clinician@clinic.example", name="Clinician")
    with clinic_scope(clinic.id):
        Membership.objects.create(clinic_id=clinic.id, user=user, role=Role.CLINICIAN)
    client = Client(headers={"Accept": "text/html"})
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


def _pages(client: Client, clinic: LargeClinic, patients: int) -> dict[str, list[str]]:
    worklist = reverse("portal:worklist", args=[clinic.id])
    with clinic_scope(clinic.id):
        changed = set(MedicationChange.objects.values_list("patient_id", flat=True))
    overviews = {id: reverse("portal:patient", args=[clinic.id, id]) for id in clinic.whole_patients}
    return {
        "Worklist, first page": [worklist],
        "Worklist, last page": [f"{worklist}?page={max(1, patients // PAGE_SIZE)}"],
        "Worklist, filtered": [f"{worklist}?reason={reason}" for reason in Reason.values],
        "Worklist, searched": [
            client.post(worklist, {"text": text})["Location"] for text in ("simulated", "ΑΣΘΕΝΗΣ", "riser 12")
        ],
        "Patient": [url for id, url in overviews.items() if id not in changed],
        "Patient with a medication change": [url for id, url in overviews.items() if id in changed],
    }


def _figures(client: Client, urls: Sequence[str], target_ms: float | None) -> tuple[Figure, Figure, Figure]:
    with CaptureQueriesContext(connection) as queries:  # this request also loads the templates
        _milliseconds(client, urls[0])
    count = len(queries)
    median, slow = np.percentile(
        [_milliseconds(client, url) for url in islice(cycle(urls), REQUESTS)], [50, 95]
    )
    return Figure(median, "{:.0f}"), Figure(slow, "{:.0f}", at_most=target_ms), Figure(count, "{:.0f}")


def _milliseconds(client: Client, url: str) -> float:
    began = time.perf_counter()
    response = client.get(url)
    if response.status_code != 200:
        raise RuntimeError(f"{url} answered {response.status_code}.")
    return 1000 * (time.perf_counter() - began)
