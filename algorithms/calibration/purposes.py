"""Tells a calibration recording from a night, whichever it was sent as.

Only the cuff can show a calibration: someone awake took reading after reading while the pressure was made to
move. Where it hardly moved, the readings are as good as resting ones, and nothing is lost by a miss.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from algorithms.calibration.fit import DIRECT_EVIDENCE_READINGS, SPARSE_READINGS_S
from algorithms.calibration.observations import SITTING_S
from algorithms.calibration.wear import HOUR_S, MINUTE_S, span_s
from algorithms.evidence import Evidence
from algorithms.kinds import Purpose
from algorithms.readings import CuffReading

LONGEST_RECOGNISED_S = HOUR_S
WHOLE_NIGHT_S = 4 * HOUR_S  # no calibration lasts so long: the wrong file was chosen
ADJOINING_S = HOUR_S  # this close to other wear, a short file is most likely a piece of that night

# The fewest readings, and the least swing of their systolic pressure in mmHg. These are judgements. A sitting
# has two to four readings, of which the first may be 20 mmHg above the last.
ON_ITS_OWN = ((DIRECT_EVIDENCE_READINGS, 20), (6, 12))
BESIDE_A_NIGHT = ((5, 25), (7, 20))

# Someone whose pressure is dangerous also measures again and again, and that must stay an alert. So the
# pressure has to come down below grade 2 hypertension, or the pulse has to show the exercise.
AT_REST_MMHG = (160, 100)
EXERCISE_BPM = 25


@dataclass(frozen=True)
class Labelled:
    """A recording, as far as its purpose depends on it."""

    start_s: float
    end_s: float
    purpose: Purpose
    confirmed: bool = False  # by the clinic, whose word stands

    @property
    def may_be_calibration(self) -> bool:
        short = self.end_s - self.start_s <= LONGEST_RECOGNISED_S
        return short and self.purpose == Purpose.NIGHT and not self.confirmed


def recognise(recordings: Sequence[Labelled], home_readings: Sequence[CuffReading]) -> list[Purpose]:
    """The purpose of each of one patient's recordings."""
    taken = {one: _taken_during(one, home_readings) for one in recordings if one.may_be_calibration}
    likely = {one for one, readings in taken.items() if _is_calibration(one, readings, ON_ITS_OWN)}
    nights = [one for one in recordings if one not in likely and _as_labelled(one) == Purpose.NIGHT]
    found = {
        one
        for one in likely
        if _is_calibration(one, taken[one], BESIDE_A_NIGHT) or not any(_adjoin(one, it) for it in nights)
    }
    return [Purpose.CALIBRATION if one in found else _as_labelled(one) for one in recordings]


def with_recognised_purposes(evidence: Evidence) -> Evidence:
    purposes = recognise(
        [Labelled(*span_s(one), one.purpose) for one in evidence.recordings], evidence.cuff_readings
    )
    pairs = zip(evidence.recordings, purposes, strict=True)
    return replace(evidence, recordings=tuple(replace(one, purpose=purpose) for one, purpose in pairs))


def _as_labelled(recording: Labelled) -> Purpose:
    too_long = recording.end_s - recording.start_s >= WHOLE_NIGHT_S
    return Purpose.NIGHT if too_long and not recording.confirmed else recording.purpose


def _taken_during(recording: Labelled, readings: Sequence[CuffReading]) -> list[CuffReading]:
    from_s, until_s = (
        recording.start_s - MINUTE_S,
        recording.end_s + MINUTE_S,
    )  # cuffs keep time to the minute
    return [one for one in readings if from_s <= one.time.timestamp() <= until_s and not one.asleep]


def _is_calibration(
    recording: Labelled, readings: Sequence[CuffReading], enough: Sequence[tuple[int, int]]
) -> bool:
    if sum(one.calibration for one in readings) >= DIRECT_EVIDENCE_READINGS:
        return True
    if not readings or recording.end_s - recording.start_s > SPARSE_READINGS_S * len(readings):
        return False
    if _swing([one.time.timestamp() for one in readings]) <= SITTING_S:
        return False
    swing = _swing([one.systolic for one in readings])
    came_down = any(one.systolic < AT_REST_MMHG[0] and one.diastolic < AT_REST_MMHG[1] for one in readings)
    exercised = _swing([one.pulse for one in readings if one.pulse]) >= EXERCISE_BPM
    return (came_down or exercised) and any(len(readings) >= n and swing >= least for n, least in enough)


def _swing(values: Sequence[float]) -> float:
    return max(values, default=0) - min(values, default=0)


def _adjoin(one: Labelled, other: Labelled) -> bool:
    return max(one.start_s - other.end_s, other.start_s - one.end_s) <= ADJOINING_S
