from rest_framework import serializers

from algorithms.calibration.pairs import Origin
from algorithms.calibration.pooling import Tracking
from algorithms.kinds import DeviceKind
from server.api.types.figures import estimate
from server.web.shapes import Shape, one_of


class CalibrationPoint(Shape):
    """A cuff reading with a timing beside it. Its changes are from the mean of its own recording."""

    time = serializers.DateTimeField()
    origin = one_of(Origin, "Where the reading came from.")
    systolic_change = serializers.FloatField(help_text="In mmHg.")
    timing_change_percent = serializers.FloatField()
    doubted = serializers.BooleanField(help_text="It fits neither the other readings nor the timing.")


class CalibrationCounts(Shape):
    """The points of each origin, and the recordings behind them."""

    calibration = serializers.IntegerField()
    ambulatory = serializers.IntegerField()
    home = serializers.IntegerField()
    doubted = serializers.IntegerField()
    direct_recordings = serializers.IntegerField(help_text="Those in which a cuff watched pressure change.")
    recordings_shown = serializers.IntegerField()
    recordings_left_out = serializers.IntegerField()


class CalibrationEvidence(Shape):
    """Why `tracking` is what it is. Empty until a cuff reading anchors a recording."""

    device = one_of(DeviceKind, "The sensor that it is about.", allow_null=True)
    date = serializers.DateField(allow_null=True)
    tracking = one_of(Tracking, "Whether the sensor's timing follows this patient's pressure.")
    slope = estimate("The timing's change in per cent for 10 mmHg more systolic. Negative when it tracks.")
    population_slope = estimate("The same before any of this patient's data.")
    counts = CalibrationCounts(allow_null=True)
    points = CalibrationPoint(many=True)
