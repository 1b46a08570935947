"""The Upload-Metadata header: pairs of a key and a base64 value, with commas between them."""

import base64
import json
import math
from typing import Any

from rest_framework import serializers

from algorithms.kinds import Purpose
from server.core.errors import Problem
from server.web.fields import InstantField, TimezoneField, validated

MAX_CLOCK_ERROR_S = 200 * 365 * 86_400  # covers a clock that was reset to 1900


class ChannelsField(serializers.DictField):
    """A JSON object from role to label, as text."""

    child = serializers.CharField(max_length=100)

    def to_internal_value(self, data: Any) -> Any:
        try:
            channels = json.loads(data)
        except (ValueError, RecursionError):
            channels = None
        if not isinstance(channels, dict) or not all(role.isprintable() for role in channels):
            raise serializers.ValidationError('Give a JSON object such as {"PPG 1": "left_thigh"}.')
        return super().to_internal_value(channels)


class MetadataSerializer(serializers.Serializer[None]):
    filename = serializers.CharField(max_length=255)
    sha256 = serializers.RegexField(
        r"^[0-9a-fA-F]{64}$", required=False, error_messages={"invalid": "Give 64 hexadecimal digits."}
    )
    start = InstantField(required=False, offset_required=False)
    clock_error = serializers.FloatField(required=False)
    timezone = TimezoneField(required=False)
    purpose = serializers.ChoiceField([purpose.value for purpose in Purpose], required=False)
    channels = ChannelsField(required=False)

    def validate_clock_error(self, seconds: float) -> float:
        if math.isnan(seconds) or abs(seconds) > MAX_CLOCK_ERROR_S:
            raise serializers.ValidationError(f"Give at most {MAX_CLOCK_ERROR_S} seconds, ahead or behind.")
        return seconds


def parse_metadata(header: str) -> dict[str, Any]:
    """Keys that Nightpulse does not know are ignored, since stock clients add their own."""
    known = MetadataSerializer().fields
    values = {}
    if not (header.isascii() and header.isprintable()):
        raise Problem(400, "Upload-Metadata must be printable ASCII.")
    for pair in header.split(","):
        key, _, encoded = pair.strip().partition(" ")
        if key in values:
            raise Problem(400, f"Upload-Metadata names {key} twice.")
        if key in known and encoded:
            try:
                values[key] = base64.b64decode(encoded, validate=True).decode()
            except ValueError as error:
                raise Problem(400, f"Upload-Metadata's {key} is not UTF-8 text in base64.") from error
    return validated(MetadataSerializer, values)
