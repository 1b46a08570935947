from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.assessment.night import Source
from mobile_api.last_night import advice_for
from mobile_api.views import DeviceView
from server.clinical.results.models import Night
from server.clinical.results.selectors import nights
from server.web.periods import PeriodFilter, patient_period
from server.web.queries import read_filters
from server.web.shapes import one_of


class OwnNightSerializer(serializers.ModelSerializer[Night]):
    """Whether the night arrived and could be used. What it means is for the clinician to say."""

    source = one_of(Source, "What measured it.")  # type: ignore[assignment]
    reasons = serializers.ListField(source="result.reasons", child=serializers.CharField())
    advice = serializers.SerializerMethodField()

    class Meta:
        model = Night
        fields = ["date", "source", "usable", "reasons", "advice"]

    def get_advice(self, night: Night) -> list[str]:
        return list(advice_for(night))


class OwnNightList(DeviceView):
    serializer_class = OwnNightSerializer
    ordering = ("date", "source")

    @extend_schema(parameters=[PeriodFilter], responses=OwnNightSerializer(many=True))
    def get(self, request: Request) -> Response:
        patient = self.device.patient
        return self.page(nights(patient, patient_period(patient, read_filters(request, PeriodFilter))))
