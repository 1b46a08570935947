from dataclasses import replace
from datetime import date

from algorithms.assessment.analysis import analyse
from algorithms.assessment.night import EXCLUDED
from tests.algorithms.handmade import assessment_of, bedside, evidence, night, nights_of, study, week

SECOND = date(2026, 3, 3)


def test_the_other_nights_are_as_if_an_excluded_one_had_never_been_uploaded():
    kept, odd = [night(0), night(2), night(3)], night(1, dip=-12)
    everything = evidence([*kept, odd])
    never = replace(everything, recordings=tuple(kept))
    excluded = replace(everything, excluded_nights=frozenset({(SECOND, "wearable")}))

    first, second, *rest = nights_of(excluded)

    assert [first, *rest] == nights_of(never)
    assert first != nights_of(everything)[0]
    assert assessment_of(excluded) == assessment_of(never)
    assert (second["usable"], second["reasons"], second["timing_change_percent"]) == (False, [EXCLUDED], None)
    assert odd.key not in analyse(excluded).pressures


def test_an_excluded_study_calibrates_nothing_and_leaves_the_wearable_night_of_its_date():
    never, studied = evidence(week(3)), evidence(week(3), studies=[study(day=1, asleep=140)])
    excluded = replace(studied, excluded_nights=frozenset({(SECOND, "ambulatory")}))

    first, left_out, *rest = nights_of(excluded)

    assert [first, *rest] == nights_of(never)
    assert first != nights_of(studied)[0]
    assert (left_out["source"], left_out["usable"]) == ("ambulatory", False)
    assert assessment_of(excluded) == assessment_of(never)


def test_an_excluded_night_does_not_dilute_the_advice_on_the_others():
    worn = week(4)
    known = evidence(worn, [*bedside(worn[0])[:2], *(taken for one in worn[1:] for taken in bedside(one))])
    excluded = replace(known, excluded_nights=frozenset({(SECOND, "wearable")}))
    assert "morning cuff reading" not in " ".join(assessment_of(known)["advice"])
    assert "morning cuff reading" in " ".join(assessment_of(excluded)["advice"])
