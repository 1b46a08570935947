from functools import cached_property
from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.documents import no_calibration_document
from server.api.fields import validated
from server.api.periods import ComparisonFilter, PeriodFilter, compared_periods, requested_period
from server.api.views import ClinicView
from server.recordings.models import Recording
from server.results import exclusions, selectors
from server.results.models import Night, NightExclusion


class ExclusionSerializer(serializers.ModelSerializer[NightExclusion]):
    excluded_at = serializers.DateTimeField(source="created_at", read_only=True)

    class Meta:
        model = NightExclusion
        fields = ["reason", "excluded_by", "excluded_at"]
        read_only_fields = ["excluded_by"]


class NightSerializer(serializers.ModelSerializer[Night]):
    """A night, with the fields of its document beside these."""

    exclusion = serializers.SerializerMethodField()

    class Meta:
        model = Night
        fields = [
            *("id", "patient", "date", "source", "usable", "exclusion"),
            *("algorithm_version", "inputs", "version", "updated_at"),
        ]

    @extend_schema_field(ExclusionSerializer(allow_null=True))
    def get_exclusion(self, night: Night) -> dict[str, Any] | None:
        exclusion = self.context["exclusions"].get((night.date, night.source))
        return ExclusionSerializer(exclusion).data if exclusion else None

    def to_representation(self, instance: Night) -> dict[str, Any]:
        return {**super().to_representation(instance), **instance.document}


class NightList(ClinicView):
    serializer_class = NightSerializer
    ordering = ("date", "source")

    @extend_schema(parameters=[PeriodFilter], responses=NightSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        nights = selectors.nights(self.patient, requested_period(request, self.patient)).defer("state")
        context = {"exclusions": exclusions.standing_exclusions(self.patient)}
        listed = NightSerializer(self.paginate_queryset(nights), many=True, context=context)
        return self.get_paginated_response(listed.data)


class NightView(ClinicView):
    @cached_property
    def night(self) -> Night:
        return get_object_or_404(Night.objects.defer("state"), id=self.kwargs["night_id"])


class NightDetail(NightView):
    @extend_schema(responses=NightSerializer)
    def get(self, request: Request, night_id: UUID) -> Response:
        context = {"exclusions": exclusions.standing_exclusions(self.night.patient)}
        return Response(NightSerializer(self.night, context=context).data)


class Exclusion(NightView):
    @extend_schema(request=ExclusionSerializer, responses={201: ExclusionSerializer})
    def post(self, request: Request, night_id: UUID) -> Response:
        """Leaves the night out of every result, once the assessment is no longer `pending`."""
        night = self.night
        reason = validated(ExclusionSerializer, request.data)["reason"]
        exclusion = exclusions.exclude_night(night=night, reason=reason, author=self.author)
        return Response(ExclusionSerializer(exclusion).data, status=201)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, night_id: UUID) -> Response:
        """Lets the night count again."""
        exclusions.restore_night(night=self.night, author=self.author)
        return Response(status=204)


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


class CalibrationDetail(ClinicView):
    @extend_schema(responses=dict)
    def get(self, request: Request, patient_id: UUID) -> Response:
        """The evidence on whether the sensor's timing follows this patient's pressure."""
        return Response(selectors.calibration(self.patient) or no_calibration_document())


class WindowList(ClinicView):
    @extend_schema(responses=dict)
    def get(self, request: Request, recording_id: UUID) -> Response:
        """All of a recording's windows, in one page."""
        return Response(selectors.windows(get_object_or_404(Recording, id=recording_id)))
