from collections.abc import Iterable
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from algorithms.assessment.night_cuff import reading_key
from server.clinical.results.exclusions import standing_exclusions
from server.clinical.results.home_readings import shown_asleep, taken_in_calibration
from server.clinical.results.models import Night
from server.core.errors import ConflictError
from server.core.patients.services import lock_patient
from server.portal.forms import refusals_on
from server.portal.paging import page_of
from server.portal.patient.periods import PeriodForm, as_query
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
        form = PeriodForm(request.GET)
        period = Period(form.cleaned_data["from"], form.cleaned_data["to"]) if form.is_valid() else Period()
        readings = selectors.cuff_readings(self.patient, kind=kind, period=period, withdrawn=excluded)
        rows = page_of(readings.order_by("-time", "id").prefetch_related("history"), request)
        rows.object_list = shown_asleep(self.patient, list(rows))
        return self.render(
            "portal/records/readings.html",
            rows=rows,
            views=VIEWS,
            shown=shown,
            period_form=form,
            period_query=as_query(period),
            in_calibration=taken_in_calibration(self.patient, rows),
            in_excluded_night=self._in_excluded_night(rows),
        )

    def _in_excluded_night(self, rows: Iterable[CuffReading]) -> set[CuffReading]:
        """Of an ambulatory study, or of a night measured by a home cuff."""
        excluded = standing_exclusions(self.patient)
        nights = Night.objects.filter(patient=self.patient, date__in=[day for day, _ in excluded])
        keys = {
            key
            for day, source, inputs in nights.values_list("date", "source", "state__input_keys")
            if (day, source) in excluded
            for key in inputs or ()
        }
        return {row for row in rows if str(row.study_id or reading_key(row.as_reading())) in keys}


class Reading(PortalView):
    """One reading with its history, and the form that excludes or restores it."""

    def get(self, request: HttpRequest, patient_id: UUID, reading_id: UUID) -> HttpResponse:
        return self._show(self._reading(reading_id), ReasonForm())

    def post(self, request: HttpRequest, patient_id: UUID, reading_id: UUID) -> HttpResponse:
        reading, form = self._reading(reading_id), ReasonForm(request.POST)
        restore = "restore" in request.POST
        if form.is_valid():
            with refusals_on(form):
                self._refuse_if_done(reading, withdrawn=not restore)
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

    def _refuse_if_done(self, reading: CuffReading, *, withdrawn: bool) -> None:
        lock_patient(self.patient)
        reading.refresh_from_db()
        if reading.withdrawn == withdrawn:
            state = "is excluded already" if withdrawn else "counts already"
            raise ConflictError(f"This reading {state}, as its history shows. Your reason was not saved.")

    def _reading(self, reading_id: UUID) -> CuffReading:
        return get_object_or_404(CuffReading, id=reading_id, patient=self.patient)

    def _show(self, reading: CuffReading, form: ReasonForm, status: int = 200) -> HttpResponse:
        return self.render("portal/records/reading.html", status=status, reading=reading, form=form)
