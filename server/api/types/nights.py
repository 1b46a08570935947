from typing import Any

from rest_framework import serializers

from algorithms.assessment.night import AwakeReference, Source
from algorithms.calibration.pooling import Tracking
from algorithms.windows import Stage
from server.api.types.figures import PressurePair, Summary
from server.api.types.inputs import Inputs
from server.clinical.results.models import Night, NightExclusion
from server.web.shapes import one_of, sentences


def night_tracking() -> serializers.ChoiceField:
    meaning = "Whether the sensor's timing follows this patient's pressure. Null where none was calibrated."
    return one_of(Tracking, meaning, allow_null=True)


class ExclusionSerializer(serializers.ModelSerializer[NightExclusion]):
    """Why a night is left out of every result."""

    excluded_at = serializers.DateTimeField(source="created_at", read_only=True)

    class Meta:
        model = NightExclusion
        fields = ["reason", "excluded_by", "excluded_at"]
        read_only_fields = ["excluded_by"]


class StagePressure(PressurePair):
    """One stage of a sleep laboratory's scoring. Its pressures need a usable night and 5 timed minutes."""

    stage = one_of(Stage, "`N` is non-REM sleep that was not divided further.")
    minutes = serializers.FloatField(help_text="As scored, within the recording.")
    timed_minutes = serializers.FloatField(help_text="Those on which the pressures rest.")


def night_stages() -> StagePressure:
    return StagePressure(many=True, allow_null=True, help_text="Null without a laboratory's scoring.")


class NightSerializer(Summary):
    """One night, from a wearable, an ambulatory study or a night cuff. An unusable one has no pressures."""

    id = serializers.UUIDField()
    patient = serializers.UUIDField()
    date = serializers.DateField(help_text="The local date of the evening on which it began.")
    source = one_of(Source, "`wearable` pressures are estimated from timing.")  # type: ignore[assignment]
    usable = serializers.BooleanField()
    reasons = sentences("Why it is not usable.")
    exclusion = ExclusionSerializer(allow_null=True)
    awake_reference = one_of(AwakeReference, "What `awake` rests on.", allow_null=True)
    tracking = night_tracking()
    start = serializers.DateTimeField(allow_null=True, help_text="Of the wear, or a cuff's first reading.")
    end = serializers.DateTimeField(allow_null=True, help_text="Of the wear, or a cuff's last reading.")
    asleep_at = serializers.DateTimeField(allow_null=True, help_text="Null where it was not observed.")
    awake_at = serializers.DateTimeField(allow_null=True, help_text="Null where it was not observed.")
    stages = night_stages()
    algorithm_version = serializers.CharField()
    inputs = Inputs()
    version = serializers.IntegerField(help_text="Rises when a recalculation changes it.")
    updated_at = serializers.DateTimeField(help_text="When this version was made.")

    def to_representation(self, instance: Night) -> dict[str, Any]:
        """The context holds the `exclusions` by the night's id."""
        exclusion = self.context["exclusions"].get(instance.id)
        columns = ("id", "date", "source", "usable", "algorithm_version", "inputs", "version", "updated_at")
        return self.completed(
            {
                **instance.result,
                **{name: getattr(instance, name) for name in columns},
                "patient": instance.patient_id,
                "exclusion": ExclusionSerializer(exclusion).data if exclusion else None,
            }
        )
