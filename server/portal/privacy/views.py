import unicodedata
from typing import Any
from uuid import UUID

from django import forms
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase

from server.clinical.results.models import Night
from server.core.patients.models import Patient
from server.portal.forms import refusals_on
from server.portal.views import AdministrationView, PortalView
from server.privacy.erasure.selectors import Status, erasure_of
from server.privacy.erasure.services import erase_patient
from server.records.cuff.models import CuffReading
from server.records.recordings.models import Recording
from server.web.downloads import takeout_download


class Privacy(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        return self.render("portal/privacy/privacy.html")


class Takeout(AdministrationView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponseBase:
        return takeout_download(request, self.patient)


class ErasureForm(forms.Form):
    external_id = forms.CharField(
        label="To confirm, type the patient's ID",
        widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false", "dir": "auto"}),
    )

    def __init__(self, patient: Patient, *args: Any) -> None:
        super().__init__(*args)
        self.patient = patient

    def clean_external_id(self) -> None:
        if _as_typed(self.cleaned_data["external_id"]) != _as_typed(self.patient.external_id):
            raise forms.ValidationError("That is not this patient's ID. Nothing was erased.")


class Erase(AdministrationView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        return self._ask(ErasureForm(self.patient))

    def post(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        erasure = erasure_of(patient_id)
        if erasure and erasure.erased_at:  # the button was pressed twice
            return self.redirect("erasure", patient_id)
        form = ErasureForm(self.patient, request.POST)
        if form.is_valid():
            with refusals_on(form):
                erase_patient(patient=self.patient)
                return self.redirect("erasure", patient_id)
        return self._ask(form, status=400)

    def _ask(self, form: ErasureForm, status: int = 200) -> HttpResponse:
        return self.render(
            "portal/privacy/erase.html",
            status=status,
            form=form,
            nights=Night.objects.filter(patient=self.patient).count(),
            recordings=Recording.objects.filter(patient=self.patient).count(),
            readings=CuffReading.objects.filter(patient=self.patient).count(),
        )


class ErasureProgress(AdministrationView):
    def get(self, request: HttpRequest, erased_id: UUID) -> HttpResponse:
        if (erasure := erasure_of(erased_id)) is None:
            raise Http404
        if erasure.status == Status.NOT_REQUESTED:
            return self.redirect("privacy", erased_id)
        return self.render("portal/privacy/erasure.html", erasure=erasure)


def _as_typed(text: str) -> str:
    """An ID that came through the API may hold line breaks or accents that no keyboard gives that way."""
    return "".join(unicodedata.normalize("NFKC", text).split())
