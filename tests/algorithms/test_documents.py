import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from algorithms.assessment.analysis import analyse
from algorithms.documents import cuff_reading_document, window_documents
from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading, SleepPeriod
from algorithms.windows import Extraction, Windows
from tests.algorithms.handmade import AWAKE, BEDTIME, ZONE, evidence, holds, minutes, night, only_night


def test_a_window_has_null_for_whatever_was_not_measured():
    windows = Windows.of([15], rejected=["motion"], heart_rate_bpm=[61.26])
    (document,) = window_documents(Extraction(DeviceKind.BED, BEDTIME, 30, windows), None, ZONE)
    measured = {"time": "2026-03-02T22:30:15+00:00", "rejected": "motion", "heart_rate_bpm": 61.3}
    unmeasured = ["timing_ms", "rmssd_ms", "breathing_per_min", "spo2_percent", "r_to_ejection_ms", "pose"]
    unmeasured += ["skin_temperature_c", "movement_s", "turned", "bridged", "zero_crossings", "stage"]
    assert document == measured | dict.fromkeys([*unmeasured, "asleep", "systolic", "diastolic", "mean"])


def test_window_times_stay_in_step_across_a_change_of_the_clocks():
    start = datetime(2026, 10, 25, 0, 59, 30, tzinfo=UTC)
    extraction = Extraction(DeviceKind.BED, start, 45, Windows.of([15, 30]))
    times = [each["time"] for each in window_documents(extraction, None, ZoneInfo("Europe/Berlin"))]
    assert times == ["2026-10-25T02:59:45+02:00", "2026-10-25T02:00:00+01:00"]


def test_windows_carry_their_pressures_and_a_diarys_marks():
    worn = night()
    analysis = analyse(evidence([worn], diary=[SleepPeriod(BEDTIME + minutes(30), BEDTIME + minutes(460))]))
    documents = window_documents(
        worn.extraction, analysis.pressures[worn.key], ZONE, analysis.asleep[worn.key]
    )
    json.dumps(documents, allow_nan=False)
    assert (documents[100]["asleep"], documents[140]["asleep"]) == (False, True)
    assert holds(documents[20]["systolic"], AWAKE)
    assert holds(documents[20]["diastolic"], 80)


def test_the_four_class_probabilities_add_up_to_one():
    probabilities = only_night(evidence([night()]))["dipping"]["probabilities"]
    assert list(probabilities) == ["riser", "non-dipper", "dipper", "extreme-dipper"]
    assert sum(probabilities.values()) == pytest.approx(1, abs=0.002)


def test_a_cuff_reading_without_a_pulse_has_null():
    expected = {"time": "2026-03-02T22:30:00+00:00", "systolic": 131, "diastolic": 84, "pulse": None}
    assert cuff_reading_document(CuffReading(BEDTIME, 131, 84)) == expected


def test_a_window_carries_its_temperature_movement_and_marks():
    windows = Windows.of([15], skin_temperature_c=[34.256], movement_s=[2], turned=[1], bridged=[0])
    (document,) = window_documents(Extraction(DeviceKind.SHORTS, BEDTIME, 30, windows), None, ZONE)
    assert (document["skin_temperature_c"], document["movement_s"]) == (34.26, 2)
    assert (document["turned"], document["bridged"]) == (True, False)
