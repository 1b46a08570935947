"""Nights with both the sensor and a cuff in sleep: the held-out estimate, the cuff's mean and a baseline.

All three dips are taken from the same awake readings, those of the sensor's night. A study's own dip is
from its whole daytime, which is usually higher, and the difference would pass for the sensor's error.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypedDict

import numpy as np

from algorithms.assessment.analysis import Analysis
from algorithms.assessment.display import rounded
from algorithms.assessment.metrics import METRICS
from algorithms.assessment.night import Night, Source
from algorithms.assessment.posterior import Figure, Posterior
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
COMPARED: tuple[Compared, ...] = ("systolic", "diastolic", "dip_percent")
FIGURES = {  # with the keys of their metrics
    Figure.ASLEEP_SYSTOLIC: "asleep.systolic",
    Figure.ASLEEP_DIASTOLIC: "asleep.diastolic",
    Figure.DIP_PERCENT: "dip_percent",
}
ASLEEP = [Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC]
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


def score_paired_nights(nights: Sequence[Night], evidence: Evidence) -> list[PairedNightDocument]:
    """`nights` are the ordinary analysis's, at least for the dates that have a cuff's night.

    A night that cannot be scored stays, with its reasons: to drop the failures would flatter.
    """
    if not (pairs := find_pairs(nights)):
        return []
    analysis = analyse_without_asleep_readings(evidence, nights)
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
    measured = Posterior.of_cuff_means(
        np.append(awake, cuff.belief.mean[0, ASLEEP]), np.append(awake_error, cuff.belief.sd[0, ASLEEP])
    )
    scores: ScoresDocument = {
        "awake": {
            "reference": str(sensor.awake_reference),
            "readings": len(readings),
            "systolic": METRICS["awake.systolic"].rounded(float(awake[0])),
            "diastolic": METRICS["awake.diastolic"].rounded(float(awake[1])),
        },
        "cuff": _figures(measured, sensor.guideline),
        "sensor": _figures(sensor.belief, sensor.guideline),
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


def _baseline(awake: Floats, awake_error: Floats) -> Posterior:
    """What is known without the sensor: the awake readings, and how people dip."""
    share = 1 - physiology.USUAL_DIP
    # The awake error moves both means alike, so it leaves the dip alone.
    belief = Posterior.of_cuff_means(np.append(awake, share * awake), np.append([0, 0], DIP_SD * awake))
    shared_sd = np.zeros_like(belief.mean)
    shared_sd[0, ASLEEP] = share * awake_error
    return replace(belief, shared_sd=shared_sd)


def _figures(belief: Posterior, guideline: Guideline) -> FiguresDocument:
    estimates = belief.estimates()
    systolic, diastolic, dip = (
        EstimateDocument(
            value=spec.rounded(known.value),
            low=rounded(known.low, spec.document_decimals),
            high=rounded(known.high, spec.document_decimals),
        )
        for known, spec in ((estimates[figure], METRICS[key]) for figure, key in FIGURES.items())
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
