from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.records.diary.models import DiaryEntry
from server.records.diary.selectors import diary
from server.web.fields import DayField, InstantField, TimezoneField
from server.web.periods import PeriodFilter, patient_period
from server.web.queries import read_filters
from server.web.shapes import Whole
from server.web.views import ClinicView


class DiaryAnswersSerializer(Whole, serializers.ModelSerializer[DiaryEntry]):
    """What the patient says of one night. Ratings run from 1 to 10, where 10 is best."""

    timezone = TimezoneField(required=False, help_text="Where the night was spent. Default: the patient's.")
    asleep_at = InstantField(required=False, allow_null=True)
    awake_at = InstantField(required=False, allow_null=True)

    class Meta:
        model = DiaryEntry
        fields = [
            *("timezone", "asleep_at", "awake_at", "awakenings", "quality", "mood", "alertness"),
            *("nap_minutes", "food_and_drink", "notes"),
        ]


class DiaryEntrySerializer(DiaryAnswersSerializer):
    date = DayField()

    class Meta(DiaryAnswersSerializer.Meta):
        fields = ["date", *DiaryAnswersSerializer.Meta.fields]

    def to_representation(self, instance: DiaryEntry) -> dict[str, Any]:
        times = {"asleep_at": instance.asleep_at, "awake_at": instance.awake_at}
        local = {name: time and time.astimezone(instance.zone).isoformat() for name, time in times.items()}
        return super().to_representation(instance) | local


class DiaryList(ClinicView):
    serializer_class = DiaryEntrySerializer
    ordering = ("date",)

    @extend_schema(parameters=[PeriodFilter], responses=DiaryEntrySerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        return self.page(
            diary(self.patient, patient_period(self.patient, read_filters(request, PeriodFilter)))
        )
