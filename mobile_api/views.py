from contextlib import AbstractContextManager
from typing import Any, cast
from uuid import UUID

from django.http import HttpResponse
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.status import is_success

from mobile_api.upload_audit import recorded_in_steps
from server.access.accounts import actors
from server.access.credentials.models import Device
from server.access.credentials.services import record_sync
from server.core.audit.log import Actor
from server.core.tenancy.scope import patient_scope
from server.web.audit import AuditedRequest
from server.web.authentication import DeviceAuthentication
from server.web.responses import Handler
from server.web.views import CredentialView


class DeviceView(CredentialView):
    """Needs a device token. The database shows it that device's patient alone."""

    authentication_classes = [DeviceAuthentication]

    @property
    def device(self) -> Device:
        return cast(Device, self.request.auth)

    @property
    def actor(self) -> Actor:
        return actors.of_device(self.device)

    def perform_authentication(self, request: Request) -> None:
        super().perform_authentication(request)
        if self.audit:
            self.audit.touched.add(self.device)

    def audited(self, handler: Handler) -> Handler:
        handler = super().audited(handler)
        return recorded_in_steps(self.audit)(handler) if self.audit and self.streams_body else handler

    def needs_entry(self, visit: AuditedRequest) -> bool:
        """A night arrives in hundreds of chunks, and only the last is logged."""
        return super().needs_entry(visit) and not (self.streams_body and self.request.method == "PATCH")

    def scope(self) -> AbstractContextManager[None]:
        return patient_scope(self.device.clinic_id, self.device.patient_id)

    def patient_concerned(self, response: HttpResponse) -> UUID:
        return self.device.patient_id


class DeliveryView(DeviceView):
    """What it accepts counts as a sync. Reading does not: an open app says nothing of the nights."""

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        if request.method in ("POST", "PUT", "PATCH") and is_success(response.status_code):
            record_sync(device_id=self.device.id)
        return super().finalize_response(request, response, *args, **kwargs)
