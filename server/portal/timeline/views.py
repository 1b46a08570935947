from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from rest_framework.exceptions import ValidationError

from server.access.accounts.models import Role
from server.clinical.alerts.models import Alert
from server.clinical.alerts.selectors import alerts
from server.clinical.notes.models import Note
from server.clinical.notes.services import add_note, retract_note
from server.clinical.timeline import EntryType, timeline
from server.portal.forms import refusals_on
from server.portal.paging import ROWS
from server.portal.timeline.forms import EntryForm, RetractionForm
from server.portal.views import PortalView

FILTERS = {
    "": "All",
    EntryType.NOTE: "Notes",
    EntryType.ALERT_EVENT: "Alerts",
    EntryType.MEDICATION_CHANGE: "Medication",
    EntryType.DIARY_ENTRY: "Diary",
}


class Timeline(PortalView):
    """The patient's page posts here too. A note that is refused comes back on this page."""

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        return self._page(EntryForm(zone=self.patient.zone))

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        alert, form = self.alert, EntryForm(request.POST, zone=self.patient.zone)
        if form.is_valid():
            with refusals_on(form):
                add_note(patient=self.patient, alert=alert, author=self.author, **form.cleaned_data)
        if form.errors:
            return self._page(form)
        messages.success(request, "The note is added.")
        if alert:
            return self.redirect("alert-notes", self.patient.id, alert.id)
        return self.redirect("patient" if "from_overview" in request.POST else "timeline", self.patient.id)

    @cached_property
    def alert(self) -> Alert | None:
        return None

    def _page(self, form: EntryForm) -> HttpResponse:
        asked = self.request.GET
        chosen = asked.get("type", "") if asked.get("type") in FILTERS else ""
        try:
            page = timeline(
                self.patient,
                limit=ROWS,
                types=[chosen] if chosen else list(EntryType),
                alert=self.alert.id if self.alert else None,
                cursor=asked.get("cursor"),
            )
        except ValidationError as error:  # of the cursor
            raise Http404 from error
        return self.render(
            "portal/timeline/page.html",
            status=400 if form.errors else 200,
            alert=self.alert,
            note_form=form,
            timeline=page,
            filters=FILTERS,
            chosen=chosen,
        )


class AlertTimeline(Timeline):
    """What happened to one alert, and its notes."""

    @cached_property
    def alert(self) -> Alert:
        return get_object_or_404(alerts(patient=self.patient.id), id=self.kwargs["alert_id"])


class RetractNote(PortalView):
    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        return self.render("portal/timeline/retract.html", note=self.note, form=RetractionForm())

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        note, form = self.note, RetractionForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                retract_note(note=note, author=self.author, **form.cleaned_data)
        if form.errors:
            return self.render("portal/timeline/retract.html", status=400, note=self.note, form=form)
        messages.success(request, "The note is marked as entered in error.")
        return self.redirect("timeline", self.patient.id)

    @property
    def note(self) -> Note:
        return get_object_or_404(Note, patient=self.patient, id=self.kwargs["note_id"])
