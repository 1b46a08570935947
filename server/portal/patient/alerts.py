from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from server.access.accounts.models import Role
from server.clinical.alerts.models import Alert
from server.clinical.alerts.selectors import alerts
from server.clinical.alerts.services import acknowledge, close
from server.portal.forms import refusals_on
from server.portal.views import PortalView


class NoteForm(forms.Form):
    note = forms.CharField(max_length=2000, widget=forms.Textarea({"rows": 3}))


class RevisionForm(forms.Form):
    """Apart from the note, so that a page that comes back carries the revision that it shows."""

    revision = forms.IntegerField(required=False)


class AcknowledgeAlert(PortalView):
    """The patient's page posts here. A note that is refused comes back on a page of its own."""

    to_read = Role.CLINICIAN
    verb, outcome = "Acknowledge", "The alert is acknowledged."
    act = staticmethod(acknowledge)

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        return self._page(NoteForm())

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        alert, form, seen = self.alert, NoteForm(request.POST), RevisionForm(request.POST)
        revision = seen.cleaned_data["revision"] if seen.is_valid() else 0
        if form.is_valid():
            with refusals_on(form):
                self.act(alert=alert, note=form.cleaned_data["note"], author=self.author, revision=revision)
        if form.errors:
            return self._page(form)
        messages.success(request, self.outcome)
        return self.redirect("patient", self.patient.id)

    @property
    def alert(self) -> Alert:
        return get_object_or_404(alerts(patient=self.patient.id), id=self.kwargs["alert_id"])

    def _page(self, form: NoteForm) -> HttpResponse:
        status = 400 if form.errors else 200
        return self.render(
            "portal/patient/acknowledge.html", status=status, alert=self.alert, form=form, verb=self.verb
        )


class CloseAlert(AcknowledgeAlert):
    verb, outcome = "Close", "The alert is closed."
    act = staticmethod(close)
