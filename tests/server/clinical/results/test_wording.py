from itertools import product

import pytest

from server.clinical.results.headline import beside_study, headline
from server.clinical.results.wording import DIPPING_TONES, comparison_sentence


def assessment(dipping, hypertension, tracking="shown"):
    return {
        "nights_used": 5,
        "tracking": tracking,
        "advice": [],
        "dipping": {"status": dipping, "probabilities": dict.fromkeys(DIPPING_TONES, 0.25)},
        "nocturnal_hypertension": {"status": hypertension, "probability": 1.0},
    }


def test_each_pair_of_statuses_has_its_own_sentence_and_only_one_is_good_news():
    pairs = list(product([*DIPPING_TONES, "undetermined"], ["yes", "no", "undetermined"]))
    headlines = {pair: headline(assessment(*pair)) for pair in pairs}
    assert len({one.sentence for one in headlines.values()}) == len(pairs)
    assert [pair for pair, one in headlines.items() if one.tone == "fine"] == [("dipper", "no")]


def test_a_study_that_found_what_the_pooled_nights_did_not_is_in_the_sentence():
    calm = assessment("dipper", "no")
    assert beside_study(headline(calm), calm, calm) == headline(calm)
    doubted = beside_study(headline(calm), calm, assessment("riser", "yes"))
    assert doubted.sentence.endswith("study measured nocturnal hypertension and a reduced dip.")
    assert doubted.tone == "caution"
    assert "No further recording" not in doubted.next_step


def test_no_chance_is_certain_and_none_is_given_under_poor_tracking():
    assert "over 99%" in headline(assessment("riser", "yes")).certainty
    assert "%" not in headline(assessment("undetermined", "yes", "poor")).certainty


@pytest.mark.parametrize(
    ("low", "high", "words"),
    [
        (-12, -4, "about 8 mmHg lower"),
        (4, 12, "about 8 mmHg higher"),
        (-12, 0.4, "No clear change"),
        (-12, 0, "No clear change"),
    ],
)
def test_a_change_is_claimed_only_when_its_interval_leaves_out_zero(low, high, words):
    change = {"value": (low + high) / 2, "low": low, "high": high}
    assert words in comparison_sentence({"comparable": True, "difference": {"asleep": {"systolic": change}}})
