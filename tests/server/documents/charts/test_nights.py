from datetime import date, timedelta
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from algorithms.guidelines import ESC_2024
from server.clinical.overview import Overview
from server.clinical.results.models import Night
from server.documents.charts import night_marks
from server.documents.charts.night_axis import NightAxis
from server.documents.charts.nights import WIDTH, nights_chart
from server.documents.charts.scales import nice_ticks
from server.records.medication.models import MedicationChange
from server.records.period import Period

FIRST = date(2026, 3, 3)


def night(day=0, source="wearable", usable=True):
    def around(value):
        return {"value": value, "low": value - 5, "high": value + 5} if usable else None

    evening, pair = FIRST + timedelta(days=day), {"systolic": around(125), "diastolic": around(75)}
    document = {"date": evening.isoformat(), "source": source, "usable": usable}
    figures = {"awake": pair, "asleep": pair, "dip_percent": around(8)}
    return Night(date=evening, source=source, usable=usable, document=document | figures)


def chart(nights, changes=(), exclusions=(), link=None):
    shown = Overview(None, Period(), ESC_2024, {}, None, nights, exclusions, [], changes, None, None, [])
    root = ElementTree.fromstring(nights_chart(shown, link))
    root.extend(root.find("{*}g[@id='legend']"))
    paths = root.findall("{*}path")
    return SimpleNamespace(
        words=[one.text for one in root.findall("{*}text")],
        positions=[float(one.get("x")) for one in root.findall("{*}text")],
        links=[one.get("href") for one in root.findall("{*}a")],
        estimates=sum(
            one.get("d").count("M")
            for one in paths
            if (one.get("fill"), one.get("stroke")) == ("#fff", night_marks.ASLEEP_COLOUR)
        ),
    )


@pytest.mark.parametrize("count", [1, 14, 400])
def test_each_night_has_a_link_and_an_estimate_in_each_panel(count):
    drawn = chart([night(day) for day in range(count)], link=lambda one: f"/{one.date}?a&b")
    assert drawn.estimates == 3 * count + 1  # the legend's
    assert (len(drawn.links), drawn.links[0]) == (count, "/2026-03-03?a&b")
    assert all(0 <= x <= WIDTH for x in drawn.positions)
    assert {"Asleep limit 120", "Asleep limit 70", "Non-dipper"} <= set(drawn.words)


def test_a_study_and_an_unusable_or_excluded_night_are_marked_and_never_drawn_as_estimates():
    excluded = night(2)
    drawn = chart(
        [night(0, "ambulatory"), night(), night(1, usable=False), excluded], exclusions={excluded.id}
    )
    assert drawn.estimates == 3 + 1
    assert {"Ambulatory study, measured", "Not usable", "Excluded"} <= set(drawn.words)


def test_a_change_is_marked_by_its_number_alone():
    changes = [MedicationChange(date=FIRST + timedelta(days=day), description="Secret") for day in (1, 3, 3)]
    words = chart([night(day) for day in range(5)], changes).words
    assert {"1", "2\N{EN DASH}3"} <= set(words)
    assert "Secret" not in "".join(words)


def test_a_missed_night_keeps_its_place_but_a_wrong_clock_does_not_crush_the_others():
    axis = NightAxis([night(-9000), night(0), night(2)], [], 0, 500)
    kinds = ["gap" if one.is_gap else "night" if one.night else "missed" for one in axis.columns]
    assert kinds == ["night", "gap", "night", "missed", "night"]


def test_a_period_with_nothing_in_it_still_gives_a_chart():
    assert chart([]).estimates == 0


def test_ticks_are_round_and_enclose_the_range():
    assert nice_ticks(103, 147) == [100, 110, 120, 130, 140, 150]
    assert nice_ticks(5, 5)[0] < 5 < nice_ticks(5, 5)[-1]
