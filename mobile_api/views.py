from contextlib import AbstractContextManager
from typing import cast

from server.api.authentication import DeviceAuthentication
from server.api.views import ScopedView
from server.credentials.models import Device
from server.tenancy.scope import patient_scope


class DeviceView(ScopedView):
    """Needs a device token. The database shows it that device's patient alone."""

    authentication_classes = [DeviceAuthentication]

    @property
    def device(self) -> Device:
        return cast(Device, self.request.auth)

    def scope(self) -> AbstractContextManager[None]:
        return patient_scope(self.device.clinic_id, self.device.patient_id)
