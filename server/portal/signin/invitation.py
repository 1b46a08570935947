"""The page that an invitation's link opens."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth.password_validation import password_validators_help_texts, validate_password
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.decorators import method_decorator
from django.views import View
from django.views.decorators.cache import never_cache

from algorithms.errors import InputError
from server.access.accounts import invitations
from server.access.accounts.models import Invitation, User
from server.core.tenancy.scope import clinic_scope
from server.portal.forms import refusals_on
from server.portal.second_factor import second_factor_redirect
from server.portal.signin.forms import LinkForm

OPENED = "invitation"  # the session holds its ids, so that it outlasts signing in, and never its secret


class NewcomerForm(forms.Form):
    name = forms.CharField(
        label="Your name", max_length=200, widget=forms.TextInput({"autocomplete": "name"})
    )
    password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"}))
    again = forms.CharField(
        label="Password again", strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"})
    )

    def __init__(self, data: Any = None, *, email: str) -> None:
        super().__init__(data)
        self.email = email
        self.fields["password"].help_text = " ".join(map(str, password_validators_help_texts()))

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        validate_password(password, User(email=self.email, name=self.cleaned_data.get("name", "")))
        return password

    def clean_again(self) -> None:
        if self.cleaned_data["again"] != self.data.get("password"):
            raise forms.ValidationError("The two passwords differ.")


@method_decorator(never_cache, name="dispatch")
class InvitationPage(View):
    """Looks the same whether or not the address has an account, because the inviter may hold the link."""

    def get(self, request: HttpRequest) -> HttpResponse:
        if invitation := self._opened():
            return self._offer(invitation, NewcomerForm(email=invitation.email))
        return self._ask_for_link(LinkForm(find=invitations.find))

    def post(self, request: HttpRequest) -> HttpResponse:
        if "link" in request.POST:
            return self._open(LinkForm(request.POST, find=invitations.find))
        invitation = self._opened()
        if invitation is None or request.POST.get("invitation") != str(invitation.id):  # a stale tab
            return redirect("invitation")
        if "switch" in request.POST:
            logout(request)
            return self._remember(invitation)
        if isinstance(request.user, User):
            detour = second_factor_redirect(request, None, then=request.path)
            return detour or self._join(invitation, request.user)
        return self._sign_up(invitation, NewcomerForm(request.POST, email=invitation.email))

    def _open(self, form: LinkForm) -> HttpResponse:
        self.request.session.pop(OPENED, None)
        if form.is_valid():
            return self._remember(form.cleaned_data["link"])
        return self._ask_for_link(form)

    def _remember(self, invitation: Invitation) -> HttpResponse:
        self.request.session.cycle_key()
        self.request.session[OPENED] = [str(invitation.clinic_id), str(invitation.id)]
        return redirect("invitation")

    def _opened(self) -> Invitation | None:
        if OPENED not in self.request.session:
            return None
        clinic_id, invitation_id = map(UUID, self.request.session[OPENED])
        with clinic_scope(clinic_id):
            invitation = invitations.acceptable().select_related("clinic").filter(id=invitation_id).first()
        if invitation is None:
            del self.request.session[OPENED]
            messages.error(self.request, invitations.NO_LONGER_VALID)
        return invitation

    def _join(self, invitation: Invitation, user: User) -> HttpResponse:
        try:
            invitations.accept_as(invitation=invitation, user=user)
        except InputError as error:
            messages.error(self.request, str(error))
            return redirect("invitation")
        return self._welcome(invitation)

    def _sign_up(self, invitation: Invitation, form: NewcomerForm) -> HttpResponse:
        if form.is_valid():
            with refusals_on(form):
                name, password = form.cleaned_data["name"], form.cleaned_data["password"]
                user = invitations.accept(invitation=invitation, name=name, password=password)
        if form.errors:
            return self._offer(invitation, form)
        login(self.request, user, "django.contrib.auth.backends.ModelBackend")
        return self._welcome(invitation)

    def _welcome(self, invitation: Invitation) -> HttpResponse:
        self.request.session.pop(OPENED, None)
        messages.success(self.request, f"You have joined {invitation.clinic.name}.")
        return redirect("portal:worklist", invitation.clinic_id)

    def _ask_for_link(self, form: LinkForm) -> HttpResponse:
        status = 400 if form.errors else 200
        return render(self.request, "portal/invitation/open.html", {"link_form": form}, status=status)

    def _offer(self, invitation: Invitation, form: NewcomerForm) -> HttpResponse:
        context = {"invitation": invitation, "form": form}
        status = 400 if form.errors else 200
        return render(self.request, "portal/invitation/accept.html", context, status=status)
