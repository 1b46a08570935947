"""What a result was calculated from."""

from typing import Any

from rest_framework import serializers

from algorithms.guidelines import GUIDELINES, TARGETS
from server.web.shapes import Shape, one_of

DIGEST = "A digest of all the evidence behind the patient's calibration."


class AppliedTargets(Shape):
    """The patient's own thresholds by which a result was judged. Null stands for the guideline's."""

    def get_fields(self) -> dict[str, Any]:
        return {name: serializers.IntegerField(allow_null=True) for name in TARGETS}


class RecordingInput(Shape):
    """A recording that went into a result."""

    id = serializers.UUIDField()
    sha256 = serializers.CharField()
    algorithm_version = serializers.CharField(help_text="Of its extraction.")


class Inputs(Shape):
    """What a night, or a recording's pressures, were calculated from."""

    recordings = RecordingInput(many=True)
    ambulatory_studies = serializers.ListField(child=serializers.UUIDField())
    guideline = one_of(GUIDELINES, "Whose thresholds were applied.")
    targets = AppliedTargets(allow_null=True)
    evidence = serializers.CharField(help_text=DIGEST)


class AssessmentInputs(Shape):
    """The nights that are pooled, and the evidence behind them, which is null until it is first assessed."""

    nights = serializers.ListField(child=serializers.UUIDField())
    recordings = RecordingInput(many=True, allow_null=True)
    hypnograms = serializers.ListField(child=serializers.UUIDField(), allow_null=True)
    cuff_readings = serializers.ListField(child=serializers.UUIDField(), allow_null=True)
    corrected_readings = serializers.DictField(
        child=serializers.IntegerField(), allow_null=True, help_text="The version of each, by its id."
    )
    ambulatory_studies = serializers.ListField(child=serializers.UUIDField(), allow_null=True)
    diary = serializers.ListField(
        child=serializers.ListField(child=serializers.DateTimeField(), min_length=2, max_length=2),
        allow_null=True,
        help_text="Pairs of falling asleep and waking.",
    )
    excluded_nights = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField(), min_length=2, max_length=2),
        allow_null=True,
        help_text="Pairs of a date and a source.",
    )
    medication_changes = serializers.ListField(
        child=serializers.CharField(),
        allow_null=True,
        help_text="Each as its date, a plus and its settling days.",
    )
    guideline = one_of(GUIDELINES, "Whose thresholds were applied.", allow_null=True)
    targets = AppliedTargets(allow_null=True)
    evidence = serializers.CharField(allow_null=True, help_text=DIGEST)


class ComparisonInputs(Shape):
    """What a comparison was calculated from."""

    evidence = serializers.CharField(allow_null=True, help_text=DIGEST)
