"""Warnings about a whole recording, which its user would not see from single windows."""

import numpy as np

from algorithms.devices.sensors import Sensors
from algorithms.windows import Windows

# These may rightly hold one value all night: a resting axis, a saturation, a temperature.
MAY_BE_STEADY = ("ACC", "SpO2", "Temp")


def remarks(sensors: Sensors, windows: Windows) -> list[str]:
    found = []
    if flat := [role for role in sensors.channels if _is_flat(sensors, role)]:
        found.append(f"no signal on {', '.join(flat)}: a flat line; check the sensor's contact")
    timed = np.isfinite(windows.timing_ms)
    if not timed.any():
        reasons, counts = np.unique(windows.rejected, return_counts=True)
        found.append(f"no window could be timed; the commonest reason is {reasons[counts.argmax()]}")
    elif (windows.bridged[timed] == 1).all():
        found.append("every timing comes from a stand-in pair of sensors, which gives it another level")
    return found


def _is_flat(sensors: Sensors, role: str) -> bool:
    return not role.startswith(MAY_BE_STEADY) and not any(
        (np.abs(np.diff(excerpt.values)) > 0).any() for excerpt in sensors.excerpts(role)
    )
