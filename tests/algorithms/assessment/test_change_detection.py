from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.change_detection import find_changes
from algorithms.assessment.night import Source
from algorithms.assessment.night_series import Measure
from algorithms.assessment.period import assess_period
from algorithms.assessment.posterior import Figure
from algorithms.assessment.rules import REDUCED, Dipping
from algorithms.calibration.pooling import Tracking
from algorithms.change_points import Basis, ChangePoint
from algorithms.guidelines import ESC_2024
from algorithms.kinds import DeviceKind
from algorithms.simulation.histories import State, simulate_history
from algorithms.simulation.study import Scenario
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    bedside,
    calibration,
    evidence,
    night,
    reading,
    study,
    with_columns,
)


def on(day):
    return BEDTIME.date() + timedelta(days=day)


def drug(day, settling_days=0):
    return ChangePoint(on(day), Basis.MEDICATION, settling_days)


def detected(changes):
    return [(change.date - on(0)).days for change in changes if change.basis == Basis.DETECTED]


def steps_in(values, *recorded, days=None):
    by_date = {on(day): value for day, value in zip(days or range(len(values)), values, strict=True)}
    return detected(find_changes({Measure("cuff", "systolic", 4.5): by_date}, recorded))


def dips(*values, **known):
    return evidence([night(day, dip=dip) for day, dip in enumerate(values)], **known)


def levels(*rises, kept=slice(None)):
    worn = [night(day) for day in range(len(rises))]
    taken = [(each.time, rise) for one, rise in zip(worn, rises, strict=True) for each in bedside(one)[kept]]
    return evidence(worn, [reading(time, AWAKE + rise) for time, rise in taken])


def dip_of(nights):
    return assess_period(nights, ESC_2024).summary.estimates[Figure.DIP_PERCENT]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([120] * 10 + [140], []),
        ([120] * 10 + [140] * 2, [10]),
        ([140] * 10 + [120] * 2, [10]),
        ([120] * 20 + [125] * 20, []),
        ([120] * 6 + [190] + [120] * 6, []),
        ([190] + [120] * 6, []),
        ([120] * 10 + [134, 180, 120], []),
        ([120] * 10 + [140, 180, 150], [10]),
        ([120] * 8 + [170, 120, 120, 170], []),
        ([120] * 7 + [200, 120, 120] + [140] * 2, [10]),
        ([150] * 10 + [120] * 2 + [150] * 3, [10, 12]),
        ([105, 135, 120] * 4 + [135] * 2, []),
    ],
)
def test_a_step_needs_two_nights_that_stand_out_from_the_patients_own_scatter(values, expected):
    assert steps_in(values) == expected


def test_a_step_shows_across_a_pause():
    assert steps_in([120] * 5 + [140] * 2, days=[*range(5), 60, 75]) == [60]


def test_the_steps_of_a_long_history_keep_their_dates_as_nights_are_added():
    values = np.repeat([120, 145, 120, 150, 125], 200) + np.random.default_rng(0).normal(0, 3.6, 1000)
    for count in (204, 230, 404, 650, 1000):
        assert steps_in(values[:count].tolist()) == list(range(200, count, 200))


def test_a_change_that_has_shown_is_never_withdrawn():
    values = (120 + np.random.default_rng(1).normal(0, 4, 60).cumsum()).tolist()
    final = steps_in(values)
    assert final
    for count in range(len(values)):
        shown = steps_in(values[:count])
        assert shown == final[: len(shown)]


@pytest.mark.parametrize("recorded", [drug(10), drug(7, 7), drug(12), drug(3, 5)])
def test_a_recorded_change_explains_the_improvement_around_it(recorded):
    assert steps_in([145] * 10 + [120] * 12, recorded) == []


def test_a_recorded_change_explains_a_worsening_only_within_its_settling_days():
    values = [120] * 10 + [145] * 12
    assert steps_in(values, drug(10)) == steps_in(values, drug(7, 7)) == []
    assert steps_in(values, drug(7)) == steps_in(values, drug(12, 7)) == [10]


def test_recorded_and_detected_changes_are_listed_together_oldest_first():
    known = replace(dips(*[18] * 5, *[-4] * 3), medication_changes=(drug(30), drug(-30, 7)))
    assert analyse(known).changes == (drug(-30, 7), ChangePoint(on(5), Basis.DETECTED), drug(30))


def test_excluded_nights_show_no_change():
    excluded = frozenset((on(day), Source.WEARABLE) for day in (5, 6))
    assert analyse(replace(dips(*[18] * 5, -4, -4), excluded_nights=excluded)).changes == ()


def test_another_device_is_no_change_but_the_cuff_still_sees_one():
    def switched(known):
        worn = [night(day, gain=0.2) for day in (5, 6, 7)]
        other = [replace(one, extraction=replace(one.extraction, device=DeviceKind.BED)) for one in worn]
        return detected(analyse(replace(known, recordings=(*known.recordings[:5], *other))).changes)

    assert switched(levels(*[0] * 8)) == []
    assert switched(levels(*[0] * 5, *[25] * 3)) == [5]


def test_giving_up_the_high_morning_readings_is_no_change():
    worn = [night(day) for day in range(12)]
    evenings = [each for one in worn for each in bedside(one)[:2]]
    mornings = [reading(each.time, AWAKE + 30) for one in worn[:7] for each in bedside(one)[2:]]
    assert analyse(evidence(worn, evenings + mornings)).changes == ()


def test_a_turn_shows_though_the_device_marks_everything_as_sleep():
    worn = [with_columns(night(day, dip=18 if day < 6 else -4), asleep=1) for day in range(9)]
    readings = [each for one in worn for each in bedside(one, inside_min=(-5, -3))]
    assert detected(analyse(evidence(worn, readings)).changes) == [6]


def test_ambulatory_studies_show_a_step_among_themselves():
    studies = [study(140, 110 if n < 3 else 145, day=30 * n, key=str(n)) for n in range(5)]
    known = evidence(studies=studies)
    assert detected(analyse(known).changes) == [90]
    assert analyse(replace(known, excluded_nights=frozenset({(on(120), Source.AMBULATORY)}))).changes == ()


@pytest.mark.parametrize("rise", [20, 50])
@pytest.mark.parametrize("kept", [slice(None), slice(1)], ids=["four readings", "one reading"])
def test_no_night_after_a_rise_is_lost_or_drawn_to_the_earlier_level(rise, kept):
    analysis = analyse(levels(*[0] * 10, *[rise] * 3, kept=kept))
    assert detected(analysis.changes) == [10]
    awake = [each.belief.expected(Figure.AWAKE_SYSTOLIC) for each in analysis.nights]
    assert awake == pytest.approx([AWAKE] * 10 + [AWAKE + rise] * 3, abs=1)


def test_nights_are_not_drawn_across_a_recorded_change_or_its_settling_days():
    known = dips(*[16] * 4, *[12] * 3, *[8] * 4, calibrated=calibration())
    nights = analyse(replace(known, medication_changes=(drug(4, 3),))).nights
    for days in (slice(0, 4), slice(4, 7), slice(7, 11)):
        alone = analyse(replace(known, recordings=(*known.recordings[:-1][days], known.recordings[-1])))
        assert dip_of(nights[days]).value == pytest.approx(dip_of(alone.nights).value, abs=0.1)
    assert nights[-1].tracking == Tracking.SHOWN


@pytest.mark.parametrize("first_day", [10, 45])
def test_flat_timing_after_a_dip_is_a_lost_dip_and_not_a_lost_gain(first_day):
    flat = [night(first_day + day, dip=0) for day in range(4)]
    assert (
        assess_period(analyse(evidence(flat)).nights, ESC_2024).summary.verdict.dipping
        == Dipping.UNDETERMINED
    )
    nights = analyse(evidence([*(night(day, dip=18) for day in range(10)), *flat])).nights
    assert assess_period(nights[10:], ESC_2024).summary.verdict.dipping in REDUCED


def test_one_dipping_night_before_a_change_does_not_vouch_for_the_gain():
    nights = analyse(replace(dips(0, 0, 18, 0, 0, 0, 0), medication_changes=(drug(3),))).nights
    assert assess_period(nights[3:], ESC_2024).summary.verdict.dipping == Dipping.UNDETERMINED


def test_ordinary_nights_across_a_change_do_not_narrow_the_gain():
    alone = dip_of(analyse(dips(*[18] * 4)).nights)
    parted = dip_of(analyse(replace(dips(*[18] * 12), medication_changes=(drug(4), drug(8)))).nights[8:])
    assert (parted.low, parted.high) == pytest.approx((alone.low, alone.high), abs=0.2)


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [(State(), State(), []), (State(0, 18), State(0, -4), [10]), (State(), State(20), [10])],
)
def test_simulated_patients_show_their_step_and_no_other(before, after, expected):
    for seed in range(3):
        states = dict(enumerate([before] * 10 + [after] * 4))
        known = simulate_history(Scenario("population", seed=seed), states).evidence()
        assert detected(analyse(known).changes) == expected
