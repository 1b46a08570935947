from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from algorithms.assessment.advice import CALIBRATE, NIGHT_CUFF
from server.access.accounts.models import Role
from server.clinical.alerts.models import URGENT_KINDS, Alert
from server.clinical.held_requests import due_requests
from server.clinical.overview import Overview
from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.portal.forms import refusals_on
from server.portal.views import PortalView
from server.records.requests.models import CalibrationRequest
from server.records.requests.protocols import NIGHT_CUFF_NIGHTS
from server.records.requests.selectors import calibration_requests, progress
from server.records.requests.services import cancel_request, request_calibration

Kind = CalibrationRequest.Kind
CHOICES = {
    Kind.EXERCISE: "Exercise: 4 minutes of brisk stepping or cycling",
    Kind.HANDGRIP: "Handgrip: seated, squeezing for 3½ minutes",
    Kind.COLD_WATER: "Cold water: seated, a hand in it for 2½ minutes",
    Kind.NIGHT_CUFF: f"Night cuff: worn with the sensor on {NIGHT_CUFF_NIGHTS} nights, with no exertion",
}


class RequestForm(forms.Form):
    kind = forms.ChoiceField(
        widget=forms.RadioSelect,
        choices=list(CHOICES.items()),
        help_text="The first three raise the pressure on purpose, at home and unwatched. If that is not safe "
        "for this patient, choose the night cuff.",
    )
    note = forms.CharField(label="Note to the patient", max_length=500, required=False)


def request_context(patient: Patient, shown: Overview) -> dict[str, Any]:
    """For the patient's page."""
    newest = calibration_requests(patient).last()
    advised = any(CALIBRATE in step or NIGHT_CUFF in step for step in shown.assessment["advice"])
    is_open = newest and newest.status == CalibrationRequest.Status.OPEN
    return {
        "calibration_request": newest,
        "request_is_held": is_open and not due_requests(patient).exists(),
        "request_progress": newest and progress(newest),
        "advises_calibration": advised and not shown.is_urgent,
    }


class RequestCalibration(PortalView):
    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        return self._page(RequestForm())

    def post(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        form = RequestForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                request_calibration(patient=self.patient, author=self.author, **form.cleaned_data)
        if form.errors:
            return self._page(form, status=400)
        if due_requests(self.patient).exists():
            messages.success(
                request, "The calibration is requested. The patient sees it on opening their page."
            )
        else:
            messages.warning(request, "The calibration is requested, but the patient does not see it yet.")
        return self.redirect("patient", patient_id)

    def _page(self, form: RequestForm, status: int = 200) -> HttpResponse:
        urgent = Alert.objects.filter(patient=self.patient, kind__in=URGENT_KINDS, closed_at=None)
        return self.render("portal/requests/new.html", status=status, form=form, is_urgent=urgent.exists())


class CancelRequest(PortalView):
    def post(self, request: HttpRequest, patient_id: UUID, request_id: UUID) -> HttpResponse:
        asked = get_object_or_404(calibration_requests(self.patient), id=request_id)
        try:
            cancel_request(request=asked, author=self.author)
        except ConflictError as error:
            messages.error(request, str(error))
        else:
            by_other = asked.cancelled_by != self.author
            done = (
                f"{asked.cancelled_by} had already cancelled it." if by_other else "The request is cancelled."
            )
            messages.success(request, done)
        return self.redirect("patient", patient_id)
