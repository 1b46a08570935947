from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind, Purpose
from server.records.recordings import selectors
from server.records.recordings.models import Recording
from server.records.recordings.purposes import relabel
from server.web.fields import validated
from server.web.periods import PeriodFilter, open_period
from server.web.queries import OfPatientFilter, UpdatedFilter, matching, read_filters
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView


class RecordingSerializer(Whole, serializers.ModelSerializer[Recording]):
    """An uploaded file. `start`, `seconds` and `algorithm_version` are null until it has been read."""

    device = one_of(DeviceKind, "The kind of sensor.", source="device.kind")
    purpose = one_of(Purpose, "What it counts as: the clinic's label, or else what it was recognised as.")
    sent_as = one_of(Purpose, "The purpose that its upload gave.")
    labelled_by = serializers.CharField(allow_null=True, help_text="Who at the clinic set its purpose.")
    channels = serializers.DictField(
        child=serializers.CharField(), help_text="The label given for each role."
    )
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
            *("start", "seconds", "warnings", "algorithm_version", "original_deleted_at", "updated_at"),
            *("sent_as", "labelled_by"),
        ]

    def to_representation(self, instance: Recording) -> dict[str, Any]:
        document = super().to_representation(instance)
        return document | {name: document[name] or None for name in ("error", "sha256", "labelled_by")}


class RecordingLabelSerializer(serializers.Serializer[None]):
    purpose = one_of(Purpose, "What it is to count as.")


class RecordingFilter(PeriodFilter, UpdatedFilter):
    day = "date in UTC on which the upload began"
    status = one_of(Recording.Status, "Those with this status.", required=False)
    purpose = one_of(Purpose, "Those with this purpose.", required=False)


class ClinicRecordingFilter(RecordingFilter, OfPatientFilter):
    pass


class RecordingListView(ClinicView):
    serializer_class = RecordingSerializer

    def answer(self, asked: dict[str, Any]) -> Response:
        rows = selectors.dated_recordings(open_period(asked))
        return self.page(rows.filter(matching(asked, "patient", "status", "purpose")))


class RecordingList(RecordingListView):
    @extend_schema(parameters=[RecordingFilter], responses=RecordingSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """A patient's recordings, oldest upload first."""
        return self.answer({"patient": self.patient} | read_filters(request, RecordingFilter))


class ClinicRecordingList(RecordingListView):
    @extend_schema(parameters=[ClinicRecordingFilter], responses=RecordingSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Every patient's recordings, oldest upload first."""
        return self.answer(read_filters(request, ClinicRecordingFilter))


class RecordingDetail(ClinicView):
    serializer_class = RecordingSerializer

    def get(self, request: Request, recording_id: UUID) -> Response:
        recording = get_object_or_404(selectors.recordings(), id=recording_id)
        return Response(RecordingSerializer(recording).data)

    @extend_schema(request=RecordingLabelSerializer, responses=RecordingSerializer)
    def patch(self, request: Request, recording_id: UUID) -> Response:
        """Relabels it and every copy, present or future. 409 unless it has been read."""
        recording = get_object_or_404(Recording, id=recording_id)
        purpose = Purpose(validated(RecordingLabelSerializer, request.data)["purpose"])
        relabel(recording=recording, purpose=purpose, author=self.author)
        return self.get(request, recording_id)
