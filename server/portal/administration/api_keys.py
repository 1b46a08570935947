"""The pages of a clinic's API keys."""

from datetime import UTC, datetime, time
from uuid import UUID

from django import forms
from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from server.access.credentials.models import MOST_REQUESTS_PER_MINUTE, USUAL_REQUESTS_PER_MINUTE, Scope
from server.access.credentials.selectors import api_keys
from server.access.credentials.services import issue_api_key, revoke
from server.portal.forms import DayField, refusals_on
from server.portal.views import AdministrationView

SCOPES = {
    Scope.READ: "Read: see patients and their results",
    Scope.WRITE: "Write: add and change patient records",
    Scope.ADMIN: "Admin: manage members, keys, webhooks and settings; read the audit log; "
    "export and erase patients",
}


class ApiKeyForm(forms.Form):
    """Each field is an argument of `issue_api_key`."""

    name = forms.CharField(max_length=100, help_text="What will use it, such as “Health record import”.")
    scopes = forms.MultipleChoiceField(
        choices=list(SCOPES.items()),
        initial=[Scope.READ],
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one."},
    )
    expires_at = DayField(
        label="Expires on",
        required=False,
        help_text="It stops working as this day begins, in UTC. Leave empty for never.",
    )
    requests_per_minute = forms.IntegerField(
        label="Requests a minute",
        initial=USUAL_REQUESTS_PER_MINUTE,
        min_value=1,
        max_value=MOST_REQUESTS_PER_MINUTE,
    )

    def clean_expires_at(self) -> datetime | None:
        day = self.cleaned_data["expires_at"]
        return datetime.combine(day, time(), UTC) if day else None


class ApiKeys(AdministrationView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(ApiKeyForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = ApiKeyForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                key, secret = issue_api_key(clinic_id=self.clinic.id, **form.cleaned_data)
                self.made(key)
                # No redirect, which would have to keep the secret somewhere.
                return self.render("portal/administration/api_key_secret.html", key=key, secret=secret)
        return self._page(form)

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
