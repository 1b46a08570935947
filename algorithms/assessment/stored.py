"""A Night as plain JSON values, from which any period can be assessed without the recordings."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import date, datetime
from typing import Any

import numpy as np

from algorithms.assessment.measured import CuffMean, Level
from algorithms.assessment.metrics import Metric, Metrics
from algorithms.assessment.night import AwakeReference, Night, NightSpan, Recalibration, Shortfall, Source
from algorithms.assessment.posterior import Estimate, Posterior
from algorithms.assessment.stages import StagePressure
from algorithms.calibration.pooling import Tracking
from algorithms.guidelines import Guideline, Threshold
from algorithms.kinds import DeviceKind
from algorithms.windows import Stage

FORMAT = 2


def night_to_state(night: Night) -> dict[str, Any]:
    due_on = night.recalibration.due_on
    return {
        "format": FORMAT,
        "date": night.date.isoformat(),
        "source": night.source.value,
        "input_keys": list(night.input_keys),
        "guideline": asdict(night.guideline),
        "belief": _belief_to_state(night.belief) if night.belief else None,
        "reasons": list(night.reasons),
        "notes": list(night.notes),
        "shortfalls": [shortfall.value for shortfall in night.shortfalls],
        "awake_reference": night.awake_reference.value if night.awake_reference else None,
        "tracking": night.tracking.value if night.tracking else None,
        "metrics": _metrics_to_state(night.metrics),
        "device": night.device.value if night.device else None,
        "gains": list(night.gains),
        "recalibration_due": night.recalibration.due,
        "recalibration_date": due_on.isoformat() if due_on else None,
        "span": {name: time.isoformat() for name, time in vars(night.span).items() if time},
        "excluded": night.excluded,
        "ambulatory_day": _mean_to_state(night.ambulatory_day) if night.ambulatory_day else None,
        "asleep_readings": night.asleep_readings,
        "stages": [asdict(one) | {"stage": one.stage.value} for one in night.stages],
    }


def night_from_state(state: Mapping[str, Any]) -> Night:
    if state.get("format") != FORMAT:
        raise ValueError(f"a night stored in format {state.get('format')} must be assessed again")
    guideline, due_on = state["guideline"], state["recalibration_date"]
    return Night(
        date=date.fromisoformat(state["date"]),
        source=Source(state["source"]),
        input_keys=tuple(state["input_keys"]),
        guideline=Guideline(
            guideline["key"],
            guideline["name"],
            Threshold(**guideline["night"]),
            Threshold(**guideline["day"]),
            guideline.get("targets", {}),
        ),
        belief=_belief_from_state(state["belief"]) if state["belief"] else None,
        reasons=tuple(state["reasons"]),
        notes=tuple(state["notes"]),
        shortfalls=tuple(map(Shortfall, state["shortfalls"])),
        awake_reference=AwakeReference(state["awake_reference"]) if state["awake_reference"] else None,
        tracking=Tracking(state["tracking"]) if state["tracking"] else None,
        metrics=_metrics_from_state(state["metrics"]),
        device=DeviceKind(state["device"]) if state["device"] else None,
        gains=tuple(state["gains"]),
        recalibration=Recalibration(
            state["recalibration_due"], date.fromisoformat(due_on) if due_on else None
        ),
        span=NightSpan(
            **{name: datetime.fromisoformat(time) for name, time in state.get("span", {}).items()}
        ),
        excluded=state.get("excluded", False),
        ambulatory_day=_mean_from_state(day) if (day := state.get("ambulatory_day")) else None,
        asleep_readings=state.get("asleep_readings", 0),
        stages=tuple(map(_stage_from_state, state.get("stages", ()))),
    )


def _stage_from_state(state: Mapping[str, Any]) -> StagePressure:
    pressures = (state[name] and Estimate(**state[name]) for name in ("systolic", "diastolic"))
    return StagePressure(Stage(state["stage"]), state["minutes"], state["timed_minutes"], *pressures)


def _mean_to_state(mean: CuffMean) -> dict[str, Any]:
    return vars(mean) | {
        "status": mean.status.value,
        "first": mean.first.isoformat(),
        "last": mean.last.isoformat(),
    }


def _mean_from_state(state: Mapping[str, Any]) -> CuffMean:
    first, last = (datetime.fromisoformat(state[end]) for end in ("first", "last"))
    return CuffMean(
        Level(state["status"]), state["systolic"], state["diastolic"], state["readings"], first, last
    )


def _metrics_to_state(metrics: Metrics) -> dict[str, Any]:
    estimates = {metric.value: dict(vars(estimate)) for metric, estimate in metrics.estimates.items()}
    return vars(metrics) | {"estimates": estimates}


def _metrics_from_state(state: Mapping[str, Any]) -> Metrics:
    estimates = {Metric(name): Estimate(**estimate) for name, estimate in state["estimates"].items()}
    return Metrics(**{**state, "estimates": estimates})


def _belief_to_state(belief: Posterior) -> dict[str, Any]:
    """Neighbouring scenarios are often the same, so each is written once with its count."""
    rows = np.hstack([belief.mean, belief.shared_sd, belief.own_sd])
    starts = np.flatnonzero(np.append(True, np.diff(rows, axis=0).any(axis=1)))
    return {
        "scenarios": rows[starts].tolist(),
        "counts": np.diff(starts, append=len(rows)).tolist(),
        "correlation": belief.correlation.tolist(),
    }


def _belief_from_state(state: Mapping[str, Any]) -> Posterior:
    rows = np.repeat(np.array(state["scenarios"], dtype=np.float64), state["counts"], axis=0)
    mean, shared_sd, own_sd = np.hsplit(rows, 3)
    return Posterior(mean, shared_sd, own_sd, np.array(state["correlation"]))
