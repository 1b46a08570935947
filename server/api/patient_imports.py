from pathlib import Path
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.readers.patient_list import read_patient_list
from algorithms.readers.timestamps import DateOrder
from server.access.credentials.models import Scope
from server.records.patient_import import Answer, Outcome, import_patients, preview_patients, tally
from server.web.fields import TimezoneField, validated
from server.web.shapes import one_of, sentences
from server.web.views import ClinicView


class PatientImportSerializer(serializers.Serializer[None]):
    file = serializers.FileField(max_length=255, help_text="CSV or .xlsx, with a row for each patient.")
    timezone = TimezoneField(help_text="For the rows that name none.")
    date_order = one_of(DateOrder, "Settles dates such as 03/04/1958.", required=False)


class ImportedRowSerializer(serializers.Serializer[Answer]):
    """What became of a row."""

    line = serializers.IntegerField(source="row.line")
    outcome = one_of(Outcome, "Only a `new` row adds a patient, and none changes one.")
    reason = serializers.CharField(allow_blank=True)
    patient = serializers.UUIDField(source="patient_id", allow_null=True, help_text="Who has the row's ID.")


class PreviewedRowSerializer(ImportedRowSerializer):
    """What would become of a row."""

    details = serializers.DictField(
        source="row.details", child=serializers.CharField(), help_text="Its cells, as they were understood."
    )


class PatientImportReportSerializer(serializers.Serializer[object]):
    """How many rows had each outcome, and the answer for each."""

    new = serializers.IntegerField()
    exists = serializers.IntegerField()
    refused = serializers.IntegerField()
    headings = sentences("Of the columns that were read. Any others are ignored.")
    warnings = sentences("About the file as a whole.")
    rows = ImportedRowSerializer(many=True)


class PatientImportPreviewSerializer(PatientImportReportSerializer):
    """What an import of this file would answer now."""

    rows = PreviewedRowSerializer(many=True)


class PatientFileView(ClinicView):
    serializer_class = PatientImportSerializer
    parser_classes = [MultiPartParser]
    max_body_bytes = 16 * 2**20

    def report(self, request: Request, *, preview: bool) -> dict[str, Any]:
        form = validated(PatientImportSerializer, request.data)
        order = DateOrder(form["date_order"]) if "date_order" in form else None
        listed = read_patient_list(Path(form["file"].temporary_file_path()), date_order=order)
        answer = preview_patients if preview else import_patients
        answers = answer(clinic_id=self.clinic_id, rows=listed.rows, timezone=form["timezone"])
        return {**vars(listed), **tally(answers), "rows": answers}


class PatientImport(PatientFileView):
    @extend_schema(responses=PatientImportReportSerializer)
    def post(self, request: Request) -> Response:
        """Adds the patients whose ID is new. A bad row is refused, and the others are still added."""
        return Response(PatientImportReportSerializer(self.report(request, preview=False)).data)


class PatientImportPreview(PatientFileView):
    scope_to_write = Scope.READ

    @extend_schema(responses=PatientImportPreviewSerializer)
    def post(self, request: Request) -> Response:
        """Answers for each row, and adds nobody."""
        return Response(PatientImportPreviewSerializer(self.report(request, preview=True)).data)
