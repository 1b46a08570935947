"""The page of a clinic's settings."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from algorithms.guidelines import GUIDELINES
from server.jobs.dispatch import assessments_due
from server.portal.administration.views import AdministrationView
from server.tenancy.services import change_settings


class SettingsForm(forms.Form):
    name = forms.CharField(label="Name of the clinic", max_length=200)
    guideline = forms.ChoiceField(choices=[(key, guideline.name) for key, guideline in GUIDELINES.items()])
    requires_totp = forms.BooleanField(
        label="Require two-step sign-in",
        required=False,
        help_text="Members without an authenticator app (TOTP), you included, must set one up "
        "before they see another page of this clinic. API keys are not affected.",
    )


class Settings(AdministrationView):
    def get(self, request: HttpRequest) -> HttpResponse:
        current = {field: getattr(self.clinic, field) for field in SettingsForm.base_fields}
        return self._page(SettingsForm(initial=current))

    def post(self, request: HttpRequest) -> HttpResponse:
        form = SettingsForm(request.POST)
        if not form.is_valid():
            return self._page(form)
        if form.cleaned_data["guideline"] != self.clinic.guideline and "confirmed" not in request.POST:
            chosen = GUIDELINES[form.cleaned_data["guideline"]]
            return self.render("portal/administration/change_guideline.html", form=form, guideline=chosen)
        change_settings(clinic_id=self.clinic.id, **form.cleaned_data)
        messages.success(request, "The settings are saved.")
        return self.redirect("settings")

    def _page(self, form: SettingsForm) -> HttpResponse:
        return self.render(
            "portal/administration/settings.html",
            status=400 if form.errors else 200,
            form=form,
            guidelines=GUIDELINES.values(),
            assessments_due=assessments_due(),
        )
