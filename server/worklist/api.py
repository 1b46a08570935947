from typing import Any

from django.core.validators import ProhibitNullCharactersValidator
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from algorithms.assessment.rules import Dipping, Flag
from server.api.fields import validated
from server.api.paging import Paging
from server.api.views import ClinicView
from server.patients.api import PatientSerializer
from server.worklist.cursors import from_cursor, to_cursor
from server.worklist.reasons import FILTERS, Reason, Standing
from server.worklist.selectors import LONGEST_SEARCH, Entry, worklist


class WorklistEstimateSerializer(serializers.Serializer[object]):
    value = serializers.FloatField()
    low = serializers.FloatField()
    high = serializers.FloatField()


class WorklistPressureSerializer(serializers.Serializer[object]):
    systolic = WorklistEstimateSerializer(allow_null=True)
    diastolic = WorklistEstimateSerializer(allow_null=True)


class WorklistEntrySerializer(serializers.Serializer[Entry]):
    patient = PatientSerializer()
    standing = serializers.ChoiceField(Standing.choices)
    reasons = serializers.ListField(child=serializers.ChoiceField(Reason.choices))
    new_alert = serializers.BooleanField(help_text="An open alert that nobody has acknowledged.")
    dipping = serializers.ChoiceField([status.value for status in Dipping])
    nocturnal_hypertension = serializers.ChoiceField([status.value for status in Flag])
    asleep = WorklistPressureSerializer(allow_null=True)
    dip_percent = WorklistEstimateSerializer(allow_null=True)
    nights_used = serializers.IntegerField()
    measured = serializers.BooleanField(help_text="The figures come from ambulatory studies alone.")
    newest_night = serializers.DateField(allow_null=True)
    enrolled = serializers.BooleanField(help_text="Has a device that is not revoked.")
    last_sync_at = serializers.DateTimeField(allow_null=True)


class WorklistPageSerializer(serializers.Serializer[object]):
    results = WorklistEntrySerializer(many=True)
    next = serializers.URLField(allow_null=True)
    counts = serializers.DictField(
        child=serializers.IntegerField(), help_text="How many patients each value of `reason` would find."
    )


class WorklistFilter(serializers.Serializer[None]):
    reason = serializers.ChoiceField(list(FILTERS.items()), allow_blank=True, default="")
    cursor = serializers.CharField(allow_blank=True, default="")
    limit = serializers.IntegerField(
        min_value=1, default=Paging.page_size, help_text=f"A page has at most {Paging.max_page_size}."
    )


class SearchTextField(serializers.CharField):
    """Any character may be searched for, even one that no name can hold."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.validators = [
            each for each in self.validators if not isinstance(each, ProhibitNullCharactersValidator)
        ]


class WorklistSearchSerializer(serializers.Serializer[None]):
    text = SearchTextField(
        max_length=LONGEST_SEARCH, allow_blank=True, help_text="Each word must be part of the name or the ID."
    )


class WorklistView(ClinicView):
    pagination_class = None

    def answer(self, request: Request, search: str = "") -> Response:
        asked = validated(WorklistFilter, request.query_params)
        found = worklist(
            reason=asked["reason"],
            search=search,
            after=from_cursor(asked["cursor"]) if asked["cursor"] else None,
            limit=min(asked["limit"], Paging.max_page_size),
        )
        link = found.next and replace_query_param(
            request.build_absolute_uri(), "cursor", to_cursor(found.next)
        )
        page = {"results": found.entries, "next": link, "counts": found.counts}
        return Response(WorklistPageSerializer(page).data)


class Worklist(WorklistView):
    @extend_schema(parameters=[WorklistFilter], responses=WorklistPageSerializer)
    def get(self, request: Request) -> Response:
        """The clinic's patients, those who need attention first."""
        return self.answer(request)


class WorklistSearch(WorklistView):
    @extend_schema(
        parameters=[WorklistFilter], request=WorklistSearchSerializer, responses=WorklistPageSerializer
    )
    def post(self, request: Request) -> Response:
        """The worklist, searched. Names stay out of addresses, so post the same body to `next`."""
        return self.answer(request, validated(WorklistSearchSerializer, request.data)["text"])
