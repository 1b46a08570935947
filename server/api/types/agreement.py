"""Paired nights, and what they add up to."""

from typing import Any

from rest_framework import serializers

from algorithms.assessment.night import AwakeReference, Source
from algorithms.assessment.rules import Dipping, Flag
from algorithms.calibration.pooling import Tracking
from algorithms.kinds import DeviceKind
from algorithms.validation.clinic_agreement import LEAST_NIGHTS, LEAST_PATIENTS, Standing
from server.api.types.figures import Estimate
from server.clinical.agreement.models import PairedNight
from server.web.shapes import Shape, one_of, sentences

CUFF_SOURCES = [source for source in Source if source != Source.WEARABLE]


class PairedClasses(Shape):
    """A night's two findings."""

    dipping = one_of(Dipping, "How systolic pressure changed in sleep.")
    nocturnal_hypertension = one_of(Flag, "By the clinic's guideline.")


class PairedFigures(PairedClasses):
    """Asleep means and the dip. They are classed on their values, so never as `undetermined`."""

    systolic = Estimate(help_text="In mmHg.")
    diastolic = Estimate(help_text="In mmHg.")
    dip_percent = Estimate(help_text="From `awake`.")


class PairedAwake(Shape):
    """The readings from which all three dips are taken. A study's own night uses its whole daytime."""

    reference = one_of(AwakeReference, "Those of the evening and morning, or else the study's near the wear.")
    readings = serializers.IntegerField()
    systolic = serializers.FloatField(help_text="Their mean, in mmHg.")
    diastolic = serializers.FloatField(help_text="Their mean, in mmHg.")


class PairedScores(Shape):
    """Three accounts of one night."""

    awake = PairedAwake()
    cuff = PairedFigures(help_text="Measured. The intervals are its sampling error.")
    sensor = PairedFigures(help_text="Estimated without any of the patient's asleep readings, of any night.")
    baseline = PairedFigures(help_text="The awake readings and the usual dip, without the sensor.")
    status = PairedClasses(help_text="What that estimate would have told a clinician.")
    tracking = one_of(Tracking, "As judged without the asleep readings.")


class PairedNightSerializer(Shape):
    """A night with both the sensor and a cuff in sleep, neither of them excluded."""

    patient = serializers.UUIDField()
    date = serializers.DateField(help_text="The local date of the evening on which it began.")
    device = one_of(DeviceKind, "The sensor.")
    source = one_of(CUFF_SOURCES, "The cuff.")  # type: ignore[assignment]
    reasons = sentences("Why it has no scores.")
    scores = PairedScores(allow_null=True)
    algorithm_version = serializers.CharField()

    def to_representation(self, instance: PairedNight) -> dict[str, Any]:
        own = {"patient": instance.patient_id, "algorithm_version": instance.algorithm_version}
        return self.completed({**instance.document, **own})


class AgreementLimits(Shape):
    """Where 95% of errors are expected, allowing for several nights of one patient."""

    low = serializers.FloatField()
    high = serializers.FloatField()


class AgreementErrors(Shape):
    """Estimate less cuff, in mmHg or points of dip. Each patient has the same weight."""

    bias = serializers.FloatField()
    rmse = serializers.FloatField(help_text="It includes the cuff's own error.")
    limits_of_agreement = AgreementLimits(allow_null=True, help_text="Null with too few.")
    mean_interval_width = serializers.FloatField()
    coverage_percent = serializers.FloatField(
        help_text="90% intervals that hold the cuff's figure. As that is noisy, sound ones stay under 90."
    )
    widened_coverage_percent = serializers.FloatField(
        help_text="The same once they also allow for the cuff's error. Sound ones reach 90."
    )


class FigureAgreement(Shape):
    """One figure's errors, with and without the sensor."""

    sensor = AgreementErrors()
    baseline = AgreementErrors()
    against_baseline = one_of(Standing, "By a 90% interval over patients; `undetermined` with too few.")


class ClassCounts(Shape):
    """The nights that the cuff put on one side of a limit."""

    nights = serializers.IntegerField()
    agreed = serializers.IntegerField(help_text="The sensor's status was on the same side.")
    disagreed = serializers.IntegerField(help_text="It was on the other side.")
    undetermined = serializers.IntegerField(help_text="The sensor gave no status.")
    value_agreed = serializers.IntegerField(help_text="The sensor's value was on the same side.")
    baseline_agreed = serializers.IntegerField(help_text="The baseline's value was on the same side.")


class FindingAgreement(Shape):
    """By whether the cuff showed the finding."""

    present = ClassCounts()
    absent = ClassCounts()


class DeviceAgreement(Shape):
    """One kind of sensor against the cuff. The figures are null without a scored night."""

    device = one_of(DeviceKind, "The sensor.")
    nights = serializers.IntegerField(help_text="Paired, whether or not they could be scored.")
    patients = serializers.IntegerField()
    nights_scored = serializers.IntegerField()
    patients_scored = serializers.IntegerField()
    too_few = serializers.BooleanField(
        help_text=f"Under {LEAST_NIGHTS} scored nights or {LEAST_PATIENTS} patients: conclude nothing."
    )
    systolic = FigureAgreement(allow_null=True, help_text="Asleep.")
    diastolic = FigureAgreement(allow_null=True, help_text="Asleep.")
    dip_percent = FigureAgreement(allow_null=True)
    reduced_dip = FindingAgreement(help_text="A dip under 10%.")
    nocturnal_hypertension = FindingAgreement()


class Agreement(Shape):
    """What the clinic's paired nights add up to. It is no clinical validation."""

    devices = DeviceAgreement(many=True)
    patients_pending = serializers.IntegerField(help_text="Those whose nights wait to be scored again.")
