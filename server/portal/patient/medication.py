from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone

from server.access.accounts.models import Role
from server.core.errors import ConflictError
from server.portal.forms import DayField, refusals_on
from server.portal.views import PortalView
from server.records.medication.models import MedicationChange
from server.records.medication.selectors import medication_changes
from server.records.medication.services import record_change, remove_change


class ChangeForm(forms.Form):
    date = DayField(label="First night after the change")
    description = forms.CharField(
        label="What changed", max_length=500, help_text="The drug, its dose and the time of day."
    )
    settling_days = forms.IntegerField(
        label="Days to settle",
        min_value=0,
        max_value=365,
        required=False,
        help_text="Nights in which the change is still taking effect count neither as before nor as after.",
    )

    def clean_settling_days(self) -> int:
        return self.cleaned_data["settling_days"] or 0


class RecordChange(PortalView):
    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        form = ChangeForm(
            initial={"date": timezone.localdate(timezone=self.patient.zone), "settling_days": 0}
        )
        return self.render("portal/patient/record_change.html", form=form)

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        form = ChangeForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                change = record_change(patient=self.patient, author=self.author, **form.cleaned_data)
                if change.recorded_by != self.author:
                    raise ConflictError(f"{change.recorded_by} has already recorded this change.")
        if form.errors:
            return self.render("portal/patient/record_change.html", status=400, form=form)
        messages.success(request, "The medication change is recorded.")
        return self.redirect("patient", self.patient.id)


class RemoveChange(PortalView):
    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        return self.render("portal/patient/remove_change.html", change=self.change)

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        remove_change(change=self.change)
        messages.success(request, "The medication change is removed.")
        return self.redirect("patient", self.patient.id)

    @cached_property
    def change(self) -> MedicationChange:
        return get_object_or_404(medication_changes(self.patient), id=self.kwargs["change_id"])
