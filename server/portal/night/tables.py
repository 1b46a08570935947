"""The chart in words: the rows of the tables beside it."""

from collections import defaultdict
from typing import Any

from algorithms.calibration.cuffs import is_valid_ambulatory
from algorithms.documents import NightDocument
from server.portal.night.lanes import STAGE_NAMES
from server.portal.night.timeline import Timeline
from server.portal.night.windows import MEANINGS
from server.records.cuff.models import CuffReading

Row = dict[str, Any]


def duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60} min"
    return " ".join(f"{count} {unit}" for count, unit in ((minutes, "min"), (rest, "s")) if count) or "0 s"


def stage_rows(result: NightDocument) -> list[Row]:
    return [{**one, "name": STAGE_NAMES[one["stage"]]} for one in result["stages"] or ()]


def reason_rows(line: Timeline) -> list[Row]:
    lengths = defaultdict(list)
    for stretch in line.stretches:
        lengths[stretch.reason].append(stretch.seconds)
    return [
        {"reason": reason, "meaning": MEANINGS[reason], "count": len(parts), "length": duration(sum(parts))}
        for reason, parts in sorted(lengths.items(), key=lambda item: -sum(item[1]))
    ]


def stretch_rows(line: Timeline) -> list[Row]:
    return [
        {
            "start": line.clock.read(stretch.start_s, "%H:%M:%S"),
            "end": line.clock.read(stretch.end_s, "%H:%M:%S"),
            "length": duration(stretch.seconds),
            "reason": stretch.reason,
        }
        for stretch in line.stretches
    ]


def reading_rows(line: Timeline) -> list[Row]:
    return [
        {
            "time": line.clock.read(row.time.timestamp(), "%a %H:%M"),
            "reading": row,
            "left_out": row.kind == CuffReading.Kind.AMBULATORY and not is_valid_ambulatory(row.as_reading()),
        }
        for row in line.readings
    ]


def recording_rows(line: Timeline) -> list[Row]:
    return [
        {
            "recording": recording,
            "start": line.clock.read(extraction.start.timestamp(), "%a %d %b, %H:%M"),
            "length": duration(extraction.seconds),
            "warnings": extraction.warnings,
        }
        for recording in line.recordings
        if (extraction := recording.extraction)
    ]
