"""What pressure and timing are expected to do before an episode's data is seen. Figures are SDs in mmHg.

    systolic  = a level - the dip asleep + a change from evening to morning + a step by day + fluctuations
    diastolic = DIASTOLIC_SHARE * systolic + a remainder of the same form
    timing    = gain * systolic + a disturbance of the same form + an offset for each placement

With an arrival time, systolic pressure also has unseen fluctuations, which the other two do not share.
Timing is taken as NOMINAL_SLOPE_MMHG * (reference / PTT), which keeps BP = K1 / PTT + K2 and puts it in mmHg.
"""

from dataclasses import dataclass, replace

import numpy as np

from algorithms.calibration.coarseness import Coarseness
from algorithms.calibration.cuffs import Cuffs
from algorithms.calibration.hypotheses import NOMINAL_SLOPE_MMHG
from algorithms.calibration.processes import FEATURE_COUNT, Fluctuation, Process
from algorithms.calibration.wear import MINUTE_S
from algorithms.windows import Floats

CUFF_SYSTOLIC_SD = 4.5
CUFF_DIASTOLIC_SD = 4.0
DIASTOLIC_SHARE = 0.65  # about equal dips in per cent, at 130/85

KNOWN_LEVEL_SD = 15.0  # around the patient's usual reading: wide, since it only has to expose typing errors
UNKNOWN_LEVEL_SD = 40.0
UNSEEN_LEVEL_SD = 200.0  # around daytime readings, which must not add up to evidence that rest is like them
PLACEMENT_SD = 60.0  # in effect unknown: the sensor sits differently every night

# Fractions of the awake pressure. Together they spread single nights by about 8 points.
USUAL_DIP = 0.10
DIP_BETWEEN_PEOPLE = 0.075
DIP_BETWEEN_NIGHTS = 0.035

# Habits: what a patient does every night, so that more nights cannot average it away.
HABIT_COUNT = 6
DIP, DIASTOLIC_DIP, MORNING_PRESSURE, SLEEP_TONE, MORNING_TONE, DAYTIME_STEP = range(1, 1 + HABIT_COUNT)
LEVEL, SLEEP, MORNING, DAYTIME = range(FEATURE_COUNT)
DIASTOLIC_DIP_SD = 2.5
DIASTOLIC_DIP_BETWEEN_NIGHTS_SD = 1.5
MORNING_PRESSURE_SD = 5.0
MORNING_BETWEEN_NIGHTS_SD = 4.0
# Lying asleep shifts the timing a little even at the same pressure. No figure is published, so this is a
# judgement; docs/accuracy.md shows what a larger shift costs.
TONE_SD = 0.008 * NOMINAL_SLOPE_MMHG
# An arrival time also holds the heart's pre-ejection period, which sleep may lengthen as much as a dip would.
# Only a cuff reading in sleep can tell the two apart. Also a judgement, which spans no shift and 4 ± 3%.
ARRIVAL_SHIFT = 0.03 * NOMINAL_SLOPE_MMHG
ARRIVAL_SHIFT_SD = 0.035 * NOMINAL_SLOPE_MMHG

NIGHT_FLUCTUATIONS = (
    Fluctuation(2.5, 60 * MINUTE_S),
    Fluctuation(2.5, 2 * MINUTE_S),
    Fluctuation(4.0, 25 * MINUTE_S, only_asleep=True),  # sleep cycles
)
NIGHT_DIASTOLIC_FLUCTUATIONS = (Fluctuation(2.2, 30 * MINUTE_S),)
# Of unit variance, to be scaled by each hypothesis's wander.
NIGHT_WANDER = (Fluctuation(0.95, 60 * MINUTE_S), Fluctuation(0.3, 2 * MINUTE_S))

# Up and about, pressure has a level of its own, and posture shifts the timing. All of these are judgements.
DAYTIME_STEP_SD = 15.0
POSTURE_SD = 0.1 * NOMINAL_SLOPE_MMHG
DAYTIME_STEP_BETWEEN_DAYS_SD = 7.0
# Where the cuff saw both levels, neither should draw the other toward itself.
MEASURED_DAYTIME_STEP_SD = 30.0
DAYTIME_DIASTOLIC_STEP_SD = 8.0
DAYTIME_FLUCTUATION = Fluctuation(8.0, 30 * MINUTE_S)
DAYTIME_DIASTOLIC_FLUCTUATION = Fluctuation(3.5, 30 * MINUTE_S)
DAYTIME_WANDER = Fluctuation(2.0, 30 * MINUTE_S)  # from sitting and standing; scaled as NIGHT_WANDER is

# A waking recording may be rest or hard exercise, so its readings say how much pressure moved.
WAKING_SWING_SD = 10.0
WAKING_DIASTOLIC_SWING_SD = 7.0
SWING_PRIOR_READINGS = 2
WAKING_MEMORY_S = 6 * MINUTE_S
WAKING_JITTER = Fluctuation(2.5, 0.5 * MINUTE_S)
WAKING_WANDER = (Fluctuation(1.0, 20 * MINUTE_S), Fluctuation(0.45, 1 * MINUTE_S))

# Fitted to arrival times in intensive care (the benchmark real_hours); no other timing has such data.
# Most of the change in systolic pressure there leaves no trace in the timing, and outlasts the hour.
UNSEEN_FLUCTUATIONS = (Fluctuation(5.0, 3 * MINUTE_S), Fluctuation(11.0, 120 * MINUTE_S))
HOURS_FLUCTUATION = Fluctuation(6.0, 30 * MINUTE_S)
HOURS_DIASTOLIC_FLUCTUATION = Fluctuation(4.0, 30 * MINUTE_S)
HOURS_WANDER = (Fluctuation(0.3, 60 * MINUTE_S), Fluctuation(0.3, 1 * MINUTE_S))


@dataclass(frozen=True, eq=False)
class Physiology:
    """Independent processes. Pressures are measured from `level`."""

    level: tuple[float, float]  # systolic, diastolic
    systolic: Process
    remainder: Process
    disturbance: Process
    unseen: Process | None = None  # pressure that leaves no trace in the timing


def night_physiology(
    anchors: Cuffs, usual_level: tuple[float, float] | None, coarseness: Coarseness
) -> Physiology:
    level = usual_level or _median_level(anchors.without_daytime())
    unknown_sd = UNSEEN_LEVEL_SD if anchors.daytime.all() else UNKNOWN_LEVEL_SD
    level_sd = KNOWN_LEVEL_SD if usual_level else unknown_sd
    systolic, remainder, disturbance = _no_effects(), _no_effects(), _no_effects()
    systolic[SLEEP, 0] = -USUAL_DIP * level[0]
    systolic[SLEEP, DIP] = -DIP_BETWEEN_PEOPLE * level[0]
    systolic[MORNING, MORNING_PRESSURE] = MORNING_PRESSURE_SD
    remainder[SLEEP, DIASTOLIC_DIP] = DIASTOLIC_DIP_SD
    disturbance[SLEEP, SLEEP_TONE] = disturbance[MORNING, MORNING_TONE] = TONE_SD
    systolic_sd = np.array([level_sd, DIP_BETWEEN_NIGHTS * level[0], MORNING_BETWEEN_NIGHTS_SD, 0])
    remainder_sd = np.array([DIASTOLIC_SHARE * level_sd, DIASTOLIC_DIP_BETWEEN_NIGHTS_SD, 0, 0])
    stretch_sd = coarseness.stretch_sd * np.hypot(USUAL_DIP, DIP_BETWEEN_PEOPLE) * level[0]
    return Physiology(
        level,
        Process(NIGHT_FLUCTUATIONS, systolic_sd, systolic),
        Process(NIGHT_DIASTOLIC_FLUCTUATIONS, remainder_sd, remainder),
        Process(_with_floor(NIGHT_WANDER, coarseness), np.array([0, stretch_sd, 0, 0]), disturbance),
    )


def with_daytime(night: Physiology, anchors: Cuffs, rest_s: tuple[float, float]) -> Physiology:
    """Adds the hours outside the night's rest."""
    step_sd, posture_sd, shared = DAYTIME_STEP_SD, POSTURE_SD, night.systolic.shared.copy()
    if anchors.daytime.any():
        # The step is a habit, so a week with only daytime readings is as unsure of the rest as one night is.
        shared[DAYTIME, DAYTIME_STEP] = DAYTIME_STEP_SD
        step_sd = MEASURED_DAYTIME_STEP_SD if anchors.at_bedside.any() else DAYTIME_STEP_BETWEEN_DAYS_SD
        # Posture shifts the timing alike every day. Set against a measured step, that would add up to false
        # evidence on the gain, so the shift is left unknown.
        posture_sd = PLACEMENT_SD

    def by_day(process: Process, fluctuation: Fluctuation, sd: float) -> Process:
        fluctuations = (*process.fluctuations, replace(fluctuation, only_outside_s=rest_s))
        return replace(_widened(process, DAYTIME, sd), fluctuations=fluctuations)

    return Physiology(
        night.level,
        by_day(replace(night.systolic, shared=shared), DAYTIME_FLUCTUATION, step_sd),
        by_day(night.remainder, DAYTIME_DIASTOLIC_FLUCTUATION, DAYTIME_DIASTOLIC_STEP_SD),
        by_day(night.disturbance, DAYTIME_WANDER, posture_sd),
    )


def with_swing(night: Physiology, swing_mmhg: float) -> Physiology:
    """For a night in which the cuff saw pressure swing this far, at an unknown hour.

    Such a night is no guide to the gain or the habits, so the timing is left freer still.
    """

    def freed(process: Process, sd: float) -> Process:
        return _widened(_widened(process, MORNING, 2 * sd), SLEEP, sd / 2)

    return Physiology(
        night.level,
        freed(night.systolic, swing_mmhg),
        freed(night.remainder, swing_mmhg / 3),
        freed(night.disturbance, 4 * swing_mmhg),
    )


def _widened(process: Process, feature: int, sd: float) -> Process:
    own_sd = process.own_sd.copy()
    own_sd[feature] = np.hypot(own_sd[feature], sd)
    return replace(process, own_sd=own_sd)


def waking_physiology(anchors: Cuffs, coarseness: Coarseness) -> Physiology:
    swing = _swing(anchors.systolic, CUFF_SYSTOLIC_SD, WAKING_SWING_SD)
    unshared = anchors.diastolic - DIASTOLIC_SHARE * anchors.systolic
    diastolic_swing = _swing(unshared, CUFF_DIASTOLIC_SD, WAKING_DIASTOLIC_SWING_SD)
    level_only = np.array([UNKNOWN_LEVEL_SD, 0, 0, 0])
    return Physiology(
        _median_level(anchors),
        Process((swing, WAKING_JITTER), level_only, _no_effects()),
        Process((diastolic_swing, WAKING_JITTER), level_only, _no_effects()),
        Process(_with_floor(WAKING_WANDER, coarseness), np.zeros(FEATURE_COUNT), _no_effects()),
    )


def with_sleep_shift(night: Physiology) -> Physiology:
    """For an arrival time. A longer timing is a lower value, so the shift is negative."""
    shared = night.disturbance.shared.copy()
    shared[SLEEP, [0, SLEEP_TONE]] = -ARRIVAL_SHIFT, ARRIVAL_SHIFT_SD
    return replace(night, disturbance=replace(night.disturbance, shared=shared))


def with_unseen(physiology: Physiology) -> Physiology:
    return replace(physiology, unseen=Process(UNSEEN_FLUCTUATIONS, np.zeros(FEATURE_COUNT), _no_effects()))


def over_hours(waking: Physiology) -> Physiology:
    """For waking wear whose readings are too far apart to say how much pressure moved."""
    return replace(
        with_unseen(waking),
        systolic=replace(waking.systolic, fluctuations=(HOURS_FLUCTUATION,)),
        remainder=replace(waking.remainder, fluctuations=(HOURS_DIASTOLIC_FLUCTUATION,)),
        disturbance=replace(waking.disturbance, fluctuations=HOURS_WANDER),
    )


def _with_floor(wander: tuple[Fluctuation, ...], coarseness: Coarseness) -> tuple[Fluctuation, ...]:
    return tuple(replace(part, sd=part.sd * coarseness.wander_scale) for part in wander)


def _swing(readings: Floats, noise_sd: float, prior_sd: float) -> Fluctuation:
    degrees = len(readings) - 1
    excess = max(0.0, len(readings) * float(readings.var()) - degrees * noise_sd**2)
    variance = (SWING_PRIOR_READINGS * prior_sd**2 + excess) / (SWING_PRIOR_READINGS + degrees)
    return Fluctuation(variance**0.5, WAKING_MEMORY_S)


def _median_level(anchors: Cuffs) -> tuple[float, float]:
    return float(np.median(anchors.systolic)), float(np.median(anchors.diastolic))


def _no_effects() -> Floats:
    return np.zeros((FEATURE_COUNT, 1 + HABIT_COUNT))
