"""The pages of a clinic's API keys."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from server.credentials.selectors import api_keys
from server.credentials.services import issue_api_key, revoke
from server.portal.administration.views import AdministrationView


class ApiKeyForm(forms.Form):
    """Each field is an argument of `issue_api_key`."""

    name = forms.CharField(max_length=100, help_text="What will use it, such as “Health record import”.")


class ApiKeys(AdministrationView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(ApiKeyForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = ApiKeyForm(request.POST)
        if not form.is_valid():
            return self._page(form)
        key, secret = issue_api_key(clinic_id=self.clinic.id, **form.cleaned_data)
        # No redirect, which would have to keep the secret somewhere.
        return self.render("portal/administration/api_key_secret.html", key=key, secret=secret)

    def _page(self, form: ApiKeyForm) -> HttpResponse:
        keys = api_keys().order_by(F("revoked_at").desc(nulls_first=True), "-created_at")
        status = 400 if form.errors else 200
        return self.render("portal/administration/api_keys.html", status=status, form=form, keys=keys)


class ApiKeyRevocation(AdministrationView):
    def get(self, request: HttpRequest, key_id: UUID) -> HttpResponse:
        key = get_object_or_404(api_keys(), id=key_id)
        return self.render("portal/administration/revoke_api_key.html", key=key)

    def post(self, request: HttpRequest, key_id: UUID) -> HttpResponse:
        key = get_object_or_404(api_keys(), id=key_id)
        revoke(credential=key)
        messages.success(request, f"The key {key.hint}… is revoked.")
        return self.redirect("api-keys")
