from csp.decorators import csp_replace
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import conditional_page, require_safe
from django.views.decorators.vary import vary_on_headers

from server.api.openapi.document import as_json, as_yaml

YAML_TYPES = ("application/vnd.oai.openapi", "application/yaml")
JSON_TYPES = ("application/vnd.oai.openapi+json", "application/json")
FORMATS = {"yaml": "application/yaml", "json": "application/json"}


@require_safe
@vary_on_headers("Accept")
@conditional_page
def schema(request: HttpRequest) -> HttpResponse:
    """YAML, unless `?format=json` or the Accept header asks for JSON."""
    asked = FORMATS.get(request.GET.get("format", "")) or request.get_preferred_type(YAML_TYPES + JSON_TYPES)
    if asked in JSON_TYPES:
        return HttpResponse(as_json(), content_type=asked)
    return HttpResponse(as_yaml(), content_type=f"{asked or YAML_TYPES[0]}; charset=utf-8")


# Swagger UI's stylesheet holds its icons, and it writes descriptions as sanitised HTML with no Trusted Type.
@require_safe
@csp_replace({"img-src": ["'self'", "data:"], "require-trusted-types-for": None})
def page(request: HttpRequest) -> HttpResponse:
    return HttpResponse(render_to_string("openapi/page.html"))
