from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from rest_framework import serializers

from server.api.fields import InstantField, TimezoneField
from server.api.shapes import Whole
from server.clocks import check_believable
from server.cuff.models import CuffReading, CuffReadingVersion

VALUES = ("time", "timezone", "systolic", "diastolic", "pulse", "withdrawn")


class HomeReadingSerializer(serializers.Serializer[None]):
    time = InstantField()
    timezone = TimezoneField(required=False, allow_null=True, help_text="Where it was taken.")
    systolic = serializers.FloatField()
    diastolic = serializers.FloatField()
    pulse = serializers.FloatField(allow_null=True, required=False)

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
        fields = ["id", "patient", *VALUES, "kind", "study", "asleep", "version", "updated_at"]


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
