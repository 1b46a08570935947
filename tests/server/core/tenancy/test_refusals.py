"""Walks every page and route as someone who may not use it. All is refused, so one patient serves."""

import pytest
from django.test import Client
from rest_framework.test import APIClient

from tests.support.clinics import bearer, new_clinic
from tests.support.everything import patient_with_everything
from tests.support.portal import Visitor
from tests.support.routes import IN_A_CLINIC, SIGNED_IN, WITH_TOKEN, call_page, call_route

WORKLIST = "clinics/<uuid:clinic_id>/"
OWN_MAIL = (f"{WORKLIST}mail/", f"{WORKLIST}mail/test/")


@pytest.fixture(scope="module")
def clinic(shared_backend):
    return new_clinic("Our clinic")


@pytest.fixture(scope="module")
def owner(clinic):
    return patient_with_everything(clinic)


def is_a_patients(route):
    return route in (WORKLIST, f"{WORKLIST}agreement/") or route.startswith(
        (f"{WORKLIST}patients/", f"{WORKLIST}census/")
    )


def test_every_page_sends_a_stranger_or_an_api_key_to_the_sign_in_form(clinic, owner):
    ids = owner.ids
    assert len(SIGNED_IN) > 40
    for route, method in SIGNED_IN:
        for client in (Client(), clinic.api):
            assert call_page(client, route, method, ids)["Location"].startswith("/sign-in/"), (route, method)


def test_a_session_opens_no_route_that_takes_a_token(clinic, owner):
    ids, administrator = owner.ids, Visitor(clinic, "administrator")
    for route, method in WITH_TOKEN:
        assert call_page(administrator.client, route, method, ids).status_code == 401, (route, method)


def test_only_clinicians_change_patients_and_only_administrators_reach_the_rest(clinic, owner):
    ids = owner.ids
    reader, clinician = Visitor(clinic, "read-only"), Visitor(clinic, "clinician")
    for route, method in IN_A_CLINIC:
        if route in OWN_MAIL:  # every member's
            continue
        if not is_a_patients(route):
            assert call_page(clinician.client, route, method, ids).status_code == 403, (route, method)
        if method == "post" and route != WORKLIST:  # which takes only a search
            assert call_page(reader.client, route, method, ids).status_code == 403, route


def test_every_form_needs_its_csrf_token(clinic, owner):
    ids, administrator = owner.ids, Visitor(clinic, "administrator")
    administrator.client.handler.enforce_csrf_checks = True
    for route, method in SIGNED_IN:
        if method == "post":
            assert "The form has expired" in call_page(administrator.client, route, method, ids).text, route


def test_every_route_refuses_a_missing_wrong_or_misplaced_credential(clinic, owner):
    assert len(WITH_TOKEN) > 50
    strangers = [APIClient(), bearer("npk_wrong"), bearer("")]
    for route, method in WITH_TOKEN:
        misplaced = clinic.api if route.startswith("mobile/") else owner.phone.api
        for client in (*strangers, misplaced):
            assert call_route(client, route, method, owner.ids).status_code == 401, (route, method)
