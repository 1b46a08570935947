import json
from datetime import timedelta

import pytest

from algorithms.commands import analyze
from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study, sync_night
from tests.support.work import run_workers


def test_a_fall_in_pressure_after_a_change_comes_with_its_interval(patient, phone):
    for day in range(8):
        sync_night(phone, day, systolic=150 if day < 4 else 130)
    run_workers()

    compared = patient.get("comparison", at="2026-03-07")

    assert compared["nights_compared"] == {"before": 4, "after": 4}
    assert compared["periods"]["before"] == {"from": "2026-02-21", "to": "2026-03-06"}
    awake = compared["difference"]["awake"]["systolic"]
    assert awake["low"] < -20 < awake["high"] < 0
    narrowed = patient.get("comparison", at="2026-03-07", settling_days=1, **{"from": "2026-03-05"})
    assert narrowed["nights_compared"] == {"before": 2, "after": 3}


def add_studies(patient, *days):
    for day in days:
        study = ambulatory_study(BEDTIME + timedelta(days=day), asleep=135 if day < 60 else 118)
        expect(201, patient.import_cuff(study, "ambulatory"))
    run_workers()


def record_change(patient, day):
    change = {"date": day, "description": "Dose doubled"}
    return expect(201, patient.clinic.api.post(patient.url("medication-changes"), change, format="json"))


def ends(compared):
    return [compared["periods"][side][end][5:] for side in ("before", "after") for end in ("from", "to")]


def test_each_side_reaches_its_nearest_nights_and_says_how_far(clinic, patient):
    add_studies(patient, -20, -5, 0, 150, 170)
    change = record_change(patient, "2026-05-02")

    compared = patient.get("comparison", at="2026-05-02")

    assert ends(compared) == ["02-18", "03-03", "07-31", "08-13"]
    assert compared["nights_compared"] == {"before": 2, "after": 1}
    assert compared["difference"]["asleep"]["systolic"]["value"] == pytest.approx(-17, abs=0.1)
    assert "60 days before the change" in compared["notes"][0]
    assert "90 days after the change" in compared["notes"][1]
    assert compared == expect(200, clinic.api.get(f"/api/v1/medication-changes/{change['id']}/comparison/"))
    assert patient.get("comparison", at="2026-03-04", settling_days=140)["notes"] == []


def test_a_given_end_holds_its_side_in_place(patient):
    add_studies(patient, -20, 0, 150)
    wide = patient.get("comparison", at="2026-05-02", **{"from": "2026-01-01"})
    assert (ends(wide), wide["nights_compared"]["before"]) == (["01-01", "05-01", "07-31", "08-13"], 2)
    short = patient.get("comparison", at="2026-05-02", to="2026-05-15")
    assert (ends(short), short["comparable"]) == (["02-18", "03-03", "05-02", "05-15"], False)


def test_the_reach_stops_at_the_neighbouring_changes(patient):
    add_studies(patient, -5, 0, 150)
    record_change(patient, "2026-03-01")
    assert ends(patient.get("comparison", at="2026-05-02")) == ["03-01", "03-03", "07-31", "08-13"]
    record_change(patient, "2026-07-31")
    assert patient.get("comparison", at="2026-05-02")["reasons"] == ["The later period has no usable night."]
    assert patient.get("comparison", at="2026-05-02", to="2026-08-01")["comparable"]


def test_unlike_nights_nearby_give_way_to_an_instrument_that_both_sides_share(patient, phone):
    sync_night(phone, 61)
    add_studies(patient, 0)
    assert "share no way of measuring" in patient.get("comparison", at="2026-05-02")["reasons"][0]
    add_studies(patient, 150)
    compared = patient.get("comparison", at="2026-05-02")
    assert (compared["instrument"], ends(compared)) == ("ambulatory", ["02-18", "03-03", "07-31", "08-13"])
    sync_night(phone, -20)
    run_workers()
    compared = patient.get("comparison", at="2026-05-02")
    assert (compared["instrument"], ends(compared)) == ("ecg-ppg", ["01-29", "02-11", "05-03", "05-16"])


def test_a_period_with_no_nights_says_so(patient):
    compared = patient.get("comparison", at="2026-03-07")
    assert not compared["comparable"]
    assert "no usable night" in compared["reasons"][0]


@pytest.mark.parametrize(
    "query", ["", "at=soon", "at=2026-03-07&from=2026-03-07", "at=2026-03-07&to=2026-03-06"]
)
def test_a_bad_comparison_is_refused(clinic, patient, query):
    expect(400, clinic.api.get(f"{patient.url('comparison')}?{query}"))


def test_the_command_line_gives_the_same_difference(patient, tmp_path, capsys):
    arguments = ["--compare-at", "2026-03-07", "--json", "--timezone", "Europe/Berlin"]
    for day, asleep in ((3, 135), (10, 118)):
        path = tmp_path / f"{day}.csv"
        path.write_bytes(ambulatory_study(BEDTIME.replace(day=day), asleep=asleep))
        patient.import_cuff(path.read_bytes(), "ambulatory")
        arguments += ["--ambulatory", str(path)]
    run_workers()
    analyze.main(arguments)

    difference = json.loads(capsys.readouterr().out)["comparison"]["difference"]
    assert difference == patient.get("comparison", at="2026-03-07")["difference"]
    assert difference["asleep"]["systolic"]["value"] == pytest.approx(-17, abs=0.1)
