from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.assessment.night import Source
from algorithms.assessment.rules import Dipping, Flag
from algorithms.calibration.pooling import Tracking
from algorithms.documents import no_calibration_document
from server.api.types.calibration import CalibrationEvidence
from server.api.types.nights import ExclusionSerializer, NightSerializer
from server.api.types.periods import Assessment, Comparison, CurrentAssessment
from server.api.types.windows import Windows
from server.clinical.results import exclusions, selectors
from server.clinical.results.comparison import comparison
from server.clinical.results.models import Night
from server.records.recordings.models import Recording
from server.web.fields import validated
from server.web.periods import ComparisonFilter, PeriodFilter, open_period, patient_period, periods_and_reach
from server.web.queries import OfPatientFilter, UpdatedFilter, matching, read_filters, read_query
from server.web.shapes import one_of
from server.web.views import ClinicView


class SummaryFilter(PeriodFilter, UpdatedFilter):
    dipping = one_of(Dipping, "Those with this dipping status.", required=False)
    nocturnal_hypertension = one_of(Flag, "Those with this status of the flag.", required=False)


class NightFilter(SummaryFilter):
    source = one_of(Source, "Those from this source.", required=False)  # type: ignore[assignment]
    usable = serializers.BooleanField(required=False, help_text="An excluded night is not usable.")


class ClinicNightFilter(NightFilter, OfPatientFilter):
    pass


class AssessmentFilter(SummaryFilter, OfPatientFilter):
    day = "date of the patient's newest night"
    tracking = one_of(Tracking, "Those with this tracking.", required=False)


def nights_matching(asked: dict[str, Any]) -> Q:
    return matching(asked, "patient", "source", "usable", "nocturnal_hypertension", dipping="dipping_status")


def assessments_matching(asked: dict[str, Any]) -> Q:
    dates = {"from": "newest_night__gte", "to": "newest_night__lte"}
    return matching(asked, "patient", "tracking", "nocturnal_hypertension", dipping="dipping_status", **dates)


class NightListView(ClinicView):
    serializer_class = NightSerializer

    def page(self, rows: QuerySet[Night]) -> Response:
        nights = self.paginate_queryset(rows.defer("state")) or []
        context = {"exclusions": selectors.exclusions_of(nights)}
        return self.get_paginated_response(NightSerializer(nights, many=True, context=context).data)


class NightList(NightListView):
    ordering = ("date", "source")

    @extend_schema(parameters=[NightFilter], responses=NightSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """A patient's nights by date. By default, the 14 days up to the newest."""
        patient, asked = self.patient, read_filters(request, NightFilter)
        nights = selectors.nights(patient, patient_period(patient, asked))
        return self.page(nights.filter(nights_matching(asked)))


class ClinicNightList(NightListView):
    ordering = ("date", "id")

    @extend_schema(parameters=[ClinicNightFilter], responses=NightSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Every patient's nights, by date."""
        asked = read_filters(request, ClinicNightFilter)
        return self.page(selectors.clinic_nights(open_period(asked)).filter(nights_matching(asked)))


class NightView(ClinicView):
    @cached_property
    def night(self) -> Night:
        return get_object_or_404(Night.objects.defer("state"), id=self.kwargs["night_id"])


class NightDetail(NightView):
    @extend_schema(responses=NightSerializer)
    def get(self, request: Request, night_id: UUID) -> Response:
        context = {"exclusions": selectors.exclusions_of([self.night])}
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


class AssessmentList(ClinicView):
    serializer_class = CurrentAssessment
    ordering = ("id",)

    @extend_schema(parameters=[AssessmentFilter], responses=CurrentAssessment(many=True))
    def get(self, request: Request) -> Response:
        """The current assessment of every patient who has one."""
        asked = read_filters(request, AssessmentFilter)
        return self.page(selectors.current_assessments().filter(assessments_matching(asked)))


class AssessmentDetail(ClinicView):
    @extend_schema(parameters=[PeriodFilter], responses=Assessment)
    def get(self, request: Request, patient_id: UUID) -> Response:
        """The dipping status and the nocturnal hypertension flag over a period's nights."""
        patient = self.patient
        document = selectors.assessment(patient, patient_period(patient, read_query(request, PeriodFilter)))
        return Response(Assessment.completed({**document, "patient": patient.id}))


class ComparisonDetail(ClinicView):
    @extend_schema(parameters=[ComparisonFilter], responses=Comparison)
    def get(self, request: Request, patient_id: UUID) -> Response:
        """The difference between the nights before and after a change, such as one of medication."""
        return Response(comparison(self.patient, *periods_and_reach(request, self.patient)))


class CalibrationDetail(ClinicView):
    @extend_schema(responses=CalibrationEvidence)
    def get(self, request: Request, patient_id: UUID) -> Response:
        """The evidence on whether the sensor's timing follows this patient's pressure."""
        return Response(selectors.calibration(self.patient) or no_calibration_document())


class WindowList(ClinicView):
    @extend_schema(responses=Windows)
    def get(self, request: Request, recording_id: UUID) -> Response:
        """All of a recording's windows, in one page."""
        return Response(selectors.windows(get_object_or_404(Recording, id=recording_id)))
