"""All that lies on a night's time axis, read through the API's selectors."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import Any

from algorithms.assessment.night import Source
from algorithms.assessment.night_cuff import AROUND_S
from algorithms.calibration.cuffs import ANCHOR_REACH_S
from algorithms.guidelines import Threshold
from algorithms.windows import STEP_S
from server.clinical.results import selectors
from server.clinical.results.home_readings import shown_asleep
from server.clinical.results.models import Night
from server.core.patients.models import Patient
from server.portal.night.clock import Clock
from server.portal.night.lanes import has_data, lanes
from server.portal.night.windows import NOT_RECORDED, Stretch, Window, merge_windows, stretches
from server.records.cuff.models import CuffReading
from server.records.cuff.selectors import cuff_readings
from server.records.period import Period
from server.records.recordings.models import Recording
from server.records.recordings.selectors import recordings

# Room at either end, so that a mark there is drawn whole.
MARGIN_SHARE = 0.01
LEAST_MARGIN_S = 5 * 60


@dataclass(frozen=True)
class Timeline:
    recordings: list[Recording]
    windows: list[Window]
    stretches: list[Stretch]
    readings: list[CuffReading]
    clock: Clock


def timeline(patient: Patient, night: Night) -> Timeline:
    start, end = _span(patient, night)
    ids = [row["id"] for row in night.inputs["recordings"]]
    files = list(
        recordings().filter(patient=patient, id__in=ids).order_by("extractions__start", "-created_at")
    )
    documents = (selectors.windows(recording)["results"] for recording in files)
    windows = merge_windows(documents, start.timestamp(), end.timestamp())
    readings = _readings(patient, night, start, end)
    times_s = [*(one.time_s for one in windows), *(row.time.timestamp() for row in readings)]
    times_s = times_s or [start.timestamp(), end.timestamp()]
    margin_s = max(MARGIN_SHARE * (max(times_s) - min(times_s)), LEAST_MARGIN_S)
    clock = Clock(patient.zone, min(times_s) - margin_s, max(times_s) + margin_s)
    return Timeline(files, windows, stretches(windows), readings, clock)


def chart_document(line: Timeline, threshold: Threshold) -> dict[str, Any]:
    """What the chart's script draws. Times are seconds since the epoch."""
    every_lane = lanes(line.windows, line.readings, threshold)
    return {
        "start": line.clock.start_s,
        "end": line.clock.end_s,
        "clock": line.clock.settings,
        "step": STEP_S,
        "times": [window.time_s for window in line.windows],
        "joined": [False, *(later.joins(earlier) for earlier, later in pairwise(line.windows))],
        "lanes": [lane for lane in every_lane if has_data(lane)],
        "unmeasured": [lane["title"] for lane in every_lane if not has_data(lane)],
        "stretches": [
            {
                "start": one.start_s,
                "end": one.end_s,
                "reason": one.reason,
                "rejected": one.reason != NOT_RECORDED,
            }
            for one in line.stretches
        ],
        "readings": [
            {"time": row.time.timestamp(), "text": f"{round(row.systolic, 1):g}/{round(row.diastolic, 1):g}"}
            for row in line.readings
        ],
    }


def _span(patient: Patient, night: Night) -> tuple[datetime, datetime]:
    """Noon to noon for a night that was stored without its ends."""
    result = night.result
    if result["start"] and result["end"]:
        return datetime.fromisoformat(result["start"]), datetime.fromisoformat(result["end"])
    noon = datetime.combine(night.date, time(12), patient.zone)
    return noon, noon + timedelta(days=1)


def _readings(patient: Patient, night: Night, start: datetime, end: datetime) -> list[CuffReading]:
    rows = cuff_readings(patient, kind=None, period=Period()).order_by("time", "systolic", "diastolic")
    if night.source == Source.AMBULATORY:
        return list(rows.filter(study__in=night.inputs["ambulatory_studies"]))
    if night.source == Source.NIGHT_CUFF:
        rows = rows.filter(kind=CuffReading.Kind.HOME)
    reach = timedelta(seconds=AROUND_S if night.source == Source.NIGHT_CUFF else ANCHOR_REACH_S)
    return shown_asleep(patient, list(rows.filter(time__range=(start - reach, end + reach))))
