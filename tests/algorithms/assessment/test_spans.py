from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from tests.algorithms.handmade import evidence, night, only_night, part, study, with_columns


def span(document):
    return [document[name] for name in ("start", "asleep_at", "awake_at", "end")]


def test_even_an_unusable_night_has_its_times_on_the_clock_where_it_was_worn():
    document = only_night(evidence([replace(night(), timezone=ZoneInfo("Europe/Berlin"))], []))
    assert not document["usable"]
    assert span(document) == [
        "2026-03-02T23:30:00+01:00",
        "2026-03-02T23:50:15+01:00",
        "2026-03-03T07:09:30+01:00",
        "2026-03-03T07:30:00+01:00",
    ]


@pytest.mark.parametrize("marks", [np.nan, 0], ids=["assumed", "sleepless"])
def test_sleep_that_nothing_marked_has_no_times(marks):
    assert span(only_night(evidence([with_columns(night(), asleep=marks)])))[1:3] == [None, None]


def test_a_battery_that_dies_is_not_a_waking():
    document = only_night(evidence([part(night(), 0, 5)], []))
    assert span(document)[1:] == ["2026-03-02T22:50:15+00:00", None, "2026-03-03T03:30:00+00:00"]


def test_a_study_spans_its_readings():
    assert span(only_night(evidence(studies=[study()]))) == [
        "2026-03-02T11:10:00+00:00",
        "2026-03-02T23:10:00+00:00",
        None,
        "2026-03-03T05:40:00+00:00",
    ]
