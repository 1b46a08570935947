"""Every route of the product with each of its methods, sorted by who may call it."""

import re

from django.urls import URLResolver, get_resolver

from tests.support.clinics import TUS

PUBLIC = {
    *("healthz", "api/schema/", "api/docs/", "mobile/v1/enrol/", "mobile/", "mobile/static/<str:name>"),
    *("sign-in/", "sign-out/", "invitation/", "reset/", "reset/password/"),
    *("fhir/metadata", "fhir/CodeSystem", "fhir/CodeSystem/nightpulse"),
}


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


def address(route, ids):
    def fill(match):
        return f"{match[1]}/{ids[match[1] if match[2] == 'id' else match[2]]}"

    return "/" + re.sub(r"([\w$-]+)/<\w+:(\w+)>", fill, route)


def leaked(ids, response):
    return [name for name, id in ids.items() if name != "date" and str(id).encode() in response.getvalue()]


CALLS = list(walk(get_resolver().url_patterns))
WITH_TOKEN = [call for call in CALLS if call[0].startswith(("api/", "mobile/", "fhir/"))]
SIGNED_IN = [call for call in CALLS if call not in WITH_TOKEN]
IN_A_CLINIC = [call for call in SIGNED_IN if call[0].startswith("clinics/<")]


def call_page(client, route, method, ids):
    return getattr(client, method)(address(route, ids))


def call_route(client, route, method, ids):
    body = {"data": {"mood": 5}, "format": "json"} if method == "put" else {}
    return getattr(client, method)(address(route, ids), headers={**TUS, "Prefer": "respond-async"}, **body)
