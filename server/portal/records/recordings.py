from functools import cached_property
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from algorithms.kinds import Purpose
from server.access.accounts.models import Role
from server.portal.forms import refusals_on
from server.portal.paging import page_of
from server.portal.views import PortalView
from server.records.recordings.models import Recording
from server.records.recordings.purposes import relabel
from server.records.recordings.selectors import recordings


class Recordings(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        newest_first = recordings().filter(patient=self.patient).order_by("-created_at", "id")
        return self.render("portal/records/recordings.html", rows=page_of(newest_first, request))


class LabelForm(forms.Form):
    purpose = forms.ChoiceField(
        label="It is",
        widget=forms.RadioSelect,
        choices=[(Purpose.NIGHT, "A night, or a piece of one"), (Purpose.CALIBRATION, "A calibration")],
        help_text="A calibration gives no night. Its readings do not count at home, and open no alert for a "
        "high pressure or a fast pulse.",
    )


class Relabel(PortalView):
    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        form = LabelForm(initial={"purpose": self.recording.purpose})
        return self.render("portal/records/relabel.html", form=form, recording=self.recording)

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        form, recording = LabelForm(request.POST), self.recording
        if form.is_valid():
            with refusals_on(form):
                relabel(
                    recording=recording, purpose=Purpose(form.cleaned_data["purpose"]), author=self.author
                )
        if form.errors:
            return self.render("portal/records/relabel.html", status=400, form=form, recording=recording)
        messages.success(request, f"The recording counts as a {recording.purpose}.")
        return self.redirect("recordings", self.patient.id)

    @cached_property
    def recording(self) -> Recording:
        return get_object_or_404(recordings(), patient=self.patient, id=self.kwargs["recording_id"])
