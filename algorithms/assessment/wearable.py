"""Turns a night of wear into a Night, or says why it cannot be used."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from algorithms.assessment.means import NIGHT_SCENARIOS, estimate_means
from algorithms.assessment.night import (
    MISSING_SITTING,
    AwakeReference,
    Night,
    NightSpan,
    Recalibration,
    Shortfall,
    Source,
    night_date,
)
from algorithms.assessment.signs import LEAST_OBSERVED_S, add_oxygen_and_rhythm
from algorithms.assessment.sleep_changes import sleep_changes
from algorithms.assessment.stages import add_stage_pressures, scored_stages
from algorithms.assessment.wearable_metrics import add_pressure_metrics
from algorithms.calibration.cuffs import ANCHOR_REACH_S, Cuffs, anchors_of, awake_reference
from algorithms.calibration.extremes import is_extreme, is_repeated
from algorithms.calibration.fit import Fit
from algorithms.calibration.pooling import Calibration
from algorithms.calibration.sleep import Episode, Sleep, apply_diary
from algorithms.calibration.wear import HOUR_S, MINUTE_S
from algorithms.guidelines import Guideline
from algorithms.readings import SleepPeriod
from algorithms.windows import STEP_S, WINDOW_S, Floats, Rejection

LEAST_SLEEP_S = 3 * HOUR_S
POSSIBLE_DIASTOLIC_MMHG = (30, 120)  # the Naptics paper's limits, section 5.6.3
# Of the asleep windows: about ten minutes, so that one artefact does not cost a night.
IMPOSSIBLE_SHARE = 0.02
BEYOND_CUFF_MMHG = 20  # the limits leave this much room around a diastolic pressure that was measured
# Of the windows without a timing. An irregular rhythm also blurs beats, so not all of it is recognised.
LOST_TO_RHYTHM_SHARE = 1 / 3

Findings = dict[Shortfall, str]


@dataclass(frozen=True, eq=False)
class Calibrated:
    fit: Fit
    calibration: Calibration
    pressures: Floats  # see estimate_windows
    recalibration: Recalibration


def wearable_night(
    episode: Episode,
    sleep: Sleep,
    calibrated: Calibrated | None,
    cuffs: Cuffs,
    guideline: Guideline,
    diary: Sequence[SleepPeriod] = (),
) -> Night:
    wear = episode.wear
    anchors = calibrated.fit.anchors if calibrated else anchors_of(episode, cuffs)
    reference = awake_reference(anchors, episode) if anchors else None
    faults = _too_little_sleep(episode, diary) | _unanchored(reference)
    if Shortfall.RHYTHM not in faults:  # the few timings that it leaves say nothing of the sensor or the cuff
        faults |= _disagreeing(calibrated) | _implausible(calibrated)
    night = Night(
        date=night_date(sleep.onset_s, wear.recordings[0].timezone),
        source=Source.WEARABLE,
        input_keys=wear.keys,
        guideline=guideline,
        reasons=tuple(faults.values()),
        shortfalls=tuple(faults),
        tracking=calibrated.calibration.tracking if calibrated else None,
        metrics=add_oxygen_and_rhythm(sleep_changes(episode, sleep), episode, sleep),
        device=wear.device,
        recalibration=calibrated.recalibration if calibrated else Recalibration(),
        span=span_of(episode),
        stages=scored_stages(episode),
    )
    if faults or calibrated is None or reference is None:
        return night
    weaknesses = _weaknesses(calibrated, sleep, reference)
    scenarios = calibrated.calibration.scenarios(NIGHT_SCENARIOS)
    belief = estimate_means(calibrated.fit, scenarios, reference)
    return replace(
        night,
        belief=belief,
        metrics=add_pressure_metrics(
            night.metrics, calibrated.fit, sleep, belief, scenarios, guideline.night
        ),
        stages=add_stage_pressures(night.stages, calibrated.fit, belief, scenarios, calibrated.pressures),
        gains=tuple(scenarios.hypotheses.gain[scenarios.index].round(3).tolist()),
        notes=(*weaknesses.values(), *_doubts(calibrated.fit), *_lone_extreme(calibrated.fit.anchors)),
        shortfalls=tuple(weaknesses),
        awake_reference=AwakeReference.AMBULATORY if reference.ambulatory.any() else AwakeReference.HOME,
    )


def span_of(episode: Episode) -> NightSpan:
    """Sleep that reaches an end of the wear may have gone on beyond it, so that end of it is unknown."""
    wear, sleep = episode.wear, episode.sleep
    first_s, last_s = wear.time_s[0], wear.time_s[-1]

    def local(time_s: float) -> datetime:
        return datetime.fromtimestamp(round(time_s), wear.recordings[0].timezone)

    worn = NightSpan(local(first_s - WINDOW_S / 2), local(last_s + WINDOW_S / 2))
    if sleep is None or sleep.assumed or sleep.sleepless or sleep.onset_s >= sleep.wake_s:
        return worn
    return replace(
        worn,
        asleep_at=local(sleep.onset_s) if sleep.onset_s > first_s else None,
        awake_at=local(sleep.wake_s) if sleep.wake_s < last_s else None,
    )


def _too_little_sleep(episode: Episode, diary: Sequence[SleepPeriod]) -> Findings:
    slept_s = episode.slept.sum() * STEP_S
    if slept_s >= LEAST_SLEEP_S:
        return {}
    hours, minutes = divmod(int(slept_s // MINUTE_S), 60)
    needed = f"{LEAST_SLEEP_S / HOUR_S:g} h are needed"
    timed = f"only {hours} h {minutes} min of sleep could be timed"
    if _lacks_channels(episode):
        return {
            Shortfall.CHANNELS: f"The recording lacks signals of the chosen sensor, so {timed}; {needed}."
        }
    if slept_s + _left_out_by_diary_s(episode, diary) >= LEAST_SLEEP_S:
        return {
            Shortfall.DIARY: f"Only {hours} h {minutes} min of sleep lay within the diary's times; {needed}."
        }
    if _is_lost_to_rhythm(episode):
        return {Shortfall.RHYTHM: f"The heartbeat was irregular, so {timed}; {needed}."}
    return {Shortfall.SLEEP: f"Only {hours} h {minutes} min of sleep had a usable signal; {needed}."}


def _lacks_channels(episode: Episode) -> bool:
    lacking = episode.wear.gather(lambda windows: (windows.rejected == Rejection.MISSING_CHANNEL) * 1.0)
    return bool(lacking.mean() > 0.5)


def _left_out_by_diary_s(episode: Episode, diary: Sequence[SleepPeriod]) -> float:
    """How long the sensor had a signal and saw no waking, while the diary says that the wearer was up."""
    wear = episode.wear
    own = wear.gather(lambda windows: windows.asleep)
    overruled = (apply_diary(wear.time_s, np.ones_like(own), diary) == 0) & np.isnan(wear.scored_marks())
    return float(np.count_nonzero(overruled & wear.counted & (own != 0)) * STEP_S)


def _is_lost_to_rhythm(episode: Episode) -> bool:
    untimed = np.isnan(episode.wear.timing_ms) & ~episode.daytime
    lost = np.count_nonzero(untimed & (episode.wear.gather(lambda windows: windows.irregular_rhythm) == 1))
    return bool(lost >= max(LEAST_OBSERVED_S / STEP_S, LOST_TO_RHYTHM_SHARE * np.count_nonzero(untimed)))


def _unanchored(reference: Cuffs | None) -> Findings:
    if reference is None:
        reach = f"{ANCHOR_REACH_S / MINUTE_S:g} minutes"
        return {
            Shortfall.CUFF: f"No resting cuff reading was taken during the recording or within {reach} of it."
        }
    if not reference:
        return {Shortfall.CUFF: "No cuff reading was taken while awake, before or after sleep."}
    return {}


def _disagreeing(calibrated: Calibrated | None) -> Findings:
    if calibrated is None:
        return {}
    doubted, daytime = calibrated.fit.doubted, calibrated.fit.anchors.daytime
    if not (doubted if daytime.all() else doubted[~daytime]).all():
        return {}
    if len(doubted) == 1:
        return {Shortfall.CUFF_AGREEMENT: "The only cuff reading disagrees with the pressure expected."}
    return {Shortfall.CUFF_AGREEMENT: "The cuff readings disagree, and none of them can be trusted."}


def _implausible(calibrated: Calibrated | None) -> Findings:
    if calibrated is None:
        return {}
    if calibrated.fit.slipped:
        return {Shortfall.PLAUSIBILITY: "The timing changed more than is physiologically possible."}
    low, high = _plausible_diastolic(calibrated.fit)
    diastolic = calibrated.pressures[1, calibrated.fit.episode.slept, 0]
    if np.count_nonzero((diastolic < low) | (diastolic > high)) > IMPOSSIBLE_SHARE * len(diastolic):
        limits = f"{low:.0f} to {high:.0f} mmHg"
        return {Shortfall.PLAUSIBILITY: f"The diastolic estimate left the plausible range, {limits}."}
    return {}


def _plausible_diastolic(fit: Fit) -> tuple[float, float]:
    """The limits are there to catch a failed sensor, and must not cost the sickest patients their nights."""
    low, high = POSSIBLE_DIASTOLIC_MMHG
    diastolic = fit.anchors.diastolic
    measured = diastolic[~fit.doubted & (is_repeated(fit.anchors) | (diastolic < low) | (diastolic > high))]
    return (measured - BEYOND_CUFF_MMHG).min(initial=low), (measured + BEYOND_CUFF_MMHG).max(initial=high)


def _weaknesses(calibrated: Calibrated, sleep: Sleep, reference: Cuffs) -> Findings:
    checks = (
        (
            Shortfall.EVENING_READING,
            reference.time_s[0] > sleep.onset_s,
            MISSING_SITTING[Shortfall.EVENING_READING],
        ),
        (
            Shortfall.MORNING_READING,
            reference.time_s[-1] < sleep.wake_s,
            MISSING_SITTING[Shortfall.MORNING_READING],
        ),
        (Shortfall.SLEEP_TIMES, sleep.assumed, "Sleep was not recorded, so its times are assumed."),
        (
            Shortfall.WAKING_TIMING,
            calibrated.fit.model.observations.has_edge,
            "The sensor did not record waking rest beside every cuff reading.",
        ),
        (
            Shortfall.RECENT_CALIBRATION,
            calibrated.calibration.recalibration_due,
            "The last calibration is old and counts for less.",
        ),
    )
    return {shortfall: note for shortfall, applies, note in checks if applies}


def _doubts(fit: Fit) -> list[str]:
    if not fit.doubted_readings:
        return []
    return [f"{fit.doubted_readings} of {len(fit.anchors)} cuff readings did not fit and got little weight."]


def _lone_extreme(anchors: Cuffs) -> list[str]:
    if len(anchors) != 1 or not is_extreme(anchors)[0]:
        return []
    systolic, diastolic = anchors.systolic[0], anchors.diastolic[0]
    return [
        f"Every pressure rests on one extreme cuff reading, {systolic:.0f}/{diastolic:.0f} mmHg. "
        "Check it: the intervals assume that it is right."
    ]
