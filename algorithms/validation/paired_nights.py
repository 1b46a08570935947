"""Nights with both the sensor and a cuff in sleep: the held-out estimate, the cuff's mean and a baseline.

All three dips are taken from the same awake readings, those of the sensor's night. A study's own dip is
from its whole daytime, which is usually higher, and the difference would pass for the sensor's error.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypedDict

import numpy as np
from scipy.special import ndtri

from algorithms.assessment.analysis import Analysis
from algorithms.assessment.display import rounded
from algorithms.assessment.metrics import METRICS
from algorithms.assessment.night import Night, Source
from algorithms.assessment.posterior import INTERVAL, Estimate, Figure
from algorithms.assessment.rules import Flag, dipping_class
from algorithms.assessment.wearable import span_of
from algorithms.calibration import physiology
from algorithms.calibration.cuffs import Cuffs, awake_reference
from algorithms.documents import EstimateDocument
from algorithms.evidence import Evidence
from algorithms.guidelines import Guideline
from algorithms.validation.holdout import analyse_without_asleep_readings
from algorithms.windows import Floats

Compared = Literal["systolic", "diastolic", "dip_percent"]
COMPARED: dict[Compared, tuple[Figure, str]] = {  # with the key of its metric
    "systolic": (Figure.ASLEEP_SYSTOLIC, "asleep.systolic"),
    "diastolic": (Figure.ASLEEP_DIASTOLIC, "asleep.diastolic"),
    "dip_percent": (Figure.DIP_PERCENT, "dip_percent"),
}
CUFF_SD = np.array([physiology.CUFF_SYSTOLIC_SD, physiology.CUFF_DIASTOLIC_SD])
DIP_SD = float(np.hypot(physiology.DIP_BETWEEN_PEOPLE, physiology.DIP_BETWEEN_NIGHTS))
NO_SLEEP_FOUND = "Without the cuff's asleep readings, no night was found in the recording."


class ClassesDocument(TypedDict):
    dipping: str
    nocturnal_hypertension: str


class FiguresDocument(ClassesDocument):
    """Asleep means and the dip, classed on their values however close to a limit those lie."""

    systolic: EstimateDocument
    diastolic: EstimateDocument
    dip_percent: EstimateDocument


class AwakeDocument(TypedDict):
    reference: str
    readings: int
    systolic: float
    diastolic: float


class ScoresDocument(TypedDict):
    awake: AwakeDocument
    cuff: FiguresDocument
    sensor: FiguresDocument
    baseline: FiguresDocument
    status: ClassesDocument  # what a clinician would have been told of the sensor's night
    tracking: str


class PairedNightDocument(TypedDict):
    date: str
    device: str
    source: str  # of the cuff's night
    reasons: list[str]  # why it has no scores
    scores: ScoresDocument | None


@dataclass(frozen=True)
class NightPair:
    sensor: Night
    cuff: Night

    def unscored(self, *reasons: str) -> PairedNightDocument:
        return {
            "date": self.cuff.date.isoformat(),
            "device": str(self.sensor.device),
            "source": self.cuff.source.value,
            "reasons": list(reasons),
            "scores": None,
        }


def find_pairs(nights: Iterable[Night]) -> list[NightPair]:
    """One for each date, oldest first. Of two cuffs, a usable one counts, and then the study."""
    counted = [night for night in nights if not night.excluded]
    worn = {night.date: night for night in counted if night.source == Source.WEARABLE}
    counted.sort(key=lambda night: (night.date, night.usable, night.source == Source.AMBULATORY))
    cuffed = {night.date: night for night in counted if night.source != Source.WEARABLE}
    return [NightPair(worn[day], cuff) for day, cuff in cuffed.items() if day in worn]


def score_pairs(pairs: Sequence[NightPair], evidence: Evidence) -> list[PairedNightDocument]:
    """A night that cannot be scored stays, with its reasons: to drop the failures would flatter."""
    analysis = analyse_without_asleep_readings(evidence)
    held_out = {night.date: night for night in analysis.nights if night.source == Source.WEARABLE}
    return [
        _score(NightPair(night, pair.cuff), analysis)
        if (night := held_out.get(pair.sensor.date))
        else pair.unscored(NO_SLEEP_FOUND)
        for pair in pairs
    ]


def _score(pair: NightPair, analysis: Analysis) -> PairedNightDocument:
    sensor, cuff = pair.sensor, pair.cuff
    if sensor.belief is None or cuff.belief is None:
        return pair.unscored(
            *(f"Sensor: {reason}" for reason in sensor.reasons),
            *(f"Cuff: {reason}" for reason in cuff.reasons),
        )
    readings = _awake_readings(sensor, analysis)
    awake = np.array([readings.systolic.mean(), readings.diastolic.mean()])
    # The sensor's awake level is the pressure at these very moments, so only the cuff's noise counts.
    awake_error = CUFF_SD / np.sqrt(len(readings))
    asleep = [Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC]
    measured = _measured(cuff.belief.mean[0, asleep], cuff.belief.sd[0, asleep], awake[0], awake_error[0])
    estimates = sensor.belief.estimates()
    scores: ScoresDocument = {
        "awake": {
            "reference": str(sensor.awake_reference),
            "readings": len(readings),
            "systolic": METRICS["awake.systolic"].rounded(float(awake[0])),
            "diastolic": METRICS["awake.diastolic"].rounded(float(awake[1])),
        },
        "cuff": _figures(measured, sensor.guideline),
        "sensor": _figures([estimates[figure] for figure, _ in COMPARED.values()], sensor.guideline),
        "baseline": _figures(_baseline(awake, awake_error), sensor.guideline),
        "status": {
            "dipping": sensor.verdict.dipping.value,
            "nocturnal_hypertension": sensor.verdict.nocturnal_hypertension.value,
        },
        "tracking": str(sensor.tracking),
    }
    return {**pair.unscored(), "scores": scores}


def _awake_readings(night: Night, analysis: Analysis) -> Cuffs:
    fits = (part.fit for part in analysis.calibrated if part.fit.episode.wear.keys == night.input_keys)
    fit = next(fit for fit in fits if span_of(fit.episode) == night.span)
    return awake_reference(fit.anchors, fit.episode)


def _measured(asleep: Floats, asleep_error: Floats, awake: float, awake_error: float) -> list[Estimate]:
    ratio = asleep[0] / awake
    dip_error = 100 * ratio * np.hypot(asleep_error[0] / asleep[0], awake_error / awake)
    return _intervals([*asleep, 100 * (1 - ratio)], [*asleep_error, dip_error])


def _baseline(awake: Floats, awake_error: Floats) -> list[Estimate]:
    """What is known without the sensor: the awake readings, and how people dip."""
    share = 1 - physiology.USUAL_DIP
    error = np.hypot(share * awake_error, DIP_SD * awake)
    return _intervals([*share * awake, 100 * physiology.USUAL_DIP], [*error, 100 * DIP_SD])


def _intervals(values: Sequence[float], errors: Sequence[float]) -> list[Estimate]:
    return [
        Estimate(float(value), *(value + error * ndtri(INTERVAL)).tolist())
        for value, error in zip(values, errors, strict=True)
    ]


def _figures(estimates: Sequence[Estimate], guideline: Guideline) -> FiguresDocument:
    systolic, diastolic, dip = (
        EstimateDocument(
            value=spec.rounded(known.value),
            low=rounded(known.low, spec.document_decimals),
            high=rounded(known.high, spec.document_decimals),
        )
        for known, spec in zip(estimates, (METRICS[key] for _, key in COMPARED.values()), strict=True)
    )
    # Rounding never moves a value across a limit.
    high = guideline.night.excess(systolic["value"], diastolic["value"]) >= 0
    return {
        "systolic": systolic,
        "diastolic": diastolic,
        "dip_percent": dip,
        "dipping": dipping_class(dip["value"]).value,
        "nocturnal_hypertension": (Flag.YES if high else Flag.NO).value,
    }
