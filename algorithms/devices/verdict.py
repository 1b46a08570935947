"""The last step for every device: reject windows with a reason, correct for pose, and estimate sleep."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.devices.body import Body
from algorithms.devices.vitals import Vitals
from algorithms.signals.medians import running_median
from algorithms.signals.pose_offsets import correct_for_pose
from algorithms.signals.sleep import estimate_asleep
from algorithms.windows import Floats, Mask, Rejection, Windows

# Fibrillation lasts, and one of its windows may look regular by chance.
RHYTHM_REACH = 3
# Pressure cannot move the timing by this share and back within a minute.
SPIKE_REACH = 3
MOST_SPIKE_SHARE = 0.2
# A monitor's delays can bring the timing near zero, so a step of this share of the device's range may pass.
HARMLESS_RANGE_SHARE = 0.03
MOST_HARMLESS_MS = 30.0


@dataclass(frozen=True, eq=False)
class Heart:
    """What a device saw of the heart in one slice's windows."""

    rate_bpm: Floats
    irregular: Mask
    gap: Mask


def judge(
    *,
    clock_h: Floats | None = None,
    centres_s: Floats,
    timing_ms: Floats | None,
    limits_ms: tuple[float, float],
    heart: Sequence[Heart],
    body: Body,
    vitals: Vitals,
    r_to_ejection_ms: Floats | None = None,
    bridged: Mask | None = None,
) -> Windows:
    """`timing_ms` is NaN where the signals were too poor, and None if the channels for it are missing.

    `bridged` marks the windows that were timed by a fallback. The device's own heart rate comes first.
    """
    rate_bpm = np.concatenate([part.rate_bpm for part in heart])
    rate_bpm = np.where(np.isnan(rate_bpm), vitals.heart_rate_bpm, rate_bpm)
    irregular = np.concatenate([part.irregular for part in heart])
    gap = np.concatenate([part.gap for part in heart])
    measured_ms = np.full(len(centres_s), np.nan) if timing_ms is None else timing_ms

    reasons = {  # the first that applies is given
        Rejection.MISSING_CHANNEL: np.full(len(centres_s), timing_ms is None),
        Rejection.GAP: gap,
        Rejection.MOTION: ~body.steady | (np.isnan(measured_ms) & (body.moving_s > 0)),
        Rejection.IRREGULAR_RHYTHM: irregular | _amid_irregular(irregular, rate_bpm),
        Rejection.POOR_SIGNAL: np.isnan(measured_ms),
    }
    accepted_ms = np.where(np.any(list(reasons.values()), axis=0), np.nan, measured_ms)
    reasons[Rejection.IMPLAUSIBLE] = _implausible(accepted_ms, limits_ms)
    accepted_ms[reasons[Rejection.IMPLAUSIBLE]] = np.nan

    spoiled = ~body.steady | reasons[Rejection.IRREGULAR_RHYTHM]
    extras = _trusted(vitals, body.steady, spoiled)
    if r_to_ejection_ms is not None:
        extras["r_to_ejection_ms"] = np.where(spoiled, np.nan, r_to_ejection_ms)
    if bridged is not None:
        extras["bridged"] = np.where(np.isnan(accepted_ms), np.nan, bridged)
    return Windows.of(
        centres_s,
        timing_ms=correct_for_pose(accepted_ms, rate_bpm, body.poses),
        rejected=np.select(list(reasons.values()), [reason.value for reason in reasons], ""),
        heart_rate_bpm=rate_bpm,
        pose=body.poses.labels,
        asleep=estimate_asleep(body.moving_s, body.poses.upright, rate_bpm, vitals.hf_amplitude, clock_h),
        movement_s=body.moving_s,
        turned=body.turned,
        **extras,
    )


def _trusted(vitals: Vitals, steady: Mask, spoiled: Mask) -> dict[str, Floats]:
    """Movement mimics a breath and a fall in saturation, and shifts the beats.

    Desaturations are kept, since the stir that ends a pause in breathing comes with each of them.
    """
    columns = {
        "rmssd_ms": np.where(spoiled, np.nan, vitals.rmssd_ms),
        "breathing_per_min": np.where(steady, vitals.breathing_per_min, np.nan),
        "spo2_percent": np.where(steady, vitals.spo2_percent, np.nan),
        "skin_temperature_c": vitals.skin_temperature_c,
    }
    if vitals.irregular_rhythm is not None:
        columns["irregular_rhythm"] = np.where(steady, vitals.irregular_rhythm, np.nan)
    return columns | (vars(vitals.oxygen) if vitals.oxygen else {})


def _amid_irregular(irregular: Mask, rate_bpm: Floats) -> Mask:
    beating = np.isfinite(rate_bpm)
    return beating & (running_median(np.where(beating, irregular, np.nan), RHYTHM_REACH) > 0.5)


def _implausible(timing_ms: Floats, limits_ms: tuple[float, float]) -> Mask:
    nearby_ms = running_median(timing_ms, SPIKE_REACH)
    harmless_ms = min(HARMLESS_RANGE_SHARE * (limits_ms[1] - limits_ms[0]), MOST_HARMLESS_MS)
    most_ms = np.maximum(MOST_SPIKE_SHARE * nearby_ms, harmless_ms)
    spike = np.abs(timing_ms - nearby_ms) > most_ms
    return spike | (timing_ms < limits_ms[0]) | (timing_ms > limits_ms[1])
