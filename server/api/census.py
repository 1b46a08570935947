from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.downloads import A_TABLE, DownloadView
from server.api.patients import PatientSerializer
from server.api.types.figures import CuffMean, PressurePair
from server.clinical.alerts.models import Alert
from server.clinical.census.groups import Control, Group, census, counts, members
from server.clinical.census.models import DailyCount
from server.clinical.census.selectors import Entry, daily_counts, entries
from server.core.patients.selectors import patients
from server.documents.downloads.census import census_csv
from server.web.downloads import csv_download
from server.web.periods import PeriodFilter, open_period
from server.web.queries import NoFilter, read_filters, read_query
from server.web.shapes import one_of
from server.web.views import ClinicView


class CensusCountsSerializer(serializers.Serializer[object]):
    """How many patients are in each group. Discharged ones are in none."""

    def get_fields(self) -> dict[str, Any]:
        return {name: serializers.IntegerField(help_text=label) for name, label in Group.choices}


class DailyCountSerializer(serializers.Serializer[DailyCount]):
    """The clinic as it was counted on one day."""

    date = serializers.DateField(help_text="In UTC.")
    counted_at = serializers.DateTimeField(source="created_at")
    counts = CensusCountsSerializer()


class CensusEntrySerializer(serializers.Serializer[Entry]):
    """A patient, and how they are counted."""

    patient = PatientSerializer()
    by_night = one_of(Control, "By nocturnal hypertension.", source="state.by_night")
    at_home = one_of(Control, "By the home mean and urgent readings.", source="state.at_home")
    stale = serializers.BooleanField(source="state.stale", help_text="If so, neither is `controlled`.")
    silent = serializers.BooleanField(source="state.silent", help_text="The worklist's `no-sync`.")
    status_date = serializers.DateField(allow_null=True, help_text="Of the newest evidence for a status.")
    open_alerts = serializers.ListField(child=serializers.ChoiceField(Alert.Kind.choices))
    nights_used = serializers.IntegerField()
    measured = serializers.BooleanField(help_text="The figures come from cuffs alone.")
    asleep = PressurePair(allow_null=True)
    home = CuffMean(allow_null=True)


class GroupFilter(serializers.Serializer[None]):
    group = serializers.ChoiceField(Group.choices, default=Group.ALL.value)


class DayFilter(PeriodFilter):
    day = "date in UTC"


class CensusDetail(ClinicView):
    @extend_schema(responses=CensusCountsSerializer)
    def get(self, request: Request) -> Response:
        """How many patients are controlled, undetermined, stale or silent now."""
        read_query(request, NoFilter)
        return Response(counts(census(self.clinic_id)))


class DailyCountList(ClinicView):
    serializer_class = DailyCountSerializer
    ordering = ("date", "id")

    @extend_schema(parameters=[DayFilter], responses=DailyCountSerializer(many=True))
    def get(self, request: Request) -> Response:
        """One count a day, oldest first. A day on which the scheduler did not run has none."""
        return self.page(daily_counts(open_period(read_filters(request, DayFilter))))


class CensusPatientList(ClinicView):
    serializer_class = CensusEntrySerializer
    ordering = ("created_at", "id")

    @extend_schema(parameters=[GroupFilter], responses=CensusEntrySerializer(many=True))
    def get(self, request: Request) -> Response:
        """The patients behind one count."""
        group, states = Group(read_filters(request, GroupFilter)["group"]), census(self.clinic_id)
        page = self.paginate_queryset(patients().filter(id__in=members(states, group))) or []
        listed = entries(states, [patient.id for patient in page])
        return self.get_paginated_response(self.get_serializer(listed, many=True).data)


class CensusDownload(DownloadView):
    @extend_schema(parameters=[GroupFilter], responses=A_TABLE)
    def get(self, request: Request) -> HttpResponseBase:
        """One row for each patient behind a count."""
        group = Group(read_query(request, GroupFilter)["group"])
        blocks = census_csv(self.clinic_id, group)
        return csv_download(request, blocks, table=f"patients-{group}", of=self.clinic_id)
