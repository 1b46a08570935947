from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.views import DeviceView
from server.api.consent import ConsentDecisionSerializer, ConsentStateSerializer
from server.records.consent.selectors import current_consent
from server.records.consent.services import record_by_patient
from server.web.fields import validated


class OwnConsentSerializer(ConsentStateSerializer):
    """The patient's consent as it stands."""

    may_give = serializers.BooleanField(
        source="patient_may_give", help_text="False after a withdrawal that the clinic recorded."
    )


class OwnConsent(DeviceView):
    serializer_class = OwnConsentSerializer

    def get(self, request: Request) -> Response:
        return self._shown()

    @extend_schema(
        request=ConsentDecisionSerializer, responses=dict.fromkeys((200, 201), OwnConsentSerializer)
    )
    def post(self, request: Request) -> Response:
        """Answers 200 if nothing changed, and 409 if it would undo a withdrawal that the clinic recorded."""
        added = record_by_patient(device=self.device, **validated(ConsentDecisionSerializer, request.data))
        return self._shown(201 if added else 200)

    def _shown(self, status: int = 200) -> Response:
        return Response(OwnConsentSerializer(current_consent(self.device.patient_id)).data, status=status)
