from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from server.clinical.alerts.limits import LIMITS, clinic_limits, own_limits
from server.clinical.alerts.models import PatientLimits
from server.clinical.alerts.urgent import change_patient_limits
from server.portal.editing import EditingForm
from server.portal.forms import limit_fields
from server.portal.views import PortalView


class Limits(PortalView):
    """A patient's own limits for urgent alerts."""

    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        return self._page(self._form())

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        form = self._form(data={} if "reset" in request.POST else request.POST)
        if not form.is_valid():
            return self._page(form)
        change_patient_limits(patient=self.patient, author=self.author, changes=form.cleaned_data)
        messages.success(request, "The limits are saved.")
        return self.redirect("patient", self.patient.id)

    def _form(self, **options: Any) -> forms.Form:
        form = EditingForm(initial=own_limits(self.patient), **options)
        form.fields = limit_fields(clinic_limits(self.clinic), "The clinic's")
        return form

    def _page(self, form: forms.Form) -> HttpResponse:
        own = PatientLimits.objects.filter(patient=self.patient).first()
        in_force = clinic_limits(self.clinic) | (own.limits if own else {})
        return self.render(
            "portal/patient/limits.html",
            status=400 if form.errors else 200,
            form=form,
            own=own,
            in_force=[(limit.label, in_force[name]) for name, limit in LIMITS.items()],
        )
