from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from server.access.accounts.models import Role
from server.clinical.alerts.models import Alert
from server.clinical.alerts.selectors import alerts
from server.clinical.alerts.services import acknowledge
from server.portal.forms import refusals_on
from server.portal.views import PortalView


class NoteForm(forms.Form):
    note = forms.CharField(max_length=2000, widget=forms.Textarea({"rows": 3}))


class AcknowledgeAlert(PortalView):
    """The patient's page posts here. A note that is refused comes back on a page of its own."""

    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        return self.render("portal/patient/acknowledge.html", alert=self.alert, form=NoteForm())

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        alert, form = self.alert, NoteForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                acknowledge(alert=alert, note=form.cleaned_data["note"], author=self.author)
        if form.errors:
            return self.render("portal/patient/acknowledge.html", status=400, alert=alert, form=form)
        messages.success(request, "The alert is acknowledged.")
        return self.redirect("patient", self.patient.id)

    @cached_property
    def alert(self) -> Alert:
        return get_object_or_404(alerts(patient=self.patient.id), id=self.kwargs["alert_id"])
