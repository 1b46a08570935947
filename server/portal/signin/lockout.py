"""How django-axes locks an account, and what it may keep about a failed attempt."""

from typing import Any

from axes.handlers.database import AxesDatabaseHandler
from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from server.access.accounts.lockout import fingerprint


def account_tried(request: HttpRequest, credentials: dict[str, Any]) -> str:
    return fingerprint(credentials["username"])


def locked_page(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    minutes = int(settings.AXES_COOLOFF_TIME.total_seconds()) // 60
    page = render(request, "portal/signin/locked.html", {"minutes": minutes}, status=429)
    page["Cache-Control"] = "no-store"
    return page


class DiscreetHandler(AxesDatabaseHandler):
    def user_login_failed(
        self, sender: object, credentials: dict[str, Any], request: Any = None, **signal: Any
    ) -> None:
        """Hides the query and the form, which axes would store with only the field `password` masked."""
        sent = request.GET, request.POST
        request.GET = request.POST = QueryDict()
        try:
            super().user_login_failed(sender, credentials, request, **signal)
        finally:
            request.GET, request.POST = sent
