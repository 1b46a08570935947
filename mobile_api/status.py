from dataclasses import replace

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind
from mobile_api.consent import OwnConsentSerializer
from mobile_api.last_night import LastNight, State, last_night
from mobile_api.views import DeviceView
from server.records.consent.selectors import current_consent
from server.web.shapes import one_of


class LastNightSerializer(serializers.Serializer[LastNight]):
    """What became of last night, in a patient's words."""

    date = serializers.DateField()
    state = serializers.ChoiceField([state.value for state in State])
    message = serializers.CharField()
    advice = serializers.ListField(child=serializers.CharField())


class StatusSerializer(serializers.Serializer[object]):
    """What a phone shows first."""

    clinic = serializers.CharField()
    device = one_of(DeviceKind, "The kind of sensor that this token is for.")
    timezone = serializers.CharField()
    last_night = LastNightSerializer()
    consent = OwnConsentSerializer()


class Status(DeviceView):
    serializer_class = StatusSerializer

    def get(self, request: Request) -> Response:
        """Whether last night arrived and was usable, and if not, what to do."""
        device = self.device
        consent, night = current_consent(device.patient_id), last_night(device.patient)
        status = {
            "clinic": device.clinic.name,
            "device": device.kind,
            "timezone": device.patient.timezone,
            # Any advice would ask for what is no longer accepted.
            "last_night": replace(night, advice=()) if consent.is_withdrawn else night,
            "consent": consent,
        }
        return Response(StatusSerializer(status).data)
