from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from server.access.accounts.models import Role
from server.clinical.alerts.models import Alert
from server.clinical.alerts.selectors import alerts
from server.clinical.alerts.services import acknowledge, close, put_off, resume
from server.portal.forms import DayField, refusals_on
from server.portal.views import PortalView


class NoteForm(forms.Form):
    note = forms.CharField(max_length=2000, widget=forms.Textarea({"rows": 3}))


class PutOffForm(forms.Form):
    until = DayField(help_text="It asks for attention again on this day, or sooner if it clearly worsens.")
    reason = forms.CharField(max_length=2000, widget=forms.Textarea({"rows": 3}))


class RevisionForm(forms.Form):
    """Apart from the note, so that a page that comes back carries the revision that it shows."""

    revision = forms.IntegerField(required=False)


class AlertView(PortalView):
    @property
    def alert(self) -> Alert:
        return get_object_or_404(alerts(patient=self.patient.id), id=self.kwargs["alert_id"])


class AcknowledgeAlert(AlertView):
    """The patient's page posts here. A note that is refused comes back on a page of its own."""

    to_read = Role.CLINICIAN
    verb, outcome = "Acknowledge", "The alert is acknowledged."
    form_class: type[forms.Form] = NoteForm
    act: Any = staticmethod(acknowledge)

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        return self._page(self.form_class())

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        alert, form, seen = self.alert, self.form_class(request.POST), RevisionForm(request.POST)
        revision = seen.cleaned_data["revision"] if seen.is_valid() else 0
        if form.is_valid():
            with refusals_on(form):
                self.act(alert=alert, author=self.author, revision=revision, **form.cleaned_data)
        if form.errors:
            return self._page(form)
        messages.success(request, self.outcome)
        return self.redirect("patient", self.patient.id)

    def _page(self, form: forms.Form) -> HttpResponse:
        status = 400 if form.errors else 200
        return self.render(
            "portal/patient/acknowledge.html", status=status, alert=self.alert, form=form, verb=self.verb
        )


class CloseAlert(AcknowledgeAlert):
    verb, outcome = "Close", "The alert is closed."
    act = staticmethod(close)


class PutOffAlert(AcknowledgeAlert):
    verb, outcome = "Put off", "The alert is put off."
    form_class = PutOffForm
    act = staticmethod(put_off)


class ResumeAlert(AlertView):
    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        if resume(alert=self.alert, author=self.author).closed_at:
            messages.warning(request, "The alert has closed since you loaded the page.")
        else:
            messages.success(request, "The alert is no longer put off.")
        return self.redirect("patient", self.patient.id)
