"""Signing in and out, and the way to a clinic."""

from typing import Any, cast

from django.conf import settings
from django.contrib.auth.views import LoginView, RedirectURLMixin, redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.decorators import method_decorator
from django.views import View
from django.views.decorators.cache import never_cache

from server.access.accounts import own_clinics
from server.access.accounts.models import User
from server.portal.late_forms import tell_if_unsaved
from server.portal.second_factor import second_factor_redirect
from server.portal.signin.forms import SignInForm


@method_decorator(never_cache, name="dispatch")
class PersonView(RedirectURLMixin, View):
    """A page of a signed-in person that belongs to no clinic."""

    next_page = "home"

    def dispatch(self, request: HttpRequest, *args: Any, **route: Any) -> HttpResponseBase:
        if not request.user.is_authenticated:
            if request.path == "/":
                return redirect("sign-in")
            tell_if_unsaved(request)
            return redirect_to_login(request.get_full_path())
        return self.detour() or super().dispatch(request, *args, **route)

    def detour(self) -> HttpResponse | None:
        return second_factor_redirect(self.request, None, then=self.request.get_full_path())

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def render(self, page: str, **context: Any) -> HttpResponse:
        return render(self.request, f"portal/signin/{page}.html", {"person": self.user} | context)


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "portal/signin/sign_in.html"
    next_page = "home"
    extra_context = {"idle_minutes": settings.SESSION_COOKIE_AGE // 60}

    def get(self, request: HttpRequest, *args: Any, **route: Any) -> HttpResponse:
        # Django's own option for this raises an error when `next` is this page.
        if request.user.is_authenticated:
            return HttpResponseRedirect(self.get_success_url())
        return super().get(request, *args, **route)


class Home(PersonView):
    def get(self, request: HttpRequest) -> HttpResponse:
        clinics = own_clinics.clinic_ids(self.user)
        return redirect("portal:worklist", clinics[0]) if len(clinics) == 1 else redirect("clinics")


class Clinics(PersonView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self.render("clinics", memberships=own_clinics.memberships(self.user))
