"""Walks every route, so that a new one without protection fails here."""

import re

import pytest
from django.urls import URLResolver, get_resolver
from rest_framework.test import APIClient

from tests.support.clinics import TUS, bearer
from tests.support.everything import patient_with_everything

PUBLIC = {"healthz", "api/schema/", "mobile/v1/enrol/", "mobile/", "mobile/static/<str:name>"}


def walk(patterns, prefix=""):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        if isinstance(pattern, URLResolver):
            yield from walk(pattern.url_patterns, route)
        elif route not in PUBLIC:
            view = getattr(pattern.callback, "view_class", None)
            for method in ("get", "head", "post", "put", "patch", "delete"):
                if view is None or hasattr(view, method):
                    yield route, method


CALLS = list(walk(get_resolver().url_patterns))


@pytest.fixture
def owner(clinic):
    """A patient's credentials, and the ids that routes take."""
    patient, phone, recording_id = patient_with_everything(clinic)
    ids = {
        "patients": patient.id,
        "recordings": recording_id,
        "uploads": recording_id,
        "devices": phone.id,
        "cuff-readings": patient.list("cuff-readings", kind="home")[0]["id"],
        "diary": "2026-03-03",
        "enrolment-codes": patient.new_code()["id"],
        "api-keys": clinic.api.get("/api/v1/api-keys/").json()["results"][0]["id"],
    }
    return phone, ids


def call(client, route, method, ids):
    url = "/" + re.sub(r"([\w-]+)/<[^>]+>", lambda match: f"{match[1]}/{ids[match[1]]}", route)
    body = {"data": {"mood": 5}, "format": "json"} if method == "put" else {}
    return getattr(client, method)(url, headers=TUS, **body)


def test_every_route_refuses_a_missing_wrong_or_misplaced_credential(clinic, owner):
    phone, ids = owner
    assert len(CALLS) > 15
    for route, method in CALLS:
        misplaced = clinic.api if route.startswith("mobile/") else phone.api
        for client in (APIClient(), bearer("npk_wrong"), bearer(""), misplaced):
            assert call(client, route, method, ids).status_code == 401, (route, method)


def test_every_route_hides_an_object_from_all_but_its_owner(clinic, other_clinic, owner):
    phone, ids = owner
    outside_phones = [clinic.add_patient().enrol().api, other_clinic.add_patient().enrol().api]
    # Deleting comes last and the API key last of all, because it revokes what the other calls use.
    for route, method in sorted(
        CALLS, key=lambda call: (call[1] == "delete", call[0].startswith("api/"), "api-keys" in call[0])
    ):
        insider, outsiders = (
            (phone.api, outside_phones) if route.startswith("mobile/") else (clinic.api, [other_clinic.api])
        )
        for outsider in outsiders:
            response = call(outsider, route, method, ids)
            if method == "put" and "<str:date>" in route:  # a date names the caller's own entry: a new one
                assert response.status_code == 201, route
            elif "<" in route:
                assert response.status_code == 404, (route, method)
            elif method == "get":
                assert response.status_code == 200, route
                assert response.content != call(insider, route, method, ids).content, route
            leaked = [
                id for name, id in ids.items() if name != "diary" and str(id).encode() in response.content
            ]
            assert not leaked, (route, method)
        assert call(insider, route, method, ids).status_code not in (401, 403, 404, 405), (route, method)
