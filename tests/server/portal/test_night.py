"""The night's page, and the data that it hands to its chart."""

import json
import re
from datetime import UTC, datetime, timedelta

import pytest

from server.portal.night.windows import merge_windows, stretches
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, readings_around, sync_night, timing_series
from tests.support.work import run_workers


@pytest.fixture
def visitor(clinic):
    return Visitor(clinic)


def night_ids(patient):
    run_workers()
    return [night["id"] for night in sorted(patient.list("nights"), key=lambda n: (n["date"], n["source"]))]


def chart_in(page):
    chart = json.loads(re.search(r'id="night-data"[^>]*>(.*?)</script>', page)[1])
    return chart | {"lanes": {lane["key"]: lane for lane in chart["lanes"]}}


def recording(start_s, *rejected):
    times = (datetime.fromtimestamp(start_s + 15 * index, UTC) for index in range(len(rejected)))
    return [{"time": time.isoformat(), "rejected": why} for time, why in zip(times, rejected, strict=True)]


def test_a_later_recording_fills_in_only_where_the_earlier_one_has_no_timing():
    later, earlier = recording(19, None, None, "motion", None), recording(0, None, None, "gap", "gap")
    windows = merge_windows([later, [], earlier], -15, 100)
    assert [(one.time_s, one.rejected) for one in windows] == [
        (0, None),
        (15, None),
        (34, None),
        (45, "gap"),
        (64, None),
    ]
    assert not windows[2].joins(windows[1])
    assert windows[1].joins(windows[0])


def test_stretches_part_by_reason_and_include_the_time_between_recordings():
    files = [recording(0, None, "motion", "motion", "poor signal", None), recording(300, None, None)]
    assert [(one.start_s, one.end_s, one.reason) for one in stretches(merge_windows(files, -15, 400))] == [
        (7.5, 37.5, "motion"),
        (37.5, 52.5, "poor signal"),
        (67.5, 292.5, "not recorded"),
    ]


def test_the_chart_holds_the_windows_of_the_api_beside_the_diary(visitor, patient, phone):
    recording_id = sync_night(phone)
    phone.api.put("/mobile/v1/diary/2026-03-03/", {"awakenings": 0, "notes": "<b>Café</b>"}, format="json")
    page = visitor.read("night", patient.id, *night_ids(patient))
    chart, windows = chart_in(page), patient.windows(recording_id)
    assert chart["lanes"]["systolic"]["lows"] == [window["systolic"]["low"] for window in windows]
    assert (chart["lanes"]["systolic"]["threshold"], chart["lanes"]["diastolic"]["threshold"]) == (120, 70)
    assert [reading["text"] for reading in chart["readings"]] == ["130/82"] * 4
    assert "Heart rate, RMSSD, Breathing, SpO₂, Pose." in page
    assert "<dt>Times awake</dt><dd>0</dd>" in page
    assert "&lt;b&gt;Café&lt;/b&gt;" in page
    assert "Tue 22:32" in page


def test_each_night_of_a_long_recording_shows_its_own_part_and_links_to_the_next(visitor, patient, phone):
    second = BEDTIME + timedelta(days=1)
    phone.post_readings(*readings_around(), *readings_around(second, 140))
    phone.upload(timing_series() + b"\n" + timing_series(second).partition(b"\n")[2])
    ids = night_ids(patient)
    pages = [visitor.read("night", patient.id, id) for id in ids]
    charts = [chart_in(page) for page in pages]
    assert charts[0]["times"][-1] < charts[1]["times"][0]
    assert [{reading["text"] for reading in chart["readings"]} for chart in charts] == [
        {"130/82"},
        {"140/82"},
    ]
    assert f'rel="next" href="{visitor.url("night", patient.id, ids[1])}"' in pages[0]
    assert f'rel="prev" href="{visitor.url("night", patient.id, ids[0])}"' in pages[1]
    assert 'rel="next"' not in pages[1]


def test_an_ambulatory_night_has_measured_points_and_no_estimate(visitor, patient):
    patient.import_cuff(ambulatory_study(), "ambulatory")
    page = visitor.read("night", patient.id, *night_ids(patient))
    systolic = chart_in(page)["lanes"]["systolic"]
    assert (len(systolic["marks"]), systolic["values"]) == (48, [])
    assert '<span class="measured"><b>119/65</b>' in page
    assert "≈" not in page.partition("<footer>")[0]


def test_a_night_opens_only_under_its_own_patient(visitor, clinic, other_clinic, patient):
    patient.import_cuff(ambulatory_study(), "ambulatory")
    (night,) = night_ids(patient)
    assert visitor.get("night", patient.id, night).status_code == 200
    stranger = clinic.add_patient()
    assert visitor.get("night", stranger.id, night).status_code == 404
    assert visitor.post("exclude-night", stranger.id, night, reason="Fever").status_code == 404
    assert Visitor(other_clinic).get("night", patient.id, night).status_code == 404


def test_a_clinician_excludes_a_night_with_a_reason_and_restores_it(visitor, clinic, patient):
    patient.import_cuff(ambulatory_study(), "ambulatory")
    route, reader = (patient.id, *night_ids(patient)), Visitor(clinic, "read-only")
    assert "Exclude night" not in reader.read("night", *route)
    assert reader.post("exclude-night", *route, reason="Fever").status_code == 403
    for reason in (" ", "a\0b", "x" * 501):
        assert visitor.post("exclude-night", *route, reason=reason).status_code == 400

    assert visitor.post("exclude-night", *route, reason="<i>Fever").status_code == 302
    page = reader.read("night", *route)
    assert all(words in page for words in ("&lt;i&gt;Fever", visitor.user.email, "being recalculated"))
    assert "Restore night" not in page
    assert "already excluded" in visitor.post("exclude-night", *route, reason="Another").text
    run_workers()
    assert "being recalculated" not in visitor.read("night", *route)
    assert not patient.list("nights")[0]["usable"]

    assert reader.post("restore-night", *route).status_code == 403
    assert visitor.post("restore-night", *route).status_code == 302
    run_workers()
    assert patient.list("nights")[0]["usable"]
    assert "Fever" not in visitor.read("night", *route)
