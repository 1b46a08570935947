"""Adding a patient, and changing their details."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse

from algorithms.guidelines import GUIDELINES, TARGETS, Guideline
from server.access.accounts.models import Membership, Role
from server.clinical.alerts.models import Severity
from server.clinical.alerts.selectors import alerts
from server.clinical.patient_changes import change_details
from server.core.errors import ConflictError
from server.core.patients.models import Patient, check_birth_date
from server.core.patients.selectors import last_used_timezone
from server.core.patients.services import create_patient
from server.portal.editing import EditingForm
from server.portal.forms import DayField, TimezoneField
from server.portal.views import PortalView
from server.records.patient_details import clinicians

SECTIONS = {
    "Patient": ("external_id", "name", "birth_date", "sex", "timezone"),
    "Contact": ("phone", "email", "address"),
    "Care": ("responsible", "status", "conditions", "medication"),
    "Own targets": tuple(TARGETS),
}


class ClinicianField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, member: Membership) -> str:
        return f"{member.user.name} ({member.user.email})"


def _text(label: str, max_length: int) -> forms.CharField:
    widget = forms.Textarea({"rows": 3, "dir": "auto"})
    return forms.CharField(label=label, max_length=max_length, required=False, widget=widget)


class PatientForm(EditingForm):
    external_id = forms.CharField(
        label="Patient ID", max_length=200, help_text="As in your clinic's own records."
    )
    name = forms.CharField(
        max_length=200,
        required=False,
        help_text="Optional. Without it, the ID is shown.",
        widget=forms.TextInput({"dir": "auto"}),
    )
    birth_date = DayField(required=False, validators=[check_birth_date])
    sex = forms.ChoiceField(choices=Patient.Sex.choices, required=False, initial=Patient.Sex.UNKNOWN)
    timezone = TimezoneField(
        label="Time zone", help_text="Where the patient sleeps. It decides each night's date."
    )
    phone = forms.CharField(max_length=50, required=False, widget=forms.TelInput)
    email = forms.EmailField(max_length=254, required=False)
    address = forms.CharField(max_length=500, required=False, widget=forms.TextInput({"dir": "auto"}))
    responsible = ClinicianField(
        clinicians(), label="Responsible clinician", required=False, empty_label="Nobody in particular"
    )
    status = forms.ChoiceField(
        choices=Patient.Status.choices,
        required=False,
        help_text="Paused: no reminders to sync. Discharged: off the worklist, but for urgent alerts.",
    )
    conditions = _text("Conditions", 2000)
    medication = _text("Current medication", 2000)

    def __init__(self, *args: Any, usual: Guideline | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        for name, target in TARGETS.items():
            self.fields[name] = forms.IntegerField(
                label=f"{target.label} (mmHg)",
                required=False,
                min_value=target.least,
                max_value=target.most,
                help_text=f"{usual.name} has {usual.limit(name):g}." if usual else "",
            )
        if current := self.initial.get("responsible"):  # who may have become read-only since
            choices: Any = self.fields["responsible"]
            choices.queryset = clinicians() | Membership.objects.filter(id=current)

    @property
    def sections(self) -> dict[str, list[forms.BoundField]]:
        return {title: [self[name] for name in names] for title, names in SECTIONS.items()}

    @property
    def details(self) -> dict[str, Any]:
        """What was sent and differs from what is stored, as the services take it."""
        given = {name: value for name, value in self.edits.items() if name in self.data}
        targets = {name: given.pop(name) for name in TARGETS if name in given}
        unchosen = [name for name in ("sex", "status") if not given.get(name)]
        return {name: value for name, value in given.items() if name not in unchosen} | {"targets": targets}


class DetailsPage(PortalView):
    to_read = Role.CLINICIAN
    template: str

    def initial(self) -> dict[str, Any]:
        raise NotImplementedError

    def save(self, details: dict[str, Any]) -> HttpResponse:
        raise NotImplementedError

    def get(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        return self.render(self.template, form=PatientForm(initial=self.initial(), usual=self._usual))

    def post(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        form = PatientForm(request.POST, initial=self.initial() if route else None, usual=self._usual)
        if form.is_valid():
            try:
                with transaction.atomic():
                    return self.save(form.details)
            except ConflictError:
                form.add_error(
                    "external_id",
                    "Another patient of this clinic already has this ID, in upper or lower case. "
                    "They may be among the discharged.",
                )
        return self.render(self.template, form=form, status=400)

    @property
    def _usual(self) -> Guideline:
        return GUIDELINES[self.clinic.guideline]


class AddPatient(DetailsPage):
    template = "portal/worklist/add_patient.html"

    def initial(self) -> dict[str, Any]:
        return {"timezone": last_used_timezone()}

    def save(self, details: dict[str, Any]) -> HttpResponse:
        patient = create_patient(clinic_id=self.clinic.id, **details)
        messages.success(self.request, "The patient was added. Next, enrol their phone.")
        return self.redirect("devices", patient.id)


class EditPatient(DetailsPage):
    template = "portal/worklist/edit_patient.html"

    def initial(self) -> dict[str, Any]:
        columns = {name: self.patient.serializable_value(name) for name in PatientForm.base_fields}
        return {**columns, **self.patient.targets}

    def save(self, details: dict[str, Any]) -> HttpResponse:
        patient = change_details(patient=self.patient, author=self.author, **details)
        messages.success(self.request, "The patient's details were saved.")
        is_urgent = alerts(patient=patient.id, severity=Severity.URGENT, open=True).exists()
        if patient.status == Patient.Status.DISCHARGED and is_urgent:
            messages.warning(
                self.request, "An urgent alert is open, so they stay on the worklist until it is closed."
            )
        return self.redirect("patient", patient.id)
