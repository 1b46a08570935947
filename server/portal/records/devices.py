from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.safestring import mark_safe

from algorithms.kinds import DeviceKind
from server.access.credentials import selectors, services
from server.portal.views import PortalView
from server.records.consent.gate import ConsentWithdrawnError
from server.records.enrolment import issue_enrolment_code
from server.web.links import enrolment_link, qr_svg


class CodeForm(forms.Form):
    device = forms.ChoiceField(
        label="Sensor",
        choices=[("", "The patient chooses"), *((kind.value, kind.value) for kind in DeviceKind)],
        required=False,
    )


class Devices(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        return self._show(CodeForm())

    def post(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        """Answers with the code itself: a redirect would have to store it."""
        form = CodeForm(request.POST)
        if not form.is_valid():
            return self._show(form, status=400)
        try:
            code, secret = issue_enrolment_code(patient=self.patient)
        except ConsentWithdrawnError:
            return self._show(form, status=403)
        link = enrolment_link(request, code=secret, device=form.cleaned_data["device"])
        issued = {
            "secret": secret,
            "expires_at": code.expires_at,
            "link": link,
            "qr": mark_safe(qr_svg(link)),
        }
        return self._show(form, issued=issued)

    def _show(self, form: CodeForm, status: int = 200, issued: object = None) -> HttpResponse:
        codes = selectors.enrolment_codes(self.patient)
        return self.render(
            "portal/records/devices.html",
            status=status,
            form=form,
            issued=issued,
            devices=selectors.devices(self.patient).order_by("-revoked_at", "-created_at"),
            codes=codes.filter(used_at=None, revoked_at=None, expires_at__gt=timezone.now()).order_by(
                "created_at"
            ),
        )


class RevokeDevice(PortalView):
    def post(self, request: HttpRequest, patient_id: UUID, device_id: UUID) -> HttpResponse:
        services.revoke(credential=get_object_or_404(selectors.devices(self.patient), id=device_id))
        messages.success(request, "The device can no longer sync. What it has sent is kept.")
        return self.redirect("devices", patient_id)


class RevokeCode(PortalView):
    def post(self, request: HttpRequest, patient_id: UUID, code_id: UUID) -> HttpResponse:
        services.revoke(credential=get_object_or_404(selectors.enrolment_codes(self.patient), id=code_id))
        messages.success(request, "The code no longer works.")
        return self.redirect("devices", patient_id)
