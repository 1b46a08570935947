from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from server.clinical.results.home_readings import shown_asleep
from server.portal.forms import refusals_on
from server.portal.paging import page_of
from server.portal.views import PortalView
from server.records.cuff import selectors
from server.records.cuff.corrections import correct_reading
from server.records.cuff.models import CuffReading, CuffReadingVersion
from server.records.period import Period

VIEWS = {"home": "Home", "ambulatory": "Ambulatory", "excluded": "Excluded"}


class ReasonForm(forms.Form):
    reason = forms.CharField(
        max_length=500, help_text="Kept in the reading's history, which the patient can see."
    )


class Readings(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        shown = request.GET.get("show", "")
        shown = shown if shown in VIEWS else "home"
        excluded = shown == "excluded"
        kind = None if excluded else CuffReading.Kind(shown)
        readings = selectors.cuff_readings(self.patient, kind=kind, period=Period(), withdrawn=excluded)
        rows = page_of(readings.order_by("-time", "id").prefetch_related("history"), request)
        rows.object_list = shown_asleep(self.patient, list(rows))
        return self.render("portal/records/readings.html", rows=rows, views=VIEWS, shown=shown)


class Reading(PortalView):
    """One reading with its history, and the form that excludes or restores it."""

    def get(self, request: HttpRequest, patient_id: UUID, reading_id: UUID) -> HttpResponse:
        return self._show(self._reading(reading_id), ReasonForm())

    def post(self, request: HttpRequest, patient_id: UUID, reading_id: UUID) -> HttpResponse:
        reading, form = self._reading(reading_id), ReasonForm(request.POST)
        restore = "restore" in request.POST
        if form.is_valid():
            with refusals_on(form):
                correct_reading(
                    reading=reading,
                    changed_by=CuffReadingVersion.Author.CLINIC,
                    withdrawn=not restore,
                    reason=form.cleaned_data["reason"],
                )
        if form.errors:
            return self._show(self._reading(reading_id), form, status=400)
        outcome = "counts again" if restore else "is excluded"
        messages.success(request, f"The reading {outcome}, and the results are being recalculated.")
        return self.redirect("readings", patient_id)

    def _reading(self, reading_id: UUID) -> CuffReading:
        return get_object_or_404(CuffReading, id=reading_id, patient=self.patient)

    def _show(self, reading: CuffReading, form: ReasonForm, status: int = 200) -> HttpResponse:
        return self.render("portal/records/reading.html", status=status, reading=reading, form=form)
