"""What nights, periods and comparisons have in common."""

from typing import Any

from rest_framework import serializers

from algorithms.assessment.rules import CLASSES, Dipping, Flag
from server.web.shapes import Shape, number_or_null, one_of, sentences


class Estimate(Shape):
    """A value with its 90% interval."""

    value = serializers.FloatField()
    low = serializers.FloatField()
    high = serializers.FloatField()


def estimate(help_text: str) -> Estimate:
    return Estimate(allow_null=True, help_text=help_text)


def probability(help_text: str) -> serializers.FloatField:
    return serializers.FloatField(min_value=0, max_value=1, allow_null=True, help_text=help_text)


class PressurePair(Shape):
    """Systolic and diastolic pressure, or a change in them."""

    systolic = estimate("In mmHg.")
    diastolic = estimate("In mmHg.")


class Pressures(PressurePair):
    """Systolic, diastolic and mean pressure."""

    mean = estimate("Diastolic plus a third of the pulse pressure, in mmHg.")


class FigureChanges(Shape):
    """A change in the patient's usual figures."""

    awake = PressurePair()
    asleep = PressurePair()
    dip_percent = estimate("In percentage points.")


class ClassProbabilities(Shape):
    """The probability of each dipping class."""

    def get_fields(self) -> dict[str, Any]:
        return {name.value: probability("Null without pressures.") for name in CLASSES}


class DippingFinding(Shape):
    """How systolic pressure changes in sleep."""

    status = one_of(Dipping, "`undetermined` is no all-clear.")
    probabilities = ClassProbabilities()


class FlagFinding(Shape):
    """Whether a guideline's threshold is reached."""

    status = one_of(Flag, "`undetermined` is no all-clear.")
    probability = probability("Of `yes`. Null without pressures.")


class Summary(Shape):
    awake = Pressures()
    asleep = Pressures()
    dip_percent = estimate("The systolic fall in sleep, as a share of the awake pressure.")
    dipping = DippingFinding()
    nocturnal_hypertension = FlagFinding()
    isolated_nocturnal_hypertension = FlagFinding(
        allow_null=True,
        help_text="High in sleep, but not by day. Null only in a result older than this field.",
    )
    notes = sentences("What weakens the result.")
    trough = estimate("The lowest systolic level in sleep, in mmHg.")
    morning_surge = estimate("The systolic mean of the 2 h after waking, less the trough, in mmHg.")
    morning_surge_basis = serializers.CharField(
        allow_null=True, help_text="How much of the morning was observed, in words."
    )
    sd = estimate("The standard deviation of systolic pressure in sleep, in mmHg.")
    arv = estimate("The mean absolute successive difference of systolic pressure in sleep, in mmHg.")
    above_threshold_percent = estimate("The share of sleep at or above the night threshold.")
    heart_rate_dip_percent = number_or_null("The fall from waking rest to sleep.")
    timing_change_percent = number_or_null("The timing's rise from waking rest to sleep.")
