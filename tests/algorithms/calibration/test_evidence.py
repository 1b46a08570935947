from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from algorithms.kinds import DeviceKind
from algorithms.windows import window_centres
from infra.benchmarks.naptics_nights import PARTICIPANTS, dips, evidence_of
from infra.benchmarks.two_point_dips import two_point_dips
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    assessment_of,
    bedside,
    calibration,
    evidence,
    holds,
    reading,
    recording,
    week,
    width,
)


def test_none_of_the_papers_nights_reads_as_a_riser_though_its_own_line_makes_some():
    alone = [evidence_of([row]) for rows in PARTICIPANTS for row in rows]
    ours = [dip for known in [*alone, *map(evidence_of, PARTICIPANTS)] for dip in dips(known)]
    assert len(ours) == 2 * 18
    assert min(ours) > 0
    assert sum(dip < 0 for known in alone for dip in two_point_dips(known)) == 6


@pytest.mark.parametrize(("gain", "tracking"), [(1.5, "shown"), (0.0, "poor")])
def test_daytime_wear_with_many_readings_calibrates_the_nights(gain, tracking):
    start, centre_s = BEDTIME - timedelta(hours=13), window_centres(6 * 3600)
    systolic = AWAKE + 18 * np.sin(centre_s / 700)
    day = recording(start, centre_s, systolic, gain=gain, asleep=np.zeros(len(centre_s)))
    by_day = [
        reading(start + timedelta(seconds=centre_s[i]), systolic[i]) for i in range(20, len(centre_s), 60)
    ]
    nights = week(3, dip=12, gain=gain)
    assessment = assessment_of(evidence([day, *nights], by_day + [r for n in nights for r in bedside(n)]))
    assert (assessment["tracking"], assessment["nights_used"]) == (tracking, 3)
    assert holds(assessment["dip_percent"], 12)


def test_a_very_short_timing_gives_a_wider_interval_for_the_same_relative_change():
    # With a known gain and a small dip, the wander is most of the error.
    weeks = (evidence(week(3, dip=3, resting_ms=ms), calibrated=calibration()) for ms in (20, 110))
    short, long = map(assessment_of, weeks)
    assert width(short["dip_percent"]) > 1.1 * width(long["dip_percent"])


def test_a_calibration_counts_for_less_on_glasses_whose_level_is_biased():
    def dip(resting_ms):
        known = evidence(week(3, dip=18), calibrated=calibration())
        recordings = []
        for worn in known.recordings:
            windows = worn.extraction.windows
            windows = replace(windows, timing_ms=windows.timing_ms * resting_ms / 110)
            extraction = replace(worn.extraction, device=DeviceKind.GLASSES, windows=windows)
            recordings.append(replace(worn, extraction=extraction))
        return assessment_of(replace(known, recordings=tuple(recordings)))["dip_percent"]

    # Both are too long for the floor on the wander to matter.
    assert width(dip(55)) > width(dip(500))


def test_an_extreme_dipper_with_a_high_gain_is_not_mistaken_for_a_slipped_sensor():
    assessment = assessment_of(evidence(week(3, dip=25, gain=1.7), calibrated=calibration(gain=1.7)))
    assert (assessment["nights_used"], assessment["dipping"]["status"]) == (3, "extreme-dipper")
