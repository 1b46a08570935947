from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.views import DeviceView
from server.clinical.held_requests import due_requests
from server.records.requests.models import CalibrationRequest
from server.records.requests.protocols import PROTOCOLS
from server.records.requests.selectors import State, progress
from server.web.shapes import Shape, one_of


class CalibrationStep(Shape):
    """What to do from this second of the timer on."""

    at_s = serializers.IntegerField(help_text="Seconds from the timer's start.")
    text = serializers.CharField()
    reading = serializers.BooleanField(help_text="Whether it asks for a cuff reading.")


class OwnRequestSerializer(Shape):
    """A calibration that the clinic has asked for, in words for the patient."""

    id = serializers.UUIDField()
    kind = one_of(CalibrationRequest.Kind, "How the pressure is made to move.")
    title = serializers.CharField()
    note = serializers.CharField(allow_blank=True, help_text="From the clinician.")
    created_at = serializers.DateTimeField()
    state = one_of((State.ASKED, State.SENT), "`sent` while a recording is being analysed.")
    problem = serializers.CharField(allow_null=True, help_text="Why what was sent is not yet enough.")
    seconds = serializers.IntegerField(allow_null=True, help_text="The timer's length, if it has one.")
    instructions = serializers.CharField(help_text="To read before beginning.")
    caution = serializers.CharField()
    steps = CalibrationStep(many=True, help_text="Empty for a kind with no timer.")

    def to_representation(self, instance: CalibrationRequest) -> dict[str, Any]:
        described = vars(instance) | asdict(PROTOCOLS[instance.kind]) | asdict(progress(instance))
        return super().to_representation(described)


class OwnRequestList(DeviceView):
    serializer_class = OwnRequestSerializer

    @extend_schema(responses=OwnRequestSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The open ones. None unless the patient is active, and no exertion during a new urgent alert."""
        return self.page(due_requests(self.device.patient))
