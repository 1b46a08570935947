"""The dips that the Naptics paper's own calibration gives, to set beside ours."""

from datetime import timedelta
from statistics import fmean

import numpy as np

from algorithms.comparison_methods.two_point import two_point
from algorithms.evidence import Evidence


def two_point_dips(evidence: Evidence) -> list[float]:
    """One for each night that has a line, against the mean of the readings taken during it."""
    pressures, dips = two_point(evidence).pressures, []
    for recording in evidence.recordings:
        if recording.key in pressures:
            night = recording.extraction
            end = night.start + timedelta(seconds=night.seconds)
            awake = fmean(each.systolic for each in evidence.cuff_readings if night.start <= each.time <= end)
            asleep = np.nanmean(pressures[recording.key].systolic[night.windows.asleep == 1, 0])
            dips.append(float(100 * (1 - asleep / awake)))
    return dips
