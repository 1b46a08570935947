"""What nights, periods and comparisons have in common."""

from typing import Any

from rest_framework import serializers

from algorithms.assessment.measured import Level
from algorithms.assessment.metrics import FURTHER_METRICS
from algorithms.assessment.rules import CLASSES, Dipping, Flag
from server.web.shapes import Shape, number_or_null, one_of, sentences

NO_PROBABILITY = "Null without pressures, and under poor tracking."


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
        return {name.value: probability(NO_PROBABILITY) for name in CLASSES}


class DippingFinding(Shape):
    """How systolic pressure changes in sleep."""

    status = one_of(Dipping, "`undetermined` is no all-clear.")
    probabilities = ClassProbabilities()


class FlagFinding(Shape):
    """Whether a guideline's threshold is reached."""

    status = one_of(Flag, "`undetermined` is no all-clear.")
    probability = probability(f"Of `yes`. {NO_PROBABILITY}")


class CuffMean(Shape):
    """The mean of cuff readings, classed by the guideline's daytime limit."""

    status = one_of(Level, "`undetermined` is no all-clear.")
    systolic = number_or_null("In mmHg. Null without readings.")
    diastolic = number_or_null("In mmHg. Null without readings.")
    readings = serializers.IntegerField()
    first_at = serializers.DateTimeField(allow_null=True)
    last_at = serializers.DateTimeField(allow_null=True)


def _metric_fields(within: str = "") -> dict[str, object]:
    return {
        name: (estimate if spec.has_interval else number_or_null)(f"{spec.definition} In {spec.unit}.")
        for spec in FURTHER_METRICS
        for parent, _, name in [spec.key.rpartition(".")]
        if parent == within
    }


class Oximetry(Shape):
    """Oxygen in sleep, also on an unusable night. Each figure is null without 30 minutes of SpO2."""

    vars().update(_metric_fields("oximetry"))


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
    ambulatory_day = CuffMean(
        allow_null=True, help_text="Of an ambulatory study's awake readings: the newest, in a period."
    )
    night_cuff_readings = serializers.IntegerField(
        allow_null=True, help_text="Those that a home cuff took in sleep, and that count. Null without any."
    )
    notes = sentences("What weakens the result.")
    morning_surge_basis = serializers.CharField(
        allow_null=True, help_text="How much of the morning was observed, in words."
    )
    oximetry = Oximetry()
    vars().update(_metric_fields())
