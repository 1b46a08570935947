"""Prepares the morning rush's two clinics, before the stack starts."""

from django.urls import reverse

from infra.benchmarks.clinician import Desk
from infra.benchmarks.large_clinic import seed_clinic
from infra.benchmarks.portal_pages import signed_in
from server.access.credentials.models import MOST_REQUESTS_PER_MINUTE
from server.access.credentials.services import issue_api_key
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.services import create_clinic


def prepare(patients: int) -> tuple[Desk, str]:
    """A clinician's desk in a large clinic, and the API key of an empty one."""
    large, keys = seed_clinic(patients), []
    for clinic_id in (large.id, create_clinic(name="Simulated small clinic").id):
        with clinic_scope(clinic_id):
            _, key = issue_api_key(
                clinic_id=clinic_id, name="Benchmark", requests_per_minute=MOST_REQUESTS_PER_MINUTE
            )
            keys.append(key)
    pages = {
        "Worklist": [reverse("portal:worklist", args=[large.id])],
        "Patient page": [reverse("portal:patient", args=[large.id, id]) for id in large.whole_patients],
        "API: worklist": ["/api/v1/worklist/"],
        "API: assessment": [f"/api/v1/patients/{id}/assessment/" for id in large.whole_patients],
        "API: nights": [f"/api/v1/patients/{id}/nights/" for id in large.whole_patients],
    }
    cookies = {name: cookie.value for name, cookie in signed_in(large).cookies.items()}
    return Desk(pages, cookies, keys[0]), keys[1]
