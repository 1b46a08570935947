from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from server.portal.views import PortalView
from server.records.consent.models import LONGEST_NOTE, ConsentRecord
from server.records.consent.services import record_by_clinic

OUTCOMES = {
    "given": "Consent is recorded as given.",
    "withdrawn": "The withdrawal is recorded. No new data is accepted for this patient.",
}


class ConsentForm(forms.Form):
    status = forms.ChoiceField(
        label="The patient has",
        widget=forms.RadioSelect,
        choices=[(status, f"{status.label} consent") for status in ConsentRecord.Status],
    )
    note = forms.CharField(max_length=LONGEST_NOTE, required=False)


class RecordConsent(PortalView):
    def post(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        form = ConsentForm(request.POST)
        if not form.is_valid():
            return self.render("portal/consent/record.html", status=400, form=form)
        record_by_clinic(patient=self.patient, author=self.author, **form.cleaned_data)
        messages.success(request, OUTCOMES[form.cleaned_data["status"]])
        return self.redirect("privacy", patient_id)
