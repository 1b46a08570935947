from pathlib import Path
from uuid import UUID
from zoneinfo import ZoneInfo

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.fields import InstantField, TimezoneField, validated
from server.api.periods import PeriodFilter, requested_period
from server.api.views import ClinicView
from server.cuff import selectors, services
from server.cuff.models import CuffReading


class CuffReadingSerializer(serializers.ModelSerializer[CuffReading]):
    time = InstantField(source="local_time")

    class Meta:
        model = CuffReading
        fields = ["id", "time", "systolic", "diastolic", "pulse", "kind", "study", "asleep"]


class CuffReadingFilter(PeriodFilter):
    kind = serializers.ChoiceField(CuffReading.Kind.choices, required=False)


class CuffImportSerializer(serializers.Serializer[None]):
    file = serializers.FileField(max_length=255)
    kind = serializers.ChoiceField(CuffReading.Kind.choices, default=CuffReading.Kind.HOME)
    timezone = TimezoneField(required=False, help_text="For times with no offset. Default: the patient's.")


class SkippedRowSerializer(serializers.Serializer[object]):
    line = serializers.IntegerField()
    reason = serializers.CharField()


class ImportReportSerializer(serializers.Serializer[services.ImportReport]):
    added = serializers.IntegerField()
    duplicates = serializers.IntegerField()
    skipped = SkippedRowSerializer(many=True)
    warnings = serializers.ListField(child=serializers.CharField())


class CuffReadingList(ClinicView):
    serializer_class = CuffReadingSerializer
    ordering = ("time", "id")

    @extend_schema(parameters=[CuffReadingFilter], responses=CuffReadingSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        period = requested_period(request, self.patient)
        kind = validated(CuffReadingFilter, request.query_params).get("kind")
        return self.page(selectors.cuff_readings(self.patient, kind=kind, period=period))


class CuffImport(ClinicView):
    serializer_class = CuffImportSerializer
    parser_classes = [MultiPartParser]
    max_body_bytes = 20 * 2**20

    @extend_schema(responses={200: ImportReportSerializer, 201: ImportReportSerializer})
    def post(self, request: Request, patient_id: UUID) -> Response:
        """Imports a cuff file. Answers 200 if it held nothing new."""
        patient = self.patient
        form = validated(CuffImportSerializer, request.data)
        report = services.import_cuff_file(
            patient=patient,
            path=Path(form["file"].temporary_file_path()),
            filename=form["file"].name,
            kind=form["kind"],
            timezone=ZoneInfo(form.get("timezone", patient.timezone)),
        )
        return Response(ImportReportSerializer(report).data, status=201 if report.added else 200)
