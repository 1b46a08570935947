from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.assessment.rules import Dipping, Flag
from server.clinical.alerts import selectors, services
from server.clinical.alerts.models import Alert, Closure, Severity
from server.web.fields import validated
from server.web.queries import OfPatientFilter, read_filters
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView


class EarlierAcknowledgementSerializer(serializers.Serializer[object]):
    """An acknowledgement that a worsening undid."""

    at = serializers.DateTimeField()
    by = serializers.CharField()
    note = serializers.CharField()
    reopened_at = serializers.DateTimeField()


class AlertSerializer(Whole, serializers.ModelSerializer[Alert]):
    """A flag of a patient's assessment, or extreme readings. It is open until `closed_at`."""

    opened_at = serializers.DateTimeField(source="created_at")
    closed_as = one_of(
        dict.fromkeys([*Dipping, *Flag, *Closure]),
        "The status that followed, `clinician`, `corrected` or `normal`; empty while open. "
        "`undetermined` is no all-clear.",
        allow_blank=True,
    )
    severity = one_of(Severity, "Follows from the kind.")
    reading_ids = serializers.ListField(
        child=serializers.UUIDField(), help_text="The cuff readings behind an urgent alert."
    )
    earlier_acknowledgements = EarlierAcknowledgementSerializer(many=True, source="earlier_notes")

    class Meta:
        model = Alert
        fields = [
            *("id", "patient", "kind", "severity", "finding", "found_on", "excess", "reading_ids"),
            *("revision", "opened_at", "closed_at", "closed_as", "closed_by", "closing_note"),
            *("acknowledged_at", "acknowledged_by", "note", "earlier_acknowledgements"),
        ]


class AlertFilter(OfPatientFilter):
    kind = one_of(Alert.Kind, "Those of this kind.", required=False)
    severity = one_of(Severity, "Those of this severity.", required=False)
    open = serializers.BooleanField(required=False)
    acknowledged = serializers.BooleanField(required=False)


class AcknowledgementSerializer(serializers.Serializer[None]):
    note = serializers.CharField(max_length=2000)
    revision = serializers.IntegerField(
        required=False, help_text="The alert's, as you saw it. If it has worsened since, the answer is 409."
    )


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
        """Records that someone has seen the alert. That does not close it."""
        alert = get_object_or_404(Alert, id=alert_id)
        given = validated(AcknowledgementSerializer, request.data)
        return Response(AlertSerializer(services.acknowledge(alert=alert, author=self.author, **given)).data)


class AlertClosure(ClinicView):
    @extend_schema(request=AcknowledgementSerializer, responses=AlertSerializer)
    def post(self, request: Request, alert_id: UUID) -> Response:
        """Closes the alert on a clinician's word. Answers 409 if it is closed already."""
        alert = get_object_or_404(Alert, id=alert_id)
        given = validated(AcknowledgementSerializer, request.data)
        return Response(AlertSerializer(services.close(alert=alert, author=self.author, **given)).data)
