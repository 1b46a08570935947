"""Assessments of a period, and comparisons of two."""

from typing import Any

from rest_framework import serializers

from algorithms.assessment.night import Source
from algorithms.assessment.rules import CLASSES, Dipping, Flag
from algorithms.assessment.signs import Sign
from algorithms.calibration.pooling import Tracking
from algorithms.change_points import Basis
from algorithms.guidelines import GUIDELINES
from algorithms.kinds import DeviceKind
from server.api.types.figures import CuffMean, FigureChanges, Pressures, Summary, estimate
from server.api.types.inputs import AppliedTargets, AssessmentInputs, ComparisonInputs
from server.clinical.alerts.models import Alert
from server.clinical.results.selectors import todays
from server.web.shapes import Shape, one_of, sentences

INSTRUMENTS = (*DeviceKind, Source.AMBULATORY, Source.NIGHT_CUFF)


class NightsByClass(Shape):
    """Usable nights in each class, by their best estimate of the dip."""

    def get_fields(self) -> dict[str, Any]:
        return {name.value: serializers.IntegerField() for name in CLASSES}


class NightsByStatus(Shape):
    """Usable nights with each dipping status."""

    def get_fields(self) -> dict[str, Any]:
        return {name.value: serializers.IntegerField() for name in Dipping}


class NightsBySource(Shape):
    """The nights that count, one for each date, by what measured them."""

    def get_fields(self) -> dict[str, Any]:
        return {name.value: serializers.IntegerField() for name in Source}


class Trend(Shape):
    """The weekly change over a period."""

    instrument = one_of(INSTRUMENTS, "The one with the most nights, to which it is fitted.")
    nights_used = serializers.IntegerField()
    per_week = FigureChanges()


class ChangePoint(Shape):
    """The latest change in the patient. The figures count from it on."""

    date = serializers.DateField(help_text="The first night that counts, after any settling days.")
    basis = one_of(Basis, "Whether it was recorded, or found in the nights.")
    settling_days = serializers.IntegerField()


class LastKnown(Shape):
    """The status when there were last enough nights for one."""

    date = serializers.DateField(help_text="Of its newest night.")
    nights_used = serializers.IntegerField()
    dipping = one_of(Dipping, "As it was then.")
    nocturnal_hypertension = one_of(Flag, "As it was then.")
    asleep = Pressures()
    dip_percent = estimate("The systolic fall in sleep.")


class UnusableNights(Shape):
    """Most of the newest nights could not be used."""

    count = serializers.IntegerField()
    among = serializers.IntegerField()
    cause = serializers.CharField(help_text="The commonest, in words.")


class SignSeen(Shape):
    """What may keep pressure high, and suggests a test. It is no diagnosis."""

    sign = one_of(Sign, "`low-oxygen` suggests a sleep study, and `irregular-rhythm` an ECG.")
    nights = serializers.IntegerField(help_text="Those that showed it, usable or not.")
    among = serializers.IntegerField(help_text="Those on which it could be measured.")


class PooledNights(Summary):
    """The means over a period's usable nights, and the status that they support."""

    nights_used = serializers.IntegerField(help_text="The number of dates with a usable night.")
    tracking = one_of(Tracking, "Whether the sensor's timing follows this patient's pressure.")
    advice = sentences("The next useful steps.")
    guideline = one_of(GUIDELINES, "Whose thresholds were applied.")
    targets = AppliedTargets(allow_null=True)
    recalibration_due = serializers.BooleanField(
        allow_null=True, help_text="Null only in a result older than this field."
    )
    recalibration_date = serializers.DateField(allow_null=True, help_text="Null without a calibration.")
    nights_by_class = NightsByClass(allow_null=True)
    nights_by_status = NightsByStatus(allow_null=True)
    nights_by_source = NightsBySource(allow_null=True)
    trend = Trend(allow_null=True, help_text="Null below 3 nights.")
    change = ChangePoint(allow_null=True, help_text="Null without one, and with `from` or `to`.")
    last_night = serializers.DateField(allow_null=True, help_text="The newest that counts.")
    last_known = LastKnown(
        allow_null=True, help_text="Given after a change or a pause, while a status is open."
    )
    home = CuffMean(allow_null=True, help_text="Null in a comparison, and in a result older than this field.")
    unusable_nights = UnusableNights(allow_null=True)
    signs = serializers.ListField(
        child=SignSeen(), allow_null=True, help_text="Null only in a result older than this field."
    )


class Dates(Shape):
    """Local dates, both included."""

    def get_fields(self) -> dict[str, Any]:
        ends = {name: serializers.DateField(allow_null=True) for name in ("from", "to")}
        return ends | super().get_fields()


class CurrentAssessment(PooledNights, Dates):
    """A patient's status over the default period. Their own assessment route adds its `inputs`."""

    patient = serializers.UUIDField()
    stale = serializers.BooleanField(help_text="Older than the clinic allows, and so no all-clear.")
    open_alerts = serializers.ListField(
        child=one_of(Alert.Kind, "An alert's kind."), help_text="The most pressing first."
    )
    pending = serializers.BooleanField(help_text="Newer input is being worked on.")
    error = serializers.CharField(allow_null=True, help_text="Why the newest evidence is missing from it.")
    algorithm_version = serializers.CharField()
    version = serializers.IntegerField(allow_null=True, help_text="Rises when the current one changes.")
    updated_at = serializers.DateTimeField(allow_null=True, help_text="Null until it is first assessed.")

    def to_representation(self, instance: Any) -> dict[str, Any]:
        """Takes a row of `current_assessments`."""
        columns = ("pending", "algorithm_version", "version", "updated_at")
        return self.completed(
            {
                **todays(instance),
                **{name: getattr(instance, name) for name in columns},
                "patient": instance.patient_id,
                "from": instance.pooled_from,
                "to": instance.last_date,
                "error": instance.error or None,
            }
        )


class Assessment(CurrentAssessment):
    """A patient's dipping status and nocturnal hypertension flag over a period."""

    inputs = AssessmentInputs()


class NightsCompared(Shape):
    """How many of the instrument's nights lie in each period."""

    before = serializers.IntegerField()
    after = serializers.IntegerField()


class ComparedPeriods(Shape):
    """The dates on each side of a change."""

    before = Dates()
    after = Dates()


class Comparison(Shape):
    """The nights after a change against those before it. A difference does not show its cause."""

    comparable = serializers.BooleanField()
    reasons = sentences("Why there is no difference to report.")
    notes = sentences("What weakens the difference.")
    instrument = one_of(INSTRUMENTS, "The one that both periods share.", allow_null=True)
    nights_compared = NightsCompared()
    difference = FigureChanges(help_text="After less before.")
    before = PooledNights()
    after = PooledNights()
    periods = ComparedPeriods()
    algorithm_version = serializers.CharField()
    inputs = ComparisonInputs()
