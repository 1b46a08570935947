from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.views import ClinicView
from server.recordings import selectors
from server.recordings.models import Recording


class RecordingSerializer(serializers.ModelSerializer[Recording]):
    device = serializers.CharField(source="device.kind")
    device_id = serializers.UUIDField()
    error = serializers.CharField(allow_null=True, help_text="Why it failed.")
    sha256 = serializers.CharField(allow_null=True)
    start = serializers.DateTimeField(source="extraction.start", allow_null=True)
    seconds = serializers.FloatField(source="extraction.seconds", allow_null=True)
    warnings = serializers.ListField(
        source="extraction.warnings", child=serializers.CharField(), default=list
    )
    algorithm_version = serializers.CharField(source="extraction.algorithm_version", allow_null=True)

    class Meta:
        model = Recording
        fields = [
            *("id", "patient", "status", "error", "filename", "size", "received", "sha256", "duplicate_of"),
            *("device", "device_id", "purpose", "timezone", "channels", "clock_error", "created_at"),
            *("start", "seconds", "warnings", "algorithm_version"),
        ]

    def to_representation(self, instance: Recording) -> dict[str, Any]:
        document = super().to_representation(instance)
        return document | {name: document[name] or None for name in ("error", "sha256")}


class RecordingList(ClinicView):
    serializer_class = RecordingSerializer

    @extend_schema(responses=RecordingSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        return self.page(selectors.recordings().filter(patient=self.patient))


class RecordingDetail(ClinicView):
    serializer_class = RecordingSerializer

    def get(self, request: Request, recording_id: UUID) -> Response:
        return Response(RecordingSerializer(get_object_or_404(selectors.recordings(), id=recording_id)).data)
