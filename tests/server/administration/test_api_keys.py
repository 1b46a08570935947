import re

import pytest

from tests.support.clinics import bearer, expect
from tests.support.portal import Visitor

KEYS = "/api/v1/api-keys/"


def test_the_portal_shows_a_key_once_and_asks_before_revoking_it(clinic):
    administrator = Visitor(clinic, "administrator")
    secret = re.search(r"npk_[\w-]{43}", administrator.post("api-keys", name="<b>Import</b>").text)[0]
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
    assert Visitor(clinic, "administrator").post("api-keys", **details).status_code == 400
