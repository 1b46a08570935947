"""Serves the page's files from the package, so that no web server has to be set up for them."""

from hashlib import sha256
from importlib.resources import files
from pathlib import PurePath

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response
from django.views.decorators.http import require_safe

CONTENT_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
# Trusted Types make the browser refuse any text that a script would insert as markup.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)
# A request picks from this table, and never becomes part of a path.
FILES = {
    file.name: file
    for file in (files("mobile_api.page") / "static").iterdir()
    if PurePath(file.name).suffix in CONTENT_TYPES
}


@require_safe
def page_file(request: HttpRequest, name: str = "index.html") -> HttpResponse:
    if name not in FILES:
        raise Http404
    content = FILES[name].read_bytes()
    etag = f'"{sha256(content).hexdigest()}"'
    headers = {
        "Content-Type": f"{CONTENT_TYPES[PurePath(name).suffix]}; charset=utf-8",
        "Content-Security-Policy": POLICY,
        "Cache-Control": "no-cache",  # checked on each visit, so an upgrade never mixes old and new scripts
        "ETag": etag,
        "Service-Worker-Allowed": "/mobile/",  # the worker lies a folder below the page that it serves
    }
    response = HttpResponse(content, headers=headers)
    return get_conditional_response(request, etag=etag, response=response) or response
