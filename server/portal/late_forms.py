"""A form that arrives when its sender has to sign in first."""

from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpRequest
from django.urls import Resolver404, resolve

NOT_SAVED = "What you just sent was not saved, because you have to sign in first. Then send it again."


def tell_if_unsaved(request: HttpRequest) -> None:
    if request.method == "POST":
        messages.warning(request, NOT_SAVED)


def page_of_form(request: HttpRequest, *, within: str) -> str:
    """Where to send it again from. The form's own address may take only a POST."""
    try:
        referrer = urlsplit(request.headers.get("Referer", ""))
        view = getattr(resolve(referrer.path).func, "view_class", None)
    except (ValueError, Resolver404):
        return within
    if not (referrer.path.startswith(within) and hasattr(view, "get")):
        return within
    return f"{referrer.path}?{referrer.query}".removesuffix("?")
