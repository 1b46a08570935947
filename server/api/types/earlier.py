"""Results as they were shown before."""

from typing import Any

from rest_framework import serializers

from algorithms.assessment.night import AwakeReference, Source
from server.api.types.figures import Summary
from server.api.types.inputs import DIGEST
from server.api.types.nights import night_stages, night_tracking
from server.api.types.periods import PooledNights
from server.clinical.results.models import EarlierResult
from server.web.shapes import Shape, one_of, sentences


class EarlierVersion(Shape):
    patient = serializers.UUIDField()
    version = serializers.IntegerField()
    algorithm_version = serializers.CharField()
    evidence = serializers.CharField(allow_null=True, help_text=DIGEST)
    shown_from = serializers.DateTimeField()
    shown_until = serializers.DateTimeField()
    cause = one_of(EarlierResult.Cause.values, "Why it ceased to be shown.")

    def to_representation(self, instance: EarlierResult) -> dict[str, Any]:
        columns = ("version", "algorithm_version", "shown_from", "cause")
        return self.completed(
            {
                **instance.result,
                **{name: getattr(instance, name) for name in columns},
                "patient": instance.patient_id,
                "evidence": instance.evidence or None,
                "shown_until": instance.created_at,
            }
        )


class EarlierNight(EarlierVersion, Summary):
    """A night as it was shown until it was replaced or deleted."""

    date = serializers.DateField()
    source = one_of(Source, "`wearable` pressures are estimated from timing.")  # type: ignore[assignment]
    usable = serializers.BooleanField()
    reasons = sentences("Why it is not usable.")
    awake_reference = one_of(AwakeReference, "What `awake` rests on.", allow_null=True)
    tracking = night_tracking()
    start = serializers.DateTimeField(allow_null=True)
    end = serializers.DateTimeField(allow_null=True)
    asleep_at = serializers.DateTimeField(allow_null=True)
    awake_at = serializers.DateTimeField(allow_null=True)
    stages = night_stages()


class EarlierAssessment(EarlierVersion, PooledNights):
    """A patient's status over the default period, as it was shown until it was replaced."""

    error = serializers.CharField(allow_null=True, help_text="Why the newest evidence was missing from it.")

    def get_fields(self) -> dict[str, Any]:
        return {"from": serializers.DateField(allow_null=True)} | super().get_fields()
