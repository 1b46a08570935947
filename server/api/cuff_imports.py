from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.errors import InputError
from algorithms.readers.timestamps import DateOrder
from server.api.cuff_readings import message_field
from server.clinical.alerts.extremes import message_for
from server.records.cuff import services
from server.records.cuff.models import CuffReading
from server.web.fields import TimezoneField, validated
from server.web.views import ClinicView, ScopedView


class CuffImportSerializer(serializers.Serializer[None]):
    file = serializers.FileField(max_length=255)
    kind = serializers.ChoiceField(CuffReading.Kind.choices, default=CuffReading.Kind.HOME)
    timezone = TimezoneField(required=False, help_text="For times with no offset. Default: the patient's.")
    date_order = serializers.ChoiceField(
        [order.value for order in DateOrder], required=False, help_text="Settles dates such as 03/04/2026."
    )


class SkippedRowSerializer(serializers.Serializer[object]):
    """A row that could not be used."""

    line = serializers.IntegerField()
    reason = serializers.CharField()


class ImportReportSerializer(serializers.Serializer[object]):
    """What became of a cuff file's rows."""

    added = serializers.IntegerField()
    duplicates = serializers.IntegerField()
    skipped = SkippedRowSerializer(many=True)
    warnings = serializers.ListField(child=serializers.CharField())
    message = message_field()


class CuffFileImport(ScopedView):
    """The subclass supplies `patient`."""

    serializer_class = CuffImportSerializer
    parser_classes = [MultiPartParser]
    max_body_bytes = 4 * 2**30  # Apple Health's export is often over 1 GB
    kinds: tuple[CuffReading.Kind, ...]

    @extend_schema(responses={200: ImportReportSerializer, 201: ImportReportSerializer})
    def post(self, request: Request, **route: Any) -> Response:
        """Imports a cuff file. Answers 200 if it held nothing new."""
        patient = self.patient  # type: ignore[attr-defined]
        form = validated(CuffImportSerializer, request.data)
        if form["kind"] not in self.kinds:
            raise InputError(f"Only the clinic can import {form['kind']} readings.")
        report = services.import_cuff_file(
            patient=patient,
            path=Path(form["file"].temporary_file_path()),
            filename=form["file"].name,
            kind=form["kind"],
            timezone=ZoneInfo(form.get("timezone", patient.timezone)),
            date_order=DateOrder(form["date_order"]) if "date_order" in form else None,
        )
        in_study = form["kind"] == CuffReading.Kind.AMBULATORY
        shown = {**vars(report), "message": message_for(patient, report.accepted, in_study=in_study)}
        return Response(ImportReportSerializer(shown).data, status=201 if report.added else 200)


class CuffImport(CuffFileImport, ClinicView):
    kinds = tuple(CuffReading.Kind)
