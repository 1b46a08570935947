from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.types.periods import Comparison
from server.clinical.results.comparison import change_comparison
from server.records.medication import selectors, services
from server.records.medication.models import MedicationChange
from server.web.fields import DayField, validated
from server.web.periods import PeriodFilter, open_period
from server.web.queries import read_filters
from server.web.shapes import Whole
from server.web.views import ClinicView


class MedicationChangeSerializer(Whole, serializers.ModelSerializer[MedicationChange]):
    """A change of medication, around which nights can be compared."""

    date = DayField(help_text="The first night after the change.")

    class Meta:
        model = MedicationChange
        fields = ["id", "patient", "date", "description", "settling_days", "recorded_by", "created_at"]
        read_only_fields = ["patient", "recorded_by"]


class MedicationChangeList(ClinicView):
    serializer_class = MedicationChangeSerializer
    ordering = ("date", "created_at")

    @extend_schema(parameters=[PeriodFilter], responses=MedicationChangeSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        changes = selectors.medication_changes(self.patient)
        return self.page(changes.filter(date__range=open_period(read_filters(request, PeriodFilter)).span))

    @extend_schema(responses={201: MedicationChangeSerializer})
    def post(self, request: Request, patient_id: UUID) -> Response:
        patient = self.patient
        details = validated(MedicationChangeSerializer, request.data)
        change = services.record_change(patient=patient, author=self.author, **details)
        return Response(MedicationChangeSerializer(change).data, status=201)


class MedicationChangeDetail(ClinicView):
    serializer_class = MedicationChangeSerializer

    def get(self, request: Request, change_id: UUID) -> Response:
        return Response(MedicationChangeSerializer(get_object_or_404(MedicationChange, id=change_id)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, change_id: UUID) -> Response:
        services.remove_change(change=get_object_or_404(MedicationChange, id=change_id))
        return Response(status=204)


class MedicationComparison(ClinicView):
    @extend_schema(responses=Comparison)
    def get(self, request: Request, change_id: UUID) -> Response:
        """The nearest nights before the change against those after it, as far as the neighbouring changes."""
        change = get_object_or_404(MedicationChange, id=change_id)
        return Response(change_comparison(change))
