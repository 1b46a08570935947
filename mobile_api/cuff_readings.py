from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.views import DeliveryView, DeviceView
from server.api.cuff_imports import CuffFileImport
from server.api.cuff_readings import (
    CorrectionSerializer,
    CuffReadingChange,
    CuffReadingSerializer,
    CuffReadingWithHistorySerializer,
    HomeReadingSerializer,
    add_batch,
    home_reading,
    message_field,
    takes_batch,
)
from server.clinical.alerts.extremes import message_for
from server.core.patients.models import Patient
from server.records.cuff import models, selectors, services
from server.web.fields import validated
from server.web.periods import PeriodFilter, patient_period
from server.web.queries import read_filters

HOME = models.CuffReading.Kind.HOME


class OwnReadingFilter(PeriodFilter):
    with_excluded = serializers.BooleanField(
        default=False, help_text="Also list those that the clinic excluded, as `withdrawn`."
    )


class OwnCuffReadings(DeliveryView):
    serializer_class = CuffReadingSerializer
    ordering = ("-time", "-id")

    @extend_schema(parameters=[OwnReadingFilter], responses=CuffReadingSerializer(many=True))
    def get(self, request: Request) -> Response:
        patient, asked = self.device.patient, read_filters(request, OwnReadingFilter)
        period = patient_period(patient, asked)
        rows = selectors.cuff_readings(patient, kind=HOME, period=period)
        if asked["with_excluded"]:
            rows |= selectors.excluded_readings(patient, kind=HOME, period=period)
        return self.page(rows)

    @takes_batch
    def post(self, request: Request) -> Response:
        """Adds home readings, and answers row by row."""
        return add_batch(self.device.patient, request.data)


class TypedReadingSerializer(HomeReadingSerializer):
    asleep = None  # type: ignore[assignment]
    key = serializers.CharField(max_length=100, help_text="Chosen by the phone, anew for each typed reading.")
    withdrawn = serializers.BooleanField(default=False, help_text="True takes it back, if it ever arrived.")


class TypedOutcomeSerializer(serializers.Serializer[object]):
    """What became of a typed reading."""

    status = serializers.ChoiceField(["added", "updated", "duplicate"])
    message = message_field()


class TypedReadings(DeliveryView):
    serializer_class = TypedReadingSerializer

    @extend_schema(responses=dict.fromkeys((200, 201), TypedOutcomeSerializer))
    def post(self, request: Request) -> Response:
        """Adds a reading, or corrects the one with this `key`. Answers 409 if the clinic excluded it."""
        patient, given = self.device.patient, validated(TypedReadingSerializer, request.data)
        key, withdrawn = given.pop("key"), given.pop("withdrawn")
        reading = home_reading(given)
        status = services.type_reading(patient=patient, key=key, reading=reading, withdrawn=withdrawn)
        outcome = {"status": status, "message": message_for(patient, [] if withdrawn else [reading])}
        return Response(TypedOutcomeSerializer(outcome).data, status=201 if status == "added" else 200)


class CorrectedReadingSerializer(CuffReadingWithHistorySerializer):
    """A reading as it was corrected, and what the patient is told."""

    message = message_field()

    class Meta(CuffReadingWithHistorySerializer.Meta):
        fields = [*CuffReadingWithHistorySerializer.Meta.fields, "message"]


class OwnCuffReading(CuffReadingChange, DeviceView):
    changed_by = models.CuffReadingVersion.Author.PATIENT
    kinds = (HOME,)

    @extend_schema(request=CorrectionSerializer, responses=CorrectedReadingSerializer)
    def patch(self, request: Request, reading_id: UUID) -> Response:
        """Corrects the values that are given."""
        response = super().patch(request, reading_id)
        reading = self._reading(reading_id)
        counted = [] if reading.withdrawn else [reading.as_reading()]
        response.data["message"] = message_for(self.device.patient, counted)
        return response


class OwnCuffImport(CuffFileImport, DeliveryView):
    kinds = (HOME,)  # an ambulatory study settles a status by itself, so only the clinic may add one

    @property
    def patient(self) -> Patient:
        return self.device.patient
