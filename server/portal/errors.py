"""A browser gets an error as a page, a FHIR client as an OperationOutcome, others as a problem."""

import sys

from django.contrib.auth import logout
from django.contrib.sessions.exceptions import SessionInterrupted
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import REASON_NO_CSRF_COOKIE
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.urls import reverse

from server.web import problems
from server.web.outcomes import as_outcome

FOR_PROGRAMS = ("/api/", "/mobile/v1/", "/fhir/")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, SessionInterrupted):
        text = "You signed in or out in another tab meanwhile. Open the page again, and check what was saved."
        return error_page(request, 400, "Your session has changed", text)
    if _wants_a_page(request):
        return error_page(request, 400, "Not understood", problems.MALFORMED)
    problem = problems.bad_request(request, exception)
    return as_outcome(problem) if _speaks_fhir(request) else problem


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _speaks_fhir(request):
        return as_outcome(problems.problem(404, "There is no such route. /fhir/metadata lists them."))
    if not _wants_a_page(request):
        return problems.not_found(request, exception)
    text = "There is no such page, or it belongs to a clinic that you are not in."
    return error_page(request, 404, "Not found", text)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    text = "Your role does not allow this. Your clinic's administrator can change it."
    return error_page(request, 403, "Not allowed", text)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in replaces the CSRF secret, which outdates every page that was open before."""
    # Django checks the token only once it has found nothing wrong with the request's origin.
    outdated = reason.startswith(("CSRF token from POST incorrect", REASON_NO_CSRF_COOKIE))
    if outdated and request.path == reverse("sign-out") and "csrfmiddlewaretoken" in request.POST:
        logout(request)
        return redirect("sign-in")
    text = "Nothing was changed. Go back, reload the page and try again."
    return error_page(request, 403, "The form has expired", text)


def file_from_a_stranger(request: HttpRequest) -> HttpResponse:
    if not _wants_a_page(request):
        return problems.problem(413, "Sign in before you send a file.")
    text = "The file was not imported. Sign in, and send it again."
    return error_page(request, 413, "You are signed out", text)


def server_error(request: HttpRequest) -> HttpResponse:
    if _speaks_fhir(request):
        return as_outcome(problems.server_error(request))
    if not _wants_a_page(request):
        return problems.server_error(request)
    # Django calls this while it handles the error, and does not pass it.
    if problems.is_outage(sys.exc_info()[1]):
        text = "The server cannot reach its storage. Try again shortly."
        page = error_page(request, 503, "Unavailable just now", text)
        page["Retry-After"] = problems.RETRY_AFTER_S
        return page
    text = "The server failed, and has logged why. Try again shortly."
    return error_page(request, 500, "Something went wrong", text)


def error_page(request: HttpRequest, status: int, title: str, text: str) -> HttpResponse:
    """The template is not given the request, whose session may need a database that is down."""
    context = {"title": title, "text": text, "request_id": getattr(request, "id", "")}
    return HttpResponse(render_to_string("portal/error.html", context), status=status)


def _speaks_fhir(request: HttpRequest) -> bool:
    return f"{request.path}/".startswith("/fhir/")


def _wants_a_page(request: HttpRequest) -> bool:
    return "text/html" in request.headers.get("Accept", "") and not request.path.startswith(FOR_PROGRAMS)
