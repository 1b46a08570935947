"""Walks every page, so that a new one without protection fails here."""

from server.core.patients.models import Patient
from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope
from tests.support.everything import patient_with_everything
from tests.support.portal import Visitor
from tests.support.routes import IN_A_CLINIC, call_page, leaked

MARKUP = "<i id=injected>"


def test_every_page_hides_an_object_from_another_clinic_also_under_that_clinics_address(clinic, other_clinic):
    ids = patient_with_everything(clinic).ids
    insider, outsider = Visitor(clinic, "administrator"), Visitor(other_clinic, "administrator")
    for route, method in sorted(IN_A_CLINIC, key=lambda call: (call[1] == "post", "remove" in call[0])):
        assert call_page(outsider.client, route, method, ids).status_code == 404, (route, method)
        at_home = call_page(outsider.client, route, method, ids | {"clinic_id": other_clinic.id})
        assert (at_home.status_code == 404) == (route.count("<") > 1), (route, method)
        assert not leaked(ids, at_home), (route, method)
        assert call_page(insider.client, route, method, ids).status_code in (200, 302, 400), (route, method)


def test_every_page_waits_for_the_second_factor_that_its_clinic_requires(clinic):
    ids, administrator = patient_with_everything(clinic).ids, Visitor(clinic, "administrator")
    with clinic_scope(clinic.id):
        Clinic.objects.update(requires_totp=True)
    for route, method in IN_A_CLINIC:
        page = call_page(administrator.client, route, method, ids)
        assert page["Location"].startswith("/account/two-step/"), route


def test_every_page_is_uncached_under_a_strict_policy_and_shows_names_as_text(clinic):
    ids, administrator = patient_with_everything(clinic).ids, Visitor(clinic, "administrator")
    with clinic_scope(clinic.id):
        Clinic.objects.update(name=MARKUP)
        Patient.objects.update(name=MARKUP, external_id=MARKUP)
    for route, method in IN_A_CLINIC:
        if method == "get":
            page = call_page(administrator.client, route, method, ids)
            assert "no-store" in page["Cache-Control"], route
            assert "default-src 'none'" in page["Content-Security-Policy"], route
            assert "unsafe" not in page["Content-Security-Policy"], route
            if page.status_code == 200 and page["Content-Type"].startswith("text/html"):
                assert "&lt;i id=injected&gt;" in page.text, route
                assert MARKUP not in page.text, route
