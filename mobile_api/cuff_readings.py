from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.errors import InputError
from algorithms.readings import CuffReading, check_possible
from mobile_api.views import DeviceView
from server.api.fields import InstantField, validated
from server.api.problems import Problem, describe
from server.cuff.services import add_readings

MAX_BATCH = 5000


class HomeReadingSerializer(serializers.Serializer[None]):
    time = InstantField()
    systolic = serializers.FloatField()
    diastolic = serializers.FloatField()
    pulse = serializers.FloatField(allow_null=True, default=None)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        try:
            check_possible(attrs["systolic"], attrs["diastolic"], attrs["pulse"])
        except InputError as error:
            raise serializers.ValidationError(str(error)) from error
        return attrs


class BatchSerializer(serializers.Serializer[None]):
    # Rows are checked one at a time, so that a bad one loses nothing else.
    readings = serializers.ListField(max_length=MAX_BATCH)


class RowOutcomeSerializer(serializers.Serializer[object]):
    status = serializers.ChoiceField(["added", "duplicate", "rejected"])
    error = serializers.CharField(allow_null=True)


BatchOutcome = inline_serializer("BatchOutcome", {"results": RowOutcomeSerializer(many=True)})


class CuffReadingBatch(DeviceView):
    @extend_schema(
        request=inline_serializer("Batch", {"readings": HomeReadingSerializer(many=True)}),
        responses={200: BatchOutcome, 201: BatchOutcome},
    )
    def post(self, request: Request) -> Response:
        """Answers row by row, in the order sent: 201 if any was new, and 400 if all were rejected."""
        rows = validated(BatchSerializer, request.data)["readings"]
        sound: dict[int, CuffReading] = {}
        outcomes: dict[int, dict[str, str | None]] = {}
        for index, row in enumerate(rows):
            try:
                sound[index] = CuffReading(**validated(HomeReadingSerializer, row))
            except serializers.ValidationError as error:
                outcomes[index] = {"status": "rejected", "error": describe(error)}
        added = add_readings(patient=self.device.patient, new=list(sound.values()))
        for index, is_new in zip(sound, added, strict=True):
            outcomes[index] = {"status": "added" if is_new else "duplicate", "error": None}
        results = [outcomes[index] for index in range(len(rows))]
        if rows and not sound:
            raise Problem(400, f"No reading could be used. The first: {results[0]['error']}", results=results)
        return Response({"results": results}, status=201 if any(added) else 200)
