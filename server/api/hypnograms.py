from pathlib import Path
from uuid import UUID
from zoneinfo import ZoneInfo

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.readers.stage_names import EXAMPLE_CODES, MOST_CODES_CHARACTERS
from algorithms.readers.timestamps import DateOrder
from server.records.recordings import hypnograms
from server.records.recordings.models import Hypnogram, Recording
from server.web.fields import TimezoneField, validated
from server.web.shapes import Whole, sentences
from server.web.views import ClinicView


class HypnogramFileSerializer(serializers.Serializer[None]):
    """A sleep laboratory's scoring."""

    file = serializers.FileField(max_length=255, help_text="EDF+ annotations, or a table of stages.")
    stage_codes = serializers.CharField(
        max_length=MOST_CODES_CHARACTERS,
        required=False,
        allow_blank=True,
        help_text=f"What numbered stages mean, like `{EXAMPLE_CODES}`.",
    )
    timezone = TimezoneField(required=False, help_text="For times with no offset. Default: the recording's.")
    date_order = serializers.ChoiceField(
        [order.value for order in DateOrder], required=False, help_text="Settles dates such as 03/04/2026."
    )


class HypnogramSerializer(Whole, serializers.ModelSerializer[Hypnogram]):
    """The scoring that is attached to a recording. Its stages are in the recording's windows."""

    start = serializers.DateTimeField(source="first_at", help_text="Of the first scored epoch.")
    end = serializers.DateTimeField(source="last_at", help_text="Of the last scored epoch.")
    warnings = sentences("What was assumed, or does not fit the recording.")

    class Meta:
        model = Hypnogram
        fields = [
            *("id", "patient", "recording", "filename", "sha256"),
            *("start", "end", "warnings", "attached_by", "created_at"),
        ]


class AttachedHypnogramSerializer(serializers.Serializer[object]):
    """What scores a recording from outside it."""

    hypnogram = HypnogramSerializer(allow_null=True, help_text="Null if none is attached.")


class RecordingHypnogram(ClinicView):
    serializer_class = HypnogramSerializer
    parser_classes = [MultiPartParser]
    max_body_bytes = 2**30  # the annotations may be in a whole study's file

    @extend_schema(responses=AttachedHypnogramSerializer)
    def get(self, request: Request, recording_id: UUID) -> Response:
        """Stages that came in the recording itself show only in its windows."""
        hypnogram = hypnograms.hypnogram_of(get_object_or_404(Recording, id=recording_id))
        return Response(AttachedHypnogramSerializer({"hypnogram": hypnogram}).data)

    @extend_schema(request=HypnogramFileSerializer, responses=dict.fromkeys((200, 201), HypnogramSerializer))
    def post(self, request: Request, recording_id: UUID) -> Response:
        """Reassesses the patient. Answers 200 if it replaces another, and 409 until the recording is read."""
        recording = get_object_or_404(Recording, id=recording_id)
        form = validated(HypnogramFileSerializer, request.data)
        hypnogram, replaced = hypnograms.attach_hypnogram(
            recording=recording,
            path=Path(form["file"].temporary_file_path()),
            filename=form["file"].name,
            author=self.author,
            timezone=ZoneInfo(form["timezone"]) if "timezone" in form else None,
            stage_codes=form.get("stage_codes", ""),
            date_order=DateOrder(form["date_order"]) if "date_order" in form else None,
        )
        return Response(HypnogramSerializer(hypnogram).data, status=200 if replaced else 201)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, recording_id: UUID) -> Response:
        """Reassesses the patient. Any stages in the recording itself count again."""
        if not hypnograms.remove_hypnogram(recording=get_object_or_404(Recording, id=recording_id)):
            raise Http404
        return Response(status=204)


urlpatterns = [path("recordings/<uuid:recording_id>/hypnogram/", RecordingHypnogram.as_view())]
