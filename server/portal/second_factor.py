"""Holds a session back until its second factor has been given."""

from typing import cast

import django_otp
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse

from server.access.accounts.authenticators import authenticator
from server.access.accounts.models import User
from server.core.tenancy.models import Clinic


def second_factor_redirect(request: HttpRequest, clinic: Clinic | None, *, then: str) -> HttpResponse | None:
    """Where to send a signed-in person who still has to give, or to set up, a second factor."""
    if has_given_code(request):
        return None
    if authenticator(cast(User, request.user)):
        return redirect_to_login(then, "second-factor")
    if clinic and clinic.requires_totp:
        return redirect_to_login(then, "second-factor-set-up")
    return None


def has_given_code(request: HttpRequest) -> bool:
    return getattr(request.user, "otp_device", None) is not None


def note_code_given(request: HttpRequest) -> None:
    """Ties the session to the app, even after a recovery code, so that replacing the app shuts it out."""
    request.session.cycle_key()
    django_otp.login(request, authenticator(cast(User, request.user)))
