from datetime import datetime
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms import readings
from algorithms.kinds import Purpose
from server.clinical.alerts.extremes import message_for
from server.core.clocks import check_believable
from server.core.patients.models import Patient
from server.records.cuff import corrections, selectors
from server.records.cuff.models import CuffReading, CuffReadingVersion
from server.records.cuff.services import add_readings
from server.web.batches import ROW_FAULTS, Outcome, OutcomeSerializer, answer, rows_of
from server.web.fields import InstantField, TimezoneField, validated
from server.web.periods import PeriodFilter, open_period, patient_period
from server.web.queries import OfPatientFilter, UpdatedFilter, matching, read_filters
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView, ScopedView

VALUES = ("time", "timezone", "systolic", "diastolic", "pulse", "irregular_heartbeat", "asleep", "withdrawn")
MAX_BATCH = 5000  # three years of evenings and mornings


def message_field() -> serializers.CharField:
    return serializers.CharField(
        allow_null=True, help_text="Show it to the patient: a reading of the last week is extreme."
    )


class HomeReadingSerializer(serializers.Serializer[None]):
    time = InstantField()
    timezone = TimezoneField(required=False, allow_null=True, help_text="Where it was taken.")
    systolic = serializers.FloatField()
    diastolic = serializers.FloatField()
    pulse = serializers.FloatField(allow_null=True, required=False)
    irregular_heartbeat = serializers.BooleanField(
        allow_null=True, required=False, help_text="Whether the cuff flagged one."
    )
    asleep = serializers.BooleanField(
        allow_null=True,
        required=False,
        help_text="Whether the cuff took it in sleep. Without it, the diary or the sensor decides.",
    )
    purpose = one_of(
        Purpose,
        "With `calibration`, a high pressure or a fast pulse opens no urgent alert.",
        required=False,
        allow_null=True,
    )

    def validate_pulse(self, pulse: float | None) -> float | None:
        return pulse or None  # cuffs write 0 for a pulse that they did not catch

    def validate_time(self, time: datetime) -> datetime:
        check_believable(time)
        return time

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if zone := attrs.pop("timezone", None):
            if "time" not in attrs:
                raise serializers.ValidationError("Give the time together with its timezone.")
            attrs["time"] = attrs["time"].astimezone(ZoneInfo(zone))
        return attrs


class ReasonSerializer(serializers.Serializer[None]):
    reason = serializers.CharField(max_length=500, required=False, allow_blank=True)


class CorrectionSerializer(HomeReadingSerializer, ReasonSerializer):
    purpose = None  # type: ignore[assignment]
    withdrawn = serializers.BooleanField(required=False, help_text="False restores a withdrawn reading.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if not attrs.keys() - {"reason"}:
            raise serializers.ValidationError("Give at least one value to correct.")
        return super().validate(attrs)


class CuffReadingSerializer(Whole, serializers.ModelSerializer[CuffReading]):
    """A measurement by a cuff, in mmHg."""

    time = InstantField(source="local_time")

    class Meta:
        model = CuffReading
        fields = ["id", "patient", *VALUES, "kind", "study", "calibration", "version", "updated_at"]


class VersionSerializer(Whole, serializers.ModelSerializer[CuffReadingVersion]):
    """What a cuff reading was before a change."""

    time = InstantField(source="local_time")
    changed_at = serializers.DateTimeField(source="created_at")

    class Meta:
        model = CuffReadingVersion
        fields = [*VALUES, "version", "changed_at", "changed_by", "reason"]


class CuffReadingWithHistorySerializer(CuffReadingSerializer):
    """A measurement by a cuff, in mmHg, with its earlier versions."""

    history = VersionSerializer(many=True, help_text="What it was before each change, oldest first.")

    class Meta(CuffReadingSerializer.Meta):
        fields = [*CuffReadingSerializer.Meta.fields, "history"]


class ReadingOutcomesSerializer(serializers.Serializer[object]):
    """What became of a batch of readings."""

    results = OutcomeSerializer(many=True)
    message = message_field()


takes_batch = extend_schema(
    request=inline_serializer("Batch", {"readings": HomeReadingSerializer(many=True)}),
    responses=dict.fromkeys((200, 201), ReadingOutcomesSerializer),
)


def add_batch(patient: Patient, body: Any) -> Response:
    rows = rows_of(body, "readings", most=MAX_BATCH)
    sound, outcomes = {}, {}
    for index, row in enumerate(rows):
        try:
            sound[index] = home_reading(validated(HomeReadingSerializer, row))
        except ROW_FAULTS as fault:
            outcomes[index] = Outcome.rejected(fault)
    added = add_readings(patient=patient, new=list(sound.values()))
    for index, is_new in zip(sound, added, strict=True):
        outcomes[index] = Outcome("added" if is_new else "duplicate")
    in_order = [outcomes[index] for index in range(len(rows))]
    return answer(in_order, message=message_for(patient, sound.values()))


def home_reading(given: dict[str, Any]) -> readings.CuffReading:
    calibration = given.pop("purpose", None) == Purpose.CALIBRATION
    reading = readings.CuffReading(**given, calibration=calibration)
    readings.check_possible(reading.systolic, reading.diastolic, reading.pulse)
    return reading


class CuffReadingFilter(PeriodFilter, UpdatedFilter):
    kind = serializers.ChoiceField(CuffReading.Kind.choices, required=False)
    withdrawn = serializers.BooleanField(default=False, help_text="List the withdrawn readings instead.")


class ClinicCuffReadingFilter(CuffReadingFilter, OfPatientFilter):
    pass


class CuffReadingList(ClinicView):
    serializer_class = CuffReadingSerializer
    ordering = ("time", "id")

    @extend_schema(parameters=[CuffReadingFilter], responses=CuffReadingSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """A patient's readings, oldest first. By default, from 14 days before the newest night."""
        patient, asked = self.patient, read_filters(request, CuffReadingFilter)
        rows = selectors.cuff_readings(
            patient,
            kind=asked.get("kind"),
            period=patient_period(patient, asked),
            withdrawn=asked["withdrawn"],
        )
        return self.page(rows.filter(matching(asked)))

    @takes_batch
    def post(self, request: Request, patient_id: UUID) -> Response:
        """Adds home readings as a phone does, and answers row by row."""
        return add_batch(self.patient, request.data)


class ClinicCuffReadingList(ClinicView):
    serializer_class = CuffReadingSerializer
    ordering = ("time", "id")

    @extend_schema(parameters=[ClinicCuffReadingFilter], responses=CuffReadingSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Every patient's readings, oldest first."""
        asked = read_filters(request, ClinicCuffReadingFilter)
        rows = selectors.clinic_readings(open_period(asked))
        return self.page(rows.filter(matching(asked, "patient", "kind", "withdrawn")))


class CuffReadingChange(ScopedView):
    """One reading with its history. The subclass's scope decides whose readings can be reached."""

    serializer_class = CuffReadingWithHistorySerializer
    changed_by: CuffReadingVersion.Author
    kinds: tuple[CuffReading.Kind, ...]

    def get(self, request: Request, reading_id: UUID) -> Response:
        return Response(CuffReadingWithHistorySerializer(self._reading(reading_id)).data)

    @extend_schema(request=CorrectionSerializer)
    def patch(self, request: Request, reading_id: UUID) -> Response:
        """Corrects the values that are given."""
        reading = self._reading(reading_id)
        changes = validated(CorrectionSerializer, request.data, partial=True)
        corrections.correct_reading(reading=reading, changed_by=self.changed_by, **changes)
        return self.get(request, reading_id)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, reading_id: UUID) -> Response:
        """Withdraws it from all results, and keeps it on record. The body may give a `reason`."""
        reading = self._reading(reading_id)
        reason = validated(ReasonSerializer, request.data)
        corrections.correct_reading(reading=reading, changed_by=self.changed_by, withdrawn=True, **reason)
        return Response(status=204)

    def _reading(self, reading_id: UUID) -> CuffReading:
        return get_object_or_404(CuffReading, id=reading_id, kind__in=self.kinds)


class CuffReadingDetail(CuffReadingChange, ClinicView):
    changed_by = CuffReadingVersion.Author.CLINIC
    kinds = tuple(CuffReading.Kind)
