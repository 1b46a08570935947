"""Walks every route, so that a new one that leaves no entry, or one without its patient, fails here."""

import re

from tests.support.audit import newest
from tests.support.clinics import TUS
from tests.support.everything import patient_with_everything
from tests.support.portal import Visitor
from tests.support.routes import IN_A_CLINIC, SIGNED_IN, WITH_TOKEN, address

# Their entries need name no patient. An export's files are what gives its data out.
WITHOUT_PATIENT_DATA = re.compile(
    r"""(api/v1|clinics/<uuid:clinic_id>)/(
        (clinic|settings|mail|members|invitations|api-keys|audit|patients/new|patients/import)/.*
        | census/(days/)?
        | webhooks/(<uuid:webhook_id>/((edit|remove|secret|ping|replay)/)?)?
    ) | fhir/((Patient/)?\$export | exports/<uuid:export_id>)""",
    re.VERBOSE,
)
# What lets most changes succeed. A change that is refused must leave its entry too.
BODY = {
    "name": "Simulated",
    "pulse": 61,
    "mood": 5,
    "reason": "Simulated",
    "note": "Simulated",
    "text": "Simulated",
    "date": "2026-03-05",
    "description": "Simulated",
}


def in_a_harmless_order(call):
    route, method = call
    ends_something = method == "delete" or bool(re.search("remove|revoke", route))
    erases = "eras" in route or (method == "delete" and route.endswith("<uuid:patient_id>/"))
    return method not in ("get", "head"), erases, not route.startswith("mobile/"), ends_something


def test_every_call_leaves_an_entry_that_names_its_patient(clinic):
    owner, administrator = patient_with_everything(clinic), Visitor(clinic, "administrator")
    last, unnamed, changes = newest(clinic), [], 0
    for route, method in sorted([*WITH_TOKEN, *IN_A_CLINIC], key=in_a_harmless_order):
        url, reads = address(route, owner.ids), method in ("get", "head")
        if route.endswith("<uuid:patient_id>/comparison/"):
            url += "?at=2026-03-05"
        if route.startswith("clinics/"):
            response = getattr(administrator.client, method)(url, None if reads else BODY)
        else:
            client = owner.phone.api if route.startswith("mobile/") else clinic.api
            body = {} if reads or re.search("fhir/|uploads/", route) else {"data": BODY, "format": "json"}
            response = getattr(client, method)(url, headers={**TUS, "Prefer": "respond-async"}, **body)
        response.close()
        if response.status_code == 429:  # the clinic already runs as many exports as it may
            continue
        entry = newest(clinic)
        assert entry != last, (route, method)
        last = entry
        assert (entry.status, entry.action.split()[0]) == (response.status_code, method.upper()), route
        if WITHOUT_PATIENT_DATA.fullmatch(route):
            continue
        assert response.status_code < 400 or not reads, route
        if response.status_code < 400:
            changes += entry.access == "change"
            is_search = method == "post" and route == "clinics/<uuid:clinic_id>/"  # which only redirects
            if not (owner.patient.id in entry.patient_ids or entry.all_patients or is_search):
                unnamed.append((route, method))
    assert unnamed == []
    assert changes > 15


def test_the_pages_outside_a_clinic_are_a_persons_own():
    outside = {route.partition("/")[0] for route, method in SIGNED_IN if (route, method) not in IN_A_CLINIC}
    assert outside <= {"", "account", "clinics", "sign-in"}
