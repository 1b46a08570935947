from typing import Any

from django.core.validators import ProhibitNullCharactersValidator
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from algorithms.assessment.rules import Dipping, Flag
from server.access.credentials.models import Scope
from server.api.patients import PatientSerializer
from server.api.types.figures import CuffMean, Estimate, PressurePair
from server.api.types.periods import ChangePoint, LastKnown, UnusableNights
from server.clinical.alerts.models import Severity
from server.clinical.worklist.cursors import from_cursor, to_cursor
from server.clinical.worklist.reasons import FILTERS, Reason, Standing
from server.clinical.worklist.selectors import LONGEST_SEARCH, Entry, worklist
from server.core.patients.models import Patient
from server.web.fields import validated
from server.web.paging import PageQuery
from server.web.queries import read_query
from server.web.shapes import one_of
from server.web.views import ClinicView


class WorklistEntrySerializer(serializers.Serializer[Entry]):
    """A patient, and why they need attention."""

    patient = PatientSerializer()
    standing = serializers.ChoiceField(Standing.choices)
    reasons = serializers.ListField(child=serializers.ChoiceField(Reason.choices))
    new_alert = serializers.BooleanField(help_text="An open alert that nobody has acknowledged.")
    severity = one_of(Severity, "That of the most pressing open alert that is not put off.", allow_null=True)
    put_off_until = serializers.DateField(allow_null=True, help_text="When the next put-off alert returns.")
    stale = serializers.BooleanField(help_text="The statuses are too old to be an all-clear.")
    change = ChangePoint(allow_null=True)
    last_known = LastKnown(allow_null=True)
    home = CuffMean(allow_null=True)
    ambulatory_day = CuffMean(allow_null=True)
    unusable_nights = UnusableNights(allow_null=True)
    dipping = serializers.ChoiceField([status.value for status in Dipping])
    nocturnal_hypertension = serializers.ChoiceField([status.value for status in Flag])
    asleep = PressurePair(allow_null=True)
    dip_percent = Estimate(allow_null=True)
    nights_used = serializers.IntegerField()
    measured = serializers.BooleanField(help_text="The figures come from cuffs alone.")
    newest_night = serializers.DateField(allow_null=True)
    enrolled = serializers.BooleanField(help_text="Has a device that is not revoked.")
    consent_withdrawn = serializers.BooleanField(help_text="If so, no sync is expected.")
    last_sync_at = serializers.DateTimeField(allow_null=True)


class WorklistCountsSerializer(serializers.Serializer[object]):
    """How many patients each value of `reason` would find."""

    def get_fields(self) -> dict[str, Any]:
        return {name: serializers.IntegerField(help_text=label) for name, label in FILTERS.items()}


class WorklistPageSerializer(serializers.Serializer[object]):
    """A page of the worklist."""

    results = WorklistEntrySerializer(many=True)
    next = serializers.URLField(allow_null=True)
    counts = WorklistCountsSerializer()


class WorklistFilter(PageQuery):
    reason = serializers.ChoiceField(list(FILTERS.items()), allow_blank=True, default="")
    status = serializers.ChoiceField(
        Patient.Status.choices,
        required=False,
        help_text="Without it, discharged patients are left out unless they have an open urgent alert.",
    )
    responsible = serializers.UUIDField(required=False, help_text="Those of the member with this `id`.")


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
        asked = read_query(request, WorklistFilter)
        found = worklist(
            reason=asked["reason"],
            search=search,
            status=asked.get("status", ""),
            responsible=asked.get("responsible"),
            after=from_cursor(asked["cursor"]) if asked["cursor"] else None,
            limit=asked["limit"],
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
    scope_to_write = Scope.READ

    @extend_schema(
        parameters=[WorklistFilter], request=WorklistSearchSerializer, responses=WorklistPageSerializer
    )
    def post(self, request: Request) -> Response:
        """The worklist, searched. Names stay out of addresses, so post the same body to `next`."""
        return self.answer(request, validated(WorklistSearchSerializer, request.data)["text"])
