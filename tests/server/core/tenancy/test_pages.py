"""Walks every page, so that a new one without protection fails here."""

from django.test import Client

from server.core.patients.models import Patient
from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope
from tests.support.everything import patient_with_everything
from tests.support.portal import Visitor
from tests.support.routes import IN_A_CLINIC, SIGNED_IN, WITH_TOKEN, address, leaked

WORKLIST = "clinics/<uuid:clinic_id>/"
MARKUP = "<i id=injected>"


def call(client, route, method, ids):
    return getattr(client, method)(address(route, ids))


def is_a_patients(route):
    return route == WORKLIST or route.startswith(f"{WORKLIST}patients/")


def test_every_page_sends_a_stranger_or_an_api_key_to_the_sign_in_form(clinic):
    ids = patient_with_everything(clinic).ids
    assert len(SIGNED_IN) > 40
    for route, method in SIGNED_IN:
        for client in (Client(), clinic.api):
            assert call(client, route, method, ids)["Location"].startswith("/sign-in/"), (route, method)


def test_a_session_opens_no_route_that_takes_a_token(clinic):
    ids, administrator = patient_with_everything(clinic).ids, Visitor(clinic, "administrator")
    for route, method in WITH_TOKEN:
        assert call(administrator.client, route, method, ids).status_code == 401, (route, method)


def test_every_page_hides_an_object_from_another_clinic_also_under_that_clinics_address(clinic, other_clinic):
    ids = patient_with_everything(clinic).ids
    insider, outsider = Visitor(clinic, "administrator"), Visitor(other_clinic, "administrator")
    for route, method in sorted(IN_A_CLINIC, key=lambda call: (call[1] == "post", "remove" in call[0])):
        assert call(outsider.client, route, method, ids).status_code == 404, (route, method)
        at_home = call(outsider.client, route, method, ids | {"clinic_id": other_clinic.id})
        assert (at_home.status_code == 404) == (route.count("<") > 1), (route, method)
        assert not leaked(ids, at_home), (route, method)
        assert call(insider.client, route, method, ids).status_code in (200, 302, 400), (route, method)


def test_only_clinicians_change_patients_and_only_administrators_reach_the_rest(clinic):
    ids = patient_with_everything(clinic).ids
    reader, clinician = Visitor(clinic, "read-only"), Visitor(clinic, "clinician")
    for route, method in IN_A_CLINIC:
        if not is_a_patients(route):
            assert call(clinician.client, route, method, ids).status_code == 403, (route, method)
        if method == "post" and route != WORKLIST:  # which takes only a search
            assert call(reader.client, route, method, ids).status_code == 403, route


def test_every_form_needs_its_csrf_token(clinic):
    ids, administrator = patient_with_everything(clinic).ids, Visitor(clinic, "administrator")
    administrator.client.handler.enforce_csrf_checks = True
    for route, method in SIGNED_IN:
        if method == "post":
            assert "The form has expired" in call(administrator.client, route, method, ids).text, route


def test_every_page_waits_for_the_second_factor_that_its_clinic_requires(clinic):
    ids, administrator = patient_with_everything(clinic).ids, Visitor(clinic, "administrator")
    with clinic_scope(clinic.id):
        Clinic.objects.update(requires_totp=True)
    for route, method in IN_A_CLINIC:
        assert call(administrator.client, route, method, ids)["Location"].startswith("/account/two-step/"), (
            route
        )


def test_every_page_is_uncached_under_a_strict_policy_and_shows_names_as_text(clinic):
    ids, administrator = patient_with_everything(clinic).ids, Visitor(clinic, "administrator")
    with clinic_scope(clinic.id):
        Clinic.objects.update(name=MARKUP)
        Patient.objects.update(name=MARKUP, external_id=MARKUP)
    for route, method in IN_A_CLINIC:
        if method == "get":
            page = call(administrator.client, route, method, ids)
            assert "no-store" in page["Cache-Control"], route
            assert "default-src 'none'" in page["Content-Security-Policy"], route
            assert "unsafe" not in page["Content-Security-Policy"], route
            if page.status_code == 200 and page["Content-Type"].startswith("text/html"):
                assert "&lt;i id=injected&gt;" in page.text, route
                assert MARKUP not in page.text, route
