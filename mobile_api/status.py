from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.last_night import LastNight, State, last_night
from mobile_api.views import DeviceView


class LastNightSerializer(serializers.Serializer[LastNight]):
    date = serializers.DateField()
    state = serializers.ChoiceField([state.value for state in State])
    message = serializers.CharField()
    advice = serializers.ListField(child=serializers.CharField())


class StatusSerializer(serializers.Serializer[object]):
    clinic = serializers.CharField()
    device = serializers.CharField()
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
