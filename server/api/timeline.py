from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from server.api.alerts import AlertEventSerializer
from server.api.diary import DiaryEntrySerializer
from server.api.medication import MedicationChangeSerializer
from server.api.notes import NoteSerializer
from server.clinical.timeline import Entry, EntryType, timeline
from server.web.paging import PageQuery
from server.web.queries import read_query
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView


class TimelineEntrySerializer(Whole, serializers.Serializer[Any]):
    """Of the four objects, the one that `type` names is given, and the others are null."""

    id = serializers.UUIDField(help_text="Of that object.")
    type = one_of(EntryType, "What it is.")
    time = serializers.DateTimeField(help_text="For a medication change or a diary entry, within its `date`.")
    note = NoteSerializer(allow_null=True)
    alert_event = AlertEventSerializer(allow_null=True)
    medication_change = MedicationChangeSerializer(allow_null=True)
    diary_entry = DiaryEntrySerializer(allow_null=True)

    def to_representation(self, instance: Entry) -> dict[str, Any]:
        given = {"id": instance.row.id, "type": instance.type, "time": instance.time}
        return super().to_representation(given | {instance.type.replace("-", "_"): instance.row})


class TimelineFilter(PageQuery):
    type = one_of(EntryType, "Those of this type.", required=False)
    alert = serializers.UUIDField(
        required=False, help_text="The events and notes of the alert with this `id`."
    )


class Timeline(ClinicView):
    serializer_class = TimelineEntrySerializer

    @extend_schema(parameters=[TimelineFilter], responses=TimelineEntrySerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """Notes, contacts, what happened to alerts, medication changes and diary entries, newest first."""
        asked = read_query(request, TimelineFilter)
        types = [asked.pop("type")] if "type" in asked else list(EntryType)
        page = timeline(self.patient, types=types, **asked)
        following = page.cursor and replace_query_param(request.build_absolute_uri(), "cursor", page.cursor)
        return Response({"results": TimelineEntrySerializer(page.entries, many=True).data, "next": following})
