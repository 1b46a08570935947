import re

import pytest

from tests.support.clinics import bearer, expect
from tests.support.portal import Visitor

KEYS = "/api/v1/api-keys/"
TERMS = {"scopes": ["admin"], "requests_per_minute": 60}


def test_the_portal_shows_a_key_once_and_asks_before_revoking_it(clinic):
    administrator = Visitor(clinic, "administrator")
    created = administrator.post("api-keys", name="<b>Import</b>", **TERMS)
    secret = re.search(r"npk_[\w-]{43}", created.text)[0]
    page = administrator.read("api-keys")
    assert "&lt;b&gt;Import" in page
    assert secret not in page + str(dict(administrator.client.session))
    id = expect(200, bearer(secret).get(KEYS))["results"][-1]["id"]
    assert "cannot be undone" in administrator.read("revoke-api-key", id)
    expect(200, bearer(secret).get(KEYS))
    administrator.post("revoke-api-key", id)
    expect(401, bearer(secret).get(KEYS))


def test_the_api_issues_a_named_key(clinic):
    issued = expect(201, clinic.api.post(KEYS, {"name": "Import"}, format="json"))
    keys = expect(200, bearer(issued.pop("key")).get(KEYS))["results"]
    assert [key["name"] for key in keys] == ["First key", "Import"]
    assert keys[1] == issued


@pytest.mark.parametrize("details", [{}, {"name": " "}, {"name": "a\0"}, {"name": "a" * 101}])
def test_a_key_needs_a_usable_name(clinic, details):
    assert "name" in expect(400, clinic.api.post(KEYS, details, format="json"))["errors"]
    assert Visitor(clinic, "administrator").post("api-keys", **TERMS, **details).status_code == 400


def test_the_portal_sets_a_keys_terms_and_lists_them(clinic):
    administrator = Visitor(clinic, "administrator")
    details = TERMS | {"name": "Import", "scopes": ["admin", "read"], "expires_at": "2199-03-04"}
    assert (
        "must be in the future"
        in administrator.post("api-keys", **details | {"expires_at": "2020-01-01"}).text
    )
    assert "Choose at least one" in administrator.post("api-keys", **details | {"scopes": []}).text
    administrator.post("api-keys", **details)
    _, key = expect(200, clinic.api.get(KEYS))["results"]
    assert (key["scopes"], key["expires_at"], key["requests_per_minute"]) == (
        ["read", "admin"],
        "2199-03-04T00:00:00Z",
        60,
    )
    assert re.search(r"read, admin.*>60<.*4 Mar 2199", administrator.read("api-keys"), re.DOTALL)
