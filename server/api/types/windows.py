from rest_framework import serializers

from algorithms.windows import Rejection, Stage
from server.api.types.figures import estimate
from server.api.types.inputs import Inputs
from server.web.shapes import Shape, number_or_null, one_of


class Window(Shape):
    """30 s of a recording; one starts every 15 s. What could not be measured is null."""

    time = serializers.DateTimeField(help_text="Its centre.")
    timing_ms = number_or_null("Corrected for pose. Null where `rejected` names a reason.")
    rejected = one_of(Rejection, "Why it has no timing.", allow_null=True)
    heart_rate_bpm = number_or_null("Beats a minute.")
    rmssd_ms = number_or_null("The root mean square of successive differences between beat intervals.")
    breathing_per_min = number_or_null("Breaths a minute.")
    spo2_percent = number_or_null("Oxygen saturation.")
    r_to_ejection_ms = number_or_null("From the ECG's R peak to the heart's ejection.")
    pose = serializers.CharField(allow_null=True, help_text="A label. A timing series may bring its own.")
    asleep = serializers.BooleanField(
        allow_null=True, help_text="By `stage`, else the diary, else the sensor."
    )
    skin_temperature_c = number_or_null("In degrees Celsius.")
    movement_s = number_or_null("Seconds with movement.")
    zero_crossings = number_or_null("Of the pulse's second derivative in diastole. Only the bed has it.")
    turned = serializers.BooleanField(allow_null=True, help_text="The first window of a new pose.")
    bridged = serializers.BooleanField(allow_null=True, help_text="Its timing comes from fallback sensors.")
    stage = one_of(Stage, "As a sleep laboratory scored it. Null where none did.", allow_null=True)
    systolic = estimate("In mmHg.")
    diastolic = estimate("In mmHg.")
    mean = estimate("In mmHg.")


class WindowCalibration(Shape):
    """What turned a recording's timing into pressures."""

    algorithm_version = serializers.CharField()
    inputs = Inputs()


class Windows(Shape):
    """All of a recording's windows. Empty until it is extracted."""

    results = Window(many=True)
    next = serializers.URLField(allow_null=True, help_text="Always null.")
    algorithm_version = serializers.CharField(allow_null=True, help_text="Of the extraction.")
    calibration = WindowCalibration(allow_null=True, help_text="Null until a cuff reading anchors it.")
