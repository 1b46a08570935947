from functools import cached_property
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from server.clinical.results.exclusions import exclude_night, restore_night
from server.clinical.results.models import Night
from server.clinical.results.selectors import nights
from server.portal.forms import refusals_on
from server.portal.night.page import night_page
from server.portal.views import PortalView
from server.records.period import Period


class ExclusionForm(forms.Form):
    reason = forms.CharField(
        label="Reason for excluding it",
        max_length=500,
        help_text="The night stays on record and leaves the assessment. You can restore it.",
    )


class NightView(PortalView):
    @cached_property
    def night(self) -> Night:
        return get_object_or_404(nights(self.patient, Period()).defer("state"), id=self.kwargs["night_id"])

    def get(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        return self.show(ExclusionForm())

    def show(self, form: ExclusionForm, status: int = 200) -> HttpResponse:
        page = night_page(self.patient, self.night)
        return self.render("portal/night/night.html", status=status, form=form, **page)

    def done(self, message: str) -> HttpResponse:
        messages.success(self.request, message)
        return self.redirect("night", self.patient.id, self.night.id)


class ExcludeNightView(NightView):
    def post(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        form = ExclusionForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                exclude_night(night=self.night, reason=form.cleaned_data["reason"], author=self.author)
        return self.show(form, status=400) if form.errors else self.done("The night is excluded.")


class RestoreNightView(NightView):
    def post(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        restore_night(night=self.night, author=self.author)
        return self.done("The night is restored.")
