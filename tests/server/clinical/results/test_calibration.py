from xml.etree import ElementTree

import pytest

from server.documents.charts.calibration import calibration_caption, calibration_chart
from tests.algorithms.handmade import bedside, calibration, calibration_of, evidence, night
from tests.support.samples import sync_night
from tests.support.work import run_workers


def test_the_evidence_is_empty_until_a_night_has_readings(patient, phone):
    empty = patient.get("calibration")
    sync_night(phone)
    run_workers()
    filled = patient.get("calibration")
    assert (empty["points"], empty["slope"], empty.keys()) == ([], None, filled.keys())
    assert (filled["device"], filled["tracking"], filled["counts"]["home"]) == ("ecg-ppg", "unproven", 4)


@pytest.mark.parametrize(
    ("known", "words", "triangles"),
    [
        (evidence([night()], calibrated=calibration()), "8 calibration readings and 4 home readings", 9),
        (evidence([night(gain=0)], calibrated=calibration(gain=0)), "does not follow", 9),
        (evidence([night()]), "Resting readings cannot show it", 0),
        (evidence([night()], bedside(night())[:2]), "No recording has a timing beside", 0),
    ],
    ids=["shown", "poor", "home only", "one sitting"],
)
def test_the_picture_says_in_words_what_it_draws(known, words, triangles):
    document = calibration_of(known)
    chart = calibration_chart(document)
    assert words in calibration_caption(document)
    assert words in ElementTree.fromstring(chart).get("aria-label")
    assert chart.count("h-10.4z") == triangles  # one of them is the legend's
    assert "style" not in chart
