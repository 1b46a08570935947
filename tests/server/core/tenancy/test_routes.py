"""Walks every route that takes a token, so that a new one without protection fails here."""

from tests.support.everything import patient_with_everything
from tests.support.routes import WITH_TOKEN, call_route, leaked


def test_every_route_hides_an_object_from_all_but_its_owner(clinic, other_clinic):
    owner = patient_with_everything(clinic)
    outside_phones = [clinic.add_patient().enrol().api, other_clinic.add_patient().enrol().api]
    # Deleting comes last and the phone's calls before the clinic's, which revoke what they use.
    for route, method in sorted(
        WITH_TOKEN, key=lambda call: (call[1] == "delete", call[0].startswith("api/"))
    ):
        mobile = route.startswith("mobile/")
        insider, outsiders = (owner.phone.api, outside_phones) if mobile else (clinic.api, [other_clinic.api])
        for outsider in outsiders:
            response = call_route(outsider, route, method, owner.ids)
            if method != "get" and "<str:date>" in route:  # a date names the caller's own entry: a new one
                assert response.status_code == {"put": 201, "patch": 200, "delete": 204}[method], route
            elif "<" in route:
                assert response.status_code == 404, (route, method)
            elif "$export" in route:  # starts an export of the caller's own clinic
                assert response.status_code in (202, 429), route
            elif method == "get":
                assert response.status_code == 200, route
                assert response.getvalue() != call_route(insider, route, method, owner.ids).getvalue(), route
            assert not leaked(owner.ids, response), (route, method)
        assert call_route(insider, route, method, owner.ids).status_code not in (401, 403, 404, 405), (
            route,
            method,
        )
