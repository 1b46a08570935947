"""Giving a code, and setting up or changing the second factor."""

from base64 import b32encode
from collections.abc import Iterator
from contextlib import contextmanager
from textwrap import wrap

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from django_otp.plugins.otp_totp.models import TOTPDevice

from algorithms.errors import InputError
from server.access.accounts import authenticators, own_clinics
from server.core.errors import ConflictError
from server.portal.forms import refusals_on
from server.portal.second_factor import has_given_code, note_code_given
from server.portal.signin.forms import CodeForm, ConfirmationForm, SetUpForm
from server.portal.signin.views import PersonView
from server.web.links import qr_svg

SET_UP_BEGUN = "second_factor_set_up"
CODES_TO_SHOW = "recovery_codes"


class GiveCode(PersonView):
    def detour(self) -> HttpResponse | None:
        if has_given_code(self.request) or not authenticators.authenticator(self.user):
            return HttpResponseRedirect(self.get_success_url())
        return None

    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(CodeForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = CodeForm(request.POST)
        if form.is_valid():
            with _wrong_code_on(form):
                authenticators.check_code(user=self.user, code=form.cleaned_data["code"])
                note_code_given(request)
                return HttpResponseRedirect(self.get_success_url())
        return self._page(form)

    def _page(self, form: CodeForm) -> HttpResponse:
        form.fields["code"].widget.attrs["autofocus"] = True
        return self.render("give_code", form=form)


class SetUp(PersonView):
    next_page = "account"

    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(SetUpForm(request=request), self._device())

    def post(self, request: HttpRequest) -> HttpResponse:
        form, device = SetUpForm(request.POST, request=request), self._device()
        if form.is_valid():
            with _wrong_code_on(form):
                codes = authenticators.finish_set_up(
                    user=self.user, device=device, code=form.cleaned_data["code"]
                )
                note_code_given(request)
                return _show_once(request, codes, then=self.get_success_url())
        return self._page(form, device)

    def _device(self) -> TOTPDevice:
        device = authenticators.begin_set_up(user=self.user, begun=self.request.session.get(SET_UP_BEGUN))
        self.request.session[SET_UP_BEGUN] = device.id
        return device

    def _page(self, form: SetUpForm, device: TOTPDevice) -> HttpResponse:
        return self.render(
            "set_up",
            form=form,
            qr_code=mark_safe(qr_svg(device.config_url)),
            key=" ".join(wrap(b32encode(device.bin_key).decode(), 4)),
            replacing=has_given_code(self.request),
            required_by=own_clinics.clinics_requiring_totp(self.user),
        )


class RecoveryCodes(PersonView):
    """Shows the codes that a session from before an upgrade still holds."""

    def get(self, request: HttpRequest) -> HttpResponse:
        shown = request.session.pop(CODES_TO_SHOW, None)
        return self.render("recovery_codes", **shown) if shown else redirect("account")


class ChangeWithPassword(PersonView):
    """Changes a second factor that exists."""

    page: str

    def detour(self) -> HttpResponse | None:
        return super().detour() or (None if has_given_code(self.request) else redirect("account"))

    def get(self, request: HttpRequest) -> HttpResponse:
        return self.render(self.page, form=ConfirmationForm(request=request))

    def post(self, request: HttpRequest) -> HttpResponse:
        form = ConfirmationForm(request.POST, request=request)
        if form.is_valid():
            with refusals_on(form):
                return self.change()
        return self.render(self.page, form=form)

    def change(self) -> HttpResponse:
        raise NotImplementedError


class RenewRecoveryCodes(ChangeWithPassword):
    page = "renew_recovery_codes"
    next_page = "account"

    def change(self) -> HttpResponse:
        codes = authenticators.renew_recovery_codes(user=self.user)
        return _show_once(self.request, codes, then=self.get_success_url())


class TurnOff(ChangeWithPassword):
    page = "turn_off"

    def change(self) -> HttpResponse:
        authenticators.turn_off(user=self.user)
        messages.success(self.request, "Two-step sign-in is off.")
        return redirect("account")


def _show_once(request: HttpRequest, codes: list[str], *, then: str) -> HttpResponse:
    """No redirect: a second click could cut off the one page that shows them."""
    shown = {"codes": ["-".join(wrap(code, 4)) for code in codes], "then": then}
    return render(request, "portal/signin/recovery_codes.html", shown)


@contextmanager
def _wrong_code_on(form: BaseForm) -> Iterator[None]:
    """Unlike `refusals_on`, this undoes nothing: the count of wrong codes has to last."""
    try:
        yield
    except (InputError, ConflictError) as error:
        form.add_error("code", str(error))
