"""Makes the demo's accounts as anyone gets one: by an invitation, accepted in the portal's form."""

import secrets
from http import HTTPStatus

import requests

from infra.demo.api import TIMEOUT_S, Api, DemoError
from infra.demo.state import DemoState
from infra.local.interruption import uninterrupted

ROLES = {"administrator": "Demo administrator", "clinician": "Demo clinician", "read-only": "Demo reader"}


def open_account(api: Api, state: DemoState, role: str) -> None:
    if role in state.accounts:
        return
    # The plain address is taken where the database holds an earlier demo's clinic.
    for email in (f"{role}@clinic.example", f"{role}-{secrets.token_hex(2)}@clinic.example"):
        with uninterrupted():
            invitation = api.post("/api/v1/invitations/", {"email": email, "role": role})
            if _accept(api, invitation, name=ROLES[role], password=state.password):
                state.accounts[role] = email
                state.save()
                return
            api.delete(f"/api/v1/invitations/{invitation['id']}/")
    raise DemoError(f"The {role} account could not be made: see the web server's log in the data folder.")


def _accept(api: Api, invitation: dict[str, str], *, name: str, password: str) -> bool:
    page = f"{api.url}/invitation/"
    answers = {"invitation": invitation["id"], "name": name, "password": password, "again": password}
    try:
        # Not a Session, which would withhold the Secure cookies of a server that is set up for a proxy.
        cookies = requests.get(page, timeout=TIMEOUT_S).cookies.get_dict()
        for form in ({"link": invitation["link"]}, answers):
            headers = {"X-CSRFToken": cookies.get("csrftoken") or ""}
            response = requests.post(
                page, form, headers=headers, cookies=cookies, allow_redirects=False, timeout=TIMEOUT_S
            )
            if response.status_code != HTTPStatus.FOUND:
                return False
            cookies |= response.cookies.get_dict()
    except requests.RequestException as error:
        raise api.unreachable() from error
    return True
