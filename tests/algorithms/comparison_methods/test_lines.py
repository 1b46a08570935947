from dataclasses import replace

import numpy as np
import pytest

from algorithms.comparison_methods.inverse_ptt import inverse_ptt
from algorithms.comparison_methods.six_pair import six_pair
from algorithms.comparison_methods.two_point import two_point
from algorithms.kinds import Purpose
from algorithms.windows import window_centres
from tests.algorithms.handmade import (
    BEDTIME,
    bedside,
    evidence,
    minutes,
    night,
    reading,
    recording,
    with_columns,
)


def stepped_night(day=0):
    """100 ms in the evening, 125 ms asleep and 80 ms in the morning."""
    worn = night(day)
    windows = worn.extraction.windows
    return with_columns(
        worn, timing_ms=np.select([windows.asleep == 1, windows.centre_s < 3600], [125, 100], 80)
    )


def at_bedside(worn, *systolic):
    return [reading(taken.time, value) for taken, value in zip(bedside(worn), systolic, strict=True)]


def staircase(levels):
    """Five minutes at each pressure, with a reading in the middle of each."""
    centre_s = window_centres(300 * len(levels))
    systolic = np.array(levels, dtype=float)[(centre_s // 300).astype(int)]
    worn = recording(BEDTIME, centre_s, systolic, purpose=Purpose.CALIBRATION)
    return worn, [reading(BEDTIME + minutes(5 * i + 2.5), level) for i, level in enumerate(levels)], systolic


def test_each_night_gets_its_own_two_point_line_even_one_that_slopes_the_wrong_way():
    first, second = stepped_night(), stepped_night(1)
    readings = at_bedside(first, 118, 122, 130, 130) + at_bedside(second, 130, 130, 120, 120)
    pressures = two_point(evidence([first, second], readings)).pressures
    assert pressures[first.key].systolic[900, 0] == pytest.approx(112)
    assert pressures[second.key].systolic[900, 0] == pytest.approx(138)
    assert np.isnan(pressures[first.key].systolic[:, 1:]).all()


def test_the_two_point_line_says_why_it_cannot_be_drawn():
    worn = night()
    assert "no morning reading" in two_point(evidence([worn], bedside(worn)[:2])).unfitted[worn.key]
    assert "timing is the same" in two_point(evidence([worn])).unfitted[worn.key]
    worn, readings, _ = staircase([120, 140])
    assert "not a night" in two_point(evidence([worn], readings)).unfitted[worn.key]


def test_the_regression_recovers_a_pressure_that_is_linear_in_the_inverse_timing():
    worn, readings, systolic = staircase([110, 170, 130, 150])
    found = inverse_ptt(evidence([worn], readings[:3])).pressures[worn.key]
    assert found.systolic[:, 0] == pytest.approx(systolic)
    assert found.mean[:, 0] == pytest.approx((systolic + 2 * (80 + 0.65 * (systolic - 130))) / 3)


def test_the_six_pair_line_is_straight_in_the_timing_and_ignores_the_middle_readings():
    levels = np.array([100, 105, 110, 150, 160, 170, 130])
    worn, readings, _ = staircase(levels)
    readings[-1] = replace(readings[-1], systolic=145)
    timing_ms = worn.extraction.windows.timing_ms
    line = np.polyfit(timing_ms[9::20][:6], levels[:6], 1)
    found = six_pair(evidence([worn], readings)).pressures[worn.key]
    assert found.systolic[:, 0] == pytest.approx(np.polyval(line, timing_ms))


@pytest.mark.parametrize(("method", "count"), [(inverse_ptt, 2), (six_pair, 5)])
def test_readings_taken_off_the_sensor_do_not_make_up_the_number(method, count):
    worn, readings, _ = staircase(range(110, 110 + 10 * count, 10))
    found = method(evidence([worn], [reading(BEDTIME - minutes(10)), *readings]))
    assert not found.pressures
    assert f"has {count}" in found.unfitted[worn.key]
