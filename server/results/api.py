from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.periods import ComparisonFilter, PeriodFilter, compared_periods, requested_period
from server.api.views import ClinicView
from server.recordings.models import Recording
from server.results import selectors
from server.results.models import Night


class NightSerializer(serializers.ModelSerializer[Night]):
    class Meta:
        model = Night
        fields = ["id", "date", "source", "usable", "algorithm_version", "inputs", "updated_at"]

    def to_representation(self, instance: Night) -> dict[str, Any]:
        return {**super().to_representation(instance), **instance.document}


class NightList(ClinicView):
    serializer_class = NightSerializer
    ordering = ("date", "source")

    @extend_schema(parameters=[PeriodFilter], responses=NightSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        return self.page(
            selectors.nights(self.patient, requested_period(request, self.patient)).defer("state")
        )


class AssessmentDetail(ClinicView):
    @extend_schema(parameters=[PeriodFilter], responses=dict)
    def get(self, request: Request, patient_id: UUID) -> Response:
        """The dipping status and the nocturnal hypertension flag over a period's nights."""
        return Response(selectors.assessment(self.patient, requested_period(request, self.patient)))


class ComparisonDetail(ClinicView):
    @extend_schema(parameters=[ComparisonFilter], responses=dict)
    def get(self, request: Request, patient_id: UUID) -> Response:
        """The difference between the nights before and after a change, such as one of medication."""
        return Response(selectors.comparison(self.patient, *compared_periods(request)))


class WindowList(ClinicView):
    @extend_schema(responses=dict)
    def get(self, request: Request, recording_id: UUID) -> Response:
        """All of a recording's windows, in one page."""
        return Response(selectors.windows(get_object_or_404(Recording, id=recording_id)))
