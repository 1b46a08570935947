from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, inline_serializer
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.views import DeliveryView
from server.api.diary import DiaryAnswersSerializer, DiaryEntrySerializer
from server.records.diary.selectors import diary
from server.records.diary.services import amend_entry, remove_entry, write_entry
from server.records.period import Period
from server.web.batches import BATCH_RESPONSES, ROW_FAULTS, Outcome, answer, rows_of
from server.web.fields import DayField, validated
from server.web.periods import PeriodFilter, patient_period
from server.web.queries import read_filters

MAX_BATCH = 400  # over a year without a connection


class OwnDiary(DeliveryView):
    serializer_class = DiaryEntrySerializer
    ordering = ("-date",)

    @extend_schema(parameters=[PeriodFilter], responses=DiaryEntrySerializer(many=True))
    def get(self, request: Request) -> Response:
        patient = self.device.patient
        return self.page(diary(patient, patient_period(patient, read_filters(request, PeriodFilter))))

    @extend_schema(
        request=inline_serializer("DiaryBatch", {"entries": DiaryEntrySerializer(many=True)}),
        responses=BATCH_RESPONSES,
    )
    def post(self, request: Request) -> Response:
        """Writes several nights' entries, and answers row by row."""
        return answer([self._write(row) for row in rows_of(request.data, "entries", most=MAX_BATCH)])

    def _write(self, row: object) -> Outcome:
        try:
            _, status = write_entry(patient=self.device.patient, **validated(DiaryEntrySerializer, row))
        except ROW_FAULTS as fault:
            return Outcome.rejected(fault)
        return Outcome(status)


@extend_schema(parameters=[OpenApiParameter("date", OpenApiTypes.DATE, "path")])
class OwnDiaryEntry(DeliveryView):
    serializer_class = DiaryEntrySerializer

    def get(self, request: Request, date: str) -> Response:
        day = DayField().run_validation(date)
        return Response(
            DiaryEntrySerializer(get_object_or_404(diary(self.device.patient, Period(day, day)))).data
        )

    @extend_schema(request=DiaryAnswersSerializer, responses=dict.fromkeys((200, 201), DiaryEntrySerializer))
    def put(self, request: Request, date: str) -> Response:
        """Replaces the whole entry of the night that began on this evening."""
        answers = validated(DiaryAnswersSerializer, request.data)
        entry, status = write_entry(
            patient=self.device.patient, date=DayField().run_validation(date), **answers
        )
        return Response(DiaryEntrySerializer(entry).data, status=201 if status == "added" else 200)

    @extend_schema(request=DiaryAnswersSerializer, responses=dict.fromkeys((200, 201), DiaryEntrySerializer))
    def patch(self, request: Request, date: str) -> Response:
        """Changes the answers that are given, and begins the entry if there is none."""
        answers = validated(DiaryAnswersSerializer, request.data)
        entry, status = amend_entry(
            patient=self.device.patient, date=DayField().run_validation(date), **answers
        )
        return Response(DiaryEntrySerializer(entry).data, status=201 if status == "added" else 200)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, date: str) -> Response:
        """Removes the entry, if there is one."""
        remove_entry(patient=self.device.patient, date=DayField().run_validation(date))
        return Response(status=204)
