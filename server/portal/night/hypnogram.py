"""The page on which a recording's scoring is attached, replaced or removed."""

from functools import cached_property
from pathlib import Path
from uuid import UUID
from zoneinfo import ZoneInfo

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from algorithms.readers.stage_names import EXAMPLE_CODES, MOST_CODES_CHARACTERS
from algorithms.readers.timestamps import DateOrder
from server.portal.forms import DateOrderField, TimezoneField, refusals_on
from server.portal.views import PortalView
from server.records.consent.gate import ConsentWithdrawnError
from server.records.recordings.hypnograms import attach_hypnogram, hypnogram_of, remove_hypnogram
from server.records.recordings.models import Recording
from server.records.recordings.selectors import recordings


class HypnogramForm(forms.Form):
    file = forms.FileField(
        max_length=255,
        help_text="EDF+ annotations, or a CSV or text table with a stage for each time or epoch.",
    )
    stage_codes = forms.CharField(
        required=False,
        max_length=MOST_CODES_CHARACTERS,
        help_text=f"Only if the stages are numbers: what each means, like {EXAMPLE_CODES}.",
    )
    timezone = TimezoneField(label="Time zone", help_text="For times that state none.")
    date_order = DateOrderField()


class RecordingView(PortalView):
    @cached_property
    def recording(self) -> Recording:
        return get_object_or_404(recordings().filter(patient=self.patient), id=self.kwargs["recording_id"])

    def done(self, message: str) -> HttpResponse:
        messages.success(self.request, message)
        return self.redirect("hypnogram", self.patient.id, self.recording.id)


class HypnogramView(RecordingView):
    def get(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        return self._show(HypnogramForm(initial={"timezone": self.recording.timezone}))

    def post(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        form = HypnogramForm(request.POST, request.FILES)
        if form.is_valid():
            try:
                with refusals_on(form):
                    self._attach(form)
            except ConsentWithdrawnError:
                return self._show(form, status=403)
        if form.errors:
            return self._show(form, status=400)
        return self.done("The hypnogram is attached. The results are being recalculated.")

    def _attach(self, form: HypnogramForm) -> None:
        given = form.cleaned_data
        attach_hypnogram(
            recording=self.recording,
            path=Path(given["file"].temporary_file_path()),
            filename=given["file"].name,
            author=self.author,
            timezone=ZoneInfo(given["timezone"]),
            stage_codes=given["stage_codes"],
            date_order=DateOrder(given["date_order"]) if given["date_order"] else None,
        )

    def _show(self, form: HypnogramForm, status: int = 200) -> HttpResponse:
        page = {"recording": self.recording, "hypnogram": hypnogram_of(self.recording)}
        return self.render("portal/night/hypnogram.html", status=status, form=form, **page)


class RemoveHypnogramView(RecordingView):
    def post(self, request: HttpRequest, **route: UUID) -> HttpResponse:
        remove_hypnogram(recording=self.recording)
        return self.done("The hypnogram is removed. The results are being recalculated.")
