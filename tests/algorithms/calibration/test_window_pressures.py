import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.posterior import Figure
from algorithms.evidence import Recording
from algorithms.kinds import DeviceKind
from algorithms.readings import CuffReading
from algorithms.windows import Extraction, Windows, window_centres
from infra.benchmarks.lab_subjects import errors_of, pooled, subject_files, worst_ratio_without_one
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    ZONE,
    calibration,
    evidence,
    minutes,
    night,
    reading,
    recording,
    with_columns,
)


def few_minutes():
    return recording(BEDTIME, window_centres(230), np.full(14, 160.0))


def test_a_few_minutes_with_three_readings_get_pressures_but_are_no_night():
    worn = few_minutes()
    taken = [
        CuffReading(BEDTIME + minutes(m), s, d) for m, s, d in [(0.5, 161, 90), (2, 161, 91), (3, 156, 88)]
    ]
    analysis = analyse(evidence([worn], taken))
    pressures = analysis.pressures[worn.key]
    assert analysis.nights == ()
    for table, expected in ((pressures.systolic, 159), (pressures.diastolic, 90), (pressures.mean, 113)):
        value, low, high = table.T
        assert value == pytest.approx(np.full(14, expected), abs=2)
        assert ((low < value - 3) & (high > value + 3)).all()


@pytest.mark.parametrize(("minute", "anchored"), [(-30, True), (-31, False), (33.75, True), (34, False)])
def test_a_reading_anchors_a_recording_from_up_to_half_an_hour_away(minute, anchored):
    worn = few_minutes()
    assert (worn.key in analyse(evidence([worn], [reading(BEDTIME + minutes(minute))])).pressures) == anchored


def test_a_distant_reading_weighs_less_than_a_close_one():
    worn = few_minutes()
    taken = [reading(BEDTIME - minutes(25), 140), reading(BEDTIME + minutes(2), 126)]
    assert analyse(evidence([worn], taken)).pressures[worn.key].systolic[:, 0].max() < 131


def test_windows_follow_the_dip_and_those_without_timing_have_no_pressure():
    timing_ms = night().extraction.windows.timing_ms.copy()
    timing_ms[500:520] = np.nan
    worn = with_columns(night(), timing_ms=timing_ms)
    analysis = analyse(evidence([worn], calibrated=calibration()))
    systolic, asleep_mean = (
        analysis.pressures[worn.key].systolic,
        analysis.nights[0].summary.estimates[Figure.ASLEEP_SYSTOLIC],
    )
    assert np.array_equal(np.isnan(systolic).any(axis=1), np.isnan(timing_ms))
    assert systolic[[20, 1000], 0] == pytest.approx([AWAKE, asleep_mean.value], abs=0.5)
    assert systolic[1000, 1] < AWAKE * 0.85 < systolic[1000, 2] < AWAKE


def test_a_recording_with_no_timing_or_no_windows_gets_no_pressures():
    noise = with_columns(few_minutes(), timing_ms=np.nan)
    empty = Recording("empty", Extraction(DeviceKind.BED, BEDTIME, 16, Windows.of([])), ZONE)
    assert analyse(evidence([noise, empty], [reading(BEDTIME)])).pressures == {}


def test_a_single_window_gets_a_pressure():
    worn = recording(BEDTIME, window_centres(30), np.array([AWAKE]))
    assert analyse(evidence([worn], [reading(BEDTIME)])).pressures[worn.key].systolic[0, 0] == pytest.approx(
        AWAKE
    )


def test_real_laboratory_subjects_are_estimated_as_well_as_by_interpolating_their_readings(datasets):
    people = [errors_of(path) for path in subject_files(datasets)]
    assert len(people) == 10
    for pressure in zip(*people, strict=True):
        assert pooled(pressure).covered.mean() >= 0.8
        assert pooled(pressure).ratio <= 1.05
        assert worst_ratio_without_one(pressure) <= 1.05
