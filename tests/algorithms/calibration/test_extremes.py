import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.period import assess_period
from algorithms.documents import night_document
from algorithms.readings import CuffReading
from tests.algorithms.handmade import bedside, evidence, holds, minutes, night, recording, week

USUAL, HIGH, LOW = (125, 80), (208, 125), (78, 45)
SCATTER = [(0, 0), (4, -2), (-3, 3)]


def sittings(worn, evening, morning):
    first, *_, last, _ = (each.time for each in bedside(worn))
    return [
        CuffReading(start + minutes(index), *map(float, np.add(values, SCATTER[index])))
        for start, sitting in ((first, evening), (last - minutes(1), morning))
        for index, values in enumerate(sitting)
    ]


def after_a_usual_week(evening, morning, last=None):
    usual, last = week(4), last or night(4)
    readings = [each for worn in usual for each in sittings(worn, [USUAL] * 2, [USUAL] * 2)]
    known = evidence([*usual, last], readings + sittings(last, evening, morning))
    analysis = analyse(known)
    advice = " ".join(assess_period(analysis.nights, known.guideline).advice)
    return [night_document(each) for each in analysis.nights], analysis.calibrated[-1].fit, advice


@pytest.mark.parametrize("extreme", [HIGH, LOW])
@pytest.mark.parametrize(
    "pattern", ["xx|", "xxx|", "|xx", "x|x", "xx|x", "xx|xx", "xx|uu", "uu|xxx", "xx|u"]
)  # the evening's and the morning's readings, extreme or usual
def test_a_repeated_extreme_reading_gets_full_weight(pattern, extreme):
    evening, morning = ([extreme if each == "x" else USUAL for each in side] for side in pattern.split("|"))
    (*others, last), fit, advice = after_a_usual_week(evening, morning)
    assert (fit.doubted_readings, last["reasons"]) == (0, [])
    assert last["awake"]["systolic"]["value"] == pytest.approx(fit.anchors.systolic.mean(), abs=2)
    assert last["awake"]["diastolic"]["value"] == pytest.approx(fit.anchors.diastolic.mean(), abs=2)
    assert "Check" not in advice + " ".join(last["notes"])
    assert holds(others[-1]["asleep"]["systolic"], 0.85 * USUAL[0])


def test_a_night_that_begins_extreme_and_ends_as_usual_may_have_been_mostly_either():
    (*_, last), _, _ = after_a_usual_week([HIGH] * 2, [USUAL] * 2)
    for share_high in (0.1, 0.9):
        assert holds(last["asleep"]["systolic"], 0.85 * np.interp(share_high, [0, 1], [USUAL[0], HIGH[0]]))


def test_timing_that_follows_an_extreme_swing_is_no_slipped_sensor():
    plain = night(4).extraction
    centre_s, asleep = plain.windows.centre_s, plain.windows.asleep
    systolic = np.interp(centre_s, [1200, 7200], [HIGH[0], USUAL[0]]) * (1 - 0.15 * asleep)
    followed = recording(plain.start, centre_s, systolic, asleep=asleep)
    (*_, last), _, _ = after_a_usual_week([HIGH] * 2, [USUAL] * 2, followed)
    assert holds(last["asleep"]["systolic"], systolic[asleep == 1].mean())


@pytest.mark.parametrize(
    ("evening", "morning"),
    [([(182, 80), USUAL], [USUAL] * 2), ([(182, 80)], [USUAL] * 2), ([HIGH, HIGH, USUAL], [HIGH] * 2)],
)
def test_a_lone_slip_is_still_doubted(evening, morning):
    (*_, last), fit, _ = after_a_usual_week(evening, morning)
    assert fit.doubted_readings == 1
    assert last["awake"]["systolic"]["value"] == pytest.approx(morning[0][0], abs=4)


@pytest.mark.parametrize("values", [(215, 140), (190, 118), (70, 36)])
def test_a_diastolic_that_the_cuff_measured_is_plausible(values):
    worn = night(dip=0 if values[1] > 100 else 15)
    (only,) = analyse(evidence([worn], sittings(worn, [values] * 2, [values] * 2))).nights
    assert only.reasons == ()
