from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.assessment.rules import Dipping, Flag
from server.clinical.alerts import selectors, services
from server.clinical.alerts.models import Alert
from server.web.fields import validated
from server.web.queries import OfPatientFilter, read_filters
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView


class AlertSerializer(Whole, serializers.ModelSerializer[Alert]):
    """A flag that a patient's assessment raised. It is open until `closed_at`."""

    opened_at = serializers.DateTimeField(source="created_at")
    closed_as = one_of(
        dict.fromkeys([*Dipping, *Flag]),
        "The status that followed, or empty while open. `undetermined` is no all-clear.",
        allow_blank=True,
    )

    class Meta:
        model = Alert
        fields = [
            *("id", "patient", "kind", "opened_at", "closed_at", "closed_as"),
            *("acknowledged_at", "acknowledged_by", "note"),
        ]


class AlertFilter(OfPatientFilter):
    kind = one_of(Alert.Kind, "Those of this kind.", required=False)
    open = serializers.BooleanField(required=False)
    acknowledged = serializers.BooleanField(required=False)


class AcknowledgementSerializer(serializers.Serializer[None]):
    note = serializers.CharField(max_length=2000)


class AlertList(ClinicView):
    serializer_class = AlertSerializer

    @extend_schema(parameters=[AlertFilter], responses=AlertSerializer(many=True))
    def get(self, request: Request) -> Response:
        return self.page(selectors.alerts(**read_filters(request, AlertFilter)))


class AlertDetail(ClinicView):
    serializer_class = AlertSerializer

    def get(self, request: Request, alert_id: UUID) -> Response:
        return Response(AlertSerializer(get_object_or_404(Alert, id=alert_id)).data)


class Acknowledgement(ClinicView):
    @extend_schema(request=AcknowledgementSerializer, responses=AlertSerializer)
    def post(self, request: Request, alert_id: UUID) -> Response:
        """Records that someone has seen the alert. It stays open for as long as its flag stands."""
        alert = get_object_or_404(Alert, id=alert_id)
        note = validated(AcknowledgementSerializer, request.data)["note"]
        return Response(
            AlertSerializer(services.acknowledge(alert=alert, note=note, author=self.author)).data
        )
