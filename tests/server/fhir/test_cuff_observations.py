import json
from datetime import datetime

import pytest

from tests.support.clinics import expect
from tests.support.fhir import codes, components, read, search
from tests.support.samples import reading

EVENING = datetime.fromisoformat("2026-03-03T22:30:00+01:00")


@pytest.fixture
def observation(clinic, phone):
    expect(201, phone.post_readings(reading(EVENING, pulse=61)))
    [found] = search(clinic, "Observation")
    return read(clinic, f"Observation/{found['id']}")


def test_a_reading_is_a_vital_sign_with_both_pressures(observation, patient):
    assert observation["meta"]["profile"] == ["http://hl7.org/fhir/StructureDefinition/bp"]
    assert (observation["status"], codes(observation["code"])) == ("final", ["85354-9"])
    assert codes(observation["category"][0]) == ["vital-signs"]
    assert observation["subject"] == {"reference": f"Patient/{patient.id}"}
    assert observation["effectiveDateTime"] == EVENING.isoformat()
    values = {code: one["valueQuantity"] for code, one in components(observation).items()}
    assert {code: (value["value"], value["code"]) for code, value in values.items()} == {
        "8480-6": (130, "mm[Hg]"),
        "8462-4": (82, "mm[Hg]"),
        "8867-4": (61, "/min"),
    }


def test_a_correction_amends_and_a_withdrawal_marks_an_error(observation, clinic, phone):
    address, rest = f"/fhir/Observation/{observation['id']}", f"/mobile/v1/cuff-readings/{observation['id']}/"
    first = clinic.api.get(address)
    assert (first["ETag"], first["Last-Modified"][-3:]) == ('W/"1"', "GMT")
    assert clinic.api.get(address, headers={"If-None-Match": 'W/"1"'}).status_code == 304

    expect(200, phone.api.patch(rest, {"systolic": 135}, format="json"))
    amended = expect(200, clinic.api.get(address, headers={"If-None-Match": 'W/"1"'}))
    assert (amended["status"], amended["meta"]["versionId"]) == ("amended", "2")
    assert search(clinic, f"Observation?_lastUpdated=gt{observation['meta']['lastUpdated']}") == [amended]
    assert search(clinic, "Observation?status=amended") == [amended]

    assert phone.api.delete(rest).status_code in (200, 204)
    assert [one["status"] for one in search(clinic, "Observation?status=entered-in-error")] == [
        "entered-in-error"
    ]
    assert search(clinic, "Observation?status=final,amended") == []


def children(parent, name):
    """Of a choice such as `value[x]`, whichever type is there."""
    choice = name.removesuffix("[x]")
    found = [
        value for key, value in parent.items() if key == name or (choice != name and key.startswith(choice))
    ]
    return [one for value in found for one in (value if isinstance(value, list) else [value])]


def violations(definitions, id, node):
    """Of the cardinalities and fixed values at and below one element of a snapshot."""
    fixed = [value for key, value in definitions[id].items() if key.startswith("fixed")]
    if fixed and fixed != [node]:
        yield f"{id} is not {fixed[0]}"
    for child, definition in definitions.items():
        parent, _, last = child.rpartition(".")
        if parent != id:
            continue
        name, _, slice_name = last.partition(":")
        found = children(node, slice_name if slice_name and name.endswith("[x]") else name)
        if slice_name:
            found = [one for one in found if not list(violations(definitions, child, one))]
        if not definition["min"] <= len(found) <= float(definition["max"].replace("*", "inf")):
            yield f"{child} occurs {len(found)} times"
        for one in found:
            yield from violations(definitions, child, one)


def test_a_reading_meets_the_official_profile(datasets, observation):
    profile = json.loads((datasets / "fhir/StructureDefinition-bp.json").read_text())
    definitions = {element["id"]: element for element in profile["snapshot"]["element"]}
    assert observation["meta"]["profile"] == [profile["url"]]
    assert list(violations(definitions, "Observation", observation)) == []

    components(observation)["8462-4"]["valueQuantity"]["code"] = "mmHg"
    assert list(violations(definitions, "Observation", observation | {"valueQuantity": {"value": 1}})) == [
        "Observation.value[x]:valueQuantity occurs 1 times",
        "Observation.component:DiastolicBP occurs 0 times",
    ]
