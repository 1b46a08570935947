from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest

from algorithms.comparison_methods.inverse_ptt import inverse_ptt
from algorithms.comparison_methods.two_point import two_point
from algorithms.errors import InputError
from algorithms.readings import AmbulatoryStudy, CuffReading
from algorithms.validation.comparison import OURS, compare
from algorithms.validation.holdout import find_calibrating
from tests.algorithms.handmade import (
    BEDTIME,
    bedside,
    calibration,
    evidence,
    minutes,
    night,
    reading,
    with_columns,
)


@pytest.mark.parametrize(
    ("later_s", "systolic", "diastolic", "is_copy"),
    [
        (0, 150, 95, True),
        (-59, 127.64, 83.2, True),
        (40, 127.6, 83.2, True),
        (120, 128, 83, True),
        (120, 127, 83, True),
        (120, 128, 84, True),
        (120, 130, 85, True),
        (30, 127.9, 83.4, False),
        (60, 129, 83, False),
        (600, 127.64, 83.2, False),
    ],
)
def test_a_retimed_or_rounded_copy_is_told_from_another_reading(later_s, systolic, diastolic, is_copy):
    one = CuffReading(BEDTIME, 127.64, 83.2)
    time = (BEDTIME + timedelta(seconds=later_s)).astimezone(ZoneInfo("Asia/Tokyo"))
    other = CuffReading(time, systolic, diastolic)
    assert find_calibrating([other], evidence(readings=[one]))[1][0] == is_copy
    assert find_calibrating([one], evidence(studies=[AmbulatoryStudy("study", (other,))]))[1][0] == is_copy


def test_each_reading_that_is_left_out_has_its_reason():
    worn = night()
    timing_ms = worn.extraction.windows.timing_ms.copy()
    timing_ms[460:500] = float("nan")
    uncalibrated = night(2)
    known = evidence([with_columns(worn, timing_ms=timing_ms), uncalibrated], bedside(worn))
    reference = [
        reading(BEDTIME - minutes(60)),
        bedside(worn)[0],
        reading(BEDTIME + minutes(7)),
        reading(BEDTIME + minutes(120)),
        reading(BEDTIME + minutes(200), 111),
        reading(BEDTIME + minutes(230), 270, True),
        reading(uncalibrated.extraction.start + minutes(200)),
    ]
    found = compare(known, reference, {})
    assert found.readings == [reference[4]]
    expected = ["outside every", "used to", "a copy", "no window", "limits", "no estimate"]
    assert all(words in why for words, (_, why) in zip(expected, found.left_out, strict=True))
    with pytest.raises(InputError, match="used to calibrate: 4"):
        compare(known, bedside(worn), {})


def test_the_baselines_use_the_nights_own_readings():
    worn = night()
    readings = [
        reading(BEDTIME, 140),
        reading(BEDTIME + minutes(480), 120),
        reading(BEDTIME + minutes(2000), 180),
    ]
    found = compare(
        evidence([worn], readings, calibrated=calibration()), [reading(BEDTIME + minutes(120))], {}
    )
    assert found.estimates["cuff-mean"][0, 0, 0] == pytest.approx(130)
    assert found.estimates["cuff-interpolated"][0, 0, 0] == pytest.approx(135)


def test_the_values_that_are_scored_cannot_move_any_estimate():
    known = evidence([night()], calibrated=calibration())
    low, high = (
        compare(known, [reading(BEDTIME + minutes(200), value)], {"line": inverse_ptt}).estimates
        for value in (100, 170)
    )
    assert all((low[name][..., 0] == high[name][..., 0]).all() for name in (OURS, "line", "cuff-mean"))


def test_one_methods_gap_leaves_the_reading_out_for_all_unless_it_has_no_estimates():
    worn, taken = calibration()
    reference = [reading(taken[-1].time - minutes(2), 135), reading(BEDTIME + minutes(200), 111)]
    drifting = with_columns(night(), timing_ms=110 + night().extraction.windows.centre_s / 3600)

    narrowed = compare(evidence([drifting], calibrated=(worn, taken)), reference, {"two-point": two_point})
    assert narrowed.left_out == [(reference[0], "no estimate by two-point")]
    assert [len(found) for found in narrowed.estimates.values()] == [1] * 4

    dropped = compare(evidence([night()], calibrated=(worn, taken)), reference, {"two-point": two_point})
    assert dropped.readings == reference
    assert "two-point" not in dropped.estimates
