from django.db.models import Q
from django.urls import reverse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.failures import Failure, failure_of
from mobile_api.views import DeviceView
from server.api.recordings import RecordingSerializer
from server.records.recordings.models import Recording
from server.records.recordings.selectors import recordings
from server.web.queries import read_filters


class FailureSerializer(serializers.Serializer[Failure]):
    """Why a recording failed, in a patient's words."""

    cause = serializers.CharField()
    advice = serializers.CharField()
    needs_start = serializers.BooleanField(help_text="Whether sending it again with `start` would mend it.")


class OwnRecordingSerializer(RecordingSerializer):
    """A file that the patient uploaded, with the address at which tus resumes it."""

    upload_url = serializers.SerializerMethodField()
    failure = serializers.SerializerMethodField()

    class Meta(RecordingSerializer.Meta):
        fields = [*RecordingSerializer.Meta.fields, "upload_url", "failure"]

    @extend_schema_field(FailureSerializer(allow_null=True))
    def get_failure(self, recording: Recording) -> object:
        failure = failure_of(recording)
        return failure and FailureSerializer(failure).data

    def get_upload_url(self, recording: Recording) -> str:
        return str(self.context["request"].build_absolute_uri(reverse("upload", args=[recording.id])))


class DigestFilter(serializers.Serializer[None]):
    sha256 = serializers.RegexField(r"^[0-9a-fA-F]{64}$", required=False, help_text="Stated or measured.")


class OwnRecordingList(DeviceView):
    serializer_class = OwnRecordingSerializer
    ordering = ("-created_at", "-id")

    @extend_schema(parameters=[DigestFilter], responses=OwnRecordingSerializer(many=True))
    def get(self, request: Request) -> Response:
        rows = recordings().filter(patient=self.device.patient)
        if digest := read_filters(request, DigestFilter).get("sha256", "").lower():
            rows = rows.filter(Q(sha256=digest) | Q(stated_sha256=digest))
        return self.page(rows)
