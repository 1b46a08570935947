import json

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
