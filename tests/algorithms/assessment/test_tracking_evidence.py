from dataclasses import replace

import numpy as np
import pytest

from algorithms.assessment import tracking_evidence
from algorithms.kinds import DeviceKind
from tests.algorithms.handmade import (
    assessment_of,
    bedside,
    calibration,
    calibration_of,
    evidence,
    holds,
    night,
    study,
    week,
    width,
)


@pytest.mark.parametrize(("gain", "tracking"), [(1.0, "shown"), (0.0, "poor")])
def test_the_points_and_the_slope_agree_with_the_true_gain(gain, tracking):
    known = evidence(week(2, gain=gain), calibrated=calibration(gain=gain))
    document = calibration_of(known)
    points = [point for point in document["points"] if point["origin"] == "calibration"]
    changes = np.array([(point["systolic_change"], point["timing_change_percent"]) for point in points])

    assert document["tracking"] == assessment_of(known)["tracking"] == tracking
    assert len(points) == document["counts"]["calibration"] == 8
    assert 10 * np.polyfit(*changes.T, 1)[0] == pytest.approx(-8.3 * gain, abs=1.5)
    assert holds(document["slope"], -8.3 * gain)
    assert width(document["slope"]) < width(document["population_slope"])


def test_readings_are_marked_by_origin_and_a_typing_slip_moves_no_other():
    worn = week(2)
    readings = [*bedside(worn[0]), *bedside(worn[1])]
    readings[5] = replace(readings[5], systolic=190)
    document = calibration_of(evidence(worn, readings, studies=[study()]))

    *_, before, slip, after, _ = document["points"]

    assert (slip["time"], slip["doubted"]) == (readings[5].time.isoformat(), True)
    assert [point["systolic_change"] for point in (before, slip, after)] == [0, 60, 0]
    # The study's readings of the day were taken before the sensor was put on.
    assert document["counts"].items() >= {"home": 8, "ambulatory": 15, "doubted": 1}.items()


def test_only_the_device_of_the_newest_night_is_shown():
    newest = night(1)
    newest = replace(newest, extraction=replace(newest.extraction, device=DeviceKind.BED))
    document = calibration_of(evidence([night(0), newest], calibrated=calibration()))
    assert (document["device"], document["tracking"], len(document["points"])) == ("bed", "unproven", 4)


def test_a_long_history_keeps_its_direct_evidence_and_newest_nights(monkeypatch):
    monkeypatch.setattr(tracking_evidence, "MOST_PAIRS", 13)
    document = calibration_of(evidence(week(3), calibrated=calibration(-40)))
    assert document["counts"].items() >= {"calibration": 8, "home": 4, "recordings_left_out": 2}.items()
    assert document["points"][-1]["time"].startswith("2026-03-05")
