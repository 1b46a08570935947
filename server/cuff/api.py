from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.fields import validated
from server.api.periods import PeriodFilter, open_period, patient_period
from server.api.queries import OfPatientFilter, UpdatedFilter, matching, read_filters
from server.api.views import ClinicView, ScopedView
from server.cuff import corrections, selectors
from server.cuff.models import CuffReading, CuffReadingVersion
from server.cuff.serializers import (
    CorrectionSerializer,
    CuffReadingSerializer,
    CuffReadingWithHistorySerializer,
    ReasonSerializer,
)


class CuffReadingFilter(PeriodFilter, UpdatedFilter):
    kind = serializers.ChoiceField(CuffReading.Kind.choices, required=False)
    withdrawn = serializers.BooleanField(default=False, help_text="List the withdrawn readings instead.")


class ClinicCuffReadingFilter(CuffReadingFilter, OfPatientFilter):
    pass


class CuffReadingList(ClinicView):
    serializer_class = CuffReadingSerializer
    ordering = ("time", "id")

    @extend_schema(parameters=[CuffReadingFilter], responses=CuffReadingSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """A patient's readings, oldest first. By default, from 14 days before the newest night."""
        patient, asked = self.patient, read_filters(request, CuffReadingFilter)
        readings = selectors.cuff_readings(
            patient,
            kind=asked.get("kind"),
            period=patient_period(patient, asked),
            withdrawn=asked["withdrawn"],
        )
        return self.page(readings.filter(matching(asked)))


class ClinicCuffReadingList(ClinicView):
    serializer_class = CuffReadingSerializer
    ordering = ("time", "id")

    @extend_schema(parameters=[ClinicCuffReadingFilter], responses=CuffReadingSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Every patient's readings, oldest first."""
        asked = read_filters(request, ClinicCuffReadingFilter)
        readings = selectors.clinic_readings(open_period(asked))
        return self.page(readings.filter(matching(asked, "patient", "kind", "withdrawn")))


class CuffReadingChange(ScopedView):
    """One reading with its history. The subclass's scope decides whose readings can be reached."""

    serializer_class = CuffReadingWithHistorySerializer
    changed_by: CuffReadingVersion.Author
    kinds: tuple[CuffReading.Kind, ...]

    def get(self, request: Request, reading_id: UUID) -> Response:
        return Response(CuffReadingWithHistorySerializer(self._reading(reading_id)).data)

    @extend_schema(request=CorrectionSerializer)
    def patch(self, request: Request, reading_id: UUID) -> Response:
        """Corrects the values that are given."""
        reading = self._reading(reading_id)
        changes = validated(CorrectionSerializer, request.data, partial=True)
        corrections.correct_reading(reading=reading, changed_by=self.changed_by, **changes)
        return self.get(request, reading_id)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, reading_id: UUID) -> Response:
        """Withdraws it from all results, and keeps it on record. The body may give a `reason`."""
        reading = self._reading(reading_id)
        reason = validated(ReasonSerializer, request.data)
        corrections.correct_reading(reading=reading, changed_by=self.changed_by, withdrawn=True, **reason)
        return Response(status=204)

    def _reading(self, reading_id: UUID) -> CuffReading:
        return get_object_or_404(CuffReading, id=reading_id, kind__in=self.kinds)


class CuffReadingDetail(CuffReadingChange, ClinicView):
    changed_by = CuffReadingVersion.Author.CLINIC
    kinds = tuple(CuffReading.Kind)
