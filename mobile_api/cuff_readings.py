from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.readings import CuffReading, check_possible
from mobile_api.batches import BATCH_RESPONSES, ROW_FAULTS, Outcome, answer, rows_of
from mobile_api.views import DeliveryView, DeviceView
from server.api.cuff_imports import CuffFileImport
from server.api.cuff_readings import CuffReadingChange, CuffReadingSerializer, HomeReadingSerializer
from server.core.patients.models import Patient
from server.records.cuff import models, selectors
from server.records.cuff.services import add_readings
from server.web.fields import validated
from server.web.periods import PeriodFilter, patient_period
from server.web.queries import read_filters

MAX_BATCH = 5000  # three years of evenings and mornings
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

    @extend_schema(
        request=inline_serializer("Batch", {"readings": HomeReadingSerializer(many=True)}),
        responses=BATCH_RESPONSES,
    )
    def post(self, request: Request) -> Response:
        """Adds home readings, and answers row by row."""
        rows = rows_of(request.data, "readings", most=MAX_BATCH)
        sound, outcomes = {}, {}
        for index, row in enumerate(rows):
            try:
                sound[index] = _reading(row)
            except ROW_FAULTS as fault:
                outcomes[index] = Outcome.rejected(fault)
        added = add_readings(patient=self.device.patient, new=list(sound.values()))
        for index, is_new in zip(sound, added, strict=True):
            outcomes[index] = Outcome("added" if is_new else "duplicate")
        return answer([outcomes[index] for index in range(len(rows))])


class OwnCuffReading(CuffReadingChange, DeviceView):
    changed_by = models.CuffReadingVersion.Author.PATIENT
    kinds = (HOME,)


class OwnCuffImport(CuffFileImport, DeliveryView):
    kinds = (HOME,)  # an ambulatory study settles a status by itself, so only the clinic may add one

    @property
    def patient(self) -> Patient:
        return self.device.patient


def _reading(row: object) -> CuffReading:
    reading = CuffReading(**validated(HomeReadingSerializer, row))
    check_possible(reading.systolic, reading.diastolic, reading.pulse)
    return reading
