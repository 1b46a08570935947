"""The page of a clinic's settings."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from algorithms.guidelines import GUIDELINES
from server.clinical.alerts.extremes import NOT_WATCHED
from server.clinical.alerts.limits import LIMITS, clinic_limits
from server.clinical.clinic_settings import change_settings
from server.core.jobs.dispatch import assessments_due
from server.core.tenancy.models import (
    LONGEST_MESSAGE,
    LONGEST_RETENTION_DAYS,
    LONGEST_STALE_DAYS,
    SHORTEST_RETENTION_DAYS,
)
from server.portal.editing import EditingForm
from server.portal.forms import limit_fields
from server.portal.views import AdministrationView
from server.privacy.retention.selectors import count_due


class SettingsForm(EditingForm):
    name = forms.CharField(label="Name of the clinic", max_length=200)
    guideline = forms.ChoiceField(choices=[(key, guideline.name) for key, guideline in GUIDELINES.items()])
    requires_totp = forms.BooleanField(
        label="Require two-step sign-in",
        required=False,
        help_text="Members without an authenticator app (TOTP), you included, must set one up "
        "before they see another page of this clinic. API keys are not affected.",
    )
    retention_days = forms.IntegerField(
        label="Days to keep original recordings",
        required=False,
        min_value=SHORTEST_RETENTION_DAYS,
        max_value=LONGEST_RETENTION_DAYS,
        help_text=f"At least {SHORTEST_RETENTION_DAYS}, counted from a recording's arrival. "
        "Leave it empty to keep them for ever.",
    )
    stale_after_days = forms.IntegerField(
        label="Days until a status is stale",
        min_value=1,
        max_value=LONGEST_STALE_DAYS,
        help_text="After this long without new data, a reassuring status is no all-clear.",
    )
    urgent_message = forms.CharField(
        label="Message to the patient",
        required=False,
        max_length=LONGEST_MESSAGE,
        widget=forms.Textarea({"rows": 4}),
        help_text="Add your telephone number and the emergency number. Leave it empty for the default. "
        f"It is always followed by: “{NOT_WATCHED}”",
    )

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields |= limit_fields({name: limit.default for name, limit in LIMITS.items()}, "The default")
        if self.is_bound:  # a page that lacks these must not set them back
            for name in {"stale_after_days", "urgent_message", *LIMITS} - self.data.keys():
                del self.fields[name]

    @property
    def limits(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in LIMITS]

    def clean_urgent_message(self) -> str:
        return "\n".join(self.cleaned_data["urgent_message"].splitlines())


class Settings(AdministrationView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(SettingsForm(initial=self._stored()))

    def post(self, request: HttpRequest) -> HttpResponse:
        form = SettingsForm(request.POST, initial=self._stored())
        if not form.is_valid():
            return self._page(form)
        if "confirmed" not in request.POST and (consequences := self._consequences(form.cleaned_data)):
            return self.render("portal/administration/confirm_settings.html", form=form, **consequences)
        chosen = form.edits
        limits = {name: chosen.pop(name) for name in LIMITS if name in chosen}
        if chosen or limits:
            change_settings(clinic_id=self.clinic.id, urgent_limits=limits, **chosen)
        messages.success(request, "The settings are saved.")
        return self.redirect("settings")

    def _stored(self) -> dict[str, Any]:
        stored = {field: getattr(self.clinic, field) for field in SettingsForm.base_fields}
        return stored | clinic_limits(self.clinic)

    def _consequences(self, chosen: dict[str, Any]) -> dict[str, Any]:
        """Those that are to be confirmed first."""
        consequences: dict[str, Any] = {}
        if chosen["guideline"] != self.clinic.guideline:
            consequences["guideline"] = GUIDELINES[chosen["guideline"]]
        days, so_far = chosen["retention_days"], self.clinic.retention_days
        if days and (so_far is None or days < so_far):
            consequences |= {"retention_days": days, **count_due(days)}
        return consequences

    def _page(self, form: SettingsForm) -> HttpResponse:
        return self.render(
            "portal/administration/settings.html",
            status=400 if form.errors else 200,
            form=form,
            guidelines=GUIDELINES.values(),
            assessments_due=assessments_due(),
        )
