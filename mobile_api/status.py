from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind
from mobile_api.last_night import LastNight, State, last_night
from mobile_api.views import DeviceView
from server.api.shapes import one_of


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


class Status(DeviceView):
    serializer_class = StatusSerializer

    def get(self, request: Request) -> Response:
        """Whether last night arrived and was usable, and if not, what to do."""
        device = self.device
        status = {
            "clinic": device.clinic.name,
            "device": device.kind,
            "timezone": device.patient.timezone,
            "last_night": last_night(device.patient),
        }
        return Response(StatusSerializer(status).data)
