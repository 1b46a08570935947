from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.views import DeliveryView, DeviceView
from server.api.cuff_imports import CuffFileImport
from server.api.cuff_readings import (
    CorrectionSerializer,
    CuffReadingChange,
    CuffReadingSerializer,
    CuffReadingWithHistorySerializer,
    add_batch,
    message_field,
    takes_batch,
)
from server.clinical.alerts.extremes import message_for
from server.core.patients.models import Patient
from server.records.cuff import models, selectors
from server.web.periods import PeriodFilter, patient_period
from server.web.queries import read_filters

HOME = models.CuffReading.Kind.HOME


class OwnCuffReadings(DeliveryView):
    serializer_class = CuffReadingSerializer
    ordering = ("-time", "-id")

    @extend_schema(parameters=[PeriodFilter], responses=CuffReadingSerializer(many=True))
    def get(self, request: Request) -> Response:
        patient = self.device.patient
        return self.page(
            selectors.cuff_readings(
                patient, kind=HOME, period=patient_period(patient, read_filters(request, PeriodFilter))
            )
        )

    @takes_batch
    def post(self, request: Request) -> Response:
        """Adds home readings, and answers row by row."""
        return add_batch(self.device.patient, request.data)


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
