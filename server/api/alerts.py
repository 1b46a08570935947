from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.assessment.rules import Dipping, Flag
from server.clinical.alerts import selectors, services
from server.clinical.alerts.models import Alert, AlertEvent, Closure, Severity
from server.web.fields import DayField, validated
from server.web.queries import OfPatientFilter, read_filters
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView

CLOSED_AS = dict.fromkeys([*Dipping, *Flag, *Closure])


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
        CLOSED_AS,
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
            *("acknowledged_at", "acknowledged_by", "note", "earlier_acknowledgements", "put_off_until"),
        ]


class AlertEventSerializer(Whole, serializers.ModelSerializer[AlertEvent]):
    """Something that happened to an alert. It never changes."""

    time = serializers.DateTimeField(source="created_at")
    alert_kind = one_of(Alert.Kind, "The alert's `kind`.", source="alert.kind")
    closed_as = one_of(CLOSED_AS, "As the alert's was then; empty unless it closed.", allow_blank=True)

    class Meta:
        model = AlertEvent
        fields = [
            "id",
            "patient",
            "alert",
            "alert_kind",
            "time",
            "action",
            "author",
            "text",
            "until",
            "closed_as",
        ]


class AlertFilter(OfPatientFilter):
    kind = one_of(Alert.Kind, "Those of this kind.", required=False)
    severity = one_of(Severity, "Those of this severity.", required=False)
    open = serializers.BooleanField(required=False)
    acknowledged = serializers.BooleanField(required=False)


REVISION_HELP = "The alert's, as you saw it. If it has worsened since, the answer is 409."


class AcknowledgementSerializer(serializers.Serializer[None]):
    note = serializers.CharField(max_length=2000)
    revision = serializers.IntegerField(required=False, help_text=REVISION_HELP)


class PutOffSerializer(serializers.Serializer[None]):
    until = DayField(help_text="From tomorrow to a year from now, on the patient's calendar.")
    reason = serializers.CharField(max_length=2000)
    revision = serializers.IntegerField(required=False, help_text=REVISION_HELP)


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


class AlertPutOff(ClinicView):
    @extend_schema(request=PutOffSerializer, responses=AlertSerializer)
    def post(self, request: Request, alert_id: UUID) -> Response:
        """It asks for no attention before `until`, unless it clearly worsens. 409 if urgent or closed."""
        alert = get_object_or_404(Alert, id=alert_id)
        given = validated(PutOffSerializer, request.data)
        return Response(AlertSerializer(services.put_off(alert=alert, author=self.author, **given)).data)


class AlertResumption(ClinicView):
    @extend_schema(request=None, responses=AlertSerializer)
    def post(self, request: Request, alert_id: UUID) -> Response:
        """An alert that is not put off stays as it is."""
        alert = get_object_or_404(Alert, id=alert_id)
        return Response(AlertSerializer(services.resume(alert=alert, author=self.author)).data)


class AlertEventDetail(ClinicView):
    serializer_class = AlertEventSerializer

    def get(self, request: Request, event_id: UUID) -> Response:
        return Response(AlertEventSerializer(get_object_or_404(AlertEvent, id=event_id)).data)
