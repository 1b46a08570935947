from tests.support.clinics import bearer, expect

KEYS = "/api/v1/api-keys/"


def ask_for_key(client, **terms):
    return client.post(KEYS, {"name": "Import", **terms}, format="json")


def client_with_key(clinic, **terms):
    return bearer(expect(201, ask_for_key(clinic.api, **terms))["key"])
