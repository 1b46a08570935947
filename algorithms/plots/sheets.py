"""What belongs in one picture: a night with its files and readings, or a recording that is no night."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from algorithms.assessment.analysis import Analysis
from algorithms.assessment.metrics import DIP
from algorithms.assessment.night import Night, Source
from algorithms.assessment.night_cuff import AROUND_S, reading_key
from algorithms.calibration.cuffs import ANCHOR_REACH_S
from algorithms.calibration.wear import span_s
from algorithms.documents import night_document
from algorithms.evidence import Evidence, Recording
from algorithms.readings import CuffReading

HOW = {Source.WEARABLE: "estimated", Source.AMBULATORY: "ambulatory cuff", Source.NIGHT_CUFF: "night cuff"}


@dataclass(frozen=True, eq=False)
class Sheet:
    title: str
    span_s: tuple[float, float]  # from the epoch
    recordings: Sequence[Recording]
    readings: Sequence[CuffReading]


def sheets(evidence: Evidence, analysis: Analysis) -> list[Sheet]:
    """Oldest first."""
    everything = [
        *_of_recordings(evidence, analysis),
        *_of_studies(evidence, analysis),
        *_of_night_cuffs(analysis),
    ]
    return sorted(everything, key=lambda sheet: sheet.span_s)


def _of_recordings(evidence: Evidence, analysis: Analysis) -> Iterator[Sheet]:
    titles: dict[tuple[str, ...], list[str]] = {}
    for night in analysis.nights:
        if night.source == Source.WEARABLE:
            titles.setdefault(night.input_keys, []).append(_title(night))  # a long file holds several
    for recording in evidence.recordings:
        if not any(recording.key in keys for keys in titles):
            titles[recording.key,] = [f"{PurePath(recording.key).name}: not a night"]
    ambulatory = [reading for study in evidence.ambulatory_studies for reading in study.readings]
    for keys, lines in titles.items():
        recordings = [recording for recording in evidence.recordings if recording.key in keys]
        edges_s = [edge_s for recording in recordings for edge_s in span_s(recording)]
        first_s, last_s = min(edges_s) - ANCHOR_REACH_S, max(edges_s) + ANCHOR_REACH_S
        near = [
            one for one in (*evidence.cuff_readings, *ambulatory) if first_s <= one.time.timestamp() <= last_s
        ]
        edges_s += [reading.time.timestamp() for reading in near]
        yield Sheet("\n".join(lines), (min(edges_s), max(edges_s)), recordings, near)


def _of_studies(evidence: Evidence, analysis: Analysis) -> Iterator[Sheet]:
    for study in evidence.ambulatory_studies:
        lines = [_title(night) for night in analysis.nights if study.key in night.input_keys]
        span = (study.readings[0].time.timestamp(), study.readings[-1].time.timestamp())
        yield Sheet("\n".join(lines) or PurePath(study.key).name, span, [], study.readings)


def _of_night_cuffs(analysis: Analysis) -> Iterator[Sheet]:
    """Where no recording's sheet shows the readings."""
    worn = {night.date for night in analysis.nights if night.source == Source.WEARABLE}
    for night in analysis.nights:
        if night.source == Source.NIGHT_CUFF and night.date not in worn:
            asleep = [
                replace(one, asleep=True)
                for one in analysis.night_readings
                if reading_key(one) in night.input_keys
            ]
            first_s, last_s = asleep[0].time.timestamp() - AROUND_S, asleep[-1].time.timestamp() + AROUND_S
            awake = [one for one in analysis.resting_readings if first_s <= one.time.timestamp() <= last_s]
            yield Sheet(
                _title(night), (first_s, last_s), [], sorted([*awake, *asleep], key=lambda one: one.time)
            )


def _title(night: Night) -> str:
    document = night_document(night)
    if not (dip := document["dip_percent"]):
        return (
            f"{night.date}, not usable: {night.reasons[0]}"
            if night.reasons
            else f"{night.date}, {HOW[night.source]}"
        )
    figure = f"{DIP.written(dip['value'])}% (90% interval {DIP.written_interval(dip['low'], dip['high'])})"
    how = HOW[night.source]
    return f"{night.date}, {how}: dip {figure}, {document['dipping']['status']}"
