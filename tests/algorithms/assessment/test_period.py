import json
from dataclasses import replace

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.period import assess_period
from algorithms.assessment.stored import night_from_state, night_to_state
from algorithms.documents import assessment_document, night_document
from algorithms.guidelines import ESC_2024
from tests.algorithms.handmade import (
    assessment_of,
    bedside,
    calibration,
    evidence,
    night,
    nights_of,
    study,
    week,
    width,
)


def test_no_nights_give_no_figures_and_ask_for_some():
    document = assessment_document(assess_period([], ESC_2024))
    assert (document["nights_used"], document["dip_percent"], document["tracking"]) == (0, None, "unproven")
    assert "Record more nights" in document["advice"][0]


@pytest.mark.parametrize(
    ("count", "dipping", "flag"), [(2, "undetermined", "undetermined"), (3, "dipper", "no")]
)
def test_a_status_needs_three_usable_nights(count, dipping, flag):
    nights = [*week(count, dip=19), night(5, hours=3)]
    taken = [replace(each, diastolic=70) for worn in nights for each in bedside(worn)]
    document = assessment_of(evidence(nights, taken, calibrated=calibration()))
    assert document["nights_used"] == count
    assert (document["dipping"]["status"], document["nocturnal_hypertension"]["status"]) == (dipping, flag)


def test_the_figures_are_means_over_the_usable_nights():
    known = evidence([night(0, dip=4), night(1, dip=18), night(2, dip=11)])
    dips = [each["dip_percent"]["value"] for each in nights_of(known)]
    assert dips[0] < dips[2] < dips[1]
    assert assessment_of(known)["dip_percent"]["value"] == pytest.approx(np.mean(dips), abs=0.011)


def test_more_nights_narrow_the_awake_mean_but_cannot_average_the_slope_away():
    nights = analyse(evidence(week(36))).nights
    few, many = (assessment_document(assess_period(some, ESC_2024)) for some in (nights[16:20], nights))
    assert width(many["awake"]["systolic"]) < 0.5 * width(few["awake"]["systolic"])
    assert width(many["dip_percent"]) > 0.85 * width(few["dip_percent"])


def test_a_study_settles_what_the_wearable_nights_leave_open():
    document = assessment_of(evidence(week(3, gain=0), studies=[study(day=-3)]))
    assert (document["nights_used"], document["dipping"]["status"]) == (4, "dipper")
    assert any("ambulatory readings alone" in note for note in document["notes"])


def test_a_study_that_contradicts_the_wearable_nights_is_pointed_out():
    document = assessment_of(evidence(week(dip=1), calibrated=calibration(), studies=[study(day=-3)]))
    assert document["dipping"]["status"] == "non-dipper"
    assert any("disagree on dipping" in note for note in document["notes"])


def test_stored_nights_give_the_same_documents_as_fresh_ones():
    nights = analyse(evidence([*week(3), night(4, hours=3)], studies=[study(120, 108, day=-3)])).nights
    stored = [night_from_state(json.loads(json.dumps(night_to_state(n), allow_nan=False))) for n in nights]
    assert [night_document(each) for each in stored] == [night_document(each) for each in nights]
    assert [each.input_keys for each in stored] == [each.input_keys for each in nights]
    assert assess_period(stored[::-1], ESC_2024) == assess_period(nights, ESC_2024)


def test_a_state_in_an_unknown_format_is_refused():
    (measured,) = analyse(evidence(studies=[study()])).nights
    with pytest.raises(ValueError, match="format 0"):
        night_from_state(night_to_state(measured) | {"format": 0})


def test_a_night_worn_with_an_ambulatory_cuff_counts_once_as_measured():
    both, alone = (assessment_of(evidence(worn, studies=[study()])) for worn in ([night()], []))
    assert both["nights_used"] == sum(both["nights_by_class"].values()) == 1
    assert (both["asleep"], both["dip_percent"]) == (alone["asleep"], alone["dip_percent"])


def test_an_unusable_study_does_not_displace_the_wearable_night():
    assert assessment_of(evidence([night()], studies=[study(asleep_count=2)]))["nights_used"] == 1


def test_a_status_settled_by_a_study_has_the_probabilities_of_that_study():
    mixed, alone = (assessment_of(evidence(w, studies=[study(day=-3)])) for w in (week(2, gain=0), []))
    assert mixed["dip_percent"] != alone["dip_percent"]
    for name in ("dipping", "nocturnal_hypertension", "isolated_nocturnal_hypertension"):
        assert mixed[name] == alone[name]
