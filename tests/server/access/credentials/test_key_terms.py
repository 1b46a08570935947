import io
from datetime import datetime, timedelta

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.utils import timezone

from server.core.tenancy.models import Clinic, ClinicOwned
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import bearer, expect
from tests.support.everything import patient_with_everything
from tests.support.keys import KEYS, ask_for_key, client_with_key
from tests.support.routes import WITH_TOKEN, address
from tests.support.work import later

ADMINISTRATION = ("members/", "invitations/", "api-keys/", "webhooks/", "deliveries/", "audit/")
PATIENTS = "/api/v1/patients/"


def needed_scope(route, method):
    reads = method in ("get", "head") or route in ("worklist/search/", "patient-imports/preview/")
    if route.startswith(ADMINISTRATION) or (route == "clinic/" and not reads):
        return "admin"
    if route.endswith(("export.zip", "erasure/")) or (route, method) == (
        "patients/<uuid:patient_id>/",
        "delete",
    ):
        return "admin"
    return "read" if reads else "write"


def all_rows(clinic):
    models = [model for model in apps.get_models() if issubclass(model, Clinic | ClinicOwned)]
    models = [model for model in models if model._meta.app_label != "audit"]  # which notes every read
    with clinic_scope(clinic.id):
        return {model: list(model._base_manager.order_by("id").values_list()) for model in models}


def test_every_route_needs_its_scope_and_a_read_key_changes_nothing(clinic):
    ids = patient_with_everything(clinic).ids
    reader = client_with_key(clinic, scopes=["read"])
    scopes = {"read", "write", "admin"}
    without = {scope: client_with_key(clinic, scopes=list(scopes - {scope})) for scope in scopes}
    calls = [call for call in WITH_TOKEN if call[0].startswith("api/v1/")]
    assert len(calls) > 40
    expect(200, reader.get("/api/v1/changes/"))  # numbers the changes that wait for a reader
    before = all_rows(clinic)
    for route, method in calls:
        needed = needed_scope(route.removeprefix("api/v1/"), method)
        refusal = getattr(without[needed], method)(address(route, ids))
        assert refusal.status_code == 403, (route, method)
        assert refusal.json()["required_scope"] == needed, (route, method)
        answer = getattr(reader, method)(address(route, ids), headers={"Idempotency-Key": "once"})
        assert (answer.status_code == 403) == (needed != "read"), (route, method)
    assert all_rows(clinic) == before


def test_a_key_works_until_it_expires_and_then_says_so(clinic):
    client = client_with_key(clinic, expires_at=timezone.now() + timedelta(hours=1))
    expect(200, client.get(PATIENTS))
    with later(hours=1):
        assert "expired on" in expect(401, client.get(PATIENTS))["detail"]


def test_a_key_passes_on_its_own_terms_or_narrower_ones(clinic):
    terms = {"scopes": ["read", "admin"], "expires_at": "2199-01-01T00:00:00Z", "requests_per_minute": 50}
    issuer = client_with_key(clinic, **terms)
    assert expect(201, ask_for_key(issuer)).items() >= terms.items()
    narrower = {"scopes": ["read"], "expires_at": "2198-01-01T00:00:00Z", "requests_per_minute": 49}
    assert expect(201, ask_for_key(issuer, **narrower)).items() >= narrower.items()
    for wider, cause in [
        ({"scopes": ["read", "write"]}, "lacks: write"),
        ({"expires_at": None}, "must expire by"),
        ({"expires_at": "2199-01-01T00:00:00-01:00"}, "must expire by"),
        ({"requests_per_minute": 51}, "its own 50"),
    ]:
        assert cause in expect(403, ask_for_key(issuer, **wider))["detail"]


def test_unusable_terms_are_refused(clinic):
    for name, values in {
        "scopes": [[], ["root"], "read", None, [["read"]]],
        "expires_at": ["2020-01-01T00:00:00Z", "2199-01-01T00:00:00", "9999-12-31T23:59:59-10:00"],
        "requests_per_minute": [0, 10**30, None],
    }.items():
        for value in values:
            expect(400, ask_for_key(clinic.api, **{name: value}))


def test_the_command_line_takes_terms_and_revokes_nothing_if_they_are_unusable(clinic):
    def create(*options):
        return call_command("create_api_key", str(clinic.id), *options, stdout=io.StringIO())

    for unusable in ("--days=0", "--days=9999999999", "--requests-per-minute=0"):
        with pytest.raises(CommandError, match="1 to"):
            create(unusable, "--revoke-others")
    secret = create("--scope=admin", "--days=30", "--requests-per-minute=10")
    first, key = expect(200, bearer(secret).get(KEYS))["results"]
    assert (first["scopes"], first["expires_at"], first["revoked_at"]) == (
        ["read", "write", "admin"],
        None,
        None,
    )
    assert (key["scopes"], key["requests_per_minute"]) == (["admin"], 10)
    assert (datetime.fromisoformat(key["expires_at"]) - timezone.now()).days == 29
