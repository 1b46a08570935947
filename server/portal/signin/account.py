"""A person's own name and password."""

from django.contrib import messages
from django.contrib.auth import logout, update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.decorators import method_decorator
from django.views import View
from django.views.decorators.cache import never_cache

from server.access.accounts import authenticators, lockout, mail, own_clinics, password_reset
from server.portal.forms import refusals_on
from server.portal.signin.forms import (
    LinkForm,
    NameForm,
    NewPasswordForm,
    PasswordChangeForm,
    ResetRequestForm,
)
from server.portal.signin.views import PersonView


class Account(PersonView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(NameForm(initial={"name": self.user.name}))

    def post(self, request: HttpRequest) -> HttpResponse:
        form = NameForm(request.POST, initial={"name": self.user.name})
        if not form.is_valid():
            return self._page(form)
        self.user.name = form.cleaned_data["name"]
        self.user.save(update_fields=["name"])
        messages.success(request, "Your name is saved.")
        return redirect("account")

    def _page(self, form: NameForm) -> HttpResponse:
        return self.render(
            "account",
            form=form,
            authenticator=authenticators.authenticator(self.user),
            codes_left=authenticators.recovery_codes_left(self.user),
            required_by=own_clinics.clinics_requiring_totp(self.user),
        )


class ChangePassword(PersonView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self.render("change_password", form=PasswordChangeForm(self.user, request=request))

    def post(self, request: HttpRequest) -> HttpResponse:
        form = PasswordChangeForm(self.user, request.POST, request=request)
        if not form.is_valid():
            return self.render("change_password", form=form)
        update_session_auth_hash(request, form.save())
        messages.success(request, "Your password is changed, and you are signed out everywhere else.")
        return redirect("account")


@method_decorator(never_cache, name="dispatch")
class AskForReset(View):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(ResetRequestForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = ResetRequestForm(request.POST)
        if mail.is_set_up() and form.is_valid():
            with refusals_on(form):
                site = request.build_absolute_uri("/")
                password_reset.mail_reset_link(email=form.cleaned_data["email"], site=site)
                messages.info(request, "If that address has an account, a link is on its way to it.")
                return redirect("sign-in")
        return self._page(form)

    def _page(self, form: ResetRequestForm) -> HttpResponse:
        context = {"form": form, "can_mail": mail.is_set_up()}
        return render(self.request, "portal/signin/ask_for_reset.html", context)


@method_decorator(never_cache, name="dispatch")
class FollowResetLink(View):
    """Signs nobody in, so the second factor is still asked for. The new password ends every session."""

    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(LinkForm(find=password_reset.find))

    def post(self, request: HttpRequest) -> HttpResponse:
        link_form = LinkForm(request.POST, find=password_reset.find)
        if not link_form.is_valid():
            return self._page(link_form)
        user = link_form.cleaned_data["link"]
        form = NewPasswordForm(user, request.POST if "new_password1" in request.POST else None)
        if not form.is_valid():
            return self._page(link_form, form)
        form.save()
        lockout.unlock(email=user.email)
        logout(request)
        messages.success(request, "Your password is changed. Sign in with it.")
        return redirect("sign-in")

    def _page(self, link_form: LinkForm, form: NewPasswordForm | None = None) -> HttpResponse:
        return render(self.request, "portal/signin/reset.html", {"link_form": link_form, "form": form})
