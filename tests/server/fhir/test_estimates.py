import json
from base64 import b64decode
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from server.core.tenancy.scope import clinic_scope
from server.fhir.codes import OWN_SYSTEM
from server.fhir.sources import SOURCES
from tests.support.clinics import expect
from tests.support.fhir import codes, components, read, search, valid
from tests.support.samples import (
    BEDTIME,
    ambulatory_study,
    sync_night,
    sync_untracked_calibration,
    timing_series,
)
from tests.support.work import run_workers


@pytest.fixture
def night(patient, phone):
    sync_night(phone)
    run_workers()
    return patient.list("nights")[0]


def ids(resources):
    return [resource["id"] for resource in resources]


def derived_from(observation):
    return [one["reference"].removeprefix("Observation/") for one in observation["derivedFrom"]]


def test_an_estimate_says_how_it_was_made_and_how_sure_it_is(night, clinic, patient, phone):
    anchors = ids(patient.list("cuff-readings"))
    sync_night(phone, day=1)
    run_workers()
    night = patient.list("nights")[0]
    estimate = read(clinic, f"Observation/{night['id']}-asleep-systolic")
    interval = components(estimate)["interval-90"]["valueRange"]
    assert night["asleep"]["systolic"] == {
        "value": estimate["valueQuantity"]["value"],
        **{end: interval[end]["value"] for end in ("low", "high")},
    }
    assert (codes(estimate["code"])[0], codes(estimate["method"])) == ("314445006", ["cuffless-estimate"])
    assert "estimate" in estimate["code"]["text"]
    assert "not clinically validated" in estimate["note"][0]["text"]
    assert components(estimate)["algorithm-version"]["valueString"] == night["algorithm_version"]
    assert derived_from(estimate) == anchors
    assert read(clinic, estimate["device"]["reference"])["id"] == phone.id

    dipping = read(clinic, f"Observation/{night['id']}-dipping-class")
    assert codes(dipping["valueCodeableConcept"]) == [night["dipping"]["status"]]
    for name, chance in night["dipping"]["probabilities"].items():
        assert components(dipping)[f"probability-{name}"]["valueQuantity"]["value"] == chance

    [open_question] = search(clinic, "Observation?category=assessment&code=dipping-class")
    assert codes(open_question["valueCodeableConcept"]) == ["undetermined"]
    assert codes(open_question["interpretation"][0]) == ["IND"]


def test_a_further_metric_is_a_component_with_its_interval(night, clinic):
    [holder] = search(clinic, "Observation?category=night&component-code=trough")
    parts = components(valid(holder))
    assert codes(holder["code"])[-1] == "asleep-systolic"
    assert night["trough"] == {
        "value": parts["trough"]["valueQuantity"]["value"],
        **{end: parts["trough-interval-90"]["valueRange"][end]["value"] for end in ("low", "high")},
    }
    assert (night["morning_surge"], set(parts["morning-surge"])) == (None, {"code", "dataAbsentReason"})


def test_no_search_for_cuff_pressure_finds_an_estimate(night, clinic, patient):
    readings = sorted(ids(patient.list("cuff-readings")))
    for query in (
        *(
            "code=85354-9",
            "code=http://loinc.org|&category=vital-signs",
            "category=vital-signs",
            "method=home-cuff&code=85354-9",
        ),
        *(
            "component-code=8480-6",
            "combo-code=8462-4",
            "_profile=http://hl7.org/fhir/StructureDefinition/bp",
        ),
    ):
        assert ids(search(clinic, f"Observation?{query}")) == readings, query
    for query in ("code=http://loinc.org|", "method=home-cuff"):
        (mean,) = set(ids(search(clinic, f"Observation?{query}"))) - set(readings)
        assert mean.endswith("-home-mean")
    estimates = search(clinic, "Observation?method=cuffless-estimate")
    assert len(estimates) == 14
    assert not any(word in json.dumps(estimates) for word in ("loinc", "vital", "profile", "referenceRange"))


def test_an_excluded_night_is_amended_and_loses_its_values(night, clinic):
    before = search(clinic, "Observation?category=night,assessment")
    assert {one["status"] for one in before} == {"final"}
    clinic.api.post(f"/api/v1/nights/{night['id']}/exclusion/", {"reason": "Simulated fever"}, format="json")
    run_workers()
    since = max(one["meta"]["lastUpdated"] for one in before)
    after = search(clinic, f"Observation?category=night,assessment&_lastUpdated=gt{since}")
    assert ids(after) == ids(before)
    for one in map(valid, after):
        assert (one["status"], codes(one["dataAbsentReason"])) == ("amended", ["unknown"])
        assert not any(name.startswith("value") for name in one)
        assert list(components(one)) == ["algorithm-version"]
    assert [valid(one)["status"] for one in search(clinic, "DiagnosticReport")] == ["amended"]


def test_a_night_that_was_never_usable_says_why(clinic, phone):
    phone.upload(timing_series())
    run_workers()
    [dip] = search(clinic, "Observation?category=night&code=dip&status=cancelled")
    assert valid(dip)["status"] == "cancelled"
    assert "No resting cuff reading" in dip["dataAbsentReason"]["text"]


def test_poor_tracking_withholds_the_probabilities(night, clinic, phone):
    sync_untracked_calibration(phone)
    run_workers()
    found = search(clinic, "Observation?code=nocturnal-hypertension")
    assert [set(components(valid(one))["probability-hypertension"]) for one in found] == 2 * [
        {"code", "dataAbsentReason"}
    ]


def test_a_report_leads_through_its_nights_to_the_readings(night, clinic, patient):
    expect(201, patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=2)), "ambulatory"))
    run_workers()
    [report] = search(clinic, f"DiagnosticReport?patient={patient.id}&date=gt2026-03-05&date=lt2026-03-01")
    assert "over 2 nights" in valid(report)["conclusion"]
    assert "not clinically validated" in report["conclusion"]
    pooled = read(clinic, report["result"][0]["reference"])
    assert pooled["valueQuantity"]["value"] == patient.get("assessment")["asleep"]["systolic"]["value"]
    worn, measured = (read(clinic, one["reference"]) for one in pooled["derivedFrom"])
    for one, method in (
        (pooled, "mixed-estimate"),
        (worn, "cuffless-estimate"),
        (measured, "ambulatory-mean"),
    ):
        assert codes(one["method"]) == [method]
        assert search(clinic, f"Observation?code=314445006&method={method}") == [one]
    assert derived_from(measured) == ids(patient.list("cuff-readings", kind="ambulatory"))

    pdf = f"/fhir/{report['presentedForm'][0]['url']}"
    assert clinic.api.get(pdf, headers={"Accept": "application/pdf"}).content.startswith(b"%PDF")
    assert b64decode(valid(expect(200, clinic.api.get(pdf, {"_format": "json"})))["data"]).startswith(b"%PDF")

    with clinic_scope(clinic.id), CaptureQueriesContext(connection) as queries:
        made = [one for source in SOURCES["Observation"] for one in source.resources(list(source.rows()))]
    assert len(queries) <= 10  # one for each of the two cuff means
    assert sorted(made, key=str) == sorted(search(clinic, "Observation"), key=str)


def test_pages_cross_the_tables_in_every_order(night, clinic):
    everything = search(clinic, "Observation")
    assert len(everything) == expect(200, clinic.api.get("/fhir/Observation?_count=5"))["total"] == 19
    for order in ("_id", "date", "_lastUpdated"):
        whole = ids(search(clinic, f"Observation?_sort={order}"))
        assert sorted(whole) == sorted(ids(everything))
        assert ids(search(clinic, f"Observation?_sort={order}&_count=3")) == whole
        assert ids(search(clinic, f"Observation?_sort=-{order}&_count=7")) == whole[::-1]
    by_date = search(clinic, "Observation?_sort=date&code=dip,85354-9&_count=1")
    assert [codes(one["category"][0])[0] for one in by_date] == ["assessment", "night", *4 * ["vital-signs"]]


def test_a_night_is_searched_as_a_period(night, clinic):
    """It is worn from 22:30 on 3 March to 06:00, an hour ahead of UTC."""
    for date, found in {
        "2026-03": 1,
        "2026-03-03": 0,
        "ne2026-03-03": 1,
        "gt2026-03-03&date=lt2026-03-04": 1,
        "sa2026-03-03": 0,
        "sa2026-03-02": 1,
        "eb2026-03-04": 0,
        "sa2026-03-03T22:00": 1,
        "sa2026-03-03T22:00Z": 0,
    }.items():
        assert (
            len(search(clinic, f"Observation?code={OWN_SYSTEM}|dip&category=night&date={date}")) == found
        ), date
