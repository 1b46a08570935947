"""Adding a patient, and changing their details."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse

from server.access.accounts.models import Role
from server.core.errors import ConflictError
from server.core.patients.selectors import last_used_timezone
from server.core.patients.services import create_patient
from server.portal.forms import TimezoneField
from server.portal.views import PortalView
from server.records.patient_details import change_patient


class PatientForm(forms.Form):
    external_id = forms.CharField(
        label="Patient ID", max_length=200, help_text="As in your clinic's own records."
    )
    name = forms.CharField(
        max_length=200,
        required=False,
        help_text="Optional. Without it, the ID is shown.",
        widget=forms.TextInput({"dir": "auto"}),
    )
    timezone = TimezoneField(
        label="Time zone", help_text="Where the patient sleeps. It decides each night's date."
    )


class DetailsPage(PortalView):
    to_read = Role.CLINICIAN
    template: str

    def initial(self) -> dict[str, Any]:
        raise NotImplementedError

    def save(self, details: dict[str, str]) -> HttpResponse:
        raise NotImplementedError

    def get(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        return self.render(self.template, form=PatientForm(initial=self.initial()))

    def post(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        form = PatientForm(request.POST)
        if form.is_valid():
            try:
                with transaction.atomic():
                    return self.save(form.cleaned_data)
            except ConflictError:
                form.add_error("external_id", "Another patient of this clinic already has this ID.")
        return self.render(self.template, form=form, status=400)


class AddPatient(DetailsPage):
    template = "portal/worklist/add_patient.html"

    def initial(self) -> dict[str, Any]:
        return {"timezone": last_used_timezone()}

    def save(self, details: dict[str, str]) -> HttpResponse:
        patient = create_patient(clinic_id=self.clinic.id, **details)
        messages.success(self.request, "The patient was added. Next, enrol their phone.")
        return self.redirect("devices", patient.id)


class EditPatient(DetailsPage):
    template = "portal/worklist/edit_patient.html"

    def initial(self) -> dict[str, Any]:
        return {name: getattr(self.patient, name) for name in PatientForm.base_fields}

    def save(self, details: dict[str, str]) -> HttpResponse:
        change_patient(patient=self.patient, **details)
        messages.success(self.request, "The patient's details were saved.")
        return self.redirect("patient", self.patient.id)
