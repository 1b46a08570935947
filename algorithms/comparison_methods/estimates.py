"""What a comparison method returns: window pressures with no interval, and why some are missing."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from algorithms.calibration.pressures import PRESSURES, WindowPressures
from algorithms.calibration.sleep import Episode
from algorithms.windows import Floats


class CannotFitError(Exception):
    """The readings do not determine the method's coefficients. The message says why."""


@dataclass(frozen=True, eq=False)
class Estimates:
    pressures: Mapping[str, WindowPressures]  # by recording; `low` and `high` are NaN
    unfitted: Mapping[str, str]  # by recording, why all or part of it has no pressures


def by_recording(episodes: Iterable[Episode], estimate: Callable[[Episode], Floats]) -> Estimates:
    """`estimate` gives systolic and diastolic pressure, shape (windows, 2), or raises CannotFitError."""
    tables: dict[str, Floats] = {}
    unfitted: dict[str, str] = {}
    for episode in episodes:
        wear = episode.wear
        try:
            values = estimate(episode)
        except CannotFitError as error:
            unfitted |= dict.fromkeys(wear.keys, str(error))
            continue
        # The mean is worked out apart, so that a missing diastolic pressure leaves the systolic standing.
        values = np.column_stack([values, values @ PRESSURES[2]])
        for index in np.unique(wear.recording):
            recording, own = wear.recordings[index], wear.recording == index
            empty = np.full((3, len(recording.extraction.windows), 3), np.nan)
            tables.setdefault(recording.key, empty)[:, wear.row[own], 0] = values[own].T
    return Estimates({key: WindowPressures(*table) for key, table in tables.items()}, unfitted)
