from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.clinical.alerts.models import Alert
from server.clinical.notes.models import Note
from server.clinical.notes.services import add_note, retract_note
from server.web.fields import InstantField, validated
from server.web.queries import NoFilter, read_filters
from server.web.shapes import Whole
from server.web.views import ClinicView


class NoteSerializer(Whole, serializers.ModelSerializer[Note]):
    """A note, or a contact with the patient. It cannot be edited or deleted, only retracted."""

    time = InstantField(required=False, help_text="When it happened. Default: now.")

    class Meta:
        model = Note
        read_only_fields = [
            *("id", "patient", "alert", "author", "created_at"),
            *("retracted_at", "retracted_by", "retraction_reason"),
        ]
        fields = ["kind", "time", "text", *read_only_fields]


class RetractionSerializer(serializers.Serializer[None]):
    reason = serializers.CharField(max_length=2000)


class NoteList(ClinicView):
    serializer_class = NoteSerializer
    ordering = ("time", "created_at")

    @extend_schema(responses=NoteSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """With those on the patient's alerts."""
        read_filters(request, NoFilter)
        return self.page(Note.objects.filter(patient=self.patient))

    @extend_schema(responses={201: NoteSerializer})
    def post(self, request: Request, patient_id: UUID) -> Response:
        note = add_note(patient=self.patient, author=self.author, **validated(NoteSerializer, request.data))
        return Response(NoteSerializer(note).data, status=201)


class AlertNoteList(ClinicView):
    serializer_class = NoteSerializer
    ordering = NoteList.ordering

    @extend_schema(responses=NoteSerializer(many=True))
    def get(self, request: Request, alert_id: UUID) -> Response:
        read_filters(request, NoFilter)
        return self.page(get_object_or_404(Alert, id=alert_id).notes.all())

    @extend_schema(responses={201: NoteSerializer})
    def post(self, request: Request, alert_id: UUID) -> Response:
        """An alert takes any number, open or closed. A note does not acknowledge it."""
        alert = get_object_or_404(Alert, id=alert_id)
        given = validated(NoteSerializer, request.data)
        note = add_note(patient=alert.patient, alert=alert, author=self.author, **given)
        return Response(NoteSerializer(note).data, status=201)


class NoteDetail(ClinicView):
    serializer_class = NoteSerializer

    def get(self, request: Request, note_id: UUID) -> Response:
        return Response(NoteSerializer(get_object_or_404(Note, id=note_id)).data)


class NoteRetraction(ClinicView):
    @extend_schema(request=RetractionSerializer, responses=NoteSerializer)
    def post(self, request: Request, note_id: UUID) -> Response:
        """The note stays readable. Answers 409 if it is retracted already."""
        note = get_object_or_404(Note, id=note_id)
        given = validated(RetractionSerializer, request.data)
        return Response(NoteSerializer(retract_note(note=note, author=self.author, **given)).data)
